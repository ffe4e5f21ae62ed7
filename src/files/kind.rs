//! Telling a configuration file from a MOTD, and one kind of file from another.

use super::markdown::json_inside;
use super::settings::{self, Lines, Setting, Words, is_quote, split_while};
use crate::parse::is_json;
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
    /// Settings in which no MOTD can be found.
    Other,
}

impl FileKind {
    pub(crate) fn of(text: &str) -> Option<Self> {
        if is_json(text) {
            return is_json_settings(text).then_some(Self::Other);
        }
        match json_inside(text) {
            Some(json) => Some(if is_json_settings(json) { Self::Other } else { Self::Markdown }),
            None => Signs::of(text).kind(text),
        }
    }

    /// The kind, when the caller has said that a text is properties or another configuration file.
    pub(crate) fn for_format(text: &str, format: Format) -> Self {
        match Self::of(text) {
            Some(kind) if format == Format::Config || kind == Self::BedrockProperties => kind,
            _ if format == Format::Config => Self::Other,
            _ => Self::ServerProperties,
        }
    }

    pub(crate) fn format(self) -> Format {
        match self {
            Self::ServerProperties | Self::BedrockProperties => Format::Properties,
            Self::Markdown => Format::Json,
            _ => Format::Config,
        }
    }

    pub(super) fn edition(self) -> Edition {
        if self == Self::BedrockProperties { Edition::Bedrock } else { Edition::Java }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::ServerProperties => "server.properties",
            Self::BedrockProperties => "Bedrock's server.properties",
            Self::Velocity => "velocity.toml",
            Self::BungeeCord => "BungeeCord's config.yml",
            Self::MiniMotd => "MiniMOTD's main.conf",
            Self::Compose => "a Compose file",
            Self::Env => "a .env file",
            Self::Markdown | Self::Other => "a configuration file",
        }
    }

    /// "this is velocity.toml", and then `rest`.
    #[inline(never)]
    pub(super) fn error(self, rest: &str) -> Error {
        Error::new(ErrorKind::Input, String::from("this is ") + self.name() + rest)
    }

    /// A parser's own message would quote the file.
    #[cfg(feature = "files")]
    pub(super) fn syntax_error(self, line: usize) -> Error {
        Error::new(ErrorKind::Syntax, format!("this is {}, with a mistake in its syntax at line {line}", self.name()))
    }
}

/// Only a secret tells them from a component with unknown keys.
fn is_json_settings(json: &str) -> bool {
    let keys = Words(json).filter(|(_, after)| after.as_bytes().starts_with(b"\":")).map(|(key, _)| key);
    keys.take_while(|&key| !matches!(key, "description" | "text" | "extra")).any(settings::is_secret)
}

/// What the lines of a text point to.
#[derive(Default)]
struct Signs {
    /// From a key that only one kind has.
    kind: Option<FileKind>,
    /// From the spelling of the `motd` key.
    motd: Option<FileKind>,
    /// Servers that go by `motd` have these keys too.
    has_bedrock_key: bool,
    has_server_key: bool,
    /// A server's key with `=`, which YAML would not have.
    has_property: bool,
    has_secret: bool,
    has_nesting: bool,
    settings: usize,
    variables: usize,
    other_lines: usize,
}

impl Signs {
    fn of(text: &str) -> Self {
        let mut signs = Self::default();
        for line in Lines(text).filter(|line| !line.is_remark()) {
            match line.setting() {
                Some(setting) => signs.add(&setting, line.is_indented),
                None => signs.other_lines += 1,
            }
        }
        signs
    }

    fn add(&mut self, &Setting { key, is_assignment, value }: &Setting<'_>, is_indented: bool) {
        let (space, value) = split_while(value, |byte| byte <= b' ');
        let first = value.bytes().next().unwrap_or(b'#');
        // A space follows the separator in TOML and YAML, but not in `https://`.
        let is_spaced = !space.is_empty() || value.is_empty();
        let (is_quoted, opens_block) = (is_quote(first), matches!(first, b'#' | b'[' | b'{'));
        let mut kind = None;
        match key {
            "listeners" if opens_block => kind = Some(FileKind::BungeeCord),
            "services" | "environment" if opens_block => kind = Some(FileKind::Compose),
            "motds" | "line1" if is_quoted || opens_block => kind = Some(FileKind::MiniMotd),
            "config-version" | "bind" if is_assignment && is_quoted => self.motd = Some(FileKind::Velocity),
            "allow-cheats" | "tick-distance" if is_assignment => kind = Some(FileKind::BedrockProperties),
            "MOTD" | "EULA" if is_assignment => kind = Some(FileKind::Env),
            "MOTD" if is_quoted || is_indented || first == b'\\' => kind = Some(FileKind::Compose),
            "server-name" | "server-portv6" => self.has_bedrock_key |= is_assignment,
            "server-port" | "level-name" | "max-players" | "online-mode" | "view-distance" | "server-ip" => {
                self.has_server_key = true;
                self.has_property |= is_assignment && !is_spaced;
            }
            // Java's servers write no space and no quote, and know no tag.
            "motd" if is_quoted && (is_spaced || value.as_bytes().get(1) == Some(&b'<')) => {
                self.motd = Some(if is_assignment { FileKind::Velocity } else { FileKind::BungeeCord });
            }
            "motd" => self.motd = self.motd.or(Some(FileKind::ServerProperties)),
            _ => {}
        }
        self.kind = self.kind.or(kind);

        // "Discord: example.org" and "https://example.org" are lines of a MOTD.
        let is_variable = is_assignment && split_while(key, |byte| !byte.is_ascii_lowercase()).1.is_empty();
        if is_variable || (!key.as_bytes()[0].is_ascii_uppercase() && (is_assignment || is_spaced)) {
            self.settings += 1;
            self.variables += usize::from(is_variable);
            self.has_nesting |= is_indented && !is_assignment && self.settings > 1;
            self.has_secret |= settings::is_secret(key);
            // One such line is no sentence.
            self.settings += usize::from(self.has_secret && is_assignment);
        } else {
            self.other_lines += 1;
        }
    }

    fn kind(&self, text: &str) -> Option<FileKind> {
        let is_properties = self.has_property || text.starts_with("#Minecraft server properties");
        let is_mostly_settings = self.settings > 2 && self.settings > self.other_lines;
        Some(match self.motd {
            _ if self.kind.is_some() => return self.kind,
            None if self.has_bedrock_key => FileKind::BedrockProperties,
            _ if is_properties => FileKind::ServerProperties,
            Some(FileKind::Velocity) => FileKind::Velocity,
            // The YAML of some other program, in which any `motd` may be the wrong one.
            _ if self.has_nesting => FileKind::Other,
            Some(FileKind::BungeeCord) if self.settings > 1 => FileKind::Other,
            Some(kind) => kind,
            None if self.has_server_key => FileKind::ServerProperties,
            None if is_mostly_settings && self.variables > 1 => FileKind::Env,
            None if (self.has_secret && self.settings > 1) || settings::assigns_secret(text) => FileKind::Other,
            None if is_mostly_settings && self.other_lines == 0 => FileKind::ServerProperties,
            None if is_mostly_settings => FileKind::Other,
            None => return None,
        })
    }
}
