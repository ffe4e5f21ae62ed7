//! The flags that say what to answer.

use std::path::{Path, PathBuf};

use clap::Args;
use motdkit::ParseOptions;
use motdkit::files::Encoding;
use motdkit::net::serve::{Pong, Responder};
use motdkit::status::{Favicon, JavaStatus};
use tokio::sync::watch;

use crate::cli::Failure;
use crate::cli::flags::{Builder, FromFormat, seconds};
use crate::cli::motd_file::Loader;
use crate::cli::text::read_file;

const DEFAULT_MOTD: &str = "A Minecraft Server";

#[derive(Args)]
#[command(next_help_heading = "What to answer")]
pub struct Answer {
    /// The MOTD, in any format
    #[arg(long, value_name = "TEXT", group = "description")]
    motd: Option<String>,
    /// Read the MOTD from a file, such as server.properties, and again when that changes
    #[arg(long, value_name = "FILE", group = "description")]
    motd_file: Option<PathBuf>,
    /// The file's encoding, such as gbk or windows-1251 [default: detected]
    #[arg(long, value_name = "LABEL", requires = "motd_file", conflicts_with = "motd")]
    encoding: Option<Encoding>,
    /// Take the MOTD from this place in a TOML, YAML, JSON, INI or properties file, such as server.motd
    #[arg(long, value_name = "A.B.C", requires = "motd_file", conflicts_with = "motd")]
    key: Option<String>,
    /// The MOTD's format
    #[arg(long, value_name = "FORMAT", default_value = "auto", ignore_case = true)]
    from: FromFormat,
    /// The message with which a join is refused, in any format
    #[arg(long, value_name = "TEXT")]
    pub kick: Option<String>,
    /// A PNG of 64 by 64 pixels
    #[arg(long, value_name = "FILE")]
    icon: Option<PathBuf>,
    /// The version's name. The game shows it when --protocol is not its own
    #[arg(long, value_name = "TEXT", default_value = "motdkit")]
    version_name: String,
    /// The protocol number to claim [default: the client's]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    protocol: Option<i32>,
    /// The count of players online
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    online: i32,
    /// The count of players that fit
    #[arg(long, value_name = "N", default_value_t = 20, allow_negative_numbers = true)]
    max_players: i32,
    /// When to send the pong: prompt, withheld, or a delay in seconds
    #[arg(long, value_name = "WHEN", default_value = "prompt", value_parser = pong)]
    pong: Pong,
    /// The version and protocol number that Bedrock is told [default: 1.21.100:827]
    #[arg(long, value_name = "NAME:N", value_parser = bedrock_version, requires = "bedrock")]
    bedrock_version: Option<(String, i32)>,
}

fn pong(text: &str) -> Result<Pong, &'static str> {
    match text {
        "prompt" => Ok(Pong::Prompt),
        "withheld" => Ok(Pong::Withheld),
        _ => seconds(text).map(Pong::Delayed).map_err(|_| "write prompt, withheld, or a number of seconds"),
    }
}

fn bedrock_version(text: &str) -> Result<(String, i32), &'static str> {
    let version = text.rsplit_once(':').and_then(|(name, protocol)| Some((name.to_owned(), protocol.parse().ok()?)));
    version.ok_or("write a name and a protocol number, such as 1.21.100:827")
}

impl Answer {
    pub fn has_motd(&self) -> bool {
        self.motd.is_some() || self.motd_file.is_some()
    }

    /// Sets all but the status.
    pub fn apply(&self, responder: Responder) -> Responder {
        responder
            .pong(self.pong)
            .set(self.bedrock_version.clone(), |responder, (name, protocol)| responder.bedrock_version(name, protocol))
    }

    pub fn status(&self) -> Result<watch::Receiver<JavaStatus>, Failure> {
        let mut base = JavaStatus::default();
        base.favicon = self.icon.as_deref().map(read_icon).transpose()?;
        (base.version.name, base.version.protocol) = (Some(self.version_name.clone()), self.protocol);
        (base.players.online, base.players.max) = (Some(self.online), Some(self.max_players));
        let options = ParseOptions::new().set(self.has_motd().then(|| self.from.into()), ParseOptions::format);
        let loader = Loader { options, encoding: self.encoding, key: self.key.clone(), base };
        match &self.motd_file {
            Some(path) => loader.follow(path.clone()),
            None => Ok(watch::channel(loader.load(self.motd.as_deref().unwrap_or(DEFAULT_MOTD))?).1),
        }
    }
}

fn read_icon(path: &Path) -> Result<Favicon, Failure> {
    let icon = Favicon::from_png(read_file(path)?).map_err(|error| Failure::about(path.display(), error))?;
    match icon.size() {
        (64, 64) => Ok(icon),
        (width, height) => {
            Err(Failure::about(path.display(), format!("the icon is {width}×{height}, and the game shows only 64×64")))
        }
    }
}
