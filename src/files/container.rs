//! The variable `MOTD` of a server's container, in a .env file, a script or a Compose file.

use super::FileKind;
use super::escapes::{Escapes, unescape};
use super::settings::{Lines, is_quote};
use crate::{Error, ErrorKind};

pub(super) fn env_motd(file: &str) -> Result<String, Error> {
    let line = Lines(file).filter(|line| line.setting().is_some_and(|setting| setting.key == "MOTD")).last();
    let line = line.ok_or_else(|| FileKind::Env.error(", with no `MOTD`; add a line such as MOTD=Hello"))?;
    let (before, value) = line.rest.split_once(['=', ':']).unwrap_or_default();
    let value = value.trim_start_matches([' ', '\t']);
    // The quote may open before the key, as in `- "MOTD=Hi"`.
    let (quote, body) = match (before.bytes().find(|&byte| is_quote(byte)), value.as_bytes()) {
        (Some(quote), _) => (quote, value),
        (None, &[quote, ..]) if is_quote(quote) => (quote, &value[1..]),
        _ => return as_the_server_gets_it(unquoted(value)),
    };
    let closes = |&(at, _): &(usize, &str)| quote == b'\'' || !body[..at].ends_with('\\');
    let (end, _) = body
        .match_indices(char::from(quote))
        .find(closes)
        .ok_or_else(|| FileKind::Env.syntax_error(1 + file[..file.len() - line.rest.len()].matches('\n').count()))?;
    as_the_server_gets_it(&body[..end].replace("\\\"", "\""))
}

/// Up to a comment, a shell's backslash or the line's end.
fn unquoted(value: &str) -> &str {
    let line = value.split(['\n', '\r']).next().unwrap_or_default();
    let line = line.split_once(" # ").map_or(line, |(value, _)| value);
    line.strip_suffix(" \\").unwrap_or(line).trim_end()
}

/// Compose reads `$$`, and the container `\n` and `\uHHHH`. No variable is looked up, since it may be a secret.
pub(super) fn as_the_server_gets_it(value: &str) -> Result<String, Error> {
    if value.split("$$").any(|part| part.contains("${")) {
        let message = "the MOTD is made from a ${…} variable; give the .env file that sets it, or the text itself";
        return Err(Error::new(ErrorKind::Input, message));
    }
    let value = value.replace("$$", "$");
    let escaped = value.replace('\\', r"\\").replace(r"\\n", r"\n").replace(r"\\u", r"\u");
    Ok(unescape(&escaped, Escapes::Java).unwrap_or(value))
}
