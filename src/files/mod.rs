//! The files in which owners keep a MOTD: how they are saved, and where in them it stands.
//!
//! [`Motd::parse`](crate::Motd::parse) does all of this by itself for [`Format::Auto`]. The `files` feature adds
//! every code page, and the readers of whole YAML, HOCON and .env files.

#[cfg(feature = "files")]
mod code_page;
mod container;
pub(crate) mod encoding;
mod escapes;
mod fault;
#[cfg(feature = "files")]
mod hocon;
mod json;
#[cfg(feature = "files")]
mod key;
mod kind;
mod known;
mod machine;
mod markdown;
#[cfg(not(feature = "files"))]
mod pasted;
mod properties;
mod proxy;
mod settings;
mod velocity;
#[cfg(feature = "files")]
mod yaml;

#[cfg(feature = "files")]
pub use code_page::Encoding;
pub use encoding::{DetectedEncoding, detect_encoding};
pub(crate) use fault::faults_of_properties;
pub(crate) use json::TopKeys;
#[cfg(feature = "files")]
pub use key::value_at;
pub use kind::FileKind;
pub(crate) use markdown::bare_json;
use markdown::json_inside;
#[cfg(not(feature = "files"))]
use pasted::{bungee_motd, compose_motd, minimotd_lines};
use settings::Lines;
#[cfg(feature = "files")]
use {
    hocon::minimotd_lines,
    yaml::{bungee_motd, compose_motd},
};

use crate::motd::{FileFault, Home};
use crate::parse::limits::check_size;
use crate::parse::without_mark;
use crate::{Edition, Error, Format};

/// How the error for [`FileKind::Other`] goes on.
pub(crate) const NO_READER: &str = " that motdkit has no reader for; give only the text of its MOTD";

/// The MOTD of a configuration file, with nothing else of that file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct FoundMotd {
    /// The kind of file.
    pub kind: FileKind,
    /// The MOTD, without the file's quotes and escapes.
    pub text: String,
    /// The format of `text`: legacy, MiniMessage or JSON.
    pub format: Format,
    /// The edition that `text` is written for.
    pub edition: Edition,
}

impl FoundMotd {
    pub(crate) fn home(&self) -> Home {
        match self.kind {
            FileKind::ServerProperties => Home::Properties,
            FileKind::Compose | FileKind::Env => Home::Container,
            FileKind::BungeeCord => Home::BungeeCord,
            FileKind::Velocity if self.format == Format::Legacy => Home::OldVelocity,
            _ if self.edition == Edition::Bedrock => Home::RawProperties,
            _ => Home::Proxy,
        }
    }
}

/// Takes the MOTD out of a configuration file. `None` means that the text is no such file, but a MOTD itself.
///
/// ```
/// use motdkit::files::{FileKind, find_motd};
///
/// let found = find_motd("bind = \"0.0.0.0:25565\"\nmotd = \"<gold>Hi\"")?.unwrap();
/// assert_eq!((found.kind, found.text.as_str()), (FileKind::Velocity, "<gold>Hi"));
/// assert_eq!(find_motd("<gold>Hi")?, None);
/// # Ok::<(), motdkit::Error>(())
/// ```
///
/// # Errors
///
/// For a configuration file that gives no MOTD. The message names its kind, and quotes nothing of it.
pub fn find_motd(text: &str) -> Result<Option<FoundMotd>, Error> {
    check_size(text.len())?;
    let text = without_mark(text);
    FileKind::of(text).map(|kind| motd_of(text, kind)).transpose()
}

pub(crate) fn motd_of(file: &str, kind: FileKind) -> Result<FoundMotd, Error> {
    let (text, format) = match kind {
        FileKind::ServerProperties => (properties::motd_value(file)?, Format::Legacy),
        FileKind::BedrockProperties => (raw_value(file, kind, "server-name")?.into(), Format::Legacy),
        FileKind::PocketMine => (raw_value(file, kind, "motd")?.trim_ascii().into(), Format::Legacy),
        FileKind::Velocity => velocity::motd(file)?,
        FileKind::BungeeCord => (proxy::bungee_text(&bungee_motd(file)?), Format::Legacy),
        FileKind::MiniMotd => (proxy::minimotd_text(minimotd_lines(file)?)?, Format::MiniMessage),
        FileKind::Compose | FileKind::BedrockCompose => {
            (container::as_the_server_gets_it(&compose_motd(file, kind)?, kind)?, Format::Legacy)
        }
        FileKind::Env | FileKind::BedrockEnv => (container::env_motd(file, kind)?, Format::Legacy),
        FileKind::Markdown => (json_inside(file).unwrap_or_default().to_owned(), Format::Json),
        FileKind::Other => return Err(kind.error(NO_READER)),
    };
    // An open quote or a final backslash takes in the next line, whatever that holds.
    if settings::assigns_secret(&text) {
        return Err(kind.error(", whose MOTD runs on into a password; check its quotes and its last character"));
    }
    Ok(FoundMotd { kind, text, format, edition: kind.edition() })
}

/// Bedrock's servers know no escapes and no continued lines.
fn raw_value<'f>(file: &'f str, kind: FileKind, key: &str) -> Result<&'f str, Error> {
    let setting = Lines(file).filter_map(|line| line.setting()).filter(|setting| setting.key == key).last();
    let missing = || kind.error(&[", with no `", key, "`; add a line such as ", key, "=Hello"].concat());
    Ok(setting.ok_or_else(missing)?.value)
}

/// For a strict parser, since a pasted file may stand in a code fence. The lines keep their numbers.
#[cfg(feature = "files")]
fn without_fences(file: &str) -> String {
    file.lines().flat_map(|line| [if line.starts_with("```") { "" } else { line }, "\n"]).collect()
}

/// The edition in which a text is read: the file of a Bedrock server leaves no choice.
pub(crate) fn edition_of(text: &str, format: Format, asked: Edition) -> Edition {
    let is_bedrock = matches!(format, Format::Auto | Format::Properties | Format::Config)
        && ["server-name", "SERVER_NAME", "auto-save", "#Properties Config"].iter().any(|sign| text.contains(sign))
        && FileKind::of(without_mark(text)).is_some_and(|kind| kind.edition() == Edition::Bedrock);
    if is_bedrock { Edition::Bedrock } else { asked }
}

/// A file's text, with what its bytes tell.
pub(crate) struct File {
    /// Less the line breaks that editors add at the end.
    pub(crate) text: String,
    pub(crate) fault: Option<FileFault>,
}

impl File {
    /// `chosen` is the text in the encoding that the caller named. The caller bounds the size.
    pub(crate) fn read(bytes: &[u8], chosen: Option<String>, format: Format) -> Result<Self, Error> {
        let text = encoding::decode(bytes, chosen)?.trim_end_matches('\n').to_owned();
        let Some(kind) = FileKind::of(&text).filter(|&kind| kind != FileKind::Markdown) else {
            return Ok(Self { text, fault: None });
        };
        // Properties give nothing but their `motd`, so any file may be tried as such.
        let is_tried = kind == FileKind::Other && format == Format::Properties;
        if format == Format::Auto || format == Format::Config || format == kind.format() || is_tried {
            return Ok(Self { fault: fault::of_bytes(bytes, &text, kind), text });
        }
        // Two lines may be a MOTD that only looks like settings, and naming the format is how to say so.
        if Lines(&text).nth(2).is_some() || settings::assigns_secret(&text) {
            return Err(kind.error(", and no MOTD in that format; read it with the format auto"));
        }
        Ok(Self { text, fault: None })
    }
}
