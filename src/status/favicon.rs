//! A server's icon.

use std::fmt;
use std::sync::OnceLock;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Error, ErrorKind};

const URL_PREFIX: &str = "data:image/png;base64,";
/// The signature, and the start of the header chunk that every PNG has first.
const PNG_START: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR";
const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// A PNG image. Only its header is checked. With serde, it is its data URL.
// Most icons only pass from one URL to another, so they are decoded when their bytes are asked for.
#[derive(Clone)]
pub struct Favicon {
    /// In the one spelling that an encoder gives.
    url: String,
    png: OnceLock<Vec<u8>>,
    size: (u32, u32),
}

impl Favicon {
    /// Takes the bytes of a PNG file.
    pub fn from_png(png: Vec<u8>) -> Result<Self, Error> {
        let (size, mut url) = (size_of(&png)?, URL_PREFIX.to_owned());
        STANDARD.encode_string(&png, &mut url);
        Ok(Self { url, png: png.into(), size })
    }

    pub(crate) fn from_data_url(url: &str) -> Result<Self, Error> {
        let strict = || url.strip_prefix(URL_PREFIX).and_then(canonical_url);
        let spaced = || canonical_url(&url.strip_prefix(URL_PREFIX)?.split_ascii_whitespace().collect::<String>());
        let url =
            strict().or_else(spaced).ok_or_else(|| Error::new(ErrorKind::Input, "the text is not a PNG's data URL"))?;
        Ok(Self { size: size_of(&header(&url.as_bytes()[URL_PREFIX.len()..]))?, url, png: OnceLock::new() })
    }

    /// Whether [`from_data_url`](Self::from_data_url) would keep this URL as it is.
    #[cfg(feature = "wasm")]
    pub(crate) fn is_canonical_url(url: &[u8]) -> bool {
        url.strip_prefix(URL_PREFIX.as_bytes()).is_some_and(|base64| {
            canonical_end(base64).is_some_and(|(kept, end)| base64.get(kept..) == Some(end.as_bytes()))
                && size_of(&header(base64)).is_ok()
        })
    }

    /// The bytes of the PNG file.
    pub fn png(&self) -> &[u8] {
        self.png.get_or_init(|| STANDARD.decode(&self.url[URL_PREFIX.len()..]).unwrap_or_default())
    }

    /// The width and the height that the header claims. The game shows only 64 by 64.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// The image as a URL for `<img src>`. It holds nothing of the server's but base64.
    pub fn to_data_url(&self) -> String {
        self.url.clone()
    }

    pub(crate) fn data_url(&self) -> &str {
        &self.url
    }

    #[cfg(feature = "wasm")]
    pub(crate) fn into_data_url(self) -> String {
        self.url
    }
}

fn size_of(png: &[u8]) -> Result<(u32, u32), Error> {
    match png.strip_prefix(PNG_START).map(|header| header.as_chunks().0) {
        Some(&[width, height, ..]) => Ok((u32::from_be_bytes(width), u32::from_be_bytes(height))),
        _ => Err(Error::new(ErrorKind::Input, "the image is not a PNG")),
    }
}

/// The first 24 bytes, which end with the size; zeros when there are fewer.
fn header(base64: &[u8]) -> [u8; 24] {
    let mut header = [0; 24];
    let Some(digits) = base64.first_chunk::<32>().filter(|digits| digits[31] != b'=') else { return header };
    for (bytes, four) in header.as_chunks_mut::<3>().0.iter_mut().zip(digits.as_chunks::<4>().0) {
        let [_, three @ ..] = four.iter().fold(0, |bits, &digit| bits << 6 | u32::from(value(digit))).to_be_bytes();
        *bytes = three;
    }
    header
}

fn value(digit: u8) -> u8 {
    match digit {
        b'A'..=b'Z' => digit - b'A',
        b'a'..=b'z' => digit - b'a' + 26,
        b'0'..=b'9' => digit - b'0' + 52,
        b'+' => 62,
        _ => 63,
    }
}

/// The URL that decoding and encoding again would give.
fn canonical_url(base64: &str) -> Option<String> {
    let (kept, end) = canonical_end(base64.as_bytes())?;
    let mut url = String::with_capacity(URL_PREFIX.len() + kept + end.len());
    url.extend([URL_PREFIX, base64.get(..kept)?, &end]);
    Some(url)
}

/// How many digits of base64 stay as they are, and what follows them: all the padding, and no bits past the last byte.
fn canonical_end(base64: &[u8]) -> Option<(usize, String)> {
    let digits = &base64[..base64.iter().rposition(|&byte| byte != b'=').map_or(0, |last| last + 1)];
    let padding = digits.len().wrapping_neg() % 4;
    if padding == 3 || base64.len() - digits.len() > padding || !is_base64(digits) {
        return None;
    }
    if padding == 0 {
        return Some((digits.len(), String::new()));
    }
    let last = value(*digits.last()?) >> (2 * padding) << (2 * padding);
    Some((digits.len() - 1, String::from(char::from(DIGITS[usize::from(last)])) + &"=="[..padding]))
}

/// Whether every byte is a digit of base64. Eight are tested at once.
fn is_base64(digits: &[u8]) -> bool {
    const EACH: u64 = 0x0101_0101_0101_0101;
    // The top bit of each ASCII byte says whether it is in the range.
    #[inline(always)]
    fn within(word: u64, least: u8, most: u8) -> u64 {
        word.wrapping_add(u64::from(0x80 - least) * EACH) ^ word.wrapping_add(u64::from(0x7F - most) * EACH)
    }
    #[inline(always)]
    fn valid(eight: [u8; 8]) -> u64 {
        let word = u64::from_le_bytes(eight);
        (within(word | (0x20 * EACH), b'a', b'z') | within(word, b'/', b'9') | within(word, b'+', b'+')) & !word
    }
    let (words, rest) = digits.as_chunks();
    let mut last = [b'A'; 8];
    last[..rest.len()].copy_from_slice(rest);
    let mut all = valid(last);
    // A module is built for size, where no loop is unrolled.
    let (blocks, words) = words.as_chunks();
    for &[first, second, third, fourth] in blocks {
        all &= valid(first) & valid(second) & valid(third) & valid(fourth);
    }
    for &eight in words {
        all &= valid(eight);
    }
    !all & (0x80 * EACH) == 0
}

impl Serialize for Favicon {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.data_url())
    }
}

impl<'de> Deserialize<'de> for Favicon {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_data_url(&String::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

impl PartialEq for Favicon {
    fn eq(&self, other: &Self) -> bool {
        self.url == other.url
    }
}

impl Eq for Favicon {}

impl fmt::Debug for Favicon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Favicon({}x{}, {} bytes)", self.size.0, self.size.1, self.png().len())
    }
}
