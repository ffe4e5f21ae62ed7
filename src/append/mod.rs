//! Appending a few bytes at a time.

#[cfg(target_arch = "wasm32")]
mod stores;

#[cfg(target_arch = "wasm32")]
use stores::push_until;
#[cfg(target_arch = "wasm32")]
pub(crate) use stores::{push_ascii, push_literal, push_text};

/// `push_str`, for a text whose length is known when compiling.
#[cfg(not(target_arch = "wasm32"))]
#[inline(always)]
pub(crate) fn push_literal(out: &mut String, literal: &'static str) {
    out.push_str(literal);
}

/// Appends the lowest bytes of a word as ASCII, without their top bits.
#[cfg(not(target_arch = "wasm32"))]
#[inline(always)]
pub(crate) fn push_ascii(out: &mut String, word: u64, length: usize) {
    out.extend(word.to_le_bytes()[..length].iter().map(|byte| char::from(byte & 0x7F)));
}

/// Appends `text` up to the first ASCII character at which `stops` holds, and gives the rest.
#[cfg(not(target_arch = "wasm32"))]
#[inline(always)]
fn push_until<'a>(out: &mut String, text: &'a str, stops: impl Fn(u8) -> bool) -> &'a str {
    let (before, rest) =
        text.split_at(text.bytes().position(|byte| stops(byte) && byte.is_ascii()).unwrap_or(text.len()));
    out.push_str(before);
    rest
}

/// `push_str`, for a text that is most likely short.
#[cfg(not(target_arch = "wasm32"))]
#[inline(always)]
pub(crate) fn push_text(out: &mut String, text: &str) {
    out.push_str(text);
}

/// Appends `text`, with a replacement for each ASCII character that has one.
#[inline(always)]
pub(crate) fn push_escaped(out: &mut String, mut text: &str, escape: impl Fn(u8) -> Option<&'static str>) {
    loop {
        text = push_until(out, text, |byte| escape(byte).is_some());
        let Some((&byte, rest)) = text.as_bytes().first().zip(text.get(1..)) else { return };
        push_text(out, escape(byte).unwrap_or_default());
        text = rest;
    }
}

/// One copy of `str::replace` for the npm package, in place of one for each call.
#[inline(never)]
pub(crate) fn replaced(text: &str, old: &str, new: &str) -> String {
    text.replace(old, new)
}
