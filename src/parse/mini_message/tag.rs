//! What each tag means.

use std::borrow::Cow;

use super::paint::{Gradient, Paint};
use super::syntax::RawTag;
use crate::motd::is_font_id;
use crate::{Edition, Formatting, MinecraftColor, ShadowColor, WebColor};

const DEFAULT_SHADOW_ALPHA: f64 = 0.25;

#[derive(Clone, Copy)]
pub(super) enum TagColor {
    Named(MinecraftColor),
    Hex(WebColor),
}

pub(super) enum Tag<'a> {
    Color(TagColor),
    Paint(Paint),
    Decoration(Formatting, bool),
    Shadow(ShadowColor),
    Font(String),
    Keybind(&'a str),
    Translate {
        key: &'a str,
        fallback: Option<&'a str>,
        arguments: &'a [Cow<'a, str>],
    },
    Newline,
    Reset,
    /// A click, hover or insertion, which a server list does not have.
    Event,
}

/// The meaning of an opening tag, or none for one that is unknown or invalid, and so is text.
pub(super) fn resolve<'a>(tag: &'a RawTag<'a>, edition: Edition) -> Option<Tag<'a>> {
    let name = tag.name.to_ascii_lowercase();
    let arguments = tag.arguments.as_slice();
    if let Some(negated) = name.strip_prefix('!') {
        return match negated {
            "shadow" => Some(Tag::Shadow(ShadowColor::from_argb(0))),
            _ => Some(Tag::Decoration(decoration(negated)?, false)),
        };
    }
    if let Some(decoration) = decoration(&name) {
        let is_off = |flag: &Cow<'_, str>| flag.eq_ignore_ascii_case("false") || flag.eq_ignore_ascii_case("off");
        return Some(Tag::Decoration(decoration, !arguments.first().is_some_and(is_off)));
    }
    Some(match (name.as_str(), arguments) {
        ("color" | "colour" | "c", [value, ..]) => Tag::Color(color(value, edition)?),
        ("gradient", _) => Tag::Paint(Paint::Gradient(gradient(arguments, edition)?)),
        ("transition", _) => Tag::Color(TagColor::Hex(gradient(arguments, edition)?.color_at(0, 1))),
        ("rainbow", _) => Tag::Paint(rainbow(arguments.first().map_or("", AsRef::as_ref))?),
        ("shadow", [value, rest @ ..]) => Tag::Shadow(shadow(value, rest.first().map(AsRef::as_ref), edition)?),
        ("font", [_] | [_, _]) => Tag::Font(Some(arguments.join(":")).filter(|id| is_font_id(id))?),
        ("key", [id, ..]) => Tag::Keybind(id),
        ("lang" | "tr" | "translate", [key, arguments @ ..]) => Tag::Translate { key, fallback: None, arguments },
        ("lang_or" | "tr_or" | "translate_or", [key, fallback, arguments @ ..]) => {
            Tag::Translate { key, fallback: Some(fallback), arguments }
        }
        ("newline" | "br", _) => Tag::Newline,
        ("reset", _) => Tag::Reset,
        ("click" | "hover" | "insert", [_, ..]) => Tag::Event,
        _ => Tag::Color(color(&name, edition)?),
    })
}

fn decoration(name: &str) -> Option<Formatting> {
    match name {
        "bold" | "b" => Some(Formatting::Bold),
        "italic" | "i" | "em" => Some(Formatting::Italic),
        "underlined" | "u" => Some(Formatting::Underlined),
        "strikethrough" | "st" => Some(Formatting::Strikethrough),
        "obfuscated" | "obf" => Some(Formatting::Obfuscated),
        _ => None,
    }
}

fn color(value: &str, edition: Edition) -> Option<TagColor> {
    if let Some(digits) = value.strip_prefix('#') {
        return WebColor::from_six_digits(digits.as_bytes()).map(TagColor::Hex);
    }
    MinecraftColor::from_exact_name(&value.to_ascii_lowercase().replace("grey", "gray"), edition).map(TagColor::Named)
}

fn rgb(value: &str, edition: Edition) -> Option<[u8; 3]> {
    Some(match color(value, edition)? {
        TagColor::Named(named) => named.rgb(edition),
        TagColor::Hex(hex) => hex.rgb(),
    })
}

/// A number such as `-0.25` or `.5`. The standard parser would add 12 kB of tables to the wasm.
fn decimal(text: &str) -> Option<f64> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digit = |character: char| character.to_digit(10).map(f64::from);
    let whole_value = whole.chars().try_fold(0.0, |value, next| Some(value * 10.0 + digit(next)?))?;
    let fraction_value = fraction.chars().try_rfold(0.0, |value, next| Some((value + digit(next)?) / 10.0))?;
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
    (whole.len() + fraction.len() > 0).then_some(sign * (whole_value + fraction_value))
}

fn gradient(arguments: &[Cow<'_, str>], edition: Edition) -> Option<Gradient> {
    let (colors, phase) =
        arguments.split_last().and_then(|(last, colors)| Some((colors, decimal(last)?))).unwrap_or((arguments, 0.0));
    Gradient::new(colors.iter().map(|value| rgb(value, edition)).collect::<Option<_>>()?, phase)
}

fn rainbow(argument: &str) -> Option<Paint> {
    let phase = argument.strip_prefix('!').unwrap_or(argument);
    let phase = if phase.is_empty() { 0 } else { phase.parse().ok()? };
    Some(Paint::Rainbow { reversed: argument.starts_with('!'), phase })
}

fn shadow(value: &str, alpha: Option<&str>, edition: Edition) -> Option<ShadowColor> {
    if value.starts_with('#') && value.len() == "#rrggbbaa".len() {
        return ShadowColor::from_hex(value);
    }
    let alpha = alpha.map_or(Some(DEFAULT_SHADOW_ALPHA), decimal).filter(|alpha| (0.0..=1.0).contains(alpha))?;
    let [red, green, blue] = rgb(value, edition)?;
    Some(ShadowColor::from_rgba(red, green, blue, (alpha as f32 * 255.0) as u8))
}
