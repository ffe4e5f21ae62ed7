//! A character with its style and its measures, in dots.

use super::shape::PIXEL;
use crate::layout::advance::Metrics;
use crate::{Line, Style};

/// A character, or a sprite, with all that drawing it takes.
#[derive(Clone, Copy)]
pub(super) struct Letter {
    pub(super) character: char,
    pub(super) metrics: Metrics,
    pub(super) style: Style<'static>,
}

impl Letter {
    pub(super) fn new(character: char, style: Style<'static>) -> Self {
        Self { character, metrics: Metrics::of(character), style }
    }

    pub(super) fn advance(&self) -> i32 {
        in_dots(self.metrics.advance(&self.style))
    }

    /// That of the shadow, and of the second stroke in bold.
    pub(super) fn offset(&self) -> i32 {
        in_dots(self.metrics.bold_offset())
    }
}

/// Those of a line that take room.
pub(super) fn letters_of(line: &Line<'_>) -> Vec<Letter> {
    let mut letters = Vec::new();
    for span in &line.spans {
        let style = span.style.without_font();
        if span.is_sprite {
            letters.push(Letter { character: '\u{fffc}', metrics: Metrics::SPRITE, style });
        } else {
            let all = span.text.chars().map(|character| Letter::new(character, style));
            letters.extend(all.filter(|letter| letter.advance() > 0));
        }
    }
    letters
}

pub(super) fn in_dots(pixels: f32) -> i32 {
    (pixels * PIXEL as f32) as i32
}

pub(super) fn width(letters: &[Letter]) -> i32 {
    letters.iter().map(Letter::advance).sum()
}
