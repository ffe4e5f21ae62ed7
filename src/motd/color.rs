//! Colours given by value, and the colour that a span ends up with.

use std::fmt;
use std::num::NonZeroU32;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Edition, MinecraftColor};
use crate::append::{push_ascii, push_text};

/// A 24-bit colour.
///
/// ```
/// use motdkit::WebColor;
///
/// let orange = WebColor::from_hex("#F80").unwrap();
/// assert_eq!(orange, WebColor::from_rgb(255, 136, 0));
/// assert_eq!(orange.hex(), "#ff8800");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct WebColor(u32);

impl WebColor {
    /// The colour of these channels.
    pub const fn from_rgb(red: u8, green: u8, blue: u8) -> Self {
        Self(u32::from_be_bytes([0, red, green, blue]))
    }

    /// Reads 3 or 6 hex digits as CSS does, with or without the `#`.
    pub fn from_hex(hex: &str) -> Option<Self> {
        match *hex.strip_prefix('#').unwrap_or(hex).as_bytes() {
            [r, g, b] => Self::from_six_digits(&[r, r, g, g, b, b]),
            ref digits => Self::from_six_digits(digits),
        }
    }

    pub(crate) fn from_six_digits(digits: &[u8]) -> Option<Self> {
        hex_number(digits).filter(|_| digits.len() == 6).map(Self::from_number)
    }

    pub(crate) const fn from_number(rgb: u32) -> Self {
        Self(rgb & 0xFF_FFFF)
    }

    /// Red, green and blue.
    pub const fn rgb(self) -> [u8; 3] {
        let [_, red, green, blue] = self.0.to_be_bytes();
        [red, green, blue]
    }

    /// `#rrggbb`, in lower case.
    pub fn hex(self) -> String {
        written(|out| self.push_hex(out))
    }

    #[inline(never)]
    pub(crate) fn push_hex(self, out: &mut String) {
        self.push_hex_inline(out);
    }

    /// For the usual span of HTML alone, since each copy adds to the package.
    #[inline(always)]
    pub(crate) fn push_hex_inline(self, out: &mut String) {
        push_ascii(out, hex_digits(self.0 << 8) << 8 | u64::from(b'#'), "#rrggbb".len());
    }

    /// The game's shadow for text of this colour: each channel divided by 4.
    pub(crate) fn shaded(self) -> Self {
        Self(self.0 >> 2 & 0x3F3F3F)
    }
}

/// The colour of a text's shadow. With alpha 0 there is no shadow.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ShadowColor(u32);

impl ShadowColor {
    /// The colour of these channels.
    pub const fn from_rgba(red: u8, green: u8, blue: u8, alpha: u8) -> Self {
        Self(u32::from_be_bytes([red, green, blue, alpha]))
    }

    /// Reads the 8 hex digits `rrggbbaa`, with or without a `#`.
    pub fn from_hex(hex: &str) -> Option<Self> {
        let digits = hex.strip_prefix('#').unwrap_or(hex).as_bytes();
        hex_number(digits).filter(|_| digits.len() == 8).map(Self)
    }

    pub(crate) fn from_argb(argb: u32) -> Self {
        Self(argb.rotate_left(8))
    }

    pub(crate) fn argb(self) -> u32 {
        self.0.rotate_right(8)
    }

    /// Red, green, blue and alpha.
    pub const fn rgba(self) -> [u8; 4] {
        self.0.to_be_bytes()
    }

    /// `#rrggbbaa`, in lower case.
    pub fn hex(self) -> String {
        written(|out| self.push_hex(out))
    }

    #[inline(never)]
    pub(crate) fn push_hex(self, out: &mut String) {
        push_text(out, "#");
        push_ascii(out, hex_digits(self.0), "rrggbbaa".len());
    }
}

macro_rules! written_as_hex {
    ($($color:ty),*) => {$(
        impl fmt::Display for $color {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&self.hex())
            }
        }

        impl fmt::Debug for $color {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }

        impl Serialize for $color {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(&self.hex())
            }
        }

        impl<'de> Deserialize<'de> for $color {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::from_hex(&String::deserialize(deserializer)?).ok_or_else(|| D::Error::custom("not a hex colour"))
            }
        }
    )*};
}

written_as_hex!(WebColor, ShadowColor);

/// The colour of a span: its value on the MOTD's edition, and its name if it has one.
// One word, because styles are copied and compared for every span: the RGB, below a byte that is 1 for no name,
// else 2 more than the name's index.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Color(NonZeroU32);

impl fmt::Debug for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Color").field(&self.hex()).field(&self.named()).finish()
    }
}

impl Color {
    fn new(value: WebColor, named: Option<MinecraftColor>) -> Self {
        let name = named.map_or(1, |named| named as u32 + 2);
        Self(NonZeroU32::new(name << 24 | value.0).unwrap_or(NonZeroU32::MIN))
    }

    #[inline(always)]
    pub(crate) fn from_named(color: MinecraftColor, edition: Edition) -> Self {
        Self::new(color.value(edition), color.exists_in(edition).then_some(color))
    }

    pub(crate) fn from_web(value: WebColor, edition: Edition) -> Self {
        let exact = Self::new(value, None);
        match edition {
            Edition::Java => exact,
            Edition::Bedrock => exact.to_named(edition),
        }
    }

    /// The colour itself if it has a name, else the nearest that has.
    pub(crate) fn to_named(self, edition: Edition) -> Self {
        match self.named() {
            Some(_) => self,
            None => Self::from_named(MinecraftColor::nearest(self.value(), edition), edition),
        }
    }

    /// The name that gives this very colour on Java, whose JSON and MiniMessage know no Bedrock colours.
    pub(crate) fn java_name(self) -> Option<&'static str> {
        self.named().filter(|&named| Self::from_named(named, Edition::Java) == self).map(MinecraftColor::name)
    }

    pub(crate) fn value(self) -> WebColor {
        WebColor::from_number(self.0.get())
    }

    /// The named colour, unless this one was given as hex.
    pub fn named(self) -> Option<MinecraftColor> {
        MinecraftColor::from_index((self.0.get() >> 24).wrapping_sub(2) as usize)
    }

    /// Red, green and blue.
    pub fn rgb(self) -> [u8; 3] {
        self.value().rgb()
    }

    /// `#rrggbb`, in lower case.
    pub fn hex(self) -> String {
        self.value().hex()
    }
}

/// The value of 1 to 8 hex digits. Unlike `from_str_radix`, it takes no sign.
pub(crate) fn hex_number(digits: &[u8]) -> Option<u32> {
    if !(1..=8).contains(&digits.len()) {
        return None;
    }
    digits.iter().try_fold(0, |number, &digit| Some(number << 4 | char::from(digit).to_digit(16)?))
}

/// The number's eight lower-case hex digits, the first in the lowest byte. All are worked out at once.
#[inline(always)]
pub(crate) fn hex_digits(number: u32) -> u64 {
    let mut nibbles = u64::from(number);
    nibbles = (nibbles << 16 | nibbles) & 0x0000_FFFF_0000_FFFF;
    nibbles = (nibbles << 8 | nibbles) & 0x00FF_00FF_00FF_00FF;
    nibbles = (nibbles << 4 | nibbles) & 0x0F0F_0F0F_0F0F_0F0F;
    let each = 0x0101_0101_0101_0101;
    let letters = (nibbles + 6 * each) >> 4 & each;
    (nibbles + u64::from(b'0') * each + u64::from(b'a' - b'9' - 1) * letters).swap_bytes()
}

fn written(write: impl FnOnce(&mut String)) -> String {
    let mut out = String::new();
    write(&mut out);
    out
}
