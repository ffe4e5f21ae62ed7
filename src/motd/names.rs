//! Editions, decorations and colours from their names, and back.

use std::fmt;
use std::str::FromStr;

use super::{Color, Edition, Formatting, MinecraftColor, ShadowColor, WebColor};
use crate::{Error, ErrorKind};

/// `Display` and `FromStr` for a type with a `name`, given all its values and the error for any other text.
macro_rules! known_by_name {
    ($type:ty, $all:expr, $error:literal) => {
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        /// Reads what [`name`](Self::name) gives, in any case.
        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                let found = $all.into_iter().find(|value| value.name().eq_ignore_ascii_case(name));
                found.ok_or_else(|| $crate::Error::new($crate::ErrorKind::Option, $error))
            }
        }
    };
}

known_by_name!(Edition, [Edition::Java, Edition::Bedrock], "an edition is java or bedrock");
known_by_name!(
    MinecraftColor,
    MinecraftColor::all(Edition::Bedrock),
    "a colour's name is one such as gold or dark_red"
);
known_by_name!(
    Formatting,
    Formatting::all(Edition::Java),
    "a formatting is bold, italic, underlined, strikethrough, obfuscated or reset"
);

/// Reads what [`from_hex`](Self::from_hex) does.
impl FromStr for WebColor {
    type Err = Error;

    fn from_str(hex: &str) -> Result<Self, Error> {
        Self::from_hex(hex).ok_or_else(|| Error::new(ErrorKind::Option, "a hex colour is #rrggbb or #rgb"))
    }
}

/// Reads what [`from_hex`](Self::from_hex) does.
impl FromStr for ShadowColor {
    type Err = Error;

    fn from_str(hex: &str) -> Result<Self, Error> {
        Self::from_hex(hex).ok_or_else(|| Error::new(ErrorKind::Option, "a shadow's colour is #rrggbbaa"))
    }
}

/// Reads a name or a hex colour. A name has its value on Java, unless only Bedrock has it.
impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let on = |edition| MinecraftColor::from_name(text, edition).map(|named| Self::from_named(named, edition));
        let hex = || WebColor::from_hex(text).map(|value| Self::from_web(value, Edition::Java));
        let color = on(Edition::Java).or_else(|| on(Edition::Bedrock)).or_else(hex);
        color.ok_or_else(|| Error::new(ErrorKind::Option, "a colour is a name such as dark_red, or #rrggbb"))
    }
}

/// Its name if it has one, else `#rrggbb`.
impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.named().map_or(&self.hex(), |named| named.name()))
    }
}
