//! The MOTD that `serve` shows, kept in step with its file.

use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use motdkit::files::Encoding;
use motdkit::status::JavaStatus;
use motdkit::{Motd, ParseOptions};
use tokio::sync::watch;
use tracing::{info, warn};

use super::Failure;
use super::motd_source::{parse_file, parse_text};
use super::text::read_file;

/// The bytes are compared, because neither time stamps nor change events survive every editor and mounted volume.
const POLL_INTERVAL: Duration = Duration::from_millis(250);
/// The game refuses a status of more than 32,767 characters. A little is left for the version that is filled in.
const MAX_STATUS_CHARACTERS: usize = 32_700;

/// Makes a status of a MOTD.
pub struct Loader {
    pub options: ParseOptions,
    pub encoding: Option<Encoding>,
    /// Everything but the MOTD.
    pub base: JavaStatus,
}

impl Loader {
    pub fn load(&self, text: &str) -> Result<JavaStatus, Failure> {
        self.status(parse_text(text, &self.options)?)
    }

    fn status(&self, motd: Motd) -> Result<JavaStatus, Failure> {
        let mut status = self.base.clone();
        status.motd = motd;
        let characters = status.to_json().to_string().encode_utf16().count();
        if characters > MAX_STATUS_CHARACTERS {
            return Err(Failure(format!(
                "the MOTD and the icon make a status of {characters} characters, and the game reads about \
                 {MAX_STATUS_CHARACTERS}; shorten the MOTD or compress the icon"
            )));
        }
        Ok(status)
    }

    fn load_file(&self, path: &Path, bytes: &[u8]) -> Result<JavaStatus, Failure> {
        let about_file = |Failure(cause)| Failure::about(path.display(), cause);
        // An editor empties a file before it writes it.
        if bytes.is_empty() {
            return Err(Failure::about(path.display(), "the file is empty"));
        }
        let (motd, guess) = parse_file(bytes, &self.options, self.encoding).map_err(about_file)?;
        if let Some(guess) = guess {
            warn!(file = ?path, "{guess}");
        }
        self.status(motd).map_err(about_file)
    }

    /// Loads the file now, and again whenever it changes. A bad edit is logged, and the last good status stays.
    pub fn follow(self, path: PathBuf) -> Result<watch::Receiver<JavaStatus>, Failure> {
        let bytes = read_file(&path)?;
        let (sender, receiver) = watch::channel(self.load_file(&path, &bytes)?);
        let mut last = Ok(bytes);
        thread::spawn(move || {
            loop {
                thread::sleep(POLL_INTERVAL);
                let now = read_file(&path);
                if now == last {
                    continue;
                }
                match now.clone().and_then(|bytes| self.load_file(&path, &bytes)) {
                    Ok(status) => {
                        sender.send_replace(status);
                        info!(file = ?path, "read the MOTD again");
                    }
                    Err(Failure(error)) => warn!(?error, "keeping the last good MOTD"),
                }
                last = now;
            }
        });
        Ok(receiver)
    }
}
