//! A file's bytes as text, however its editor saved it.

use std::borrow::Cow;

use crate::append::replaced;
use crate::parse::mojibake::windows_1252;
use crate::{Error, ErrorKind};

/// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or else in Windows-1252. With the
/// `files` feature, that last is whichever code page fits best. Every kind of line end becomes a line feed.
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
    decode(bytes, None)
}

/// The encoding in which [`decode_text`] reads a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct DetectedEncoding {
    /// Its WHATWG name, such as `UTF-8`, `GBK` or `windows-1252`.
    pub name: &'static str,
    /// Whether the bytes leave room for doubt, so that the user should be told. UTF-8 with stray bytes does.
    pub is_guess: bool,
}

/// The encoding in which [`decode_text`] reads these bytes, and whether that is a guess.
///
/// # Errors
///
/// Those of [`decode_text`].
pub fn detect_encoding(bytes: &[u8]) -> Result<DetectedEncoding, Error> {
    let (name, is_guess) = match Saved::of(bytes)?.0 {
        Saved::Utf8 => ("UTF-8", false),
        Saved::Utf16Le => ("UTF-16LE", false),
        Saved::Utf16Be => ("UTF-16BE", false),
        Saved::Utf8WithStrays => ("UTF-8", true),
        #[cfg(feature = "files")]
        Saved::CodePage => (super::Encoding::guess(bytes).name(), true),
        #[cfg(not(feature = "files"))]
        Saved::CodePage => ("windows-1252", true),
    };
    Ok(DetectedEncoding { name, is_guess })
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Saved {
    Utf8,
    Utf16Le,
    Utf16Be,
    Utf8WithStrays,
    CodePage,
}

impl Saved {
    /// Also gives the bytes after any byte-order mark.
    pub(super) fn of(bytes: &[u8]) -> Result<(Self, &[u8]), Error> {
        Ok(match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                return Err(Error::new(ErrorKind::Input, "the file is in UTF-32; save it as UTF-8"));
            }
            [0xEF, 0xBB, 0xBF, rest @ ..] if str::from_utf8(rest).is_ok() => (Self::Utf8, rest),
            [0xEF, 0xBB, 0xBF, rest @ ..] => (Self::Utf8WithStrays, rest),
            [0xFF, 0xFE, rest @ ..] => (Self::Utf16Le, rest),
            [0xFE, 0xFF, rest @ ..] => (Self::Utf16Be, rest),
            _ if has_zero_high_bytes(bytes, 1) => (Self::Utf16Le, bytes),
            _ if has_zero_high_bytes(bytes, 0) => (Self::Utf16Be, bytes),
            _ if str::from_utf8(bytes).is_ok() => (Self::Utf8, bytes),
            _ if is_mostly_utf8(bytes) => (Self::Utf8WithStrays, bytes),
            _ => (Self::CodePage, bytes),
        })
    }
}

/// `chosen` is the text in the encoding that the caller named. Only a byte-order mark overrules it.
pub(crate) fn decode(bytes: &[u8], chosen: Option<String>) -> Result<Cow<'_, str>, Error> {
    let (saved, body) = Saved::of(bytes)?;
    let text = match (chosen, saved) {
        (Some(text), _) if body.len() == bytes.len() => Cow::Owned(text),
        (_, Saved::Utf8) => Cow::Borrowed(str::from_utf8(body).unwrap_or_default()),
        (_, Saved::Utf16Le) => utf16(body, u16::from_le_bytes),
        (_, Saved::Utf16Be) => utf16(body, u16::from_be_bytes),
        (_, Saved::Utf8WithStrays) => Cow::Owned(with_strays(body)),
        #[cfg(feature = "files")]
        (_, Saved::CodePage) => Cow::Owned(super::Encoding::guess(body).text_of(body)),
        #[cfg(not(feature = "files"))]
        (_, Saved::CodePage) => body.iter().copied().map(windows_1252).collect(),
    };
    Ok(if text.contains('\r') { Cow::Owned(replaced(&replaced(&text, "\r\n", "\n"), "\r", "\n")) } else { text })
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
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sequences, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sequences += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        strays += chunk.invalid().len();
    }
    sequences > strays
}

fn with_strays(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(windows_1252));
    }
    text
}
