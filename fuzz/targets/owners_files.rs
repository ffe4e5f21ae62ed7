//! Configuration files of every kind, in every code page, and the lines that we write for them.
#![no_main]

use motdkit::files::{detect_encoding, find_motd, value_at};
use motdkit::{ConfigKind, Format, LayoutOptions, Motd, ParseOptions};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    motdkit_fuzz::check_text(data.into(), Format::Config, data.len());
    let (Ok(detected), Ok(text)) = (detect_encoding(data), motdkit::decode_text(data)) else { return };
    let named = ParseOptions::new().format(Format::Auto).encoding(detected.name.parse().unwrap());
    if let Ok(motd) = Motd::parse(data, &named) {
        assert!(!motd.to_plain().contains('\0'));
        check_clipping(&motd);
        check_exports(&motd);
    }
    match find_motd(&text) {
        Ok(Some(found)) => motdkit_fuzz::check_text(found.text.as_str().into(), found.format, data.len()),
        Ok(None) => {}
        Err(error) => assert!(!error.to_string().contains(char::is_control)),
    }
    // The last line is the key, so that the fuzzer can make the two fit.
    if let Some(Err(error)) = text.rsplit_once('\n').map(|(file, key)| value_at(file, key)) {
        assert!(!error.to_string().contains(char::is_control));
    }
});

/// What is left is a start of the text, with no third line.
fn check_clipping(motd: &Motd) {
    let room = LayoutOptions::new();
    let Some(shown) = motd.clipped(&room) else { return assert!(!motd.layout(&room).overflow) };
    assert!(motd.to_plain().starts_with(&shown.to_plain()));
    assert!(shown.to_plain().matches('\n').count() < 2 && !shown.layout(&room).overflow);
}

/// No text can add a setting of its own to the file.
fn check_exports(motd: &Motd) {
    for &kind in ConfigKind::ALL {
        let lines = motd.to_config(kind);
        assert_eq!(lines.split(['\n', '\r']).count(), if kind == ConfigKind::MiniMotd { 2 } else { 1 }, "{lines}");
    }
}
