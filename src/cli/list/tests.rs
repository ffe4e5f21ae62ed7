//! The readers alone, so that nothing is pinged.

use std::io::{self, Cursor};

use clap::Parser;
use serde_json::{Value, json};

use super::entries::Reading;

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    reading: Reading,
}

/// The line, address and name of each entry, or else the error.
fn entries(bytes: impl AsRef<[u8]>, flags: &[&str]) -> (Value, String) {
    let reading = Flags::parse_from([&["list"], flags].concat()).reading;
    let entries = reading.entries(Cursor::new(bytes.as_ref().to_vec()), None);
    match entries.and_then(Iterator::collect::<io::Result<Vec<_>>>) {
        Ok(all) => (all.iter().map(|entry| json!([entry.line, entry.address, entry.name])).collect(), String::new()),
        Err(error) => (json!([]), error.to_string()),
    }
}

/// One text, as editors and spreadsheets save it.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    vec![
        text.into(),
        text.trim_end().into(),
        text.replace('\n', "\r").into(),
        format!("\u{feff}{windows}").into(),
        encoding_rs::WINDOWS_1252.encode(&windows).0.into(),
        format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ]
}

#[test]
fn a_table_gives_each_server_with_its_name_however_it_was_saved() {
    let table = "Name,Notes,Server Address\n\"Café, \"\"Ünï\"\"\",\"Two\nlines\", 127.0.0.1:1 \n,,\n\n#1 PvP,,127.0.0.2\n,,127.0.0.3\n";
    let expected = json!([[2, "127.0.0.1:1", "Café, \"Ünï\""], [6, "127.0.0.2", "#1 PvP"], [7, "127.0.0.3", null]]);
    for delimiter in [",", ";", "\t"] {
        for bytes in saved_forms(&table.replace(',', delimiter).replace(&format!("Café{delimiter}"), "Café,")) {
            assert_eq!(entries(&bytes, &[]).0, expected, "{bytes:?}");
        }
    }
}

#[test]
fn the_header_is_found_under_a_title_and_columns_complete_the_address() {
    let cases: [(&str, &[&str], Value); 8] = [
        ("sep=;\nMy servers\n;;\n#;Server;IP\n1;A;127.0.0.1\n", &[], json!([[5, "127.0.0.1", "A"]])),
        ("```\naddress\n127.0.0.1\naddress\n# Gone\n```", &[], json!([[3, "127.0.0.1", null]])),
        (
            "host,port,edition\n127.0.0.1,\"25,566\",Java\n::1,19133.0,Bedrock\n127.0.0.1:7,8,\n",
            &[],
            json!([[2, "127.0.0.1:25566", null], [3, "bedrock://[::1]:19133", null], [4, "127.0.0.1:7", null]]),
        ),
        ("Wer,Wo\nA,127.0.0.1\n", &["--address-column", "wo", "--name-column", "Wer"], json!([[2, "127.0.0.1", "A"]])),
        ("Wer,Wo\nA,127.0.0.1\n", &["--address-column", "2"], json!([[2, "127.0.0.1", null]])),
        ("A,127.0.0.1\n", &["--address-column", "2", "--name-column", "1"], json!([[1, "127.0.0.1", "A"]])),
        ("name,ip\nNo address,\n", &[], json!([[2, "", "No address"]])),
        ("# name, address\n127.0.0.1\t# a, b\n", &[], json!([[2, "127.0.0.1", null]])),
    ];
    for (table, flags, expected) in cases {
        assert_eq!(entries(table, flags), (expected, String::new()), "{table}");
    }
}

#[test]
fn a_file_that_cannot_be_read_as_a_list_says_why() {
    let nested = [&b"\x0a\0\0"[..], &b"\x0a\0\x01a".repeat(500_000)].concat();
    let cases: [(&[u8], &[&str], &str); 8] = [
        (b"A,127.0.0.1\nB,127.0.0.2\n", &[], "--address-column"),
        (b"name,ip\nA,127.0.0.1\n", &["--address-column", "where"], "--address-column"),
        (b"name,ip\n\"A,127.0.0.1\nB,127.0.0.2\n", &[], "line 2 opens a quote"),
        (b"PK\x03\x04", &[], "CSV"),
        (&SERVERS_DAT[..30], &[], "cut short"),
        (&nested, &[], "damaged"),
        (b"\x0a\0\0\x09\0\x07servers\0\x7f\xff\xff\xff", &[], "damaged"),
        (b"\x0a\0\0\0", &[], "no list of servers"),
    ];
    for (bytes, flags, cause) in cases {
        let (rows, errors) = entries(bytes, flags);
        assert!(rows == json!([]) && errors.contains(cause), "{cause}: {errors}");
    }
}

const SERVERS_DAT: &[u8] = include_bytes!("../../../tests/cases/files/servers.dat");

#[test]
fn the_games_own_list_gives_the_servers_that_it_shows() {
    assert_eq!(entries(SERVERS_DAT, &[]).0, json!([[1, "127.0.0.1:43999", "Example"]]));
    let list = fastnbt::nbt!({ "servers": [
        { "ip": "127.0.0.1", "name": "Direct", "hidden": 1_i8 },
        { "ip": "127.0.0.2", "name": "§6Café 🔥", "hidden": 0_i8, "icon": "iVBOR", "mod": { "a": [I; 1, 2], "b": [0.5] } },
        { "ip": "127.0.0.3" },
    ] });
    let rows = json!([[1, "127.0.0.2", "§6Café 🔥"], [2, "127.0.0.3", null]]);
    assert_eq!(entries(fastnbt::to_bytes(&list).unwrap(), &[]).0, rows);
}
