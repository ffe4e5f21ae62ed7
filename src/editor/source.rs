//! The text in the editor's source box, and how it is to be read.

use serde::{Deserialize, Serialize};

use crate::files::{self, FileKind};
use crate::motd::{ComponentBuilder, SECTION, Sink};
use crate::parse::mini_message::has_markup;
use crate::parse::{NoTranslations, Settings, is_json};
use crate::read::read_text;
use crate::{Ampersand, Edition, Error, Format, Motd};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Source {
    pub(super) text: String,
    #[serde(with = "FormatName")]
    pub(super) format: Format,
    pub(super) edition: Edition,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Format", rename_all = "lowercase")]
enum FormatName {
    Legacy,
    Json,
    MiniMessage,
    Properties,
    Auto,
    Config,
}

impl Source {
    pub(super) fn new(text: impl Into<String>, format: Format, edition: Edition) -> Self {
        Self { text: text.into(), format, edition }
    }

    /// Not through [`Motd::parse`], which would bring `serde_json`'s values into the page's module.
    pub(super) fn motd(&self) -> Result<Motd, Error> {
        let edition = files::edition_of(&self.text, self.format, self.edition);
        let mut builder = ComponentBuilder::new(edition);
        self.read(Ampersand::Auto, &mut builder)?;
        Ok(Motd::from_components(builder.finish(), edition))
    }

    pub(super) fn read(&self, ampersand: Ampersand, sink: &mut dyn Sink) -> Result<(), Error> {
        let settings = Settings { edition: self.edition, format: self.format, ampersand, ..Settings::default() };
        read_text(&self.text, settings, &NoTranslations, sink)
    }

    /// Never `Auto`.
    pub(super) fn found_format(&self) -> Format {
        if self.format == Format::Auto { Format::detect(&self.text) } else { self.format }
    }

    /// With `Auto` where that reads the same, so that the next paste may be in any format.
    pub(super) fn loosened(self) -> Self {
        let loose = Self { format: Format::Auto, ..self.clone() };
        let detected = loose.found_format();
        let is_bare = || self.format == Format::MiniMessage && detected == Format::Legacy && loose.is_drawn_as(&self);
        if detected == self.format || is_bare() { loose } else { self }
    }

    /// A format that was chosen stays chosen.
    pub(super) fn loosened_like(self, other: &Self) -> Self {
        if other.format == Format::Auto { self.loosened() } else { self }
    }

    /// For a stored source. No release stores what it takes for a file with no MOTD, so that was a MOTD at the time.
    pub(crate) fn reopened(self) -> Self {
        if self.format != Format::Auto || FileKind::detect(&self.text) != Some(FileKind::Other) || is_json(&self.text) {
            return self;
        }
        let is_tagged = !self.text.contains(SECTION) && has_markup(&self.text);
        Self { format: if is_tagged { Format::MiniMessage } else { Format::Legacy }, ..self }
    }

    pub(super) fn is_drawn_as(&self, other: &Self) -> bool {
        matches!((self.motd(), other.motd()), (Ok(one), Ok(other)) if one.spans() == other.spans())
    }

    /// The MOTD without the file around it.
    pub(super) fn value(&self) -> Result<Self, Error> {
        let found = match self.found_format() {
            format @ (Format::Properties | Format::Config) => {
                Some(files::motd_of(&self.text, FileKind::for_format(&self.text, format, self.edition))?)
            }
            Format::Json => files::find_motd(&self.text).ok().flatten(),
            _ => None,
        };
        Ok(match found {
            Some(found) => {
                Self::new(found.text, found.format, files::edition_of(&self.text, self.format, self.edition))
            }
            None => Self { format: self.found_format(), ..self.clone() },
        })
    }

    pub(super) fn is_java_properties(&self) -> bool {
        self.found_format() == Format::Properties
            && FileKind::for_format(&self.text, Format::Properties, self.edition) == FileKind::ServerProperties
    }

    /// Of a server.properties, the line that sets the MOTD all by itself.
    pub(super) fn motd_line(&self) -> Option<&str> {
        let line = self.text.lines().rfind(|line| line.trim_start().starts_with("motd"))?;
        Self::new(line, Format::Properties, self.edition).is_drawn_as(self).then_some(line)
    }
}
