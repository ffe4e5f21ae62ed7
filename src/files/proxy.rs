//! What BungeeCord and MiniMOTD make of the values in their files.

use super::FileKind;
use crate::Error;
use crate::motd::SECTION;

/// BungeeCord converts every `&` code, even beside a `§`.
pub(super) fn bungee_text(value: &str) -> String {
    let is_code = |next: u8| matches!(next.to_ascii_lowercase(), b'0'..=b'9' | b'a'..=b'f' | b'k'..=b'o' | b'r' | b'x');
    let converts = |at: usize| value.as_bytes().get(at + 1).copied().is_some_and(is_code);
    value
        .char_indices()
        .map(|(at, character)| if character == '&' && converts(at) { SECTION } else { character })
        .collect()
}

/// MiniMOTD reads each line by itself, so no tag stays open.
pub(super) fn minimotd_text([first, second]: [Option<String>; 2]) -> Result<String, Error> {
    if first.is_none() && second.is_none() {
        return Err(FileKind::MiniMotd.error(", with no `line1` in the first of `motds`; add one"));
    }
    let (mut text, second) = (first.unwrap_or_default(), second.unwrap_or_default());
    if !second.is_empty() {
        // A last backslash is text, and must not escape the reset.
        let backslashes = text.bytes().rev().take_while(|&byte| byte == b'\\').count();
        text.extend([if backslashes % 2 == 1 { "\\" } else { "" }, "<reset>\n", &second]);
    }
    Ok(text)
}
