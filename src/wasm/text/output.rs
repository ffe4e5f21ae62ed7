//! The buffer from which JavaScript reads a result.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use crate::Error;

thread_local! {
    static OUTPUT: Cell<String> = const { Cell::new(String::new()) };
    static WIDE: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
    static ADDRESS: Cell<*const u8> = const { Cell::new(std::ptr::null()) };
    static FAILURE: Cell<Option<Error>> = const { Cell::new(None) };
}

/// Lets `write` fill the buffer. Gives the length of the result, or -1 with an error to take. A number is quicker to
/// return than a `Result`, which would reach JavaScript as an array.
pub(super) fn respond(write: &mut dyn FnMut(&mut String) -> Result<(), Error>) -> i32 {
    let mut out = OUTPUT.take();
    out.clear();
    let length = match write(&mut out) {
        Ok(()) => out.len() as i32,
        Err(error) => {
            FAILURE.set(Some(error));
            -1
        }
    };
    ADDRESS.set(out.as_ptr());
    OUTPUT.set(out);
    length
}

/// Responds with a text that is there already.
#[inline(never)]
pub(super) fn respond_with(text: &str) -> i32 {
    respond(&mut |out| {
        crate::append::push_text(out, text);
        Ok(())
    })
}

/// The error of the call that gave -1.
#[cfg(feature = "wasm")]
#[wasm_bindgen]
pub fn take_error() -> JsValue {
    FAILURE.take().into()
}

/// The message or the code of that error, for the small build, which makes no JavaScript value.
#[cfg(not(feature = "wasm"))]
#[wasm_bindgen]
pub fn error_field(is_code: bool) -> i32 {
    let Some(error) = FAILURE.take() else { return 0 };
    let length = respond_with(if is_code { crate::wasm::code_of(&error) } else { error.message() });
    FAILURE.set(Some(error));
    length
}

#[cfg(feature = "wasm")]
pub(super) fn push_json(out: &mut String, value: &(impl serde::Serialize + ?Sized)) {
    /// serde_json writes a few bytes at a time, for which a loop is faster than the `memory.copy` of a `Vec`.
    struct Bytes(Vec<u8>);

    impl std::io::Write for Bytes {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.write_all(bytes).map(|()| bytes.len())
        }

        #[inline(never)]
        fn write_all(&mut self, bytes: &[u8]) -> std::io::Result<()> {
            bytes.iter().for_each(|&byte| self.0.push(byte));
            Ok(())
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }

    let mut json = Bytes(Vec::with_capacity(512));
    if serde_json::to_writer(&mut json, value).is_ok() {
        out.push_str(str::from_utf8(&json.0).unwrap_or_default());
    }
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
    if !is_ascii(out.as_bytes()) {
        let mut wide = WIDE.take();
        if wide.len() < 2 * out.len() + 2 {
            wide.resize(2 * out.len() + 2, 0);
        }
        length = widen(&out, &mut wide);
        ADDRESS.set(wide.as_ptr());
        WIDE.set(wide);
    }
    OUTPUT.set(out);
    length
}

const TOP_BITS: u64 = 0x8080_8080_8080_8080;

/// The standard library takes four bytes at a time here, and branches on each.
fn is_ascii(bytes: &[u8]) -> bool {
    let (pairs, rest) = bytes.as_chunks::<16>();
    let mut all = 0;
    for &sixteen in pairs {
        let pair = u128::from_le_bytes(sixteen);
        all |= pair as u64 | (pair >> 64) as u64;
    }
    for &byte in rest {
        all |= u64::from(byte);
    }
    all & TOP_BITS == 0
}

/// Gives how many bytes it wrote. `wide` has two for each byte of the text, and two more.
fn widen(text: &str, wide: &mut [u8]) -> usize {
    let (mut read, mut written) = (0, 0);
    loop {
        // Markup is ASCII, which is taken eight bytes at a time. What follows the ASCII is written over again.
        while let Some(&eight) = text.as_bytes().get(read..).and_then(<[u8]>::first_chunk::<8>)
            && let Some(room) = wide.get_mut(written..).and_then(<[u8]>::first_chunk_mut::<16>)
        {
            let word = u64::from_le_bytes(eight);
            *room = (u128::from(spread(word >> 32)) << 64 | u128::from(spread(word & 0xFFFF_FFFF))).to_le_bytes();
            let ascii = (word & TOP_BITS).trailing_zeros() as usize / 8;
            if ascii < 8 {
                (read, written) = (read + ascii, written + 2 * ascii);
                break;
            }
            (read, written) = (read + 8, written + 16);
        }
        let Some(character) = text.get(read..).and_then(|rest| rest.chars().next()) else { return written };
        let (code, rest) = (u32::from(character), u32::from(character).wrapping_sub(0x10000));
        let units = if code < 0x10000 { code } else { 0xDC00_D800 | (rest & 0x3FF) << 16 | rest >> 10 };
        if let Some(room) = wide.get_mut(written..).and_then(<[u8]>::first_chunk_mut) {
            *room = units.to_le_bytes();
        }
        (read, written) = (read + character.len_utf8(), written + 2 * character.len_utf16());
    }
}

/// Puts a zero after each of four bytes.
fn spread(four: u64) -> u64 {
    let pairs = (four << 16 | four) & 0x0000_FFFF_0000_FFFF;
    (pairs << 8 | pairs) & 0x00FF_00FF_00FF_00FF
}
