//! A server's icon.

use std::fmt;

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use crate::{Error, ErrorKind};

const URL_PREFIX: &str = "data:image/png;base64,";
/// The signature, and the start of the header chunk that every PNG has first.
const PNG_START: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR";
const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

/// A PNG image. Only its header is checked.
#[derive(Clone, PartialEq, Eq)]
pub struct Favicon {
    png: Vec<u8>,
    size: (u32, u32),
}

impl Favicon {
    /// Takes the bytes of a PNG file.
    pub fn from_png(png: Vec<u8>) -> Result<Self, Error> {
        match png.strip_prefix(PNG_START).map(|header| header.as_chunks().0) {
            Some(&[width, height, ..]) => {
                Ok(Self { png, size: (u32::from_be_bytes(width), u32::from_be_bytes(height)) })
            }
            _ => Err(Error::new(ErrorKind::Input, "the image is not a PNG")),
        }
    }

    pub(crate) fn from_data_url(url: &str) -> Result<Self, Error> {
        let encoded = url.strip_prefix(URL_PREFIX).map(|encoded| encoded.split_ascii_whitespace().collect::<String>());
        let png = encoded.and_then(|encoded| BASE64.decode(encoded).ok());
        Self::from_png(png.ok_or_else(|| Error::new(ErrorKind::Input, "the text is not a PNG's data URL"))?)
    }

    /// The bytes of the PNG file.
    pub fn png(&self) -> &[u8] {
        &self.png
    }

    /// The width and the height that the header claims. The game shows only 64 by 64.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// The image as a URL for `<img src>`. It is written anew, so it holds no text of the server's.
    pub fn to_data_url(&self) -> String {
        let mut url = URL_PREFIX.to_owned();
        BASE64.encode_string(&self.png, &mut url);
        url
    }
}

impl fmt::Debug for Favicon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Favicon({}x{}, {} bytes)", self.size.0, self.size.1, self.png.len())
    }
}
