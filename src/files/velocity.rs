//! The `motd` of velocity.toml.

use super::FileKind;
use crate::{Error, Format};

pub(super) fn motd(file: &str) -> Result<(String, Format), Error> {
    let motd = top_string(file, "motd")?;
    let motd =
        motd.ok_or_else(|| FileKind::Velocity.error(r#", with no `motd`; add a line such as motd = "Hello""#))?;
    // Velocity took `&` codes or JSON until version 2.6 of the file.
    let is_old = matches!(
        top_string(file, "config-version")?.unwrap_or_default().as_bytes(),
        [b'1', b'.', _] | [b'2', b'.', b'0'..=b'5']
    );
    let format = match motd.as_bytes() {
        [b'{', ..] if is_old => Format::Json,
        _ if is_old => Format::Legacy,
        _ => Format::MiniMessage,
    };
    Ok((motd, format))
}

#[cfg(feature = "files")]
fn top_string(file: &str, key: &str) -> Result<Option<String>, Error> {
    let file = super::without_fences(file);
    let table = toml::de::DeTable::parse(&file).map_err(|error| {
        let before = file.bytes().take(error.span().map_or(0, |span| span.start));
        FileKind::Velocity.syntax_error(1 + before.filter(|&byte| byte == b'\n').count())
    })?;
    Ok(table.get_ref().get(key).and_then(|value| value.get_ref().as_str()).map(String::from))
}

/// A TOML library would add half again to the npm package, and two strings need none.
#[cfg(not(feature = "files"))]
fn top_string(file: &str, key: &str) -> Result<Option<String>, Error> {
    use super::settings::{Lines, unquote};

    for line in Lines(file).take_while(|line| line.text.as_bytes()[0] != b'[') {
        if let Some(setting) = line.setting().filter(|setting| setting.key == key) {
            let text = unquote(&line.rest[line.text.len() - setting.value.len()..]);
            return text.map(Some).ok_or_else(|| FileKind::Velocity.error(", with an open quote or a bad escape"));
        }
    }
    Ok(None)
}
