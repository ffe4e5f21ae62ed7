//! What to read, and how.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::Value;

use crate::Edition;

/// What [`Motd::parse`](crate::Motd::parse) takes. Strings, bytes and JSON values all convert into it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Input<'a> {
    /// Text in the [`Format`] of the options.
    Text(Cow<'a, str>),
    /// A file's bytes, read as [`decode_text`](crate::decode_text) does, less the line breaks at the end.
    /// A configuration file is never read as text, whatever the format.
    Bytes(&'a [u8]),
    /// A component. A JSON string counts as [`Text`](Self::Text), and `null` is an empty MOTD.
    Json(Cow<'a, Value>),
}

macro_rules! input_from {
    ($($source:ty => $convert:expr;)*) => {$(
        impl<'a> From<$source> for Input<'a> {
            fn from(source: $source) -> Self {
                $convert(source)
            }
        }
    )*};
}

input_from! {
    &'a str => |text| Input::Text(Cow::Borrowed(text));
    &'a String => |text: &'a String| Input::Text(Cow::Borrowed(text));
    String => |text| Input::Text(Cow::Owned(text));
    &'a [u8] => Input::Bytes;
    &'a Vec<u8> => |bytes: &'a Vec<u8>| Input::Bytes(bytes);
    &'a Value => |value| Input::Json(Cow::Borrowed(value));
    Value => |value| Input::Json(Cow::Owned(value));
}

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

/// How to read a MOTD.
///
/// ```
/// use motdkit::{Format, Motd, ParseOptions};
///
/// let options = ParseOptions::new().format(Format::MiniMessage).translations([("hi", "Hello, %s")]);
/// assert_eq!(Motd::parse("<lang:hi:'<red>you'>", &options)?.to_minecraft(), "Hello, §cyou");
/// # Ok::<(), motdkit::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ParseOptions {
    pub(crate) settings: Settings,
    pub(crate) translations: BTreeMap<String, String>,
    #[cfg(feature = "files")]
    pub(crate) encoding: Option<crate::files::Encoding>,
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

impl ParseOptions {
    /// For what a person typed: Java, legacy text, `&` codes where they seem meant, and `§` hex colours.
    pub fn new() -> Self {
        Self::default()
    }

    /// For a server's reply: exactly what the game does, so no `&` codes and no `§` hex colours.
    pub fn server(edition: Edition) -> Self {
        Self::new().edition(edition).ampersand(Ampersand::Off).hex(false)
    }

    /// Sets the edition whose codes and colours apply.
    #[must_use]
    pub fn edition(mut self, edition: Edition) -> Self {
        self.settings.edition = edition;
        self
    }

    /// Sets the format of a string or of bytes.
    #[must_use]
    pub fn format(mut self, format: Format) -> Self {
        self.settings.format = format;
        self
    }

    /// Sets the encoding of bytes, which is otherwise detected. A byte-order mark overrules it.
    #[cfg(feature = "files")]
    #[must_use]
    pub fn encoding(mut self, encoding: crate::files::Encoding) -> Self {
        self.encoding = Some(encoding);
        self
    }

    /// Sets whether `&` works as `§`.
    #[must_use]
    pub fn ampersand(mut self, ampersand: Ampersand) -> Self {
        self.settings.ampersand = ampersand;
        self
    }

    /// Sets whether `§x§r§r§g§g§b§b` and `§#rrggbb` are colours.
    #[must_use]
    pub fn hex(mut self, hex: bool) -> Self {
        self.settings.hex = Some(hex);
        self
    }

    /// Adds templates for `translate` keys, and names for key bindings.
    #[must_use]
    pub fn translations<K: Into<String>, V: Into<String>>(mut self, pairs: impl IntoIterator<Item = (K, V)>) -> Self {
        self.translations.extend(pairs.into_iter().map(|(key, template)| (key.into(), template.into())));
        self
    }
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
