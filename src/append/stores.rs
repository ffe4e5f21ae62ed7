//! The appends of the WebAssembly build, and the crate's only unsafe code.
//!
//! There each `push_str` becomes a `memory.copy`, which V8 runs as a call into C. For the short pieces of HTML that is
//! a quarter of the time. These compile to plain stores.
#![allow(unsafe_code)]

/// `push_str`, inlined so that a literal's length is known.
#[inline(always)]
pub(crate) fn push_literal(out: &mut String, literal: &'static str) {
    // SAFETY: a `str` is UTF-8.
    unsafe { push_utf8(out, literal.as_bytes()) }
}

/// `push_str`, for a text that is most likely short.
#[inline(never)]
pub(crate) fn push_text(out: &mut String, text: &str) {
    push_until(out, text, |_| false);
}

/// Appends ASCII. The top bit of each byte is cleared, so that no argument can break the string.
#[inline(always)]
pub(crate) fn push_ascii(out: &mut String, word: u64, length: usize) {
    let bytes = (word & 0x7F7F_7F7F_7F7F_7F7F).to_le_bytes();
    // SAFETY: ASCII is UTF-8.
    unsafe { push_utf8(out, bytes.split_at(length).0) }
}

/// # Safety
///
/// `bytes` must be UTF-8.
#[inline(always)]
unsafe fn push_utf8(out: &mut String, bytes: &[u8]) {
    make_room(out, bytes.len());
    // SAFETY: there is room for the bytes, which cannot overlap a buffer that is borrowed mutably.
    unsafe {
        let buffer = out.as_mut_vec();
        buffer.as_mut_ptr().add(buffer.len()).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        buffer.set_len(buffer.len() + bytes.len());
    }
}

/// Appends `text` up to the first ASCII character at which `stops` holds, and gives the rest.
#[inline(always)]
pub(super) fn push_until<'a>(out: &mut String, text: &'a str, stops: impl Fn(u8) -> bool) -> &'a str {
    make_room(out, text.len());
    // SAFETY: `copied` bytes were written into the spare room. They end at the end of `text` or before an ASCII
    // character, so both they and the rest are UTF-8.
    unsafe {
        let buffer = out.as_mut_vec();
        let mut copied = 0;
        for (room, &byte) in buffer.spare_capacity_mut().iter_mut().zip(text.as_bytes()) {
            if stops(byte) && byte.is_ascii() {
                break;
            }
            room.write(byte);
            copied += 1;
        }
        buffer.set_len(buffer.len() + copied);
        text.get_unchecked(copied..)
    }
}

#[inline(always)]
fn make_room(out: &mut String, bytes: usize) {
    #[cold]
    #[inline(never)]
    fn grow(out: &mut String, bytes: usize) {
        out.reserve(bytes);
    }
    if out.capacity() - out.len() < bytes {
        grow(out, bytes);
    }
}
