use motdkit::{ErrorKind, Format, Motd, decode_text};

use crate::format;

/// The text as editors save it. It must be within Windows-1252, and use only `€` from outside Latin-1.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let texts = [text.to_owned(), format!("{text}\n"), format!("{text}\n\n").replace('\n', "\r\n")];
    let encode = |text: &String| {
        let marked = format!("\u{FEFF}{text}");
        let mut forms = vec![text.chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect()];
        for text in [text, &marked] {
            forms.push(text.as_bytes().to_vec());
            forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        forms
    };
    texts.iter().flat_map(encode).collect()
}

#[test]
fn every_saved_form_of_every_format_reads_alike() {
    let files = [
        (Format::Legacy, "§6Café\n5 €"),
        (Format::Json, "{\n  \"text\": \"§6Café\\n5 €\"\n}"),
        (Format::MiniMessage, "<gold>Café\n5 €"),
        (Format::Properties, "#Comment\npvp=true\nmotd=§6Café\\n\\\n  5 €"),
    ];
    for (kind, text) in files {
        for bytes in saved_forms(text) {
            for options in [format(kind), format(Format::Auto)] {
                assert_eq!(Motd::parse(&bytes, &options).unwrap().to_minecraft(), "§6Café\n5 €", "{bytes:?}");
            }
        }
    }
}

#[test]
fn a_stray_nul_does_not_make_a_file_utf16() {
    assert_eq!(decode_text(b"Hello\0").unwrap(), "Hello\0");
}

#[test]
fn the_majority_decides_between_utf8_and_windows_1252() {
    assert_eq!(decode_text(b"\xC2\xA76Caf\xC3\xA9 \x96").unwrap(), "§6Café –");
    assert_eq!(decode_text(b"\xA76CAF\xC9\xA7r").unwrap(), "§6CAFÉ§r");
}

#[test]
fn utf32_is_refused_by_name() {
    let error = decode_text(b"\xFF\xFE\0\0A\0\0\0").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
    assert!(error.to_string().contains("UTF-32"));
}
