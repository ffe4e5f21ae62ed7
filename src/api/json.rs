//! JSON that stays text wherever it lands.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

/// serde_json escapes only C0, but terminals also obey DEL and C1, and some readers split lines at U+2028.
struct Inert;

impl Formatter for Inert {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()> {
        let mut copied = 0;
        if !fragment.is_ascii() || fragment.contains('\u{7f}') {
            for (place, character) in fragment.char_indices() {
                if matches!(character, '\u{7f}'..='\u{9f}' | '\u{2028}' | '\u{2029}') {
                    write!(writer, "{}\\u{:04x}", &fragment[copied..place], u32::from(character))?;
                    copied = place + character.len_utf8();
                }
            }
        }
        writer.write_all(&fragment.as_bytes()[copied..])
    }
}

pub(super) fn append(value: &(impl Serialize + ?Sized), out: &mut Vec<u8>) {
    let written = value.serialize(&mut Serializer::with_formatter(out, Inert));
    written.expect("every key is a string, and a vector takes every write");
}

pub(super) fn to_bytes(value: &impl Serialize) -> Vec<u8> {
    let mut out = Vec::new();
    append(value, &mut out);
    out
}
