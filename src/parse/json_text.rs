//! JSON text, read as deep as real MOTDs nest and as leniently as Java reads surrogates.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::Value;

use super::limits::{Limit, MAX_JSON_DEPTH};
use crate::motd::hex_number;
use crate::{Error, ErrorKind};

/// Reads one JSON value. The caller bounds the size.
pub(crate) fn read(text: &str) -> Result<Value, Error> {
    let text = prepare(text)?;
    let mut deserializer = serde_json::Deserializer::from_str(&text);
    deserializer.disable_recursion_limit();
    Value::deserialize(&mut deserializer)
        .and_then(|value| deserializer.end().map(|()| value))
        .map_err(|error| syntax_error(&text, &error))
}

/// Checks the depth before anything recurses, and turns each lone surrogate escape into `\ufffd`.
fn prepare(text: &str) -> Result<Cow<'_, str>, Limit> {
    let bytes = text.as_bytes();
    let mut mended = Cow::Borrowed(text);
    let (mut at, mut depth, mut in_string) = (0, 0_usize, false);
    while let Some(&byte) = bytes.get(at) {
        match (byte, in_string) {
            (b'"', _) => in_string = !in_string,
            (b'[' | b'{', false) if depth == MAX_JSON_DEPTH => return Err(Limit::Depth),
            (b'[' | b'{', false) => depth += 1,
            (b']' | b'}', false) => depth = depth.saturating_sub(1),
            (b'\\', true) => match (escaped_unit(bytes, at), escaped_unit(bytes, at + 6)) {
                (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => at += 11,
                (Some(0xD800..=0xDFFF), _) => mended.to_mut().replace_range(at + 2..at + 6, "fffd"),
                _ => at += 1,
            },
            _ => {}
        }
        at += 1;
    }
    Ok(mended)
}

fn escaped_unit(bytes: &[u8], at: usize) -> Option<u32> {
    hex_number(bytes.get(at..at + 6)?.strip_prefix(b"\\u")?)
}

/// serde_json counts columns in bytes, but an editor counts `§` as one.
fn syntax_error(text: &str, error: &serde_json::Error) -> Error {
    let line_text = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let column = line_text.char_indices().take_while(|(at, _)| *at < error.column()).count().max(1);
    let description = error.to_string();
    let cause = description.split(" at line ").next().unwrap_or_default();
    Error::new(ErrorKind::Syntax, format!("invalid JSON at line {}, column {column}: {cause}", error.line()))
}
