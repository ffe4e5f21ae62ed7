//! Where a tag ends, and what its arguments are.

use std::borrow::Cow;

/// A tag as it was written, before its meaning is known.
pub(super) struct RawTag<'a> {
    pub(super) name: &'a str,
    pub(super) arguments: Vec<Cow<'a, str>>,
    pub(super) is_closing: bool,
    /// Written `<name/>`, so it holds nothing.
    pub(super) is_empty: bool,
    /// In bytes, with both brackets.
    pub(super) length: usize,
}

/// Reads the tag at the start of `text`, which begins with `<`. The error is how many bytes were read in vain.
pub(super) fn scan_tag(text: &str) -> Result<RawTag<'_>, usize> {
    let bytes = text.as_bytes();
    let is_closing = bytes.get(1) == Some(&b'/');
    let start = 1 + usize::from(is_closing);
    let is_name_byte = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-#!".contains(byte);
    let mut at = start + bytes[start..].iter().take_while(is_name_byte).count();
    let name = &text[start..at];
    let mut arguments = Vec::new();
    loop {
        let is_empty = match bytes[at..] {
            [b'>', ..] => false,
            [b'/', b'>', ..] => true,
            [b':', ..] => {
                let (argument, length) = scan_argument(&text[at + 1..]).map_err(|read| at + read)?;
                arguments.push(argument);
                at += 1 + length;
                continue;
            }
            _ => return Err(at),
        };
        return Ok(RawTag { name, arguments, is_closing, is_empty, length: at + 1 + usize::from(is_empty) });
    }
}

fn scan_argument(text: &str) -> Result<(Cow<'_, str>, usize), usize> {
    let Some(quote) = text.chars().next().filter(|first| matches!(first, '\'' | '"')) else {
        let bytes = text.as_bytes();
        let is_end = |&at: &usize| matches!(bytes[at..], [b':' | b'<' | b'>', ..] | [b'/', b'>', ..]);
        let length = (0..bytes.len()).find(is_end).unwrap_or(bytes.len());
        return Ok((Cow::Borrowed(&text[..length]), length));
    };
    let mut value = String::new();
    let mut characters = text.char_indices().skip(1).peekable();
    while let Some((at, character)) = characters.next() {
        if character == quote {
            return Ok((Cow::Owned(value), at + 1));
        }
        let escaped = characters.next_if(|&(_, next)| character == '\\' && (next == quote || next == '\\'));
        value.push(escaped.map_or(character, |(_, next)| next));
    }
    Err(text.len())
}

/// How much Adventure takes for text, from a `<` that starts no tag. It looks for the `>` all the same, and on the way
/// quotes hide any tag between them, and a backslash hides the next. The second number is how many bytes were read.
pub(super) fn loose_extent(text: &str) -> (usize, usize) {
    let bytes = text.as_bytes();
    let (mut at, mut read_in_vain) = (1, 0);
    loop {
        at += match bytes[at..] {
            [] => return (1, at + read_in_vain),
            [b'<' | b'>', ..] => return (at, at + read_in_vain),
            [b'\\', b'<', ..] => return (at + 2, at + read_in_vain),
            [b'\'' | b'"', ..] => scan_argument(&text[at..]).map(|(_, length)| length).unwrap_or_else(|read| {
                read_in_vain += read;
                1
            }),
            _ => 1,
        };
        // The caller's limit on work must be able to stop this.
        if read_in_vain > 2 * text.len() {
            return (1, read_in_vain);
        }
    }
}
