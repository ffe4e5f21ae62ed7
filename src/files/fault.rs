//! Where the server reads its file differently from us. We are lenient, and it is not.

use super::FileKind;
use super::encoding::Saved;
use super::properties::{Entries, Entry, entry, motd_value};
use crate::motd::FileFault;
use crate::parse::without_mark;

impl FileFault {
    pub(crate) fn message(self) -> String {
        match self {
            Self::Utf16 => "The server cannot read a file in UTF-16. Save it as UTF-8.".into(),
            Self::MarkBeforeKey => "A byte-order mark hides the motd key from the server. Save the file as UTF-8 \
                                    without one, or put a comment line first."
                .into(),
            Self::Latin1 => "Not all of the file is UTF-8, so the server reads it as Latin-1 and garbles the MOTD. \
                             Save it as UTF-8, or use the exported motd line, which is ASCII."
                .into(),
            Self::NotUtf8 => "Not all of the file is UTF-8, so the server cannot read it. Save it as UTF-8.".into(),
            Self::BadEscape(line) => format!(
                "The server cannot load the file: at line {line}, \\u needs four hex digits after it. \
                 Write a backslash as \\\\."
            ),
        }
    }
}

/// `text` is our reading of `bytes`.
pub(super) fn of_bytes(bytes: &[u8], text: &str, kind: FileKind) -> Option<FileFault> {
    let (saved, body) = Saved::of(bytes).ok()?;
    let is_java = kind == FileKind::ServerProperties;
    match saved {
        Saved::Utf16Le | Saved::Utf16Be => Some(FileFault::Utf16),
        _ if is_java && body.len() < bytes.len() && starts_with_motd(text) => Some(FileFault::MarkBeforeKey),
        Saved::Utf8 => None,
        _ if is_java => {
            let latin1 = String::from_utf16_lossy(&body.iter().map(|&byte| byte.into()).collect::<Vec<_>>());
            (motd_value(&latin1).ok() != motd_value(text).ok()).then_some(FileFault::Latin1)
        }
        _ => Some(FileFault::NotUtf8),
    }
}

/// Those that show in the text of Java's server.properties, with its byte-order mark if it has one.
pub(crate) fn faults_of_properties(whole: &str) -> impl Iterator<Item = FileFault> {
    let file = without_mark(whole);
    let mark = (file.len() < whole.len() && starts_with_motd(file)).then_some(FileFault::MarkBeforeKey);
    let escape = Entries::of(file).find(Entry::has_bad_escape).map(|entry| FileFault::BadEscape(entry.line));
    [mark, escape].into_iter().flatten()
}

fn starts_with_motd(file: &str) -> bool {
    entry(file, "motd").is_some_and(|entry| entry.line == 1)
}
