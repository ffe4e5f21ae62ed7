//! The variable that holds a container's MOTD, in a .env file, a script or a Compose file.

use super::FileKind;
use super::escapes::{Escapes, unescape};
use super::settings::{Lines, is_quote, split_while};
use crate::append::replaced;
use crate::{Edition, Error, ErrorKind};

pub(super) fn env_motd(file: &str, kind: FileKind) -> Result<String, Error> {
    let variable = kind.variable();
    // As for YAML, the package takes only the line.
    #[cfg(not(feature = "files"))]
    if Lines(file).filter(|line| !line.is_remark()).nth(1).is_some() {
        return Err(kind.too_much_error());
    }
    let line = Lines(file).filter(|line| line.setting().is_some_and(|setting| setting.key == variable)).last();
    let line = line.ok_or_else(|| kind.error(", with no `MOTD`; add a line such as MOTD=Hello"))?;
    let (before, value) = split_while(line.rest, |byte| byte != b'=' && byte != b':');
    let value = split_while(value.get(1..).unwrap_or_default(), |byte| byte == b' ' || byte == b'\t').1;
    // The quote may open before the key, as in `- "MOTD=Hi"`.
    let (quote, body) = match (before.bytes().find(|&byte| is_quote(byte)), value.as_bytes()) {
        (Some(quote), _) => (quote, value),
        (None, &[quote, ..]) if is_quote(quote) => (quote, &value[1..]),
        _ => return as_the_server_gets_it(unquoted(value), kind),
    };
    let (mut text, mut characters) = (String::new(), body.chars());
    loop {
        match characters.next().ok_or_else(|| kind.error(", with a quote that is not closed"))? {
            character if character == char::from(quote) => return as_the_server_gets_it(&text, kind),
            '\\' if quote == b'"' && matches!(characters.as_str().as_bytes(), [b'"' | b'\\', ..]) => {
                text.extend(characters.next());
            }
            character => text.push(character),
        }
    }
}

/// Up to a comment, a shell's backslash or the line's end.
fn unquoted(value: &str) -> &str {
    let line = before_comment(split_while(value, |byte| byte != b'\n' && byte != b'\r').0);
    line.strip_suffix(" \\").unwrap_or(line).trim_ascii_end()
}

pub(super) fn before_comment(line: &str) -> &str {
    line.find(" # ").map_or(line, |end| &line[..end])
}

/// Compose reads `$$`, and Java's image `\n` and `\uHHHH`. No variable is looked up, since it may be a secret.
pub(super) fn as_the_server_gets_it(value: &str, kind: FileKind) -> Result<String, Error> {
    if replaced(value, "$$", " ").contains("${") {
        let message = "the MOTD is made from a ${…} variable; give the .env file that sets it, or the text itself";
        return Err(Error::new(ErrorKind::Input, message));
    }
    let value = replaced(value, "$$", "$");
    Ok(if kind.edition() == Edition::Java { unescape(&value, Escapes::Container).unwrap_or(value) } else { value })
}
