//! The PROXY header.

use motdkit::protocol::proxy::{Header, Version};
use motdkit::protocol::{Decode, Encode, Error, Reader};

use crate::{hex, invalid, known, round_trip};

const SIGNATURE: &str = "0d0a0d0a000d0a515549540a";

fn header(source: &str, destination: &str) -> Header {
    Header::new(source.parse().unwrap(), destination.parse().unwrap())
}

#[test]
fn both_versions_have_their_known_bytes() {
    let (four, six) = (header("1.2.3.4:5", "6.7.8.9:25565"), header("[2001:db8::1]:5", "[::1]:6"));
    known(four, &format!("{SIGNATURE} 21 11 000c 01020304 06070809 0005 63dd"));
    known(six, &format!("{SIGNATURE} 21 21 0024 20010db8{:024x} {:032x} 0005 0006", 1, 1));
    known(Header::default(), &format!("{SIGNATURE} 20 00 0000"));
    let line = |header: Header| String::from_utf8(round_trip(&header.version(Version::V1))).unwrap();
    assert_eq!(line(four), "PROXY TCP4 1.2.3.4 6.7.8.9 5 25565\r\n");
    assert_eq!(line(six), "PROXY TCP6 2001:db8:0:0:0:0:0:1 0:0:0:0:0:0:0:1 5 6\r\n");
    assert_eq!(line(Header::default()), "PROXY UNKNOWN\r\n");
}

#[test]
fn ends_are_ipv4_when_both_can_be_and_else_ipv6() {
    assert_eq!(header("[::ffff:1.2.3.4]:5", "[::ffff:6.7.8.9]:6"), header("1.2.3.4:5", "6.7.8.9:6"));
    for version in [Version::V1, Version::V2] {
        let bytes = header("1.2.3.4:5", "[::1]:6").version(version).to_bytes().unwrap();
        assert_eq!(Header::from_bytes(&bytes).unwrap().addresses.unwrap().source.to_string(), "[::ffff:1.2.3.4]:5");
    }
}

#[test]
fn a_header_is_taken_whole_and_nothing_after_it() {
    let widest = "[ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff]:65535";
    let samples = [
        (hex(&format!("{SIGNATURE} 21 11 0010 01020304 06070809 0005 0006 04000100")), true),
        (hex(&format!("{SIGNATURE} 20 11 000c 01020304 06070809 0005 0006")), false),
        (hex(&format!("{SIGNATURE} 21 31 0002 2f00")), false),
        (header(widest, widest).version(Version::V1).to_bytes().unwrap(), true),
        (format!("PROXY UNKNOWN{}\r\n", " ".repeat(92)).into_bytes(), false),
    ];
    for (bytes, has_addresses) in samples {
        assert!((0..bytes.len()).all(|end| Header::from_bytes(&bytes[..end]) == Err(Error::Incomplete)));
        let more = [&bytes[..], b"\r\nmore"].concat();
        let mut reader = Reader::new(&more);
        assert_eq!(reader.read::<Header>().unwrap().addresses.is_some(), has_addresses);
        assert_eq!(reader.remaining(), b"\r\nmore");
    }
}

#[test]
fn anything_else_is_invalid_and_not_waited_for() {
    for bytes in ["10 00", "0d 00", "fe", &format!("{SIGNATURE} 11"), &format!("{SIGNATURE} 21 11 0004 01020304")] {
        invalid::<Header>(bytes);
    }
    for family in ["41", "13", "10", "01", "ff"] {
        invalid::<Header>(&format!("{SIGNATURE} 21 {family} 000c 01020304 06070809 0005 0006"));
    }
    let lines = [
        "PROXY TCP4 1.2.3.4 6.7.8.9 040000 6\r\n",
        "PROXY TCP4 1.2.3.4 6.7.8.9 5 00\r\n",
        "PROXY TCP4 01.2.3.4 6.7.8.9 5 6\r\n",
        "POST /",
        "PROXY TCP4 1.2.3.4 6.7.8.9 5 6\n",
        "PROXY TCP4 1.2.3.4 6.7.8.9 5\r\n",
        "PROXY TCP4 1.2.3.4 6.7.8.9 +5 6\r\n",
        "PROXY TCP4 1.2.3.4 6.7.8.9 5 65536\r\n",
        "PROXY TCP4 ::1 ::1 5 6\r\n",
        "PROXY TCP6 1.2.3.4 6.7.8.9 5 6\r\n",
        &format!("PROXY UNKNOWN{}\r\n", " ".repeat(93)),
    ];
    for line in lines {
        assert!(matches!(Header::from_bytes(line.as_bytes()), Err(Error::Invalid(_))), "{line:?}");
    }
}
