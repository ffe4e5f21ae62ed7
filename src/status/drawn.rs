//! A Java reply on its way straight to the status object, with no components and no copy of its JSON.

use super::reply::Reply;
use crate::append::push_text;
use crate::motd::Sink;
use crate::{HtmlTransformer, Style, Transformer};

impl Reply<'_> {
    /// Writes the description's HTML and plain text into empty buffers. Gives what [`read_motd`](Self::read_motd) does.
    pub(crate) fn draw_motd(&self, html: &mut String, plain: &mut String, dropped: &mut Vec<String>) -> bool {
        let mut both = Both { transformer: HtmlTransformer::new(), html, plain };
        both.transformer.start(self.edition, both.html);
        let is_read = self.read_motd(&mut both, dropped);
        if !is_read {
            both.html.clear();
            both.plain.clear();
            both.transformer.start(self.edition, both.html);
        }
        both.transformer.finish(both.html);
        is_read
    }
}

struct Both<'a> {
    transformer: HtmlTransformer,
    html: &'a mut String,
    plain: &'a mut String,
}

impl Sink for Both<'_> {
    fn text(&mut self, text: &str, style: &Style<'_>) {
        self.transformer.span(text, style, self.html);
        push_text(self.plain, text);
    }
}
