//! How far each character moves the pen, in GUI pixels.

mod table;

use table::{Table, packed_length};

use super::{advance_table, unifont_table};
use crate::{Formatting, Style};

/// Where the game finds a character's picture.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Face {
    Default,
    /// GNU Unifont, at half size.
    Unifont,
    /// Nowhere, so it draws a hollow box of 5 by 8.
    Missing,
    Sprite,
}

/// The measures of one glyph.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Metrics {
    pub(crate) face: Face,
    regular: u8,
}

impl Metrics {
    pub(crate) const SPRITE: Self = Self { face: Face::Sprite, regular: 8 };
    const MISSING: Self = Self { face: Face::Missing, regular: 6 };

    pub(crate) fn of(character: char) -> Self {
        let default = default_advance(character).map(|regular| Self { face: Face::Default, regular });
        let unifont = || unifont_advance(character).map(|regular| Self { face: Face::Unifont, regular });
        default.or_else(unifont).unwrap_or(Self::MISSING)
    }

    /// How far apart bold draws the glyph twice, and how far its shadow falls.
    pub(crate) fn bold_offset(self) -> f32 {
        if self.face == Face::Unifont { 0.5 } else { 1.0 }
    }

    pub(crate) fn advance(self, style: &Style<'_>) -> f32 {
        f32::from(self.regular) + if style.has(Formatting::Bold) { self.bold_offset() } else { 0.0 }
    }
}

fn default_advance(character: char) -> Option<u8> {
    static TABLE: Table<{ advance_table::RUNS.len() }, { packed_length(advance_table::RUNS) }> =
        Table::pack(advance_table::RUNS);
    TABLE.get(character, false)
}

fn unifont_advance(character: char) -> Option<u8> {
    /// The planes from here on are for private use.
    const FIRST_PRIVATE: char = '\u{F0000}';
    /// An estimate: nearly all that Unifont has above plane 0 is 16 columns wide.
    const UPPER_PLANES: u8 = 9;
    static TABLE: Table<{ unifont_table::RUNS.len() }, { packed_length(unifont_table::RUNS) }> =
        Table::pack(unifont_table::RUNS);

    if character > '\u{FFFF}' {
        (character < FIRST_PRIVATE).then_some(UPPER_PLANES)
    } else {
        TABLE.get(character, true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn advances(face: Face, last: char) -> impl Iterator<Item = (u64, u64)> {
        let all = ('\0'..=last).map(|character| (u64::from(character), Metrics::of(character)));
        all.filter(move |(_, metrics)| metrics.face == face).map(|(code, metrics)| (code, metrics.regular.into()))
    }

    #[test]
    fn the_table_holds_the_whole_font() {
        assert_eq!(advances(Face::Default, char::MAX).count(), 2414);
        assert_eq!(advances(Face::Default, char::MAX).map(|(_, advance)| advance).sum::<u64>(), 15652);
    }

    #[test]
    fn the_other_table_holds_the_rest_of_unifont() {
        assert_eq!(advances(Face::Unifont, '\u{FFFF}').count(), 54647);
        let weighted_sum: u64 = advances(Face::Unifont, '\u{FFFF}').map(|(code, advance)| code * advance).sum();
        assert_eq!(weighted_sum, 13_134_408_594);
    }
}
