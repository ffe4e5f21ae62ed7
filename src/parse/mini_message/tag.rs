//! What each tag means.

use std::borrow::Cow;

use super::paint::{Gradient, Paint};
use super::pride::flag_colors;
use super::syntax::RawTag;
use crate::motd::{TagFault, is_font_id};
use crate::{Edition, Formatting, MinecraftColor, ShadowColor, WebColor};

const DEFAULT_SHADOW_ALPHA: f64 = 0.25;
const HOVER_ACTIONS: &str = "show_text show_item show_entity";
const CLICK_ACTIONS: &str =
    "open_url open_file run_command suggest_command change_page copy_to_clipboard show_dialog custom";
const NBT_SOURCES: &str = "block entity storage";

#[derive(Clone, Copy)]
pub(super) enum TagColor {
    Named(MinecraftColor),
    Hex(WebColor),
}

/// What a tag puts into the text. To a gradient it is one character.
pub(super) enum Insert<'a> {
    Keybind(&'a str),
    Translate {
        key: &'a str,
        fallback: Option<&'a str>,
        arguments: &'a [Cow<'a, str>],
    },
    Sprite(&'a str),
    Head(&'a str),
    /// A selector, a score or NBT, which only a world can fill in.
    Nothing,
}

pub(super) enum Tag<'a> {
    Color(TagColor),
    Paint(Paint),
    Decoration(Formatting, bool),
    Shadow(ShadowColor),
    Font(String),
    Insert(Insert<'a>),
    Newline,
    Reset,
    /// A click, hover or insertion, which a server list does not have.
    Event,
}

/// The meaning of an opening tag, or else why it is text. An unknown name is no fault: it may be a placeholder.
pub(super) fn resolve<'a>(tag: &'a RawTag<'a>, edition: Edition) -> Result<Tag<'a>, Option<TagFault>> {
    let name = tag.name.to_ascii_lowercase();
    let arguments = tag.arguments.as_slice();
    let argument = |index: usize| arguments.get(index).map(AsRef::as_ref);
    let starts_with = |words: &str| argument(0).is_some_and(|first| is_among(first, words));
    let insert = |insert: Option<Insert<'a>>| insert.map(Tag::Insert);
    let nothing = |is_valid: bool| insert(is_valid.then_some(Insert::Nothing));
    let translate = |fallback, skipped| {
        Some(Tag::Insert(Insert::Translate { key: argument(0)?, fallback, arguments: arguments.get(skipped..)? }))
    };
    let meaning = match name.as_str() {
        "color" | "colour" | "c" => {
            let color = argument(0).and_then(|value| color(&value.to_ascii_lowercase(), edition));
            return color.map(Tag::Color).ok_or(Some(TagFault::Color));
        }
        "gradient" | "transition" => {
            return gradient(name == "transition", arguments, edition).ok_or(Some(TagFault::Gradient));
        }
        "pride" => pride(argument(0).unwrap_or_default()),
        "rainbow" => rainbow(argument(0).unwrap_or_default()).map(Tag::Paint),
        "shadow" => argument(0).and_then(|value| shadow(value, argument(1), edition)).map(Tag::Shadow),
        "!shadow" => Some(Tag::Shadow(ShadowColor::from_argb(0))),
        "font" => Some(arguments[..arguments.len().min(2)].join(":")).filter(|id| is_font_id(id)).map(Tag::Font),
        "key" => insert(argument(0).map(Insert::Keybind)),
        "lang" | "tr" | "translate" => translate(None, 1),
        "lang_or" | "tr_or" | "translate_or" => translate(argument(1), 2),
        "sprite" => insert(arguments.last().map(|id| Insert::Sprite(id))),
        "head" => insert(argument(0).map(Insert::Head)),
        "selector" | "sel" => nothing(!arguments.is_empty()),
        "score" => nothing(arguments.len() >= 2),
        "nbt" | "data" => nothing(arguments.len() >= 3 && starts_with(NBT_SOURCES)),
        "newline" | "br" => Some(Tag::Newline),
        "reset" => arguments.is_empty().then_some(Tag::Reset),
        "hover" => (arguments.len() >= 2 && starts_with(HOVER_ACTIONS)).then_some(Tag::Event),
        "click" => (arguments.len() >= 2 && starts_with(CLICK_ACTIONS)).then_some(Tag::Event),
        "insert" => argument(0).map(|_| Tag::Event),
        name => match (decoration(name), name.strip_prefix('!').and_then(decoration)) {
            (Some(on), _) => Some(Tag::Decoration(on, !matches!(argument(0), Some("false" | "off")))),
            (_, Some(off)) => arguments.is_empty().then_some(Tag::Decoration(off, false)),
            _ => return color(name, edition).map(Tag::Color).ok_or(name.starts_with('#').then_some(TagFault::Color)),
        },
    };
    meaning.ok_or(Some(TagFault::Arguments))
}

/// What the server will not read as it was meant, in a tag that is valid.
pub(super) fn surprise(raw: &RawTag<'_>, tag: &Tag<'_>) -> Option<TagFault> {
    let is_odd_hex = |value: &str| value.starts_with('#') && value.len() != "#rrggbb".len();
    match tag {
        Tag::Paint(Paint::Rainbow { phase, .. }) => (*phase < 0).then_some(TagFault::NegativePhase),
        Tag::Color(_) | Tag::Paint(_) => {
            (is_odd_hex(raw.name) || raw.arguments.iter().any(|value| is_odd_hex(value))).then_some(TagFault::HexLength)
        }
        _ => None,
    }
}

fn is_among(word: &str, words: &str) -> bool {
    words.as_bytes().split(|&byte| byte == b' ').any(|known| known.eq_ignore_ascii_case(word.as_bytes()))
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

/// A name in lower case, or hex digits. However many those are, they are one number, of which the low 24 bits count.
fn color(value: &str, edition: Edition) -> Option<TagColor> {
    let name = match value {
        "#" => return None,
        "grey" => "gray",
        "dark_grey" => "dark_gray",
        name => name,
    };
    let Some(digits) = name.strip_prefix('#') else {
        return MinecraftColor::from_exact_name(name, edition).map(TagColor::Named);
    };
    let number = digits.chars().try_fold(0, |number: u32, digit| Some(number << 4 | digit.to_digit(16)?))?;
    Some(TagColor::Hex(WebColor::from_number(number)))
}

fn rgb(value: &str, edition: Edition) -> Option<[u8; 3]> {
    Some(match color(value, edition)? {
        TagColor::Named(named) => named.rgb(edition),
        TagColor::Hex(hex) => hex.rgb(),
    })
}

/// A number such as `-0.25`, `.5` or `5e-1`. The standard parser would add 12 kB of tables to the wasm.
fn decimal(text: &str) -> Option<f64> {
    let text = text.trim_ascii();
    let (text, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once(['.']).unwrap_or((unsigned, ""));
    let digit = |character: char| character.to_digit(10).map(f64::from);
    let whole_value = whole.chars().try_fold(0.0, |value, next| Some(value * 10.0 + digit(next)?))?;
    let fraction_value = fraction.chars().try_rfold(0.0, |value, next| Some((value + digit(next)?) / 10.0))?;
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
    let scale = 10_f64.powi(exponent.parse().ok()?);
    (whole.len() + fraction.len() > 0).then_some(sign * (whole_value + fraction_value) * scale)
}

fn gradient(is_transition: bool, arguments: &[Cow<'_, str>], edition: Edition) -> Option<Tag<'static>> {
    let (values, phase) =
        arguments.split_last().and_then(|(last, values)| Some((values, decimal(last)?))).unwrap_or((arguments, 0.0));
    // In Adventure a gradient takes names in lower case only, and a transition takes any case but no `grey`.
    let stop = |value: &Cow<'_, str>| match value.to_ascii_lowercase() {
        _ if !is_transition => rgb(value, edition),
        lower => rgb(&lower, edition).filter(|_| !lower.ends_with("grey")),
    };
    let gradient = Gradient::new(values.iter().map(stop).collect::<Option<_>>()?, phase)?;
    if !is_transition {
        return Some(Tag::Paint(Paint::Gradient(gradient)));
    }
    (values.is_empty() == arguments.is_empty()).then(|| Tag::Color(TagColor::Hex(gradient.color_at(0, 1))))
}

/// The argument is a flag or a phase.
fn pride(argument: &str) -> Option<Tag<'static>> {
    let (colors, phase) = match flag_colors(argument) {
        Some(colors) => (colors, 0.0),
        None => (flag_colors("pride")?, if argument.is_empty() { 0.0 } else { decimal(argument)? }),
    };
    Some(Tag::Paint(Paint::Gradient(Gradient::new(colors, phase)?)))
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
    let alpha = alpha.map_or(Some(DEFAULT_SHADOW_ALPHA), decimal)?;
    let [red, green, blue] = rgb(&value.to_ascii_lowercase(), edition)?;
    // An alpha out of range wraps, as it does in Adventure.
    Some(ShadowColor::from_rgba(red, green, blue, (alpha as f32 * 255.0) as i32 as u8))
}
