//! The items of a parsed MOTD.

use serde::{Deserialize, Serialize};

use super::{Formatting, MinecraftColor, ShadowColor, WebColor};

/// One item of a parsed MOTD. Each acts on those after it, as a `§` code does on the MOTD's edition.
///
/// With serde, it is an object whose `type` is the variant's name in camel case.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "Tagged", from = "Tagged")]
#[non_exhaustive]
pub enum Component {
    /// Text to draw.
    Text(String),
    /// A decoration, or the reset of the whole style.
    Formatting(Formatting),
    /// A named colour. On Java it turns the decorations off.
    MinecraftColor(MinecraftColor),
    /// A hex colour. On Java it turns the decorations off.
    WebColor(WebColor),
    /// Where a translated text starts.
    TranslationTag(TranslationTag),
    /// The shadow colour, until the next reset.
    ShadowColor(ShadowColor),
    /// A font's identifier, until the next reset.
    Font(String),
    /// The text from here to [`SpriteEnd`](Self::SpriteEnd) stands for a sprite, which the game draws as one glyph.
    SpriteStart,
    /// The end of the text that stands for a sprite.
    SpriteEnd,
}

/// Marks where a `translate` component stood. The text that it resolved to follows as ordinary components.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct TranslationTag {
    key: Box<str>,
}

impl TranslationTag {
    /// The tag of a translation key.
    pub fn new(key: impl Into<String>) -> Self {
        Self { key: key.into().into() }
    }

    /// The translation key, as the server sent it.
    pub fn key(&self) -> &str {
        &self.key
    }
}

/// The serialised form, since serde can tag only variants with named fields.
#[derive(Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "camelCase")]
enum Tagged {
    Text { text: String },
    Formatting { name: Formatting },
    MinecraftColor { name: MinecraftColor },
    WebColor { hex: WebColor },
    TranslationTag { key: String },
    ShadowColor { hex: ShadowColor },
    Font { id: String },
    SpriteStart,
    SpriteEnd,
}

impl From<Component> for Tagged {
    fn from(component: Component) -> Self {
        match component {
            Component::Text(text) => Self::Text { text },
            Component::Formatting(name) => Self::Formatting { name },
            Component::MinecraftColor(name) => Self::MinecraftColor { name },
            Component::WebColor(hex) => Self::WebColor { hex },
            Component::TranslationTag(tag) => Self::TranslationTag { key: tag.key.into() },
            Component::ShadowColor(hex) => Self::ShadowColor { hex },
            Component::Font(id) => Self::Font { id },
            Component::SpriteStart => Self::SpriteStart,
            Component::SpriteEnd => Self::SpriteEnd,
        }
    }
}

impl From<Tagged> for Component {
    fn from(tagged: Tagged) -> Self {
        match tagged {
            Tagged::Text { text } => Self::Text(text),
            Tagged::Formatting { name } => Self::Formatting(name),
            Tagged::MinecraftColor { name } => Self::MinecraftColor(name),
            Tagged::WebColor { hex } => Self::WebColor(hex),
            Tagged::TranslationTag { key } => Self::TranslationTag(TranslationTag::new(key)),
            Tagged::ShadowColor { hex } => Self::ShadowColor(hex),
            Tagged::Font { id } => Self::Font(id),
            Tagged::SpriteStart => Self::SpriteStart,
            Tagged::SpriteEnd => Self::SpriteEnd,
        }
    }
}
