//! What a reader is told.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::Edition;

/// How a string or a file spells its MOTD.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Text with `§` codes.
    #[default]
    Legacy,
    /// A component as JSON text.
    Json,
    /// The tags of Kyori Adventure, as in `<gold>Hi`.
    MiniMessage,
    /// server.properties, whole or only its `motd` line. Bedrock's, with `server-name`, is always read as Bedrock.
    Properties,
    /// Whichever [`Format::detect`] finds. Of a whole status reply, the description is read.
    Auto,
    /// Another configuration file, such as velocity.toml. See [`FileKind`](crate::files::FileKind).
    Config,
}

/// Whether `&` works as `§`, as it does in many plug-ins.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ampersand {
    /// On for legacy text with no `§`, in which some `&` code does not directly follow an ASCII letter or digit.
    /// So `&6Hi` is gold, and `R&D` is text.
    #[default]
    Auto,
    /// `&` before a valid code acts as `§`.
    On,
    /// `&` is text, as in the game.
    Off,
}

/// The options that are plain values.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) edition: Edition,
    pub(crate) format: Format,
    pub(crate) ampersand: Ampersand,
    /// Unset means on, but off inside a whole status reply.
    pub(crate) hex: Option<bool>,
}

/// Where templates come from. JavaScript has its own source, so that a large table is never copied.
pub(crate) trait Translations {
    fn template(&self, key: &str) -> Option<Cow<'_, str>>;
}

impl Translations for BTreeMap<String, String> {
    fn template(&self, key: &str) -> Option<Cow<'_, str>> {
        self.get(key).map(|template| Cow::Borrowed(template.as_str()))
    }
}

pub(crate) struct NoTranslations;

impl Translations for NoTranslations {
    fn template(&self, _key: &str) -> Option<Cow<'_, str>> {
        None
    }
}

/// The options as they apply to one input.
#[derive(Clone, Copy)]
pub(crate) struct Rules<'a> {
    pub(crate) edition: Edition,
    pub(crate) ampersand: bool,
    pub(crate) hex: bool,
    pub(crate) translations: &'a dyn Translations,
}

impl Settings {
    pub(crate) fn rules(self, translations: &dyn Translations) -> Rules<'_> {
        let (ampersand, hex) = (self.ampersand == Ampersand::On, self.hex.unwrap_or(true));
        Rules { edition: self.edition, ampersand, hex, translations }
    }
}
