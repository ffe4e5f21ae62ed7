//! The buffer from which JavaScript reads a result.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use crate::{Error, ErrorKind};

thread_local! {
    static OUTPUT: Cell<String> = const { Cell::new(String::new()) };
    static WIDE: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
    static ADDRESS: Cell<*const u8> = const { Cell::new(std::ptr::null()) };
}

/// Lets `write` fill the buffer. Gives the length of the result, or the negated length of the error.
pub(super) fn respond(write: &mut dyn FnMut(&mut String) -> Result<(), Error>) -> i32 {
    let mut out = OUTPUT.take();
    out.clear();
    let sign = match write(&mut out) {
        Ok(()) => 1,
        Err(error) => {
            out.clear();
            push_error(&error, &mut out);
            -1
        }
    };
    let length = sign * out.len() as i32;
    ADDRESS.set(out.as_ptr());
    OUTPUT.set(out);
    length
}

fn push_error(error: &Error, out: &mut String) {
    out.push_str(match error.kind() {
        ErrorKind::Limit => "limit:",
        ErrorKind::Syntax => "syntax:",
        ErrorKind::Input => "input:",
        ErrorKind::Option => "option:",
    });
    out.push_str(error.message());
}

/// For the exports that give their result directly.
#[cfg(feature = "wasm")]
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let mut text = String::new();
        push_error(&error, &mut text);
        text.into()
    }
}

#[cfg(feature = "wasm")]
pub(super) fn push_json(out: &mut String, value: &(impl serde::Serialize + ?Sized)) {
    out.push_str(&serde_json::to_string(value).unwrap_or_default());
}

/// Where the last result lies, until the next call.
#[wasm_bindgen]
pub fn output_address() -> *const u8 {
    ADDRESS.get()
}

/// Turns the last result into UTF-16 and gives its length in bytes, or gives 0 and leaves it if it is ASCII.
/// Node makes a string of either several times faster than of UTF-8.
#[wasm_bindgen]
pub fn widen_output() -> usize {
    let out = OUTPUT.take();
    let mut length = 0;
    if !out.is_ascii() {
        let mut wide = WIDE.take();
        if wide.len() < 2 * out.len() {
            wide.resize(2 * out.len(), 0);
        }
        length = widen(&out, &mut wide);
        ADDRESS.set(wide.as_ptr());
        WIDE.set(wide);
    }
    OUTPUT.set(out);
    length
}

/// Gives how many bytes it wrote. `wide` has two for each byte of the text.
fn widen(text: &str, wide: &mut [u8]) -> usize {
    let (mut read, mut written) = (0, 0);
    loop {
        // Markup is ASCII, which is taken eight bytes at a time.
        while let Some(&eight) = text.as_bytes().get(read..).and_then(<[u8]>::first_chunk::<8>)
            && let Some(room) = wide.get_mut(written..).and_then(<[u8]>::first_chunk_mut::<16>)
            && let word = u64::from_le_bytes(eight)
            && word & 0x8080_8080_8080_8080 == 0
        {
            *room = (u128::from(spread(word >> 32)) << 64 | u128::from(spread(word & 0xFFFF_FFFF))).to_le_bytes();
            (read, written) = (read + 8, written + 16);
        }
        let Some(character) = text.get(read..).and_then(|rest| rest.chars().next()) else { return written };
        for unit in character.encode_utf16(&mut [0; 2]) {
            if let Some(room) = wide.get_mut(written..).and_then(<[u8]>::first_chunk_mut) {
                *room = unit.to_le_bytes();
            }
            written += 2;
        }
        read += character.len_utf8();
    }
}

/// Puts a zero after each of four bytes.
fn spread(four: u64) -> u64 {
    let pairs = (four << 16 | four) & 0x0000_FFFF_0000_FFFF;
    (pairs << 8 | pairs) & 0x00FF_00FF_00FF_00FF
}
