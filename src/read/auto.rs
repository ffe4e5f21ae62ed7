//! Telling the formats apart. In doubt, a string is legacy text.

use crate::files::FileKind;
use crate::motd::SECTION;
use crate::parse::{Format, is_json, mini_message, without_mark};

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
