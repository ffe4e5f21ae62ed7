//! Spans as one string, from which pkg/src/boundary/spans.ts builds objects faster than `JSON.parse` would.
//!
//! A span is `@` plus a bit for each decoration, then `@` plus a bit for each field that it has besides its text, then
//! those fields and the text. Each of them ends in a NUL.

use crate::append::{push_ascii, push_text};
use crate::motd::OwnedStyle;
use crate::{Color, Style, Transformer};

#[derive(Default)]
pub(super) struct SpanWriter {
    /// The style of the span whose text is being written.
    open: Option<OwnedStyle>,
}

impl Transformer for SpanWriter {
    fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String) {
        if !self.open.as_ref().is_some_and(|open| open.get() == *style) {
            self.finish(out);
            self.open.get_or_insert_default().set(style);
            open(style, false, out);
        }
        push_text(out, text);
    }

    fn finish(&mut self, out: &mut String) {
        if self.open.is_some() {
            end_field(out);
        }
    }
}

/// Writes all that comes before a span's text.
pub(super) fn open(style: &Style<'_>, is_sprite: bool, out: &mut String) {
    let (color, shadow, font) = (style.color(), style.shadow_color(), style.font());
    let named = color.and_then(Color::named);
    let has = [color.is_some(), named.is_some(), shadow.is_some(), font.is_some(), is_sprite];
    let fields = has.iter().rfold(0, |bits, &has| bits << 1 | u64::from(has));
    push_ascii(out, 0x4040 | fields << 8 | u64::from(style.decoration_bits()), 2);
    if let Some(color) = color {
        color.value().push_hex(out);
        end_field(out);
    }
    if let Some(named) = named {
        push_text(out, named.name());
        end_field(out);
    }
    if let Some(shadow) = shadow {
        shadow.push_hex(out);
        end_field(out);
    }
    if let Some(font) = font {
        push_text(out, font);
        end_field(out);
    }
}

#[inline(never)]
pub(super) fn end_field(out: &mut String) {
    push_ascii(out, 0, 1);
}
