//! The lines that set the MOTD in each kind of configuration file.

use std::fmt::{self, Write};
use std::str::FromStr;

use super::edition::fitted;
use super::kept_tags;
use crate::append::replaced;
use crate::{CodePrefix, Edition, Error, ErrorKind, HexOutput, MinecraftTransformer, Motd};

/// The place for which [`Motd::to_config`] writes. [`FromStr`] takes the names of [`as_str`](Self::as_str).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ConfigKind {
    /// `motd=` of Java's server.properties, in ASCII.
    Properties,
    /// `server-name=` of Bedrock's server.properties.
    BedrockProperties,
    /// `motd=` of PocketMine's and Nukkit's server.properties.
    PocketMine,
    /// `motd` of velocity.toml.
    Velocity,
    /// `motd` of a listener in BungeeCord's config.yml.
    BungeeCord,
    /// `line1` and `line2` of MiniMOTD's main.conf.
    MiniMotd,
    /// `MOTD` under `environment` in a Compose file, or `SERVER_NAME` for a Bedrock MOTD.
    Compose,
    /// The same variable in a .env file.
    Env,
}

impl ConfigKind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Properties,
        Self::BedrockProperties,
        Self::PocketMine,
        Self::Velocity,
        Self::BungeeCord,
        Self::MiniMotd,
        Self::Compose,
        Self::Env,
    ];

    /// The kind as the command and the npm package spell it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Properties => "properties",
            Self::BedrockProperties => "bedrock-properties",
            Self::PocketMine => "pocketmine",
            Self::Velocity => "velocity",
            Self::BungeeCord => "bungeecord",
            Self::MiniMotd => "minimotd",
            Self::Compose => "compose",
            Self::Env => "env",
        }
    }
}

impl fmt::Display for ConfigKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl FromStr for ConfigKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let message = "the kind must be properties, bedrock-properties, pocketmine, velocity, bungeecord, minimotd, \
                       compose or env";
        Self::ALL.iter().copied().find(|kind| kind.as_str() == name).ok_or(Error::new(ErrorKind::Option, message))
    }
}

impl Motd {
    /// The lines to paste into a configuration file, with no indent. The MOTD is fitted to that server's edition.
    ///
    /// MiniMessage keeps its tags on the way to Velocity and MiniMOTD, after [`center`](Self::center) too. BungeeCord
    /// gets hex colours, and the other kinds that take codes get the nearest named ones.
    ///
    /// ```
    /// use motdkit::{ConfigKind, Format, Motd, ParseOptions};
    ///
    /// let motd = Motd::parse("<gold>5$ off\n<b>Now", &ParseOptions::new().format(Format::MiniMessage))?;
    /// assert_eq!(motd.to_config(ConfigKind::Compose), r#"MOTD: "§65$$ off\n§lNow""#);
    /// assert_eq!(motd.to_config(ConfigKind::MiniMotd), "line1=\"<gold>5$ off\"\nline2=\"<gold><b>Now\"");
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn to_config(&self, kind: ConfigKind) -> String {
        self.to_config_with(kind, if kind == ConfigKind::BungeeCord { HexOutput::Bungee } else { HexOutput::Nearest })
    }

