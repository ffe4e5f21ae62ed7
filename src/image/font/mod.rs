//! Which dots stand for a character: ours where we have drawn it, else Unifont's, else a box.

mod bitmap;
pub(crate) mod sheets;
mod unifont;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::letter::{Letter, in_dots};
use super::shape::PIXEL;
use crate::layout::advance::Face;
use crate::{Formatting, Style};
use bitmap::Bitmap;
use sheets::Glyph;

static GLYPHS: LazyLock<BTreeMap<char, Glyph>> = LazyLock::new(|| sheets::read().expect("the sheets are sound"));

/// For each advance, the glyphs that obfuscated text may show: those that have ink, and keep it within the line.
static NOISE: LazyLock<BTreeMap<i32, Vec<Bitmap>>> = LazyLock::new(|| {
    let mut by_advance: BTreeMap<i32, Vec<Bitmap>> = BTreeMap::new();
    for glyph in GLYPHS.values().filter(|glyph| glyph.regular.ink().is_some_and(|ink| ink.y >= 0)) {
        by_advance.entry(glyph.advance).or_default().push(glyph.regular);
    }
    by_advance
});

const BOX_WIDTH: i32 = 5 * PIXEL;
const BOX_HEIGHT: i32 = 8 * PIXEL;
/// Thirteen alphabets of 52 letters that "fancy text" makers use. The Unifont at hand ends before them.
const STYLED_LETTERS: std::ops::RangeInclusive<char> = '\u{1d400}'..='\u{1d6a3}';
const STYLED_DIGITS: std::ops::RangeInclusive<char> = '\u{1d7ce}'..='\u{1d7ff}';

/// The letter's place in the picture chooses its noise, if it is obfuscated.
pub(super) fn bitmap(letter: &Letter, place: (i32, i32)) -> Bitmap {
    let advance = in_dots(letter.metrics.advance(&Style::default()));
    let is_bold = letter.style.has(Formatting::Bold);
    let regular = if letter.style.has(Formatting::Obfuscated) && letter.character != ' ' {
        noise(letter.character, advance, place)
    } else if let Some(glyph) = GLYPHS.get(&letter.character) {
        return if is_bold { glyph.bold } else { glyph.regular };
    } else {
        borrowed(letter.character, letter.metrics.face, advance)
    };
    if is_bold { regular.doubled(letter.offset()) } else { regular }
}

fn borrowed(character: char, face: Face, advance: i32) -> Bitmap {
    let found = match face {
        _ if advance == 0 => Some(Bitmap::default()),
        Face::Default => unifont::fitted(character, advance),
        Face::Unifont => unifont::placed(character, advance).or_else(|| unstyled(character, advance)),
        Face::Sprite => Some(sprite()),
        Face::Missing => None,
    };
    found.unwrap_or_else(|| hollow_box(advance))
}

fn unstyled(character: char, advance: i32) -> Option<Bitmap> {
    let index_in = |block: std::ops::RangeInclusive<char>| {
        block.contains(&character).then(|| character as usize - *block.start() as usize)
    };
    let letter = index_in(STYLED_LETTERS).and_then(|index| ('A'..='Z').chain('a'..='z').nth(index % 52));
    let digit = index_in(STYLED_DIGITS).and_then(|index| ('0'..='9').nth(index % 10));
    let glyph = GLYPHS.get(&letter.or(digit)?)?;
    Some(glyph.regular.moved((advance - glyph.advance) / 2, 0))
}

/// We have none of the game's pictures, so a shaded square stands in, as in the elements.
fn sprite() -> Bitmap {
    const SIDE: i32 = 7 * PIXEL;
    Bitmap::from_fn(|y| if (0..SIDE).contains(&y) { (0x5555 << (y % 2)) & ((1 << SIDE) - 1) } else { 0 })
}

/// In the middle of its advance.
fn hollow_box(advance: i32) -> Bitmap {
    let width = BOX_WIDTH.min(advance - PIXEL);
    let (full, side) = ((1 << width) - 1, (1 << PIXEL) - 1);
    let outline = Bitmap::from_fn(|y| match y {
        ..0 | BOX_HEIGHT.. => 0,
        _ if (PIXEL..BOX_HEIGHT - PIXEL).contains(&y) => side | side << (width - PIXEL).max(0),
        _ => full,
    });
    outline.moved((advance - PIXEL - width).max(0) / 2, 0)
}

fn noise(character: char, advance: i32, (x, y): (i32, i32)) -> Bitmap {
    let mix = |hash: u32, value: u32| {
        let mixed = (hash ^ value).wrapping_mul(0x9E37_79B1);
        mixed ^ mixed >> 15
    };
    let hash = [character.into(), x as u32, y as u32, 0].into_iter().fold(0, mix);
    match NOISE.get(&advance) {
        Some(choices) => choices[hash as usize % choices.len()],
        // We have drawn nothing so narrow.
        None => Bitmap::from_fn(|y| u32::from(advance > 0 && (0..BOX_HEIGHT).contains(&y) && hash >> y & 1 == 1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Edition;

    fn styles() -> [Style<'static>; 3] {
        let with = |decoration| {
            let mut style = Style::default();
            style.set(decoration, true, Edition::Java);
            style
        };
        [Style::default(), with(Formatting::Bold), with(Formatting::Obfuscated)]
    }

    #[test]
    fn our_glyphs_advance_as_layout_says() {
        let is_wrong = |&(&character, glyph): &(&char, &Glyph)| {
            let letter = Letter::new(character, Style::default());
            let right = |bitmap: Bitmap| bitmap.ink().map(|ink| ink.x + ink.width);
            let is_bold_wider = right(glyph.bold) == right(glyph.regular.doubled(letter.offset()));
            letter.advance() != glyph.advance || !is_bold_wider
        };
        let wrong: String = sheets::read().unwrap().iter().filter(is_wrong).map(|(character, _)| character).collect();
        assert_eq!(wrong, "");
    }

    #[test]
    fn every_glyph_stays_within_its_advance() {
        for character in ('\0'..='\u{ffff}').chain('\u{10300}'..='\u{10350}').chain('\u{1d400}'..='\u{1fbff}') {
            for letter in styles().map(|style| Letter::new(character, style)) {
                let Some(ink) = bitmap(&letter, (0, 0)).ink() else { continue };
                assert!(ink.x + ink.width <= letter.advance(), "{character:?} in {:?}", letter.style);
            }
        }
    }

    #[test]
    fn every_glyph_of_the_game_has_ink() {
        let letters = ('\0'..='\u{1ffff}').map(|character| Letter::new(character, Style::default()));
        let blank =
            letters.filter(|letter| letter.metrics.face == Face::Default && bitmap(letter, (0, 0)).ink().is_none());
        assert_eq!(blank.map(|letter| letter.character).collect::<String>(), " \u{200c}");
    }

    #[test]
    fn in_bold_any_two_of_these_letters_differ_in_five_pixels() {
        for alike in ["HMNW", "ʜᴍɴᴡ", "mnuw", "HИMN"] {
            for (a, b) in alike.chars().flat_map(|a| alike.chars().map(move |b| (a, b))).filter(|(a, b)| a < b) {
                let dots: u32 =
                    (0..BOX_HEIGHT).map(|y| (GLYPHS[&a].bold.row(y) ^ GLYPHS[&b].bold.row(y)).count_ones()).sum();
                assert!(dots as i32 >= 5 * PIXEL * PIXEL, "{a} and {b} differ in {dots} dots");
            }
        }
    }
}
