//! Spellings from elsewhere that stayed text, and so show in the game just as they stand.

use crate::motd::{Note, hex_number};
use crate::parse::{mojibake, stray_tag};
use crate::transform::unseen::is_unseen;

/// `text` is all that a MOTD shows, with the control characters that were dropped from it.
pub(super) fn notes(text: &str, is_mini_message: bool) -> impl Iterator<Item = Note> {
    let tag = if is_mini_message { None } else { stray_tag(text) };
    let bytes = text.as_bytes();
    [
        mojibake::is_found_in(text).then_some(Note::Mojibake),
        (0..bytes.len()).find_map(|at| escape_note(&bytes[at..])),
        text.chars().find(|&character| is_unseen(character)).map(Note::Unseen),
        (0..bytes.len()).any(|at| is_plugin_hex(bytes.split_at(at))).then_some(Note::PluginHex),
        tag.map(Note::Tag),
    ]
    .into_iter()
    .flatten()
}

/// The value and the length of the escape at the start. It may be half of a surrogate pair.
pub(crate) fn escape_at(text: &[u8]) -> Option<(u32, usize)> {
    let (start, digits) = match text {
        [b'\\', b'n', ..] => return Some((u32::from(b'\n'), 2)),
        [b'\\', b'u', ..] => (2, 4),
        [b'\\', b'U', ..] => (2, 8),
        // What Java, a shell or a form leaves of the escape of an emoji, and of that of §.
        [b'U', b'0', b'0', b'0', ..] => (1, 8),
        [b'u', b'0', b'0', b'A' | b'a', b'7', ..] => (1, 4),
        _ => return None,
    };
    let value = hex_number(text.get(start..start + digits)?).filter(|&value| value <= u32::from(char::MAX))?;
    Some((value, start + digits))
}

fn escape_note(text: &[u8]) -> Option<Note> {
    let (value, length) = escape_at(text)?;
    Some(char::from_u32(value).filter(|_| length > r"\uHHHH".len()).map_or(Note::Escape, Note::LongEscape))
}

/// Such as `{#ff8800}`, `#{ff8800}` or a bare `#ff8800`. Those after `&`, and in tags, have notes of their own.
fn is_plugin_hex((before, text): (&[u8], &[u8])) -> bool {
    let ([b'#', b'{', digits @ ..] | [b'#', digits @ ..]) = text else { return false };
    let Some(digits) = digits.get(..6).filter(|digits| hex_number(digits).is_some()) else { return false };
    match before.last() {
        Some(b'{' | b'[' | b'%') => true,
        Some(b'&' | b'<' | b':') => false,
        // `#123456` and `Alex#123abc` are numbers and names.
        last => !last.is_some_and(u8::is_ascii_alphanumeric) && !digits.iter().all(u8::is_ascii_digit),
    }
}
