//! server.properties, in the syntax of Java's properties files.

use crate::motd::hex_number;
use crate::{Error, ErrorKind};

const BLANKS: [char; 3] = [' ', '\t', '\x0C'];

/// One key and value, with continued lines joined and escapes still in place.
pub(super) struct Entry {
    line: usize,
    text: String,
    key_end: usize,
}

impl Entry {
    fn new(line: usize, text: String) -> Self {
        let mut escaped = false;
        let ends_key = |character: char| {
            let ends = !escaped && (character == '=' || character == ':' || BLANKS.contains(&character));
            escaped = !escaped && character == '\\';
            ends
        };
        Self { line, key_end: text.find(ends_key).unwrap_or(text.len()), text }
    }

    pub(super) fn key(&self) -> &str {
        &self.text[..self.key_end]
    }

    fn after_key(&self) -> &str {
        self.text[self.key_end..].trim_start_matches(BLANKS)
    }

    /// Whether `=` or `:` follows the key. Without one, any sentence would pass for an entry.
    pub(super) fn has_separator(&self) -> bool {
        self.after_key().starts_with(['=', ':'])
    }

    fn value(&self) -> &str {
        let rest = self.after_key();
        rest.strip_prefix(['=', ':']).unwrap_or(rest).trim_start_matches(BLANKS)
    }
}

pub(super) fn entries(file: &str) -> impl Iterator<Item = Entry> {
    let mut lines = file.lines().flat_map(|line| line.split('\r')).map(|line| line.trim_start_matches(BLANKS)).zip(1..);
    std::iter::from_fn(move || {
        let (mut line, number) = lines.find(|(line, _)| !line.is_empty() && !line.starts_with(['#', '!']))?;
        let mut text = String::new();
        while line.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1 {
            text.push_str(&line[..line.len() - 1]);
            line = lines.next().map_or("", |(next, _)| next);
        }
        text.push_str(line);
        Some(Entry::new(number, text))
    })
}

/// The legacy text under the last `motd` key.
pub(super) fn motd_value(file: &str) -> Result<String, Error> {
    let entry =
        entries(file).filter(|entry| unescape(entry.key()).as_deref() == Some("motd")).last().ok_or_else(|| {
            Error::new(ErrorKind::Input, "the properties have no `motd` key; add a line such as motd=Hello")
        })?;
    unescape(entry.value()).ok_or_else(|| {
        let cause = r"\u needs four hex digits after it; write a backslash as \\";
        Error::new(ErrorKind::Syntax, format!("invalid `motd` at line {}: {cause}", entry.line))
    })
}

/// Works in UTF-16, where an emoji is a pair of `\u` escapes.
fn unescape(text: &str) -> Option<String> {
    let mut units = Vec::new();
    let mut characters = text.chars();
    while let Some(mut character) = characters.next() {
        if character == '\\' {
            character = match characters.next()? {
                'n' => '\n',
                't' => '\t',
                'r' => '\r',
                'f' => '\x0C',
                'u' => {
                    let (digits, rest) = characters.as_str().split_at_checked(4)?;
                    units.push(hex_number(digits.as_bytes())? as u16);
                    characters = rest.chars();
                    continue;
                }
                other => other,
            };
        }
        units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
    }
    Some(String::from_utf16_lossy(&units))
}
