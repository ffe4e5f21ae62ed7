//! A Java status on its way to JavaScript, with no components and no copy of its JSON. pkg/src/status/packed.ts reads it.
//!
//! The text is the MOTD's HTML, a NUL, its plain text, a NUL, and a JSON array: the status object, its `motd.raw`, and
//! its `other` if it has one. `null` stands for `{"text": plain}`, or for a description that JavaScript kept. As one
//! JSON value, with the HTML escaped and the description built anew, a whole ping would cost a twentieth more.

use super::JavaStatus;
use super::reply::Reply;
use super::view::JavaView;
use super::{keys, other};
use crate::append::{push_literal, push_text};
use crate::motd::Sink;
use crate::parse::node::{Key, Node};
use crate::parse::tree::Branch;
use crate::{HtmlTransformer, Style, Transformer};

/// The status object, with `null` in the places of `motd` and `other`.
pub(crate) type Rest = JavaView<JavaStatus, (), ()>;

/// Where `motd.raw` comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// JSON text, which can be passed on as it is spelt.
    Text,
    /// JSON text with strings that were mended.
    MendedText,
    /// JavaScript has it already.
    #[cfg(feature = "wasm")]
    Kept,
}

impl Origin {
    pub(crate) fn of_text(has_mended: bool) -> Self {
        if has_mended { Self::MendedText } else { Self::Text }
    }
}

/// Fills an empty buffer. `icon` stands in for the reply's own, and `push_rest` appends the JSON of what it is given.
pub(crate) fn write(
    reply: &Reply<'_>,
    origin: Origin,
    icon: Option<&str>,
    mut dropped: Vec<String>,
    out: &mut String,
    push_rest: &mut dyn FnMut(Rest, &mut String),
) {
    let mut plain = String::with_capacity(256);
    let is_read = draw_motd(reply, out, &mut plain, &mut dropped);
    push_literal(out, "\0");
    push_text(out, &plain);
    push_literal(out, "\0[");

    let description = reply.description;
    let is_text = matches!(origin, Origin::Text | Origin::MendedText);
    let has_harmful_keys = is_read && is_text && keys::note_harmful(description, "description", &mut dropped);
    let other = reply.read_other(&mut dropped, &mut |_| {});
    push_rest(
        Rest { status: reply.without_motd(icon, dropped), motd: (), other: (!other.is_empty()).then_some(()) },
        out,
    );
    push_literal(out, ",");
    if !is_read {
        push_literal(out, "\"\"");
    } else if !is_text || is_only(description, &plain) {
        push_literal(out, "null");
    } else if has_harmful_keys || origin == Origin::MendedText || description.as_str().is_some() {
        other::push_value(description, out);
    } else {
        out.push_str(description.text());
    }
    if !other.is_empty() {
        out.extend([",", &other]);
    }
    push_literal(out, "]");
}

/// Whether the description is `{"text": text}`, as half of all are.
fn is_only(description: Branch<'_>, text: &str) -> bool {
    let mut fields = description.children();
    matches!((fields.next(), fields.next()), (Some((Key::Text, value)), None) if value.as_str() == Some(text))
}

/// Writes the description's HTML and plain text into empty buffers. Gives what [`Reply::read_motd`] does.
fn draw_motd(reply: &Reply<'_>, html: &mut String, plain: &mut String, dropped: &mut Vec<String>) -> bool {
    let mut both = Both { transformer: HtmlTransformer::new(), html, plain };
    both.transformer.start(reply.edition, both.html);
    let is_read = reply.read_motd(&mut both, dropped);
    if !is_read {
        both.html.clear();
        both.plain.clear();
        both.transformer.start(reply.edition, both.html);
    }
    both.transformer.finish(both.html);
    is_read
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
