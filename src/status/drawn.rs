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

/// What serializes as [`JavaStatus::from_json`](super::JavaStatus::from_json) does, for less work.
#[cfg(feature = "wasm-ping")]
pub(crate) fn java_view(json: &str) -> Result<impl serde::Serialize + use<>, crate::Error> {
    crate::parse::limits::check_status_size(json.len())?;
    let mut members = super::members::read(json)?;
    let mut dropped = std::mem::take(&mut members.dropped);
    let reply = Reply::new(members.tree.root());
    let (mut html, mut plain) = (String::with_capacity(1024), String::with_capacity(256));
    let raw =
        if reply.draw_motd(&mut html, &mut plain, &mut dropped) { reply.description.to_value() } else { "".into() };
    Ok(super::view::WithMotd(reply.without_motd(None, dropped), super::view::MotdView { raw, plain, html }))
}
