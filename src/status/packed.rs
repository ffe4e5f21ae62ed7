//! A Java status on its way to JavaScript, with no components and no copy of its JSON. pkg/src/status/packed.ts reads it.
//!
//! As one JSON value, with the HTML escaped and the description built anew, a whole ping would cost a twentieth more.
//! So the text is these parts, with a NUL between them:
//!
//! 1. The MOTD's HTML.
//! 2. Its plain text.
//! 3. The JSON of `motd.raw`. It is empty for `{"text": plain}`, and for a description that JavaScript kept.
//! 4. The JSON of `other`, or nothing.
//! 5. The [`Rest`]: its JSON, or what `push_usual` writes.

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

/// Fills an empty buffer. `icon` stands in for the reply's own, and `push_rest` appends the last part.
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
    push_literal(out, "\0");

    let description = reply.description;
    let is_text = matches!(origin, Origin::Text | Origin::MendedText);
    if !is_read {
        push_literal(out, "\"\"");
    } else if is_text && !is_only(description, &plain) {
        let has_harmful_keys = keys::note_harmful(description, "description", &mut dropped);
        if has_harmful_keys || origin == Origin::MendedText || description.as_str().is_some() {
            other::push_value(description, out);
        } else {
            out.push_str(description.text());
        }
    }
    push_literal(out, "\0");
    let other = reply.read_other(&mut dropped, &mut |_| {});
    push_text(out, &other);
    push_literal(out, "\0");
    let other = (!other.is_empty()).then_some(());
    push_rest(Rest { status: reply.without_motd(icon, dropped), motd: (), other }, out);
}

/// Writes a status that has only what a vanilla server sends, and gives whether it is one. Writing and reading that as
/// JSON would be a quarter of `parseStatus`.
///
/// `t`, `f` or `-` for each of the four flags comes first. Then a NUL ends each of: the version's name, the protocol, the
/// two counts, and the name and the id of each player.
#[cfg(feature = "wasm")]
pub(crate) fn push_usual(rest: &Rest, out: &mut String) -> bool {
    use super::{Players, Version};

    // Every field is named, so that a new one cannot be left out unseen.
    let JavaStatus {
        version: Version { name: Some(name), protocol: Some(protocol @ 0..) },
        players: Players { online: Some(online @ 0..), max: Some(max @ 0..), sample },
        motd: crate::Motd { edition: crate::Edition::Java, .. },
        favicon: None,
        contact: None,
        forge: None,
        dropped,
        enforces_secure_chat: _,
        previews_chat: _,
        prevents_chat_reports: _,
        is_modded: _,
        other: _,
        raw: _,
    } = &rest.status
    else {
        return false;
    };
    let has_nul = |text: &str| text.bytes().any(|byte| byte == 0);
    let is_odd = has_nul(name) || sample.iter().any(|player| player.id.is_none() || has_nul(&player.name));
    if is_odd || rest.other.is_some() || !dropped.is_empty() {
        return false;
    }
    for flag in rest.status.flags() {
        out.push(flag.map_or('-', |is_on| if is_on { 't' } else { 'f' }));
    }
    let push_field = |text: &str, out: &mut String| {
        push_text(out, text);
        push_literal(out, "\0");
    };
    push_field(name, out);
    for number in [protocol, online, max] {
        push_digits(number.unsigned_abs(), out);
        push_literal(out, "\0");
    }
    for player in sample {
        push_field(&player.name, out);
        push_field(player.id.as_deref().unwrap_or_default(), out);
    }
    true
}

#[cfg(feature = "wasm")]
fn push_digits(number: u32, out: &mut String) {
    if number >= 10 {
        push_digits(number / 10, out);
    }
    out.push(char::from(b'0' + (number % 10) as u8));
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
