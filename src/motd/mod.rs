//! What a MOTD is made of: components, colours, styles and spans.

mod builder;
mod color;
mod component;
mod edition;
mod formatting;
mod item;
mod names;
mod nearest;
mod palette;
mod serialize;
mod simplify;
mod sink;
mod span;
mod style;
mod text;

use serde::{Deserialize, Serialize};

pub(crate) use builder::ComponentBuilder;
#[cfg(feature = "wasm")]
pub(crate) use builder::Components;
pub use color::{Color, ShadowColor, WebColor};
pub(crate) use color::{hex_digits, hex_number};
pub use component::{Component, TranslationTag};
pub use edition::Edition;
pub use formatting::Formatting;
pub(crate) use item::{Item, Piece, resolve};
pub use palette::MinecraftColor;
pub(crate) use serialize::write_present;
pub(crate) use sink::{Clue, FileFault, Flaw, Home, IS_LITE, Markup, Note, Sink, TagFault};
pub use span::Span;
pub use style::Style;
pub(crate) use style::{Code, OwnedStyle, is_font_id};
pub(crate) use text::{SECTION, is_same, may_have_special, split_at_special};

/// A parsed message of the day.
///
/// [`FromStr`](std::str::FromStr) reads legacy text with the default options, and [`Display`](std::fmt::Display)
/// writes plain text. With serde it is an object of its three fields; to read a server's `description`,
/// pass that to [`Motd::parse`].
///
/// ```
/// let motd: motdkit::Motd = "&6Hello &lworld".parse()?;
/// assert_eq!(motd.to_minecraft(), "§6Hello §lworld");
/// assert_eq!(motd.to_string(), "Hello world");
/// # Ok::<(), motdkit::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Motd {
    /// The components, in order. Every output is made from these.
    pub parsed: Vec<Component>,
    /// The input, unchanged.
    pub raw: Raw,
    /// The edition whose rules apply.
    pub edition: Edition,
}

impl Motd {
    /// A MOTD of your own components. Its `raw` is empty.
    pub fn from_components(parsed: Vec<Component>, edition: Edition) -> Self {
        Self { parsed, raw: Raw::default(), edition }
    }
}

/// The input of a [`Motd`]. It is a stranger's data, and may hold control characters.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Raw {
    /// A string, or the text of a file's bytes.
    Text(String),
    /// A JSON value other than a string.
    Json(serde_json::Value),
}

impl Default for Raw {
    fn default() -> Self {
        Self::Text(String::new())
    }
}
