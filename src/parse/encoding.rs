//! A file's bytes as text, however its editor saved it.

use std::borrow::Cow;

use crate::{Error, ErrorKind};

/// Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1. Its five gaps stay control characters.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

/// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or else in Windows-1252.
/// Every kind of line end becomes a line feed.
///
/// ```
/// assert_eq!(motdkit::decode_text(b"\xA76Caf\xE9\r\n")?, "§6Café\n");
/// # Ok::<(), motdkit::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Input`] for UTF-32.
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(Error::new(ErrorKind::Input, "the file is in UTF-32; save it as UTF-8"));
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] => String::from_utf8_lossy(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if has_zero_high_bytes(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if has_zero_high_bytes(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        _ => str::from_utf8(bytes).map_or_else(|_| Cow::Owned(not_quite_utf8(bytes)), Cow::Borrowed),
    };
    Ok(if text.contains('\r') { Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n")) } else { text })
}

/// UTF-16 with no mark shows by the zeros in its Latin characters, which other text files never hold.
/// A NUL at the very end of a C string does not count.
fn has_zero_high_bytes(bytes: &[u8], high: usize) -> bool {
    let units = bytes.len() / 2;
    let latin = bytes.chunks_exact(2).filter(|unit| unit[high] == 0 && unit[1 - high] != 0).count();
    bytes.len().is_multiple_of(2) && latin > 0 && (latin == units || (latin > 1 && latin * 8 >= units))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xFFFD, unit));
    char::decode_utf16(units).map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// A few stray bytes must not garble a UTF-8 file, but Windows-1252 such as `É§` can pass for UTF-8 by chance.
/// So the majority decides.
fn not_quite_utf8(bytes: &[u8]) -> String {
    let (mut sequences, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sequences += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        strays += chunk.invalid().len();
    }
    let mut text = String::new();
    if sequences <= strays {
        text.extend(bytes.iter().copied().map(windows_1252));
        return text;
    }
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(windows_1252));
    }
    text
}

fn windows_1252(byte: u8) -> char {
    let special = (0x80..=0x9F).contains(&byte).then(|| WINDOWS_1252.chars().nth(usize::from(byte - 0x80)));
    special.flatten().unwrap_or(char::from(byte))
}
