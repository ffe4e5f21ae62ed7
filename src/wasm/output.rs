//! The buffer from which JavaScript reads a result.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use super::push_error;
use crate::Error;
use crate::parse::limits::Limit;

thread_local! {
    static OUTPUT: Cell<String> = const { Cell::new(String::new()) };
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
    OUTPUT.set(out);
    length
}

/// Where the last result lies, until the next call.
#[wasm_bindgen]
pub fn output_address() -> *const u8 {
    let out = OUTPUT.take();
    let address = out.as_ptr();
    OUTPUT.set(out);
    address
}

/// The error for an input that JavaScript stopped copying.
#[wasm_bindgen]
pub fn refuse(too_deep: bool) -> i32 {
    respond(|_| Err(if too_deep { Limit::Depth } else { Limit::Size }.into()))
}
