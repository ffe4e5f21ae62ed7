//! The readers, one for each format, and the choice between them.

pub(crate) mod component;
mod component_style;
mod detect;
mod encoding;
pub(crate) mod json_text;
pub(crate) mod legacy;
pub(crate) mod limits;
mod mini_message;
pub(crate) mod node;
mod options;
mod properties;
mod template;

use std::borrow::Cow;
use std::str::FromStr;

use serde_json::Value;

pub use encoding::decode_text;
use limits::check_size;
pub use limits::{MAX_DEPTH, MAX_INPUT_BYTES};
use node::{Key, Node};
pub use options::{Ampersand, Format, Input, ParseOptions};
pub(crate) use options::{Rules, Settings, Translations};

use crate::motd::{ComponentBuilder, Sink};
use crate::{Error, Motd, Raw};

impl Motd {
    /// Reads a MOTD from a string, a file's bytes or a JSON value.
    ///
    /// ```
    /// use motdkit::{Edition, Motd, ParseOptions};
    ///
    /// let motd = Motd::parse("§gHi", &ParseOptions::server(Edition::Bedrock))?;
    /// assert_eq!(motd.spans()[0].style.color().unwrap().hex(), "#ddd605");
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Input past [`MAX_INPUT_BYTES`] or [`MAX_DEPTH`], broken JSON text, and properties without a sound `motd`.
    /// An invalid code, component or tag is no error: it is read as its author meant, and
    /// [`lint`](crate::lint) reports it.
    pub fn parse<'a>(input: impl Into<Input<'a>>, options: &ParseOptions) -> Result<Motd, Error> {
        let mut builder = ComponentBuilder::new(options.settings.edition);
        let source = Source::new(input.into())?;
        source.read(options, &mut builder)?;
        let raw = match source {
            Source::Text(text) => Raw::Text(text.into_owned()),
            Source::Json(value) => Raw::Json(value.into_owned()),
        };
        Ok(Motd { parsed: builder.finish(), raw, edition: options.settings.edition })
    }
}

impl FromStr for Motd {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &ParseOptions::new())
    }
}

/// An input, decoded.
pub(crate) enum Source<'a> {
    Text(Cow<'a, str>),
    Json(Cow<'a, Value>),
}

impl<'a> Source<'a> {
    pub(crate) fn new(input: Input<'a>) -> Result<Self, Error> {
        Ok(match input {
            Input::Text(text) => Self::Text(text),
            Input::Bytes(bytes) => Self::Text(Cow::Owned(file_text(bytes)?)),
            Input::Json(Cow::Borrowed(Value::String(text))) => Self::Text(Cow::Borrowed(text)),
            Input::Json(Cow::Owned(Value::String(text))) => Self::Text(Cow::Owned(text)),
            Input::Json(value) => Self::Json(value),
        })
    }

    pub(crate) fn read(&self, options: &ParseOptions, sink: &mut dyn Sink) -> Result<(), Error> {
        match self {
            Self::Text(text) => read_text(text, options.settings, &options.translations, sink),
            Self::Json(value) => read_tree(&**value, options.settings, &options.translations, sink),
        }
    }
}

/// A file's text, less the line breaks that editors add at its end.
pub(crate) fn file_text(bytes: &[u8]) -> Result<String, Error> {
    check_size(bytes.len())?;
    Ok(decode_text(bytes)?.trim_end_matches('\n').to_owned())
}

pub(crate) fn read_text(
    text: &str,
    settings: Settings,
    translations: &dyn Translations,
    sink: &mut dyn Sink,
) -> Result<(), Error> {
    check_size(text.len())?;
    let rules = settings.rules(translations);
    let (format, text) = match settings.format {
        Format::Legacy => (Format::Legacy, text),
        Format::Auto => (Format::detect(text), without_mark(text)),
        format => (format, without_mark(text)),
    };
    match format {
        Format::Json => read_tree(&json_text::read(text)?, settings, translations, sink)?,
        Format::MiniMessage => mini_message::read(text, rules, sink)?,
        Format::Properties => legacy::read(&properties::motd_value(text)?, settings.ampersand, rules, sink),
        Format::Legacy | Format::Auto => legacy::read(text, settings.ampersand, rules, sink),
    }
    Ok(())
}

pub(crate) fn read_tree<'a>(
    root: impl Node<'a>,
    settings: Settings,
    translations: &dyn Translations,
    sink: &mut dyn Sink,
) -> Result<(), Error> {
    let is_component =
        || root.usual().text.is_some() || root.children().any(|(key, _)| key.is_content() || key == Key::Extra);
    let description = (settings.format == Format::Auto && !is_component()).then(|| root.field(Key::Description));
    let (root, settings) = match description.flatten() {
        Some(description) => (description, Settings { hex: settings.hex.or(Some(false)), ..settings }),
        None => (root, settings),
    };
    Ok(component::read(root, settings.rules(translations), sink)?)
}

/// A file that was read as a string keeps its byte-order mark.
fn without_mark(text: &str) -> &str {
    text.strip_prefix('\u{FEFF}').unwrap_or(text)
}
