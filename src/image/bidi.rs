//! Hebrew and Arabic, in the order and the forms in which the game shows them. A line keeps its width.

use unicode_bidi::ParagraphBidiInfo;

use super::letter::Letter;

/// Nothing before Hebrew is written from the right.
const FIRST_RIGHT_TO_LEFT: char = '\u{590}';
const MIRRORED: [[char; 2]; 8] =
    [['(', ')'], ['[', ']'], ['{', '}'], ['<', '>'], ['«', '»'], ['‹', '›'], ['≤', '≥'], ['≪', '≫']];

/// How many forms each Arabic letter from U+0621 on has. They follow one another from U+FE80: alone, last, and
/// for a letter that also joins the next, first and middle.
const FORM_COUNTS: &[u8] = b"122224242444442222444444440000004444444224";
/// The letters that Persian adds, with their first form and their number of forms.
const PERSIAN: [(char, u32, u32); 6] =
    [('پ', 0xFB56, 4), ('چ', 0xFB7A, 4), ('ژ', 0xFB8A, 2), ('ک', 0xFB8E, 4), ('گ', 0xFB92, 4), ('ی', 0xFBFC, 4)];
const TATWEEL: char = '\u{640}';
const VOWEL_MARKS: std::ops::RangeInclusive<char> = '\u{64b}'..='\u{65f}';

/// From left to right.
pub(super) fn in_visual_order(mut letters: Vec<Letter>) -> Vec<Letter> {
    if letters.iter().all(|letter| letter.character < FIRST_RIGHT_TO_LEFT) {
        return letters;
    }
    let text: String = letters.iter().map(|letter| letter.character).collect();
    let paragraph = ParagraphBidiInfo::new(&text, None);
    if !paragraph.has_rtl() {
        return letters;
    }
    join_arabic(&mut letters);
    let levels = paragraph.reordered_levels_per_char(0..text.len());
    let letter_at = |at: usize| Letter {
        character: if levels[at].is_rtl() { mirrored(letters[at].character) } else { letters[at].character },
        ..letters[at]
    };
    ParagraphBidiInfo::reorder_visual(&levels).into_iter().map(letter_at).collect()
}

fn mirrored(character: char) -> char {
    let other = |pair: &[char; 2]| pair.iter().position(|&half| half == character).map(|at| pair[1 - at]);
    MIRRORED.iter().find_map(other).unwrap_or(character)
}

/// The first of a letter's forms, and how many it has.
fn forms(character: char) -> Option<(u32, u32)> {
    let count = |digit: &u8| u32::from(digit - b'0');
    let index = (character as usize).wrapping_sub(0x621);
    match FORM_COUNTS.get(index).map(count) {
        Some(0) => None,
        Some(forms) => Some((0xFE80 + FORM_COUNTS[..index].iter().map(count).sum::<u32>(), forms)),
        None => PERSIAN.iter().find(|entry| entry.0 == character).map(|&(_, first, forms)| (first, forms)),
    }
}

/// Each letter keeps its own advance, which is the one that `layout` measured.
fn join_arabic(letters: &mut [Letter]) {
    let count = |character| if character == TATWEEL { 4 } else { forms(character).map_or(0, |(_, count)| count) };
    let mut rest = letters.iter_mut().filter(|letter| !VOWEL_MARKS.contains(&letter.character)).peekable();
    let mut joins_last = false;
    while let Some(letter) = rest.next() {
        let joins_next = count(letter.character) == 4 && rest.peek().is_some_and(|next| count(next.character) > 1);
        if let Some((first, _)) = forms(letter.character) {
            let form = first + u32::from(joins_last) + 2 * u32::from(joins_next);
            letter.character = char::from_u32(form).unwrap_or(letter.character);
        }
        joins_last = joins_next;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Style;

    fn shown(text: &str) -> String {
        let letters = text.chars().map(|character| Letter::new(character, Style::default())).collect();
        in_visual_order(letters).iter().map(|letter| letter.character).collect()
    }

    #[test]
    fn hebrew_runs_from_the_right_and_numbers_do_not() {
        assert_eq!(shown("Hi \u{5d0}\u{5d1} 12 (\u{5d2})"), "Hi (\u{5d2}) 12 \u{5d1}\u{5d0}");
        assert_eq!(shown("你好 (12)"), "你好 (12)");
    }

    #[test]
    fn arabic_letters_take_their_joined_forms() {
        // Meem first, reh last, hah first, beh middle, alef last; then Farsi yeh first and yeh last.
        assert_eq!(shown("\u{645}\u{631}\u{62d}\u{628}\u{627}"), "\u{fe8e}\u{fe92}\u{fea3}\u{feae}\u{fee3}");
        assert_eq!(shown("\u{6cc}\u{64e}\u{64a}"), "\u{fef2}\u{64e}\u{fbfe}");
    }
}
