//! The style fields of a JSON component.

use super::limits::MAX_COLOR_DIGITS;
use super::node::{Key, Node, Shape, Usual};
use crate::motd::{Flaw, Note, Sink, hex_number, is_font_id};
use crate::{Color, Edition, Formatting, MinecraftColor, ShadowColor, Style, WebColor};

#[inline(always)]
pub(super) fn apply_usual(style: &mut Style<'_>, usual: &Usual<'_>, edition: Edition, sink: &mut dyn Sink) {
    if let Some(named) = usual.named {
        style.color = Some(Color::from_named(named, edition));
    } else if let Some(note) = usual.color.and_then(|name| apply_color(style, name, edition)) {
        sink.note(note);
    }
    if let Some(lacking) = style.set_all(usual.on, usual.off, edition) {
        sink.note(Note::NoSuchDecoration(lacking));
    }
}

/// Applies a field to the inherited style, as far as its author's meaning is clear. The note says what was odd.
#[inline]
pub(super) fn apply<'a>(
    style: &mut Style<'a>,
    key: Key,
    value: impl Node<'a>,
    shape: Shape<'a>,
    edition: Edition,
) -> Option<Note> {
    let text = if let Shape::String(text) = shape { text } else { "" };
    let decoration = match key {
        Key::Color => return apply_color(style, text, edition),
        Key::Bold => Formatting::Bold,
        Key::Italic => Formatting::Italic,
        Key::Underlined => Formatting::Underlined,
        Key::Strikethrough => Formatting::Strikethrough,
        Key::Obfuscated => Formatting::Obfuscated,
        Key::ShadowColor => return set_valid(&mut style.shadow_color, shadow_color(value), Flaw::ShadowColor),
        Key::Font => return set_valid(&mut style.font, is_font_id(text).then_some(text), Flaw::Font),
        _ => return None,
    };
    let (on, flaw) = match shape {
        Shape::Bool(on) => (on, None),
        Shape::String("true") | Shape::Number(1.0) => (true, Some(Flaw::NotABoolean)),
        Shape::String("false") | Shape::Number(0.0) => (false, Some(Flaw::NotABoolean)),
        _ => return Some(Note::Invalid(Flaw::NotABoolean)),
    };
    let lacking = style.set(decoration, on, edition);
    flaw.map(Note::Invalid).or(lacking.map(Note::NoSuchDecoration))
}

fn set_valid<T>(field: &mut Option<T>, value: Option<T>, flaw: Flaw) -> Option<Note> {
    if value.is_none() {
        return Some(Note::Invalid(flaw));
    }
    *field = value;
    None
}

fn apply_color(style: &mut Style<'_>, name: &str, edition: Edition) -> Option<Note> {
    if let [b'#', digits @ ..] = name.as_bytes() {
        let color = rgb_number(digits).map(|rgb| Color::from_web(WebColor::from_number(rgb), edition));
        return set_valid(&mut style.color, color, Flaw::Color)
            .or((edition == Edition::Bedrock).then_some(Note::NoHexColors));
    }
    if let Some(named) = MinecraftColor::from_exact_name(name, edition) {
        style.color = Some(Color::from_named(named, edition));
        return None;
    }
    if name.eq_ignore_ascii_case("reset") {
        style.color = None;
        return Some(Note::Invalid(Flaw::ColorReset));
    }
    let color = MinecraftColor::from_name(name, edition).map(|named| Color::from_named(named, edition));
    set_valid(&mut style.color, color, Flaw::Color).or(Some(Note::Invalid(Flaw::ColorCase)))
}

/// The game reads the digits as one number, so #F00 is 000F00, and #+0FF0000 is red.
#[inline(always)]
fn rgb_number(mut digits: &[u8]) -> Option<u32> {
    if let [b'+', rest @ ..] = digits {
        digits = rest;
    }
    while let [b'0', rest @ ..] = digits
        && (6..MAX_COLOR_DIGITS).contains(&rest.len())
    {
        digits = rest;
    }
    hex_number(digits).filter(|_| digits.len() <= 6)
}

#[cold]
fn shadow_color<'a>(value: impl Node<'a>) -> Option<ShadowColor> {
    match value.shape() {
        // The game keeps the low 32 bits, so the unsigned spelling works too.
        Shape::Number(argb) => Some(ShadowColor::from_argb(argb as i64 as u32)),
        Shape::Array => {
            let mut items = value.children();
            let mut rgba = [0; 4];
            for channel in &mut rgba {
                let Shape::Number(unit) = items.next()?.1.shape() else { return None };
                *channel = (unit as f32 * 255.0) as u8;
            }
            let [red, green, blue, alpha] = rgba;
            items.next().is_none().then_some(ShadowColor::from_rgba(red, green, blue, alpha))
        }
        _ => None,
    }
}
