//! Text with `§` codes, whole or as the text of a component.

use super::{Ampersand, Rules};
use crate::motd::{Clue, Code, IS_LITE, Note, SECTION, Sink, may_have_special, split_at_special};
use crate::{Edition, Formatting, MinecraftColor, Style, WebColor};

/// Reads a whole legacy MOTD.
pub(crate) fn read(text: &str, ampersand: Ampersand, mut rules: Rules<'_>, sink: &mut dyn Sink) {
    rules.ampersand |= ampersand == Ampersand::Auto && uses_ampersand_codes(text, rules.edition, rules.hex);
    scan(text, None, &rules, sink);
}

/// Reads the text of a component, to whose style `§r` returns.
#[inline(always)]
pub(crate) fn read_styled(text: &str, style: &Style<'_>, rules: &Rules<'_>, sink: &mut dyn Sink) {
    if IS_LITE || text.is_empty() || may_have_special(text) {
        scan(text, Some(style), rules, sink)
    } else {
        sink.text(text, style)
    }
}

fn scan(text: &str, component: Option<&Style<'_>>, rules: &Rules<'_>, sink: &mut dyn Sink) {
    let base = component.copied().unwrap_or_default();
    let mut style = base;
    let mut rest = text;
    let mut is_reset = false;
    loop {
        let found = split_at_special(rest, rules.ampersand);
        if found.is_some() && rest.len() == text.len() {
            sink.note(Note::Clue(Clue::Codes));
        }
        let plain = found.map_or(rest, |(plain, ..)| plain);
        if !plain.is_empty() {
            if is_reset {
                sink.note(Note::Clue(Clue::Reset));
            }
            sink.text(plain, &style);
        }
        let Some((_, special, after)) = found else { return };
        if special == SECTION && plain.as_bytes().ends_with("Â".as_bytes()) {
            sink.note(Note::Mojibake);
        }
        rest = after;
        if special != SECTION && special != '&' {
            sink.note(Note::Clue(Clue::Control(special)));
            continue;
        }
        match (take_code(&mut rest, special, rules, sink), special) {
            (Some(code), _) => {
                is_reset &= matches!(code, Code::Formatting(_));
                match code {
                    Code::Formatting(Formatting::Reset) => (style, is_reset) = (base, true),
                    _ => style.apply_inline(code, rules.edition),
                }
                if component.is_none() {
                    sink.code(code);
                }
            }
            (None, '&') => sink.text("&", &style),
            (None, _) => {}
        }
    }
}

/// Reads what follows a marker. An unknown character goes with its `§`, but stays after an `&`.
#[inline]
fn take_code(rest: &mut &str, marker: char, rules: &Rules<'_>, sink: &mut dyn Sink) -> Option<Code<'static>> {
    let mut characters = rest.chars();
    let character = characters.next();
    let mut after = characters.as_str();
    let mut code = character.and_then(|character| single_code(character, rules.edition));

    if let Some(character) = character.filter(|&character| depends_on_edition(character)) {
        // On Java, §m and §n are what their authors mean.
        if matches!(code, Some(Code::Named(_))) || (code.is_none() && marker == SECTION) {
            sink.note(Note::EditionCode(character));
        }
    } else if code.is_none() {
        if let Some((color, after_hex)) = hex_form(rest, rules.ampersand) {
            sink.note(if rules.edition == Edition::Java { Note::Hex } else { Note::NoHexColors });
            if rules.hex && rules.edition == Edition::Java {
                (code, after) = (Some(Code::Hex(color)), after_hex);
            }
        } else if marker == SECTION {
            sink.note(Note::UnknownCode(character));
        }
    }
    if code.is_some() && marker == '&' {
        sink.note(Note::Ampersand);
    }
    if code.is_some() || marker == SECTION {
        *rest = after;
    }
    code
}

#[inline(always)]
fn single_code(character: char, edition: Edition) -> Option<Code<'static>> {
    MinecraftColor::from_code(character, edition)
        .map(Code::Named)
        .or_else(|| Formatting::from_code(character, edition).map(Code::Formatting))
}

fn depends_on_edition(character: char) -> bool {
    MinecraftColor::from_code(character, Edition::Bedrock).is_some_and(|color| !color.exists_in(Edition::Java))
}

/// The colour of a leading `#rrggbb` or `x§r§r§g§g§b§b`, and what follows it.
fn hex_form(text: &str, ampersand: bool) -> Option<(WebColor, &str)> {
    let mut digits = [0; 6];
    let has_markers = match text.as_bytes().first()? {
        b'#' => false,
        b'x' | b'X' => true,
        _ => return None,
    };
    let mut rest = text.as_bytes().get(1..)?;
    for digit in &mut digits {
        (*digit, rest) = match (has_markers, rest) {
            (false, [digit, rest @ ..]) | (true, [0xC2, 0xA7, digit, rest @ ..]) => (*digit, rest),
            (true, [b'&', digit, rest @ ..]) if ampersand => (*digit, rest),
            _ => return None,
        };
    }
    Some((WebColor::from_six_digits(&digits)?, text.get(text.len() - rest.len()..)?))
}

/// The rule of [`Ampersand::Auto`].
pub(crate) fn uses_ampersand_codes(text: &str, edition: Edition, hex: bool) -> bool {
    let mut found = false;
    let mut rest = text;
    while let Some((before, special, after)) = split_at_special(rest, true) {
        if special == SECTION {
            return false;
        }
        if special == '&' && !found && !before.as_bytes().last().is_some_and(u8::is_ascii_alphanumeric) {
            found = after.chars().next().is_some_and(|character| single_code(character, edition).is_some())
                || (hex && edition == Edition::Java && hex_form(after, true).is_some());
        }
        rest = after;
    }
    found
}
