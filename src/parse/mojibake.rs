//! UTF-8 that was read as Latin-1 or Windows-1252, and then saved.

use std::borrow::Cow;

use crate::motd::{Note, Sink};

/// What follows an accented letter in honest text, as in `CAFÉ»` or `été… »`.
const PUNCTUATION: &str = "\u{A0}«»·°®™…•–—‘’“”";

/// Whether some of the text is mojibake.
pub(crate) fn is_found_in(text: &str) -> bool {
    text.char_indices().any(|(at, first)| {
        original(&text[at..]).is_some_and(|(_, length)| {
            // These start Latin-1 and the symbols, and end no word.
            "ÂÃâ".contains(first) || !text[at..at + length].chars().skip(1).all(|next| PUNCTUATION.contains(next))
        })
    })
}

/// The text as it was meant, if its mojibake holds control characters. A reader would drop those, and with them any
/// chance of repair. Other mojibake stays, as the game shows it.
pub(crate) fn mended<'a>(text: &'a str, sink: &mut dyn Sink) -> Cow<'a, str> {
    if !text.contains(|character| matches!(character, '\u{80}'..='\u{9F}')) || !is_found_in(text) {
        return Cow::Borrowed(text);
    }
    sink.note(Note::Mojibake);
    Cow::Owned(as_meant(text))
}

/// The text with each piece of mojibake as the character that it was.
pub(crate) fn as_meant(text: &str) -> String {
    let (mut mended, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let (character, length) = original(rest).unwrap_or((first, first.len_utf8()));
        mended.push(character);
        rest = &rest[length..];
    }
    mended
}

/// The character whose bytes the first few of the text are, and the length of those.
fn original(text: &str) -> Option<(char, usize)> {
    let mut characters = text.chars();
    let lead = u8::try_from(characters.next()?).ok().filter(|&lead| lead >= 0xC2)?;
    let mut bytes = [lead; 4];
    let bytes = bytes.get_mut(..lead.leading_ones() as usize)?;
    for byte in &mut bytes[1..] {
        let character = characters.next()?;
        *byte = u8::try_from(character).ok().or_else(|| (0x80..=0x9F).find(|&byte| windows_1252(byte) == character))?;
    }
    Some((str::from_utf8(bytes).ok()?.chars().next()?, text.len() - characters.as_str().len()))
}

/// Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1. Its five gaps stay control characters.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

pub(crate) fn windows_1252(byte: u8) -> char {
    let special = (0x80..=0x9F).contains(&byte).then(|| WINDOWS_1252.chars().nth(usize::from(byte - 0x80)));
    special.flatten().unwrap_or(char::from(byte))
}
