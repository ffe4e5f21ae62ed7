//! Encodings by name, and the guess at a code page.

use std::borrow::Cow;
use std::str::FromStr;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_KR, GBK, ISO_8859_2, SHIFT_JIS, WINDOWS_1250, WINDOWS_1252};

use crate::motd::SECTION;
use crate::{Error, ErrorKind};

/// `§` in every single-byte code page of Windows.
const SECTION_BYTE: u8 = 0xA7;
/// More would cost time and change no guess.
const MAX_SAMPLE_BYTES: usize = 64 * 1024;

/// A character encoding. [`FromStr`] takes its WHATWG label, or Windows' number as in `cp949`.
///
/// ```
/// use motdkit::{Motd, ParseOptions};
///
/// let options = ParseOptions::new().encoding("gbk".parse()?);
/// assert_eq!(Motd::parse(&b"\xA1\xEC6\xC9\xFA"[..], &options)?.to_minecraft(), "§6生");
/// # Ok::<(), motdkit::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// Its WHATWG name, such as `GBK`.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// [`decode_text`](crate::decode_text) in this encoding, unless a byte-order mark names another.
    ///
    /// # Errors
    ///
    /// Those of [`decode_text`](crate::decode_text).
    pub fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
        super::encoding::decode(bytes, Some(self.text_of(bytes)))
    }

    pub(crate) fn text_of(self, bytes: &[u8]) -> String {
        self.0.decode_without_bom_handling(bytes).0.into_owned()
    }

    /// For bytes that are no Unicode. A MOTD is too short for statistics alone, but its `§` codes tell much.
    pub(super) fn guess(bytes: &[u8]) -> Self {
        let sample = sample(bytes);
        let by_codes = [GBK, EUC_KR, SHIFT_JIS, BIG5].into_iter().find(|encoding| {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&sample).unwrap_or_default();
            text.split(SECTION).skip(1).any(|after| after.starts_with(|code: char| code.is_ascii_alphanumeric()))
        });
        let guess = Self(by_codes.unwrap_or_else(|| by_statistics(&sample)));
        let western = Self(WINDOWS_1252);
        if guess.text_of(&sample) == western.text_of(&sample) { western } else { guess }
    }
}

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self, Error> {
        let encoding = match label.to_ascii_lowercase().as_str() {
            "cp932" => Some(SHIFT_JIS),
            "cp936" => Some(GBK),
            "cp949" => Some(EUC_KR),
            "cp950" => Some(BIG5),
            label => encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()),
        };
        let advice = "there is no such encoding; use a WHATWG label such as utf-8, gbk, euc-kr or windows-1251";
        encoding.map(Self).ok_or_else(|| Error::new(ErrorKind::Option, advice))
    }
}

/// The lines that are not ASCII.
fn sample(bytes: &[u8]) -> Vec<u8> {
    let lines = bytes.split(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii());
    let mut sample = Vec::new();
    for line in lines {
        if sample.len() > MAX_SAMPLE_BYTES {
            break;
        }
        sample.extend(line.iter().take(MAX_SAMPLE_BYTES).chain(b"\n"));
    }
    sample
}

fn by_statistics(sample: &[u8]) -> &'static encoding_rs::Encoding {
    let text = without_codes(sample);
    let words: Vec<_> = text.split(u8::is_ascii_whitespace).filter(|word| has_foreign_letter(word)).collect();
    if words.is_empty() {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&words.join(&b' '), true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // Editors on Windows never write this one, in which `»` is a letter.
    if guess == ISO_8859_2 { WINDOWS_1250 } else { guess }
}

/// A code glued to a word makes that word look like nonsense in every language.
fn without_codes(sample: &[u8]) -> Vec<u8> {
    let is_code = |marker: u8, code: u8| {
        matches!(marker, SECTION_BYTE | b'&') && matches!(code, b'0'..=b'9' | b'a'..=b'f' | b'k'..=b'o' | b'r')
    };
    let (mut words, mut rest) = (Vec::new(), sample);
    while let Some((&byte, after)) = rest.split_first() {
        let (kept, after) = match after {
            [code, after @ ..] if is_code(byte, *code) => (b' ', after),
            _ => (byte, after),
        };
        words.push(kept);
        rest = after;
    }
    words
}

/// Ornaments such as `»` and `•` stand apart or repeat, while a letter has a neighbour in its word.
fn has_foreign_letter(word: &[u8]) -> bool {
    let is_ornament = |byte: u8| {
        matches!(byte, 0x80 | 0x85 | 0x91..=0x97 | 0x99 | 0xA0 | 0xA7 | 0xA9 | 0xAB | 0xAE | 0xB0 | 0xB7 | 0xBB)
    };
    let is_letter = |byte: u8| !byte.is_ascii() && !is_ornament(byte);
    let is_in_word = |byte: u8, other: u8| is_letter(byte) && other != byte && (other > b'?');
    word.windows(2).any(|pair| is_in_word(pair[0], pair[1]) || is_in_word(pair[1], pair[0]))
}
