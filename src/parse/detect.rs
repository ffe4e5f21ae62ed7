//! Telling the four formats apart. In doubt, a string is legacy text.

use serde_json::Value;

use super::{Format, json_text, mini_message, properties, without_mark};
use crate::ErrorKind;
use crate::motd::SECTION;

/// Keys by which server.properties is known when its `motd` is missing.
const SERVER_KEYS: [&str; 6] =
    ["server-port", "level-name", "max-players", "online-mode", "view-distance", "server-ip"];

impl Format {
    /// The format that [`Format::Auto`] takes a text for.
    ///
    /// ```
    /// use motdkit::Format;
    ///
    /// assert_eq!(Format::detect(r#"{"text":"Hi"}"#), Format::Json);
    /// assert_eq!(Format::detect("<gold>Hi"), Format::MiniMessage);
    /// assert_eq!(Format::detect("motd=Hi"), Format::Properties);
    /// assert_eq!(Format::detect("[EU] I <3 you"), Format::Legacy);
    /// ```
    pub fn detect(text: &str) -> Format {
        let text = without_mark(text);
        if is_json(text.trim()) {
            Format::Json
        } else if is_properties(text) {
            Format::Properties
        } else if !text.contains(SECTION) && mini_message::has_markup(text) {
            Format::MiniMessage
        } else {
            Format::Legacy
        }
    }
}

fn is_json(text: &str) -> bool {
    // What starts as only JSON does is JSON even when broken: its author wants the syntax error.
    let opens_object = |text: &str| text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'));
    let inside = text.trim_start_matches(|character: char| character == '[' || character.is_whitespace());
    if opens_object(inside) || (text.starts_with('[') && inside.starts_with('"') && text.contains("\":")) {
        return true;
    }
    if !text.starts_with(['{', '[', '"']) {
        return false;
    }
    match json_text::read(text) {
        // `[1.21]` is a version, and `"Best server"` a quotation.
        Ok(Value::Array(items)) => items.is_empty() || !items.iter().all(Value::is_number),
        Ok(Value::String(_)) => text.contains(['\\', SECTION]),
        Ok(_) => true,
        Err(error) => error.kind() == ErrorKind::Limit && text.ends_with([']', '}']),
    }
}

fn is_properties(text: &str) -> bool {
    let mut settings = 0;
    let mut only_settings = true;
    for entry in properties::entries(text) {
        if entry.has_separator() && (entry.key() == "motd" || SERVER_KEYS.contains(&entry.key())) {
            return true;
        }
        let is_key_byte = |byte: u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'.' | b'_');
        only_settings &= entry.has_separator() && entry.key().bytes().all(is_key_byte);
        settings += 1;
    }
    // A MOTD has two lines, which may well read "pvp: on" and "mode: hard".
    (only_settings && settings > 2) || text.starts_with("#Minecraft server properties")
}
