//! The decorations, and the reset code.

use serde::{Deserialize, Serialize};

use super::Edition;

/// A `§` code that is not a colour.
///
/// ```
/// use motdkit::{Edition, Formatting};
///
/// assert_eq!(Formatting::from_code('n', Edition::Java), Some(Formatting::Underlined));
/// assert_eq!(Formatting::from_code('n', Edition::Bedrock), None);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Formatting {
    /// `§l`
    Bold,
    /// `§o`
    Italic,
    /// `§n`, on Java only.
    Underlined,
    /// `§m`, on Java only.
    Strikethrough,
    /// `§k`
    Obfuscated,
    /// `§r`, which clears the whole style.
    Reset,
}

impl Formatting {
    pub(crate) const DECORATIONS: [Self; 5] =
        [Self::Bold, Self::Italic, Self::Underlined, Self::Strikethrough, Self::Obfuscated];

    /// Every formatting code that the edition has.
    pub fn all(edition: Edition) -> impl Iterator<Item = Self> {
        Self::DECORATIONS.into_iter().chain([Self::Reset]).filter(move |formatting| formatting.exists_in(edition))
    }

    /// What a code means on the edition, in either case.
    pub fn from_code(code: char, edition: Edition) -> Option<Self> {
        let formatting = match code.to_ascii_lowercase() {
            'l' => Self::Bold,
            'o' => Self::Italic,
            'n' => Self::Underlined,
            'm' => Self::Strikethrough,
            'k' => Self::Obfuscated,
            'r' => Self::Reset,
            _ => return None,
        };
        formatting.exists_in(edition).then_some(formatting)
    }

    /// The character after `§`.
    pub fn code(self) -> char {
        match self {
            Self::Bold => 'l',
            Self::Italic => 'o',
            Self::Underlined => 'n',
            Self::Strikethrough => 'm',
            Self::Obfuscated => 'k',
            Self::Reset => 'r',
        }
    }

    /// The name in JSON components and MiniMessage.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bold => "bold",
            Self::Italic => "italic",
            Self::Underlined => "underlined",
            Self::Strikethrough => "strikethrough",
            Self::Obfuscated => "obfuscated",
            Self::Reset => "reset",
        }
    }

    pub(crate) fn exists_in(self, edition: Edition) -> bool {
        edition == Edition::Java || !matches!(self, Self::Underlined | Self::Strikethrough)
    }
}
