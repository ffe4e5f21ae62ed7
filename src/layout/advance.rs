//! How far each character moves the pen, in GUI pixels.

use super::advance_table::RUNS;
use crate::{Formatting, Style};

/// The game draws what its font lacks from GNU Unifont at half size. These three are estimates.
const UNIFONT_NARROW: f32 = 5.0;
const UNIFONT_WIDE: f32 = 9.0;
const UNIFONT_BOLD: f32 = 0.5;

pub(super) fn advance(character: char, style: &Style<'_>) -> f32 {
    let (regular, bold) = match font_advance(character) {
        Some(advance) => (f32::from(advance), 1.0),
        None if is_wide(character) => (UNIFONT_WIDE, UNIFONT_BOLD),
        None => (UNIFONT_NARROW, UNIFONT_BOLD),
    };
    if style.has(Formatting::Bold) { regular + bold } else { regular }
}

fn font_advance(character: char) -> Option<u8> {
    let code = u32::from(character);
    let (first, digits) = RUNS[RUNS.partition_point(|(first, _)| *first <= code).checked_sub(1)?];
    let digit = digits.as_bytes().get((code - first) as usize)?;
    char::from(*digit).to_digit(16).map(|advance| advance as u8)
}

/// East Asian scripts, full-width forms and emoji.
fn is_wide(character: char) -> bool {
    matches!(
        u32::from(character),
        0x1100..=0x115F
            | 0x231A..=0x231B
            | 0x23E9..=0x23F3
            | 0x2648..=0x2653
            | 0x2705
            | 0x270A..=0x270B
            | 0x2728
            | 0x274C..=0x274E
            | 0x2753..=0x2757
            | 0x2795..=0x2797
            | 0x2B1B..=0x2B1C
            | 0x2B50..=0x2B55
            | 0x2E80..=0xA4CF
            | 0xA960..=0xA97F
            | 0xAC00..=0xD7A3
            | 0xF900..=0xFAFF
            | 0xFE10..=0xFE19
            | 0xFE30..=0xFE6F
            | 0xFF01..=0xFF60
            | 0xFFE0..=0xFFE6
            | 0x1F000..=0x1FAFF
            | 0x20000..=0x3FFFF
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_holds_the_whole_font() {
        let advances: Vec<u8> = ('\0'..=char::MAX).filter_map(font_advance).collect();
        assert_eq!(advances.len(), 2414);
        assert_eq!(advances.iter().map(|&advance| u32::from(advance)).sum::<u32>(), 15652);
    }
}
