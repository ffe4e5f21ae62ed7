//! Telling the formats apart. In doubt, a string is legacy text.

use std::str::FromStr;

use crate::files::FileKind;
use crate::motd::SECTION;
use crate::parse::{Format, is_json, mini_message, without_mark};
use crate::{Error, ErrorKind};

impl Format {
    /// The format that [`Format::Auto`] takes a text for.
    ///
    /// ```
    /// use motdkit::Format;
    ///
    /// assert_eq!(Format::detect(r#"{"text":"Hi"}"#), Format::Json);
    /// assert_eq!(Format::detect("<gold>Hi"), Format::MiniMessage);
    /// assert_eq!(Format::detect("motd=Hi"), Format::Properties);
    /// assert_eq!(Format::detect("MOTD=Hi"), Format::Config);
    /// assert_eq!(Format::detect("[EU] I <3 you"), Format::Legacy);
    /// ```
    pub fn detect(text: &str) -> Format {
        let text = without_mark(text);
        if let Some(kind) = FileKind::of(text) {
            kind.format()
        } else if is_json(text) {
            Format::Json
        } else if !text.contains(SECTION) && mini_message::has_markup(text) {
            Format::MiniMessage
        } else {
            Format::Legacy
        }
    }
}

/// From the names of the command and the npm package, in any case.
///
/// ```
/// assert_eq!("minimessage".parse(), Ok(motdkit::Format::MiniMessage));
/// ```
impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Ok(match name.to_ascii_lowercase().as_str() {
            "auto" => Self::Auto,
            "legacy" | "minecraft" => Self::Legacy,
            "json" => Self::Json,
            "minimessage" => Self::MiniMessage,
            "properties" => Self::Properties,
            "config" => Self::Config,
            _ => {
                let message = "the format must be auto, legacy, json, minimessage, properties or config";
                return Err(Error::new(ErrorKind::Option, message));
            }
        })
    }
}
