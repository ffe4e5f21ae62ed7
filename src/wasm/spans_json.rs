//! Spans as JSON text. `JSON.parse` builds objects faster than calls across the boundary do, and needs less code.

use crate::append::push_escaped;
use crate::motd::OwnedStyle;
use crate::{Edition, Style, Transformer};

#[derive(Default)]
pub(super) struct SpansJson {
    /// The style of the span whose text is being written.
    open: Option<OwnedStyle>,
}

impl SpansJson {
    /// Writes the spans of a line, among which a sprite stands apart.
    #[cfg(feature = "wasm")]
    pub(super) fn line(spans: &[crate::Span<'_>], out: &mut String) {
        out.push('[');
        for (index, span) in spans.iter().enumerate() {
            out.push_str(if index == 0 { "" } else { "," });
            Self::default().span(&span.text, &span.style, out);
            close(&span.style, out);
            if span.is_sprite {
                out.insert_str(out.len() - "}".len(), r#","sprite":true"#);
            }
        }
        out.push(']');
    }
}

impl Transformer for SpansJson {
    fn start(&mut self, _edition: Edition, out: &mut String) {
        self.open = None;
        out.push('[');
    }

    fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String) {
        if !self.open.as_ref().is_some_and(|open| open.get() == *style) {
            if let Some(open) = &self.open {
                close(&open.get(), out);
                out.push(',');
            }
            self.open.get_or_insert_default().set(style);
            out.push_str(r#"{"text":""#);
        }
        // A span's text holds no other character that JSON must escape.
        push_escaped(out, text, |byte| match byte {
            b'"' => Some("\\\""),
            b'\\' => Some(r"\\"),
            b'\n' => Some(r"\n"),
            b'\t' => Some(r"\t"),
            _ => None,
        });
    }

    fn finish(&mut self, out: &mut String) {
        if let Some(open) = &self.open {
            close(&open.get(), out);
        }
        out.push(']');
    }
}

fn close(style: &Style<'_>, out: &mut String) {
    if let Some(color) = style.color() {
        out.push_str(r#"","color":""#);
        color.value().push_hex(out);
        if let Some(named) = color.named() {
            out.push_str(r#"","colorName":""#);
            out.push_str(named.name());
        }
    }
    if let Some(color) = style.shadow_color() {
        out.push_str(r#"","shadowColor":""#);
        color.push_hex(out);
    }
    if let Some(font) = style.font() {
        out.push_str(r#"","font":""#);
        out.push_str(font);
    }
    out.push('"');
    for decoration in style.decorations() {
        out.push_str(",\"");
        out.push_str(decoration.name());
        out.push_str("\":true");
    }
    out.push('}');
}
