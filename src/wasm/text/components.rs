//! The `parsed` of a JavaScript `Motd`, in both directions. The other half is pkg/src/boundary/components.ts.
//!
//! A named colour is its `§` code, and a formatting its code in upper case. Every other component is one of the
//! marks below, its field, and an end. On the way out that end is a NUL, so a translation key is written as JSON. On
//! the way in it is the byte FF, which UTF-8 never holds.

use crate::append::{push_ascii, push_text};
use crate::motd::{Code, Components, Item, Sink, resolve};
use crate::{Edition, Error, ErrorKind, Formatting, MinecraftColor, ShadowColor, WebColor};

const TEXT: u8 = b'"';
const WEB_COLOR: u8 = b'#';
const SHADOW_COLOR: u8 = b'$';
const FONT: u8 = b'%';
const TRANSLATION: u8 = b'&';
const SPRITE_START: u8 = b'(';
const SPRITE_END: u8 = b')';

pub(super) struct Writer<'a> {
    out: &'a mut String,
    ends_in_text: bool,
}

impl<'a> Writer<'a> {
    pub(super) fn new(out: &'a mut String) -> Self {
        Self { out, ends_in_text: false }
    }
}

impl Components for Writer<'_> {
    fn add(&mut self, item: Item<'_>) {
        let out = &mut *self.out;
        let was_in_text = std::mem::replace(&mut self.ends_in_text, matches!(item, Item::Text(_)));
        let mark = match item {
            Item::Code(Code::Named(color)) => color.code() as u8,
            Item::Code(Code::Formatting(formatting)) => (formatting.code() as u8).to_ascii_uppercase(),
            Item::Code(Code::Hex(_)) => WEB_COLOR,
            Item::Code(Code::Shadow(_)) => SHADOW_COLOR,
            Item::Code(Code::Font(_)) => FONT,
            Item::Text(_) => TEXT,
            Item::Translation(_) => TRANSLATION,
            Item::SpriteStart => SPRITE_START,
            Item::SpriteEnd => SPRITE_END,
        };
        if was_in_text && mark == TEXT {
            out.pop();
        } else {
            push_ascii(out, mark.into(), 1);
        }
        match item {
            Item::Code(Code::Named(_) | Code::Formatting(_)) => return,
            Item::Code(Code::Hex(color)) => color.push_hex(out),
            Item::Code(Code::Shadow(color)) => color.push_hex(out),
            Item::Text(text) | Item::Code(Code::Font(text)) => push_text(out, text),
            Item::Translation(key) => super::output::push_json(out, key),
            Item::SpriteStart | Item::SpriteEnd => {}
        }
        push_ascii(out, 0, 1);
    }
}

/// Writes the components into a sink, as a reader would.
pub(super) fn read(mut bytes: &[u8], edition: Edition, sink: &mut dyn Sink) -> Result<(), Error> {
    resolve(std::iter::from_fn(|| take_item(&mut bytes)), edition, |piece| piece.write_to(sink));
    match bytes {
        [] => Ok(()),
        _ => Err(Error::new(ErrorKind::Input, "the Motd's `parsed` holds an invalid component")),
    }
}

/// Takes nothing at the end, or at an invalid component.
#[inline(always)]
fn take_item<'a>(bytes: &mut &'a [u8]) -> Option<Item<'a>> {
    let (&mark, mut rest) = bytes.split_first()?;
    let item = match mark {
        b'A'..=b'Z' => Item::Code(Code::Formatting(Formatting::from_code(mark.into(), Edition::Java)?)),
        b'0'.. => Item::Code(Code::Named(MinecraftColor::from_code(mark.into(), Edition::Bedrock)?)),
        _ => {
            let field = rest.utf8_chunks().next()?.valid();
            rest = rest.get(field.len() + 1..)?;
            match mark {
                TEXT => Item::Text(field),
                WEB_COLOR => Item::Code(Code::Hex(WebColor::from_hex(field)?)),
                SHADOW_COLOR => Item::Code(Code::Shadow(ShadowColor::from_hex(field)?)),
                FONT => Item::Code(Code::Font(field)),
                TRANSLATION => Item::Translation(field),
                SPRITE_START => Item::SpriteStart,
                SPRITE_END => Item::SpriteEnd,
                _ => return None,
            }
        }
    };
    *bytes = rest;
    Some(item)
}
