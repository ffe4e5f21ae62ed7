//! A file's lines as `key = value` or `key: value`, which is all that properties, TOML, YAML and HOCON share.
//!
//! This goes into the npm package, where each kind of string search costs bytes. So it has one: [`split_while`].

#[cfg(not(feature = "files"))]
use super::escapes::{Escapes, unescape};

/// What may stand before a key: in a YAML list, a shell script, a Dockerfile and `docker run`.
const PREFIXES: [&str; 4] = ["- ", "export ", "ENV ", "-e "];
const SECRET_ENDINGS: [&str; 8] = ["password", "passwd", "secret", "token", "_key", "-key", "apikey", "pass"];

pub(super) struct Line<'a> {
    /// Without its indent.
    pub(super) text: &'a str,
    /// The same up to the file's end, since a quoted value may have many lines.
    pub(super) rest: &'a str,
    pub(super) is_indented: bool,
}

pub(super) struct Setting<'a> {
    pub(super) key: &'a str,
    /// `=` and not `:`.
    pub(super) is_assignment: bool,
    /// All that follows the separator on its line.
    pub(super) value: &'a str,
}

/// The lines that are not blank.
pub(super) struct Lines<'a>(pub(super) &'a str);

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    #[inline(never)]
    fn next(&mut self) -> Option<Line<'a>> {
        let (space, rest) = split_while(self.0, |byte| byte <= b' ');
        let text;
        (text, self.0) = split_while(rest, |byte| byte != b'\n' && byte != b'\r');
        (!text.is_empty()).then_some(Line { text, rest, is_indented: matches!(space.as_bytes(), [.., b' ' | b'\t']) })
    }
}

impl<'a> Line<'a> {
    /// A comment or a code fence.
    pub(super) fn is_remark(&self) -> bool {
        matches!(self.text.as_bytes(), [b'#' | b'!' | b';' | b'`', ..] | [b'/', b'/' | b'*', ..])
    }

    /// `[name]` or `[[name]]`, as in INI and TOML. `[1.21]` is none.
    pub(super) fn is_section(&self) -> bool {
        let (brackets, inside) = split_while(self.text, |byte| byte == b'[');
        let (name, end) = split_while(inside, |byte| is_key_byte(byte) || is_quote(byte) || b" /:".contains(&byte));
        let after = split_while(end, |byte| byte == b']' || byte <= b' ').1;
        !brackets.is_empty()
            && matches!(name.as_bytes(), [b'A'..=b'Z' | b'a'..=b'z' | b'"' | b'/', ..])
            && end.starts_with("]")
            && matches!(after.as_bytes(), [] | [b'#' | b';', b' ', ..])
    }

    #[inline(never)]
    pub(super) fn setting(&self) -> Option<Setting<'a>> {
        let start = PREFIXES.iter().find_map(|prefix| self.text.strip_prefix(prefix)).unwrap_or(self.text);
        let (key, after) = split_while(split_while(start, is_quote).1, is_key_byte);
        let (separator, value) = split_while(after, |byte| byte <= b' ' || is_quote(byte)).1.split_at_checked(1)?;
        let is_assignment = separator == "=";
        (!key.is_empty() && (is_assignment || separator == ":")).then_some(Setting { key, is_assignment, value })
    }
}

/// The start in which every byte passes, and the rest. The test must treat all bytes past ASCII alike.
#[inline(never)]
pub(super) fn split_while(text: &str, passes: fn(u8) -> bool) -> (&str, &str) {
    text.split_at_checked(text.bytes().take_while(|&byte| passes(byte)).count()).unwrap_or((text, ""))
}

/// Whether the word is one of these, which spaces part.
#[inline(never)]
pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.as_bytes().split(|&byte| byte == b' ').any(|known| known == word.as_bytes())
}

pub(super) fn is_quote(byte: u8) -> bool {
    byte == b'"' || byte == b'\''
}

pub(super) fn is_key_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_')
}

/// The first string of `text`, in one or three quotes of either kind. Only double quotes know escapes.
#[cfg(not(feature = "files"))]
pub(super) fn unquote(text: &str) -> Option<String> {
    let text = split_while(text, |byte| !is_quote(byte)).1;
    let bytes = text.as_bytes();
    let mark = *bytes.first()?;
    let (quotes, start) = match bytes {
        [_, _, _, b'\r', b'\n', ..] if bytes[..3] == [mark; 3] => (3, 5),
        [_, _, _, next, ..] if bytes[..3] == [mark; 3] => (3, 3 + usize::from(*next == b'\n')),
        _ => (1, 1),
    };
    let (mut at, mut run) = (start, 0);
    while run < quotes || bytes.get(at) == Some(&mark) {
        let byte = *bytes.get(at).filter(|&&byte| byte != b'\n' || quotes == 3)?;
        run = if byte == mark { run + 1 } else { 0 };
        at += if byte == b'\\' && mark == b'"' { 2 } else { 1 };
    }
    let body = text.get(start..at - quotes)?;
    if mark == b'"' { unescape(body, Escapes::Toml) } else { Some(body.into()) }
}

#[inline(never)]
pub(super) fn is_secret(key: &str) -> bool {
    let end = |length: usize| &key.as_bytes()[key.len().saturating_sub(length)..];
    SECRET_ENDINGS.iter().any(|ending| end(ending.len()).eq_ignore_ascii_case(ending.as_bytes()))
}

/// Whether something like `rcon.password=` or `RCON_PASSWORD:` stands anywhere. A MOTD may say "Password: ask".
pub(super) fn assigns_secret(text: &str) -> bool {
    let is_compound = |key| !split_while(key, |byte| byte != b'_' && byte != b'.').1.is_empty();
    let is_assigned = |key: &str, after: &str| match after.as_bytes() {
        [b'=', ..] => true,
        // Not the key of `<lang:gui.password:…>`.
        [b':', ..] => key.as_bytes()[0].is_ascii_uppercase(),
        _ => false,
    };
    Words(text).any(|(key, after)| is_assigned(key, after) && is_secret(key) && is_compound(key))
}

/// All that could be a key, each with the text after it.
pub(super) struct Words<'a>(pub(super) &'a str);

impl<'a> Iterator for Words<'a> {
    type Item = (&'a str, &'a str);

    #[inline(never)]
    fn next(&mut self) -> Option<Self::Item> {
        let word;
        (word, self.0) = split_while(split_while(self.0, |byte| !is_key_byte(byte)).1, is_key_byte);
        (!word.is_empty()).then_some((word, self.0))
    }
}
