//! The lines that set the MOTD in YAML or HOCON, with no other setting beside them. This is all that is read of those
//! kinds without the `files` feature, whose parsers would add half again to the npm package.

use super::FileKind;
use super::settings::{Lines, unquote};
use crate::Error;
use crate::append::replaced;

pub(super) fn bungee_motd(file: &str) -> Result<String, Error> {
    value(file, FileKind::BungeeCord, "motd")
}

pub(super) fn compose_motd(file: &str, kind: FileKind) -> Result<String, Error> {
    value(file, kind, kind.variable())
}

pub(super) fn minimotd_lines(file: &str) -> Result<[Option<String>; 2], Error> {
    values(file, FileKind::MiniMotd, &["line1", "line2"])
}

/// The values of one or two keys, if the text sets nothing else.
fn values(file: &str, kind: FileKind, keys: &[&str]) -> Result<[Option<String>; 2], Error> {
    let mut values = [None, None];
    for line in Lines(file).filter(|line| !line.is_remark()) {
        let found = line.setting().and_then(|setting| {
            Some((keys.iter().position(|key| *key == setting.key)?, scalar(setting.value.trim_ascii())?))
        });
        let (index, value) = found.ok_or_else(|| kind.too_much_error())?;
        values[index] = Some(value);
    }
    Ok(values)
}

fn value(file: &str, kind: FileKind, key: &str) -> Result<String, Error> {
    let [value, _] = values(file, kind, &[key])?;
    value.ok_or_else(|| kind.too_much_error())
}

fn scalar(value: &str) -> Option<String> {
    match value.as_bytes() {
        [b'"', b'"'] => Some(String::new()),
        [b'"', ..] => unquote(value),
        [b'\'', .., b'\''] => Some(replaced(value.get(1..value.len() - 1)?, "''", "'")),
        [b'\'' | b'|' | b'>' | b'*' | b'&', ..] => None,
        _ => Some(super::container::before_comment(value).into()),
    }
}

impl FileKind {
    pub(super) fn too_much_error(self) -> Error {
        self.error(match self {
            Self::BungeeCord => "; paste only the motd line of its first listener",
            Self::MiniMotd => "; paste only its line1 and line2",
            Self::BedrockCompose | Self::BedrockEnv => "; paste only its SERVER_NAME line",
            _ => "; paste only its MOTD line",
        })
    }
}
