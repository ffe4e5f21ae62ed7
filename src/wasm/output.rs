//! The buffer from which JavaScript reads a result.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use super::push_error;
use crate::Error;
use crate::parse::limits::Limit;

thread_local! {
    static OUTPUT: Cell<String> = const { Cell::new(String::new()) };
    static WIDE: Cell<Vec<u16>> = const { Cell::new(Vec::new()) };
    static ADDRESS: Cell<*const u8> = const { Cell::new(std::ptr::null()) };
}

/// Lets `write` fill the buffer. Gives the length of the result, or the negated length of the error.
pub(super) fn respond(write: impl FnOnce(&mut String) -> Result<(), Error>) -> i32 {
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
        if wide.len() < out.len() {
            wide.resize(out.len(), 0);
        }
        length = 2 * widen(&out, &mut wide);
        ADDRESS.set(wide.as_ptr().cast());
        WIDE.set(wide);
    }
    OUTPUT.set(out);
    length
}

/// Gives how many units it wrote. `wide` has one for each byte of the text.
fn widen(text: &str, wide: &mut [u16]) -> usize {
    let (mut read, mut written) = (0, 0);
    loop {
        // Markup is ASCII, which is taken four bytes at a time.
        while let Some(&four) = text.as_bytes().get(read..).and_then(<[u8]>::first_chunk::<4>)
            && let Some(units) = wide.get_mut(written..).and_then(<[u16]>::first_chunk_mut::<4>)
            && u32::from_ne_bytes(four) & 0x8080_8080 == 0
        {
            *units = [four[0].into(), four[1].into(), four[2].into(), four[3].into()];
            (read, written) = (read + 4, written + 4);
        }
        let Some(character) = text.get(read..).and_then(|rest| rest.chars().next()) else { return written };
        for (&mut unit, room) in character.encode_utf16(&mut [0; 2]).iter_mut().zip(&mut wide[written..]) {
            *room = unit;
        }
        (read, written) = (read + character.len_utf8(), written + character.len_utf16());
    }
}

/// The error for an input that JavaScript stopped copying.
#[wasm_bindgen]
pub fn refuse(too_deep: bool) -> i32 {
    respond(|_| Err(if too_deep { Limit::Depth } else { Limit::Size }.into()))
}