    /// [`to_config`](Self::to_config), with a choice of how codes spell a hex colour.
    pub fn to_config_with(&self, kind: ConfigKind, hex_output: HexOutput) -> String {
        let codes = MinecraftTransformer::new().hex_output(hex_output);
        let java = |codes: MinecraftTransformer| fitted(self, Edition::Java).transform(codes);
        let bedrock = || fitted(self, Edition::Bedrock).to_minecraft();
        // Compose takes a single `$` for a variable.
        let variable = |value: String| replaced(&value, "$", "$$");
        let (key, value) = match (kind, self.edition) {
            (ConfigKind::Properties, _) => return fitted(self, Edition::Java).to_properties_with(hex_output),
            (ConfigKind::BedrockProperties, _) => ("server-name=", bedrock()),
            (ConfigKind::PocketMine, _) => ("motd=", pocketmine_value(bedrock())),
            (ConfigKind::Velocity, _) => ("motd = ", quoted(&kept_tags::message(self))),
            (ConfigKind::MiniMotd, _) => {
                let [first, second] = kept_tags::two_messages(self);
                ("line1=", quoted(&first) + "\nline2=" + &quoted(&second))
            }
            (ConfigKind::BungeeCord, _) => {
                // It knows one spelling of hex.
                let codes = if hex_output == HexOutput::Hash { codes.hex_output(HexOutput::Bungee) } else { codes };
                ("motd: ", quoted(&java(codes.code_prefix(CodePrefix::Ampersand))))
            }
            (ConfigKind::Compose, Edition::Java) => ("MOTD: ", quoted(&variable(java(codes.parting_escapes())))),
            (ConfigKind::Env, Edition::Java) => ("MOTD=", unquoted(&java(codes.parting_escapes()))),
            (ConfigKind::Compose, Edition::Bedrock) => ("SERVER_NAME: ", quoted(&variable(bedrock()))),
            (ConfigKind::Env, Edition::Bedrock) => {
                // A .env file has no `\u`, and its parsers differ on a doubled backslash before `n`.
                let name =
                    variable(fitted(self, Edition::Bedrock).transform(MinecraftTransformer::new().parting_escapes()));
                let escaped = replaced(&replaced(&name, "\\", "\\\\"), "\"", "\\\"");
                ("SERVER_NAME=\"", escaped + "\"")
            }
        };
        String::from(key) + &value
    }

    /// The `server-name=` line of Bedrock's server.properties: UTF-8, with Bedrock's codes and no escapes.
    /// A line break becomes a space and a semicolon a comma, since the name can hold neither.
    ///
    /// ```
    /// let motd: motdkit::Motd = "§l§nCafé; §6Open".parse()?;
    /// assert_eq!(motd.to_bedrock_properties(), "server-name=§lCafé, §r§6Open");
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn to_bedrock_properties(&self) -> String {
        self.to_config(ConfigKind::BedrockProperties)
    }

    /// The `motd` line of velocity.toml: [`to_mini_message`](Self::to_mini_message) in a TOML string.
    /// [`to_config`](Self::to_config) keeps the source's own tags.
    ///
    /// ```
    /// let motd: motdkit::Motd = "§6\"Hi\"".parse()?;
    /// assert_eq!(motd.to_velocity(), r#"motd = "<gold>\"Hi\"</gold>""#);
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn to_velocity(&self) -> String {
        String::from("motd = ") + &quoted(&self.to_mini_message())
    }
}

/// PocketMine trims its values, so a code must stand before any padding. That code also tells our own reader that
/// a backslash in this line is no escape of Java's.
fn pocketmine_value(name: String) -> String {
    let needs_code = matches!(name.as_bytes(), [..=b' ', ..]) || (name.is_ascii() && name.as_bytes().contains(&b'\\'));
    if needs_code { String::from("§r") + &name } else { name }
}

/// Some parsers end a line at the first two, and YAML refuses the others.
fn is_unsafe(character: char) -> bool {
    matches!(character, '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

fn push_escape(out: &mut String, character: char) {
    let _ = write!(out, "\\u{:04X}", u32::from(character));
}

/// A string that TOML, YAML and HOCON read alike. An emoji stays as it is, since they share no escape for one.
fn quoted(text: &str) -> String {
    let mut out = String::from("\"");
    for character in text.chars() {
        match character {
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            '"' | '\\' => out.extend(['\\', character]),
            _ if is_unsafe(character) => push_escape(&mut out, character),
            _ => out.push(character),
        }
    }
    out + "\""
}

/// Compose strips the quotes of a .env file and `docker run` does not, so there are none. What either would take for
/// a quote, a comment, a variable or a margin is left as an escape for the container.
fn unquoted(text: &str) -> String {
    let mut out = String::new();
    for (at, character) in text.char_indices() {
        let is_at_end = at == 0 || at + character.len_utf8() == text.len();
        match character {
            '\n' => out.push_str("\\n"),
            '#' | '$' => push_escape(&mut out, character),
            '"' | '\'' | '`' if at == 0 => push_escape(&mut out, character),
            // A shell would join the next line to this one.
            '\\' if at + 1 == text.len() => out.push_str("\\§r"),
            _ if is_unsafe(character) || (is_at_end && character.is_whitespace()) => push_escape(&mut out, character),
            _ => out.push(character),
        }
    }
    out
}
