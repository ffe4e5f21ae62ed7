//! Colours given by value, and the colour that a span ends up with.

use std::fmt;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Edition, MinecraftColor};

/// A 24-bit colour.
///
/// ```
/// use motdkit::WebColor;
///
/// let orange = WebColor::from_hex("#F80").unwrap();
/// assert_eq!(orange, WebColor::from_rgb(255, 136, 0));
/// assert_eq!(orange.hex(), "#ff8800");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct WebColor([u8; 3]);

impl WebColor {
    /// The colour of these channels.
    pub const fn from_rgb(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue])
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
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue])
    }

    /// Red, green and blue.
    pub const fn rgb(self) -> [u8; 3] {
        self.0
    }

    /// `#rrggbb`, in lower case.
    pub fn hex(self) -> String {
        hex_string(&self.0)
    }
}

/// The colour of a text's shadow. With alpha 0 there is no shadow.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ShadowColor([u8; 4]);

impl ShadowColor {
    /// The colour of these channels.
    pub const fn from_rgba(red: u8, green: u8, blue: u8, alpha: u8) -> Self {
        Self([red, green, blue, alpha])
    }

    /// Reads the 8 hex digits `rrggbbaa`, with or without a `#`.
    pub fn from_hex(hex: &str) -> Option<Self> {
        let digits = hex.strip_prefix('#').unwrap_or(hex).as_bytes();
        hex_number(digits).filter(|_| digits.len() == 8).map(|rgba| Self(rgba.to_be_bytes()))
    }

    pub(crate) fn from_argb(argb: u32) -> Self {
        Self(argb.rotate_left(8).to_be_bytes())
    }

    pub(crate) fn argb(self) -> u32 {
        u32::from_be_bytes(self.0).rotate_right(8)
    }

    /// Red, green, blue and alpha.
    pub const fn rgba(self) -> [u8; 4] {
        self.0
    }

    /// `#rrggbbaa`, in lower case.
    pub fn hex(self) -> String {
        hex_string(&self.0)
    }
}

macro_rules! written_as_hex {
    ($($color:ty),*) => {$(
        impl fmt::Display for $color {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&self.hex())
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
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Color {
    value: WebColor,
    named: Option<MinecraftColor>,
}

impl Color {
    pub(crate) fn from_named(color: MinecraftColor, edition: Edition) -> Self {
        Self { value: WebColor(color.rgb(edition)), named: color.exists_in(edition).then_some(color) }
    }

    pub(crate) fn from_web(value: WebColor, edition: Edition) -> Self {
        let exact = Self { value, named: None };
        match edition {
            Edition::Java => exact,
            Edition::Bedrock => exact.to_named(edition),
        }
    }

    /// The colour itself if it has a name, else the nearest that has.
    pub(crate) fn to_named(self, edition: Edition) -> Self {
        match self.named {
            Some(_) => self,
            None => Self::from_named(MinecraftColor::nearest(self.value, edition), edition),
        }
    }

    /// The name that gives this very colour on Java, whose JSON and MiniMessage know no Bedrock colours.
    pub(crate) fn java_name(self) -> Option<&'static str> {
        self.named.filter(|&named| Self::from_named(named, Edition::Java) == self).map(MinecraftColor::name)
    }

    pub(crate) fn value(self) -> WebColor {
        self.value
    }

    /// The named colour, unless this one was given as hex.
    pub fn named(self) -> Option<MinecraftColor> {
        self.named
    }

    /// Red, green and blue.
    pub fn rgb(self) -> [u8; 3] {
        self.value.rgb()
    }

    /// `#rrggbb`, in lower case.
    pub fn hex(self) -> String {
        self.value.hex()
    }
}

/// The value of 1 to 8 hex digits. Unlike `from_str_radix`, it takes no sign.
pub(crate) fn hex_number(digits: &[u8]) -> Option<u32> {
    if !(1..=8).contains(&digits.len()) {
        return None;
    }
    digits.iter().try_fold(0, |number, &digit| Some(number << 4 | char::from(digit).to_digit(16)?))
}

/// The lower-case hex digits of the channels.
pub(crate) fn hex_digits(channels: &[u8]) -> impl Iterator<Item = char> {
    let digit = |nibble: u8| char::from(b"0123456789abcdef"[usize::from(nibble)] & 0x7F);
    channels.iter().flat_map(move |channel| [digit(channel >> 4), digit(channel & 0xF)])
}

/// Appends `#` and the digits of the channels.
pub(crate) fn push_hex(out: &mut String, channels: &[u8]) {
    out.push('#');
    hex_digits(channels).for_each(|digit| out.push(digit));
}

fn hex_string(channels: &[u8]) -> String {
    let mut hex = String::new();
    push_hex(&mut hex, channels);
    hex
}
