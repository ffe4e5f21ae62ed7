//! Spellings from elsewhere that stayed text, and so show in the game just as they stand.

use crate::motd::{Note, hex_number};
use crate::parse::{mojibake, stray_tag};

/// `text` is all that a MOTD shows, with the control characters that were dropped from it.
pub(super) fn notes(text: &str, is_mini_message: bool) -> impl Iterator<Item = Note> {
    let tag = if is_mini_message { None } else { stray_tag(text) };
    let bytes = text.as_bytes();
    [
        mojibake::is_found_in(text).then_some(Note::Mojibake),
        (0..bytes.len()).any(|at| starts_with_escape(&bytes[at..])).then_some(Note::Escape),
        (0..bytes.len()).any(|at| is_plugin_hex(bytes.split_at(at))).then_some(Note::PluginHex),
        tag.map(Note::Tag),
    ]
    .into_iter()
    .flatten()
}

fn starts_with_escape(text: &[u8]) -> bool {
    match text {
        [b'\\', b'u', rest @ ..] => rest.get(..4).and_then(hex_number).is_some(),
        // The second is what a shell or a form leaves of the escape of §.
        [b'\\', b'n', ..] | [b'u', b'0', b'0', b'A' | b'a', b'7', ..] => true,
        _ => false,
    }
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
