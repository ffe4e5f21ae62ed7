//! Codes that are typed into the styled box, where they become marks.

use serde::Serialize;

use super::model::Marks;
use crate::motd::{Code, SECTION, Sink};
use crate::parse::legacy::{self, uses_ampersand_codes};
use crate::parse::{NoTranslations, Settings};
use crate::transform::placeholder::PLACEHOLDERS;
use crate::{Ampersand, Edition, Formatting, Style};

/// In characters: `&x&r&r&g&g&b&b`, `&#rrggbb` and `&6`.
const LENGTHS: [usize; 3] = [14, 8, 2];

#[derive(Debug, PartialEq, Serialize)]
pub(crate) struct TypedCode {
    /// In UTF-16 units.
    pub(super) start: usize,
    pub(super) end: usize,
    /// Those of the text after it.
    pub(super) marks: Marks,
    /// For the name of a placeholder, which is no code, but is not drawn as it was typed either.
    pub(super) atom: Option<&'static str>,
}

/// The first whole code that ends in the `typed` part of a line. As in a paste, the `&` of `R&D` is text, unless the
/// typist has `used_ampersands` as codes already. A `§` that starts no code is given too, for it is never drawn.
pub(crate) fn first_code(
    (before, typed): (&str, &str),
    marks: &Marks,
    edition: Edition,
    used_ampersands: bool,
) -> Option<TypedCode> {
    let line: Vec<char> = before.chars().chain(typed.chars()).collect();
    let typed_from = before.chars().count();
    let text = |start: usize, end: usize| line[start..end.min(line.len())].iter().collect::<String>();
    let offset = |index: usize| -> usize { line[..index].iter().copied().map(char::len_utf16).sum() };
    for start in (typed_from.saturating_sub(LENGTHS[0])..line.len()).filter(|&at| matches!(line[at], '&' | SECTION)) {
        let rest = text(start, start + LENGTHS[0]);
        if is_unfinished_hex(&rest, edition) {
            return None;
        }
        for end in LENGTHS.map(|length| start + length).into_iter().filter(|&end| typed_from < end && end <= line.len())
        {
            let Some(code) = code_of(&text(start, end), edition) else { continue };
            let with_neighbour = text(start.saturating_sub(1), end);
            if line[start] == SECTION || used_ampersands || uses_ampersand_codes(&with_neighbour, edition, true) {
                return Some(TypedCode {
                    start: offset(start),
                    end: offset(end),
                    marks: after(code, marks, edition),
                    atom: None,
                });
            }
        }
        if line[start] == SECTION && start + 1 < line.len() {
            return Some(TypedCode { start: offset(start), end: offset(start + 1), marks: marks.clone(), atom: None });
        }
    }
    let whole = text(0, line.len());
    let (tag, _) = PLACEHOLDERS.into_iter().find(|(tag, _)| edition == Edition::Java && whole.ends_with(tag))?;
    let end = offset(line.len());
    Some(TypedCode { start: end - tag.len(), end, marks: marks.clone(), atom: Some(tag) })
}

/// The `&f` in `&x&f` is no colour yet.
fn is_unfinished_hex(text: &str, edition: Edition) -> bool {
    ["&x&0&0&0&0&0&0", "&#000000"].iter().any(|form| {
        let finished: String = text.chars().chain(form.chars().skip(text.chars().count())).collect();
        finished != text && code_of(&finished, edition).is_some()
    })
}

fn after(code: Code<'static>, marks: &Marks, edition: Edition) -> Marks {
    let mut style = marks.style();
    style.apply(code, edition);
    let keeps_paint = matches!(code, Code::Formatting(formatting) if formatting != Formatting::Reset);
    Marks::of(&style, marks.paint.clone().filter(|_| keeps_paint))
}

/// The code that is the whole of this text.
fn code_of(text: &str, edition: Edition) -> Option<Code<'static>> {
    let mut found = Found::default();
    let settings = Settings { edition, ampersand: Ampersand::On, ..Settings::default() };
    legacy::read(text, Ampersand::On, settings.rules(&NoTranslations), &mut found);
    let length = text.chars().count();
    found.code.filter(|code| found.parts == 1 && (length > 2) == matches!(code, Code::Hex(_)))
}

#[derive(Default)]
struct Found {
    code: Option<Code<'static>>,
    parts: usize,
}

impl Sink for Found {
    fn text(&mut self, _: &str, _: &Style<'_>) {
        self.parts += 1;
    }

    fn code(&mut self, code: Code<'_>) {
        self.parts += 1;
        self.code = match code {
            Code::Formatting(formatting) => Some(Code::Formatting(formatting)),
            Code::Named(color) => Some(Code::Named(color)),
            Code::Hex(color) => Some(Code::Hex(color)),
            Code::Shadow(_) | Code::Font(_) => None,
        };
    }
}
