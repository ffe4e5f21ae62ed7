//! Java's server.properties, in the syntax of Java's properties files.

use super::escapes::{Escapes, unescape};
use super::settings::split_while;
use crate::{Error, ErrorKind};

/// One key and value, with continued lines joined and escapes still in place.
pub(super) struct Entry {
    pub(super) line: u32,
    text: String,
}

impl Entry {
    fn key_and_value(&self) -> (&str, &str) {
        let mut is_escaped = false;
        let is_in_key = |&byte: &u8| {
            let ends = !is_escaped && (byte == b'=' || byte == b':' || is_blank(byte));
            is_escaped = !is_escaped && byte == b'\\';
            !ends
        };
        let (key, rest) =
            self.text.split_at_checked(self.text.bytes().take_while(is_in_key).count()).unwrap_or_default();
        let rest = split_while(rest, is_blank).1;
        let has_separator = matches!(rest.as_bytes(), [b'=' | b':', ..]);
        (key, split_while(rest.get(usize::from(has_separator)..).unwrap_or_default(), is_blank).1)
    }

    pub(super) fn has_bad_escape(&self) -> bool {
        unescape(&self.text, Escapes::Java).is_none()
    }
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0C')
}

pub(super) struct Entries<'a> {
    rest: &'a str,
    line: u32,
}

impl<'a> Entries<'a> {
    pub(super) fn of(file: &'a str) -> Self {
        Self { rest: file, line: 0 }
    }

    /// Without its indent. Empty at the file's end.
    #[inline(never)]
    fn take_line(&mut self) -> &'a str {
        let (line, rest) = split_while(split_while(self.rest, is_blank).1, |byte| byte != b'\n' && byte != b'\r');
        self.rest = rest.get(1 + usize::from(rest.as_bytes().starts_with(b"\r\n"))..).unwrap_or_default();
        self.line += 1;
        line
    }
}

impl Iterator for Entries<'_> {
    type Item = Entry;

    #[inline(never)]
    fn next(&mut self) -> Option<Entry> {
        let mut line = "";
        while matches!(line.as_bytes(), [] | [b'#' | b'!', ..]) {
            if self.rest.is_empty() {
                return None;
            }
            line = self.take_line();
        }
        let mut entry = Entry { line: self.line, text: line.into() };
        while line.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1 {
            line = self.take_line();
            entry.text.pop();
            entry.text += line;
        }
        Some(entry)
    }
}

/// The last one wins.
#[inline(never)]
pub(super) fn entry(file: &str, key: &str) -> Option<Entry> {
    Entries::of(file).filter(|entry| unescape(entry.key_and_value().0, Escapes::Java).as_deref() == Some(key)).last()
}

pub(super) fn value(file: &str, key: &str) -> Result<Option<String>, Error> {
    let Some(entry) = entry(file, key) else { return Ok(None) };
    unescape(entry.key_and_value().1, Escapes::Java).map(Some).ok_or_else(|| {
        let cause = r"\u needs four hex digits after it; write a backslash as \\";
        Error::new(ErrorKind::Syntax, format!("invalid `{key}` at line {}: {cause}", entry.line))
    })
}

/// The legacy text under `motd`.
pub(super) fn motd_value(file: &str) -> Result<String, Error> {
    let missing = || Error::new(ErrorKind::Input, "the properties have no `motd` key; add a line such as motd=Hello");
    value(file, "motd")?.ok_or_else(missing)
}
