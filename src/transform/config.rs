//! The lines that set the MOTD in Bedrock's server.properties and in velocity.toml.

use crate::append::replaced;
use crate::motd::{ComponentBuilder, Sink};
use crate::{Color, Edition, Formatting, Motd};

impl Motd {
    /// The `server-name=` line of Bedrock's server.properties: UTF-8, with Bedrock's codes and no escapes.
    /// A line break becomes a space and a semicolon a comma, since the name can hold neither.
    ///
    /// ```
    /// let motd: motdkit::Motd = "§l§nCafé; §6Open".parse()?;
    /// assert_eq!(motd.to_bedrock_properties(), "server-name=§lCafé, §r§6Open");
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn to_bedrock_properties(&self) -> String {
        let mut fitted = ComponentBuilder::new(Edition::Bedrock);
        for span in &self.spans() {
            let mut style = span.style;
            for lacking in [Formatting::Underlined, Formatting::Strikethrough] {
                style.set(lacking, false, Edition::Java);
            }
            if let Some(color) = style.color {
                let named = color.named().or(color.to_named(Edition::Bedrock).named());
                style.color = named.map(|named| Color::from_named(named, Edition::Bedrock));
            }
            fitted.text(&replaced(&replaced(&span.text, "\n", " "), ";", ","), &style);
        }
        String::from("server-name=") + &Motd::from_components(fitted.finish(), Edition::Bedrock).to_minecraft()
    }

    /// The `motd` line of velocity.toml: MiniMessage in a TOML string.
    ///
    /// ```
    /// let motd: motdkit::Motd = "§6\"Hi\"".parse()?;
    /// assert_eq!(motd.to_velocity(), r#"motd = "<gold>\"Hi\"</gold>""#);
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn to_velocity(&self) -> String {
        String::from("motd = \"") + &replaced(&replaced(&self.to_mini_message(), "\\", "\\\\"), "\"", "\\\"") + "\""
    }
}
