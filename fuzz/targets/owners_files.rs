//! Configuration files of every kind, in every code page.
#![no_main]

use motdkit::files::{detect_encoding, find_motd};
use motdkit::{Format, Motd, ParseOptions};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    motdkit_fuzz::check_text(data.into(), Format::Config, data.len());
    let (Ok(detected), Ok(text)) = (detect_encoding(data), motdkit::decode_text(data)) else { return };
    let named = ParseOptions::new().format(Format::Auto).encoding(detected.name.parse().unwrap());
    if let Ok(motd) = Motd::parse(data, &named) {
        assert!(!motd.to_plain().contains('\0'));
    }
    match find_motd(&text) {
        Ok(Some(found)) => motdkit_fuzz::check_text(found.text.as_str().into(), found.format, data.len()),
        Ok(None) => {}
        Err(error) => assert!(!error.to_string().contains(char::is_control)),
    }
});
