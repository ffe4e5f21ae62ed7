//! The MOTD that `serve` shows, kept in step with its file.

use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use motdkit::files::Encoding;
use motdkit::status::JavaStatus;
use motdkit::{Edition, Input, LayoutOptions, Motd, ParseOptions, Warning, WarningCode, lint};
use tokio::sync::watch;
use tracing::{info, warn};

use super::Failure;
use super::motd_source::{cut_loose, decode, encoding_note, read_keyed};
use super::text::read_file;

/// The bytes are compared, because neither time stamps nor change events survive every editor and mounted volume.
const POLL_INTERVAL: Duration = Duration::from_millis(250);
/// The game refuses a status of more than 32,767 characters. A little is left for the version that is filled in.
const MAX_STATUS_CHARACTERS: usize = 32_700;
const EMPTY: &str = "the file is empty";

/// Makes a status of a MOTD.
pub struct Loader {
    pub options: ParseOptions,
    pub encoding: Option<Encoding>,
    /// Where in the file the MOTD stands.
    pub key: Option<String>,
    /// Everything but the MOTD.
    pub base: JavaStatus,
}

impl Loader {
    pub fn load(&self, text: &str) -> Result<JavaStatus, Failure> {
        let (mut motd, warnings) = self.read(text.into())?;
        cut_loose(&mut motd);
        let status = self.status(motd)?;
        log(&warnings);
        Ok(status)
    }

    /// The MOTD, and what will look wrong when we send it.
    fn read(&self, input: Input<'_>) -> Result<(Motd, Vec<Warning>), Failure> {
        read_keyed(input, &self.options, self.encoding, self.key.as_deref(), |input, options| {
            let (motd, room) = (Motd::parse(input.clone(), options)?, LayoutOptions::new());
            let mut warnings = lint(input, options, &room)?;
            // We convert codes and send flat components, which mends much that a vanilla server would show.
            let as_sent = lint(motd.to_json(), &ParseOptions::server(Edition::Java), &room).unwrap_or_default();
            warnings.retain(|&Warning { code, .. }| {
                use WarningCode::{Ampersand, Depth, Hex, InvalidComponent, Reset};
                code != Reset
                    && (!matches!(code, Ampersand | Hex | InvalidComponent | Depth)
                        || as_sent.iter().any(|sent| sent.code == code))
            });
            Ok((motd, warnings))
        })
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
        if bytes.is_empty() {
            return Err(Failure::about(path.display(), EMPTY));
        }
        let (mut motd, warnings) = self.read(bytes.into()).map_err(about_file)?;
        let has_reader = cut_loose(&mut motd) && self.key.is_none();
        let mut status = self.status(motd).map_err(about_file)?;
        if let Some(guess) = encoding_note(bytes, self.encoding) {
            warn!(file = ?path, "{guess}");
        }
        // Whatever the file was taken for, nobody gets more of it than its owner can see in the list.
        if let Some(shown) = status.motd.clipped(&LayoutOptions::new()).filter(|_| !has_reader) {
            warn!(file = ?path, "only the two lines that the list shows are sent, and the rest of the file is left out");
            status.motd = shown;
        }
        log(&warnings);
        Ok(status)
    }

    /// A failed save leaves nothing, a line break, a byte-order mark or zeros.
    fn reload_file(&self, path: &Path, bytes: &[u8]) -> Result<JavaStatus, Failure> {
        let is_blank = |character: char| character.is_whitespace() || character.is_control();
        if decode(bytes, self.encoding).is_ok_and(|text| text.chars().all(is_blank)) {
            return Err(Failure::about(path.display(), EMPTY));
        }
        self.load_file(path, bytes)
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
                match now.clone().and_then(|bytes| self.reload_file(&path, &bytes)) {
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

fn log(warnings: &[Warning]) {
    for warning in warnings {
        warn!(code = %warning.code, "{}", warning.message);
    }
}
