//! The glyphs of GNU Unifont, placed as the game places them, or fitted to the advance of a glyph that we lack.

use super::bitmap::Bitmap;
use crate::image::shape::PIXEL;

const SIDE: usize = 16;
const WIDE_ADVANCE: i32 = 9 * PIXEL;
const HANGUL_SYLLABLES: std::ops::RangeInclusive<char> = '\u{ac00}'..='\u{d7af}';
/// The widest of Unifont's letters that are drawn in half a cell.
const NARROW: i32 = 8;
/// The sides of a symbol that fits the line at twice its size, and is no mere comma or tick.
const SMALL_SYMBOL: std::ops::RangeInclusive<i32> = 5..=8;
/// For each height from -6 on, the row of a narrow letter that is drawn there. This takes Unifont's small letters
/// (rows 6 to 13) and capitals (from row 4) to the height of ours, and keeps the baseline.
const TALL_ROWS: [i32; 22] = [0, 1, 1, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 8, 9, 10, 11, 12, 13, 13, 14, 15];
const TALL_TOP: i32 = -6;

fn raw(character: char) -> Option<Bitmap> {
    let glyph = baremetal_unifont::get_glyph(character)?;
    let row = |y| (0..SIDE).rfold(0, |dots, x| dots << 1 | u32::from(glyph.get(x, y)));
    Some(Bitmap::from_fn(|y| usize::try_from(y).ok().filter(|&y| y < SIDE).map_or(0, row)))
}

/// At half size, from the top of the line. Only East Asian glyphs keep the blank columns on their left.
pub(super) fn placed(character: char, advance: i32) -> Option<Bitmap> {
    let bitmap = raw(character)?;
    let Some(ink) = bitmap.ink() else { return Some(bitmap) };
    Some(match advance {
        WIDE_ADVANCE => bitmap,
        _ if HANGUL_SYLLABLES.contains(&character) => bitmap.moved(-1, 0),
        _ if ink.width > advance => resampled(&bitmap.moved(-ink.x, 0), ink.width, advance),
        _ => bitmap.moved(-ink.x, 0),
    })
}

/// In place of a glyph of the game's own font, which is larger and heavier than Unifont.
pub(super) fn fitted(character: char, advance: i32) -> Option<Bitmap> {
    let bitmap = raw(character)?;
    let (room, Some(ink)) = (advance - PIXEL, bitmap.ink()) else { return Some(bitmap) };
    let bitmap = bitmap.moved(-ink.x, 0);
    let width = room.min(2 * ink.width);
    // One dot is left for thickening the strokes.
    let widened = || resampled(&bitmap, ink.width, width - 1).doubled(1);
    let (bitmap, width) = if character.is_alphabetic() && ink.width < room && ink.width <= NARROW {
        let wide = widened();
        let row_at = |y: i32| usize::try_from(y - TALL_TOP).ok().and_then(|index| TALL_ROWS.get(index));
        (Bitmap::from_fn(|y| row_at(y).map_or(0, |&row| wide.row(row))), width)
    } else if width == 2 * ink.width && [ink.width, ink.height].iter().all(|side| SMALL_SYMBOL.contains(side)) {
        // A small symbol has room to take the size of our pixels.
        let (wide, top) = (widened(), (SIDE as i32 / 2 - ink.height) / 2 * PIXEL);
        (Bitmap::from_fn(|y| wide.row(ink.y + (y - top).div_euclid(2))), width)
    } else if width == 2 * ink.width {
        (widened(), width)
    } else {
        let width = ink.width.min(room + 1);
        (resampled(&bitmap, ink.width, width), width)
    };
    Some(bitmap.moved((room - width).max(0) / 2, 0))
}

/// Spreads or squeezes the columns. A stroke that is one dot wide stays so, and none is lost.
fn resampled(bitmap: &Bitmap, from: i32, to: i32) -> Bitmap {
    let place = |x: i32| (2 * x * (to - 1) + from - 1).checked_div(2 * (from - 1)).unwrap_or(0);
    let is_set = |row: u32, x: i32| row >> x & 1 == 1;
    Bitmap::from_fn(|y| {
        let row = bitmap.row(y);
        (0..from).filter(|&x| is_set(row, x)).fold(0, |dots, x| {
            let last = if is_set(row, x + 1) { place(x + 1) } else { place(x) };
            dots | ((2 << last) - (1 << place(x)))
        })
    })
}
