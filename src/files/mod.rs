//! The files in which owners keep a MOTD: how they are saved, and where in them it stands.
//!
//! [`Motd::parse`](crate::Motd::parse) does all of this by itself for [`Format::Auto`]. The `files` feature adds
//! every code page, and the readers of YAML, HOCON and .env files.

#[cfg(feature = "files")]
mod code_page;
#[cfg(feature = "files")]
mod container;
pub(crate) mod encoding;
mod escapes;
mod fault;
#[cfg(feature = "files")]
mod hocon;
mod kind;
mod markdown;
mod properties;
mod settings;
mod velocity;
#[cfg(feature = "files")]
mod yaml;

#[cfg(feature = "files")]
pub use code_page::Encoding;
pub use encoding::{DetectedEncoding, detect_encoding};
pub(crate) use fault::faults_of_properties;
pub use kind::FileKind;
pub(crate) use markdown::bare_json;
use markdown::json_inside;
use settings::Lines;

use crate::motd::FileFault;
use crate::parse::limits::check_size;
use crate::parse::without_mark;
use crate::{Edition, Error, Format};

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
        FileKind::BedrockProperties => (server_name(file)?, Format::Legacy),
        FileKind::Velocity => velocity::motd(file)?,
        #[cfg(feature = "files")]
        FileKind::BungeeCord => (yaml::bungee_motd(file)?, Format::Legacy),
        #[cfg(feature = "files")]
        FileKind::Compose => (container::as_the_server_gets_it(&yaml::compose_motd(file)?)?, Format::Legacy),
        #[cfg(feature = "files")]
        FileKind::Env => (container::env_motd(file)?, Format::Legacy),
        #[cfg(feature = "files")]
        FileKind::MiniMotd => (hocon::motd(file)?, Format::MiniMessage),
        #[cfg(not(feature = "files"))]
        FileKind::BungeeCord => return Err(kind.error("; paste the text of its first listener's motd")),
        #[cfg(not(feature = "files"))]
        FileKind::Compose | FileKind::Env => return Err(kind.error("; type motd= and paste the text of its MOTD")),
        #[cfg(not(feature = "files"))]
        FileKind::MiniMotd => return Err(kind.error("; paste the text of line1, and under it that of line2")),
        FileKind::Markdown => (json_inside(file).unwrap_or_default().to_owned(), Format::Json),
        FileKind::Other => return Err(kind.error("; give only the text of its MOTD")),
    };
    // An open quote or a final backslash takes in the next line, whatever that holds.
    if settings::assigns_secret(&text) {
        return Err(kind.error(", whose MOTD runs on into a password; check its quotes and its last character"));
    }
    Ok(FoundMotd { kind, text, format, edition: kind.edition() })
}

/// Bedrock's server knows no escapes and no continued lines.
fn server_name(file: &str) -> Result<String, Error> {
    let name = Lines(file).filter_map(|line| line.setting()).filter(|setting| setting.key == "server-name").last();
    let missing = || FileKind::BedrockProperties.error(", with no `server-name`; add a line such as server-name=Hello");
    Ok(name.ok_or_else(missing)?.value.into())
}

/// For a strict parser, since a pasted file may stand in a code fence. The lines keep their numbers.
#[cfg(feature = "files")]
fn without_fences(file: &str) -> String {
    file.lines().flat_map(|line| [if line.starts_with("```") { "" } else { line }, "\n"]).collect()
}

/// The edition in which a text is read: Bedrock's own file leaves no choice.
pub(crate) fn edition_of(text: &str, format: Format, asked: Edition) -> Edition {
    let may_be_file = matches!(format, Format::Auto | Format::Properties | Format::Config);
    let is_bedrock = may_be_file
        && text.contains("server-name")
        && FileKind::of(without_mark(text)) == Some(FileKind::BedrockProperties);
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
        if format == Format::Auto || format == Format::Config || format == kind.format() {
            return Ok(Self { fault: fault::of_bytes(bytes, &text, kind), text });
        }
        // Two lines may be a MOTD that only looks like settings, and naming the format is how to say so.
        if Lines(&text).nth(2).is_some() || settings::assigns_secret(&text) {
            return Err(kind.error(", and no MOTD in that format; read it with the format auto"));
        }
        Ok(Self { text, fault: None })
    }
}
