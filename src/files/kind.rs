//! The kinds of file, and the errors that name them.

use super::json::is_foreign_json;
use super::known::known_kind;
use super::machine::is_for_a_machine;
use super::markdown::json_inside;
use crate::parse::{is_json, without_mark};
use crate::{Edition, Error, ErrorKind, Format};

/// A kind of file that holds more than a MOTD.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileKind {
    /// Java's server.properties: `motd`.
    ServerProperties,
    /// Bedrock's server.properties: `server-name`.
    BedrockProperties,
    /// velocity.toml: `motd`.
    Velocity,
    /// BungeeCord's config.yml: the `motd` of the first listener.
    BungeeCord,
    /// MiniMOTD's main.conf: `line1` and `line2` of the first of `motds`.
    MiniMotd,
    /// A Compose file: `MOTD`.
    Compose,
    /// A .env file: `MOTD`.
    Env,
    /// A JSON component in a code fence, or after comments.
    Markdown,
    /// Any other file that looks made for a machine.
    Other,
    /// PocketMine's or Nukkit's server.properties: `motd`.
    PocketMine,
    /// A Compose file for the image of Bedrock's server: `SERVER_NAME`.
    BedrockCompose,
    /// A .env file for that image: `SERVER_NAME`.
    BedrockEnv,
}

impl FileKind {
    /// The kind as the npm package spells it. Where there is a [`ConfigKind`](crate::ConfigKind) for it, that has the
    /// same name.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::ServerProperties => "properties",
            Self::BedrockProperties => "bedrock-properties",
            Self::PocketMine => "pocketmine",
            Self::Velocity => "velocity",
            Self::BungeeCord => "bungeecord",
            Self::MiniMotd => "minimotd",
            Self::Compose | Self::BedrockCompose => "compose",
            Self::Env | Self::BedrockEnv => "env",
            Self::Markdown => "markdown",
            Self::Other => "other",
        }
    }

    /// The kind that [`Format::Auto`] takes a text for. `None` means that the text is a MOTD itself.
    pub fn detect(text: &str) -> Option<Self> {
        Self::of(without_mark(text))
    }

    pub(crate) fn of(text: &str) -> Option<Self> {
        if is_json(text) {
            return is_foreign_json(text).then_some(Self::Other);
        }
        match json_inside(text) {
            Some(json) => Some(if is_foreign_json(json) { Self::Other } else { Self::Markdown }),
            None => known_kind(text).or_else(|| is_for_a_machine(text).then_some(Self::Other)),
        }
    }

    /// The kind, when the caller has said that a text is properties or another configuration file.
    pub(crate) fn for_format(text: &str, format: Format, edition: Edition) -> Self {
        match Self::of(text) {
            Some(kind) if format == Format::Config => kind,
            None if format == Format::Config => Self::Other,
            Some(kind @ (Self::BedrockProperties | Self::PocketMine)) => kind,
            // A line alone has no other key to go by. Ours for Java are ASCII.
            _ if edition == Edition::Bedrock && text.starts_with("motd=") && is_one_raw_line(text) => Self::PocketMine,
            _ => Self::ServerProperties,
        }
    }

    pub(crate) fn format(self) -> Format {
        match self {
            Self::ServerProperties | Self::BedrockProperties | Self::PocketMine => Format::Properties,
            Self::Markdown => Format::Json,
            _ => Format::Config,
        }
    }

    pub(super) fn edition(self) -> Edition {
        match self {
            Self::BedrockProperties | Self::PocketMine | Self::BedrockCompose | Self::BedrockEnv => Edition::Bedrock,
            _ => Edition::Java,
        }
    }

    /// The variable that holds the MOTD, for the kinds of a container.
    pub(super) fn variable(self) -> &'static str {
        if self.edition() == Edition::Java { "MOTD" } else { "SERVER_NAME" }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::ServerProperties => "server.properties",
            Self::BedrockProperties => "Bedrock's server.properties",
            Self::PocketMine => "PocketMine's or Nukkit's server.properties",
            Self::Velocity => "velocity.toml",
            Self::BungeeCord => "BungeeCord's config.yml",
            Self::MiniMotd => "MiniMOTD's main.conf",
            Self::Compose | Self::BedrockCompose => "a Compose file",
            Self::Env | Self::BedrockEnv => "a .env file or a script",
            Self::Markdown | Self::Other => "a configuration file",
        }
    }

    /// "this is velocity.toml", and then `rest`.
    #[inline(never)]
    pub(crate) fn error(self, rest: &str) -> Error {
        Error::new(ErrorKind::Input, String::from("this is ") + self.name() + rest)
    }

    /// A parser's own message would quote the file.
    #[cfg(feature = "files")]
    pub(super) fn syntax_error(self, line: usize) -> Error {
        Error::new(ErrorKind::Syntax, format!("this is {}, with a mistake in its syntax at line {line}", self.name()))
    }
}

fn is_one_raw_line(text: &str) -> bool {
    !text.is_ascii() && !text.trim_ascii_end().as_bytes().contains(&b'\n')
}
