//! What to read, and how.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::Value;

use crate::Edition;
use crate::parse::{Ampersand, Format, Settings};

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
