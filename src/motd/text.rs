//! Which characters may stand in a MOTD's text.

pub(crate) const SECTION: char = '§';

/// Bytes at which [`split_at_special`] must look closer: controls, `&`, and the first byte of `§` and of C1.
const SUSPECT: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = matches!(byte as u8, 0..=0x08 | 0x0B..=0x1F | b'&' | 0x7F | 0xC2);
        byte += 1;
    }
    table
};

/// A quick test, which most texts fail.
#[inline(always)]
pub(crate) fn may_have_special(text: &str) -> bool {
    let mut found = false;
    for &byte in text.as_bytes() {
        found |= SUSPECT[usize::from(byte)];
    }
    found
}

/// Splits around the first `§`, control character (but line feed and tab) or, if asked for, `&`.
#[inline]
pub(crate) fn split_at_special(text: &str, ampersand: bool) -> Option<(&str, char, &str)> {
    let bytes = text.as_bytes();
    for (at, &byte) in bytes.iter().enumerate() {
        if !SUSPECT[usize::from(byte)] {
            continue;
        }
        let (special, length) = match (byte, bytes.get(at + 1)) {
            (0xC2, Some(&second @ (0x80..=0x9F | 0xA7))) => (second, 2),
            (0xC2, _) => continue,
            (b'&', _) if !ampersand => continue,
            _ => (byte, 1),
        };
        return Some((text.get(..at)?, char::from(special), text.get(at + length..)?));
    }
    None
}

/// `==` for short names. In WebAssembly that is a call, and a loop over each byte.
#[inline(always)]
pub(crate) fn is_same(a: &str, b: &str) -> bool {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let ends = |bytes: &[u8]| {
        Some(
            u64::from(u32::from_le_bytes(*bytes.first_chunk()?)) << 32
                | u64::from(u32::from_le_bytes(*bytes.last_chunk()?)),
        )
    };
    a.len() == b.len() && if (4..=8).contains(&a.len()) { ends(a) == ends(b) } else { a == b }
}
