//! Telling the formats apart. In doubt, a string is legacy text.

use super::node::{Node, Shape};
use super::{Format, json_text, mini_message, without_mark};
use crate::ErrorKind;
use crate::files::FileKind;
use crate::motd::SECTION;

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

pub(crate) fn is_json(text: &str) -> bool {
    let text = text.trim();
    // What starts as only JSON does is JSON even when broken: its author wants the syntax error.
    let opens_object = |text: &str| text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'));
    let inside = text.trim_start_matches(|character: char| character == '[' || character.is_whitespace());
    if opens_object(inside) || (text.starts_with('[') && inside.starts_with('"') && text.contains("\":")) {
        return true;
    }
    if !text.starts_with(['{', '[', '"']) {
        return false;
    }
    match json_text::tree(text).as_ref().map(|tree| (tree.root(), tree.root().shape())) {
        // `[1.21]` is a version, and `"Best server"` a quotation.
        Ok((root, Shape::Array)) => {
            root.items().next().is_none() || !root.items().all(|item| matches!(item.shape(), Shape::Number(_)))
        }
        Ok((_, Shape::String(_))) => text.contains(['\\', SECTION]),
        Ok(_) => true,
        Err(error) => error.kind() == ErrorKind::Limit && text.ends_with([']', '}']),
    }
}
