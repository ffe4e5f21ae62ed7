//! Where the game reads `§r` differently from us.
//!
//! When the list breaks a string, the rest becomes a new piece whose base is the style at the break, and `§r` returns
//! to that base.

use std::ops::Range;

use super::LayoutOptions;
use super::glyphs::{Glyph, Glyphs};
use super::wrap::shown_lines;
use crate::Formatting;
use crate::motd::{Clue, Note};

/// Keeps the places, counted in glyphs, of the texts that have their colour from a `§r`.
#[derive(Default)]
pub(super) struct Resets {
    /// Each with the start of the string that holds it.
    texts: Vec<(Range<usize>, usize)>,
    position: usize,
    string_start: usize,
    is_next_reset: bool,
}

impl Resets {
    pub(super) fn clue(&mut self, clue: Clue) {
        match clue {
            Clue::Codes => self.string_start = self.position,
            Clue::Reset => self.is_next_reset = true,
            Clue::MiniMessage | Clue::Control(_) => {}
        }
    }

    pub(super) fn advance(&mut self, glyphs: usize) {
        let start = self.position;
        self.position += glyphs;
        if std::mem::take(&mut self.is_next_reset) {
            self.texts.push((start..self.position, self.string_start));
        }
    }

    /// The note for the first of them that the list draws in another way.
    pub(super) fn first_misread(&self, glyphs: &Glyphs<'_>, options: &LayoutOptions) -> Option<Note> {
        let lines = shown_lines(&glyphs.all, options).0;
        lines.iter().zip(lines.iter().skip(1)).find_map(|(before, line)| {
            let at_break = glyphs.all.get(before.end)?;
            let later = &self.texts[self.texts.partition_point(|(text, _)| text.end <= line.start)..];
            let on_line =
                later.iter().take_while(|(text, string_start)| text.start < line.end && *string_start <= before.end);
            let mut reset =
                on_line.flat_map(|(text, _)| glyphs.all.get(text.start.max(line.start)..text.end.min(line.end)));
            let note = if at_break.character == '\n' { Note::ResetAfterLineFeed } else { Note::ResetAfterWrap };
            reset.any(|text| text.iter().any(|glyph| looks_different(glyph, at_break, glyphs))).then_some(note)
        })
    }
}

fn looks_different(glyph: &Glyph, at_break: &Glyph, glyphs: &Glyphs<'_>) -> bool {
    let (ours, base) = (glyphs.style(glyph), glyphs.style(at_break));
    let mut gained = base.decorations().filter(|&decoration| !ours.has(decoration));
    if glyphs.is_blank(glyph) {
        gained.any(|decoration| !matches!(decoration, Formatting::Italic | Formatting::Obfuscated))
    } else {
        gained.next().is_some() || base.color() != ours.color()
    }
}
