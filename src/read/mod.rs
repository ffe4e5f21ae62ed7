//! Choosing a reader: from an input of any kind to the one in `parse` that reads it.

mod auto;
mod options;

use std::borrow::Cow;
use std::str::FromStr;

use serde_json::Value;

pub use options::{Input, ParseOptions};

use crate::files::{self, File, FileKind, TopKeys};
use crate::motd::{ComponentBuilder, Home, Note, Sink};
use crate::parse::limits::check_size;
use crate::parse::node::{Key, Node};
use crate::parse::{
    Format, Settings, Translations, component, json_text, legacy, mini_message, mojibake, without_mark,
};
use crate::{Ampersand, Edition, Error, Motd, Raw};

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
    /// Input past [`MAX_INPUT_BYTES`](crate::MAX_INPUT_BYTES) or [`MAX_DEPTH`](crate::MAX_DEPTH), broken JSON text, and a configuration file that gives no MOTD.
    /// An invalid code, component or tag is no error: it is read as its author meant, and
    /// [`lint`](crate::lint) reports it.
    pub fn parse<'a>(input: impl Into<Input<'a>>, options: &ParseOptions) -> Result<Motd, Error> {
        let source = Source::new(input.into(), options)?;
        let edition = source.edition(options);
        let mut builder = ComponentBuilder::new(edition);
        source.read(options, &mut builder)?;
        let raw = match source {
            Source::Text(text) => Raw::Text(text.into_owned()),
            Source::File(file) => Raw::Text(file.text),
            Source::Json(value) => Raw::Json(value.into_owned()),
        };
        Ok(Motd { parsed: builder.finish(), raw, edition })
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
    File(File),
    Json(Cow<'a, Value>),
}

impl<'a> Source<'a> {
    pub(crate) fn new(input: Input<'a>, options: &ParseOptions) -> Result<Self, Error> {
        Ok(match input {
            Input::Text(text) => Self::Text(text),
            Input::Bytes(bytes) => {
                check_size(bytes.len())?;
                #[cfg(feature = "files")]
                let chosen = options.encoding.map(|encoding| encoding.text_of(bytes));
                #[cfg(not(feature = "files"))]
                let chosen = None;
                Self::File(File::read(bytes, chosen, options.settings.format)?)
            }
            Input::Json(Cow::Borrowed(Value::String(text))) => Self::Text(Cow::Borrowed(text)),
            Input::Json(Cow::Owned(Value::String(text))) => Self::Text(Cow::Owned(text)),
            Input::Json(value) => Self::Json(value),
        })
    }

    /// The edition for which to make the sink.
    pub(crate) fn edition(&self, options: &ParseOptions) -> Edition {
        let Settings { format, edition, .. } = options.settings;
        match self {
            Self::Text(text) => files::edition_of(text, format, edition),
            Self::File(file) => files::edition_of(&file.text, format, edition),
            Self::Json(_) => edition,
        }
    }

    pub(crate) fn read(&self, options: &ParseOptions, sink: &mut dyn Sink) -> Result<(), Error> {
        match self {
            Self::Text(text) => read_text(text, options.settings, &options.translations, sink),
            Self::File(file) => read_file(file, options.settings, &options.translations, sink),
            Self::Json(value) => {
                if let (Format::Auto, Some(object)) = (options.settings.format, value.as_object()) {
                    let mut keys = TopKeys::default();
                    object.iter().for_each(|(key, value)| keys.add(key, value.is_object()));
                    if keys.are_foreign_description() {
                        return Err(FileKind::Other.error(files::NO_READER));
                    }
                }
                read_tree(&**value, options.settings, &options.translations, sink)
            }
        }
    }
}

pub(crate) fn read_file(
    file: &File,
    settings: Settings,
    translations: &dyn Translations,
    sink: &mut dyn Sink,
) -> Result<(), Error> {
    file.fault.into_iter().for_each(|fault| sink.note(Note::File(fault)));
    read_text(&file.text, settings, translations, sink)
}

pub(crate) fn read_text(
    whole: &str,
    settings: Settings,
    translations: &dyn Translations,
    sink: &mut dyn Sink,
) -> Result<(), Error> {
    check_size(whole.len())?;
    let rules = settings.rules(translations);
    let (format, text) = match settings.format {
        Format::Legacy => (Format::Legacy, whole),
        Format::Auto => (Format::detect(whole), without_mark(whole)),
        format => (format, without_mark(whole)),
    };
    match format {
        Format::Json => {
            // Looking for a fence or a comment takes as long as reading the JSON.
            let bare = if text.starts_with(['{', '"']) { Cow::Borrowed(text) } else { files::bare_json(text) };
            read_tree(json_text::tree(&bare)?.root(), settings, translations, sink)?;
        }
        Format::MiniMessage => mini_message::read(text, rules, sink)?,
        Format::Properties | Format::Config => {
            let found = files::motd_of(text, FileKind::for_format(text, format, settings.edition))?;
            sink.note(Note::Home(found.home()));
            let mut value = Cow::Borrowed(&*found.text);
            if found.kind == FileKind::ServerProperties {
                value = mojibake::mended(&found.text, sink);
                files::faults_of_properties(whole).for_each(|fault| sink.note(Note::File(fault)));
            }
            let edition = if found.edition == Edition::Bedrock { found.edition } else { settings.edition };
            let converts = found.home() == Home::OldVelocity && settings.ampersand == Ampersand::Auto;
            let ampersand = if converts { Ampersand::On } else { settings.ampersand };
            read_text(&value, Settings { format: found.format, edition, ampersand, ..settings }, translations, sink)?;
        }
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
