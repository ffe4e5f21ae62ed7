//! Wire types and packets: known bytes, round trips and bad input.

mod login_packets;
mod proxy_header;

use std::fmt::Debug;

use motdkit::protocol::java::{Disconnect, Handshake, Intent, Ping, StatusRequest, StatusResponse};
use motdkit::protocol::query::Session;
use motdkit::protocol::*;

fn hex(text: &str) -> Vec<u8> {
    let digits: String = text.split_whitespace().collect();
    (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap()).collect()
}

#[track_caller]
fn round_trip<T: Encode + Decode + PartialEq + Debug>(value: &T) -> Vec<u8> {
    let bytes = value.to_bytes().unwrap();
    let mut reader = Reader::new(&bytes);
    assert_eq!(&reader.read::<T>().unwrap(), value);
    assert_eq!((reader.remaining().len(), value.encoded_size()), (0, bytes.len()));
    bytes
}

#[track_caller]
fn known<T: Encode + Decode + PartialEq + Debug>(value: T, bytes: &str) {
    assert_eq!(round_trip(&value), hex(bytes));
}

#[track_caller]
fn invalid<T: Decode + Debug>(bytes: &str) {
    let result = T::from_bytes(&hex(bytes));
    assert!(matches!(result, Err(Error::Invalid(_))), "{result:?}");
}

#[test]
fn variable_integers_have_their_known_bytes() {
    for (value, bytes) in [(0, "00"), (127, "7f"), (128, "8001"), (25565, "ddc701"), (i32::MAX, "ffffffff07")] {
        known(VarInt(value), bytes);
        known(VarLong(value.into()), bytes);
    }
    known(VarInt(-1), "ffffffff0f");
    known(VarInt(i32::MIN), "8080808008");
    known(VarLong(i64::MAX), "ffffffffffffffff7f");
    known(VarLong(-1), "ffffffffffffffffff01");
    known(VarLong(i32::MIN.into()), "80808080f8ffffffff01");
    known(VarLong(i64::MIN), "80808080808080808001");
}

#[test]
fn variable_integers_may_be_padded_but_not_endless() {
    assert_eq!(VarInt::from_bytes(&hex("818000")), Ok(VarInt(1)));
    invalid::<VarInt>("8080808080");
    invalid::<VarLong>("80808080808080808080");
}

#[test]
fn an_identifier_takes_the_default_namespace_and_refuses_other_characters() {
    known("a:b/c".parse::<Identifier>().unwrap(), "05 613a622f63");
    let stone = Identifier::from_bytes(b"\x05stone").unwrap();
    assert_eq!((stone.namespace(), stone.path()), ("minecraft", "stone"));
    assert_eq!(":stone".parse(), Ok(stone));
    for text in ["Stone", "a/b:c", "a:b:c", "a b", "é"] {
        assert!(text.parse::<Identifier>().is_err(), "{text}");
    }
}

#[test]
fn a_position_packs_x_z_y_and_refuses_what_does_not_fit() {
    known(Position { x: 18_357_644, y: 831, z: -20_882_616 }, "4607632c15b4833f");
    known(Position { x: -1, y: -1, z: -1 }, "ffffffffffffffff");
    known(Position { x: -(1 << 25), y: 2047, z: 0 }, "80000000000007ff");
    for (x, y, z) in [(1 << 25, 0, 0), (0, 2048, 0), (0, -2049, 0), (0, 0, 1 << 25), (i32::MIN, 0, 0)] {
        assert!(Position { x, y, z }.to_bytes().is_err());
    }
}

#[test]
fn a_slot_keeps_its_components_as_bytes() {
    known(Slot::default(), "00");
    known(Slot::new(300, 64), "40 ac02 00 00");
    let mut slot = Slot::new(1, 1);
    (slot.added, slot.removed) = (1, 1);
    assert!(slot.to_bytes().is_err());
    slot.components = vec![3, 5, 4];
    known(slot, "01 01 01 01 030504");
    let two = hex("02 07 00 00  00");
    let mut reader = Reader::new(&two);
    assert_eq!((reader.read(), reader.read()), (Ok(Slot::new(7, 2)), Ok(Slot::default())));
    assert_eq!(Slot::from_bytes(&hex("01 01 02 00 03")), Err(Error::Incomplete));
}

#[test]
fn random_values_read_back() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..2000 {
        let number = random.i64(..) >> random.u32(..64);
        let text: String = (0..random.usize(..200)).map(|_| random.char(..)).collect();
        let mut horizontal = || random.i32(-(1 << 25)..1 << 25);
        round_trip(&Position { x: horizontal(), z: horizontal(), y: random.i32(-2048..2048) });
        round_trip(&VarInt(number as i32));
        round_trip(&VarLong(number));
        round_trip(&format!("n{:x}:p/{}", number, random.lowercase()).parse::<Identifier>().unwrap());
        let mut slot = Slot::new(random.i32(..), random.i32(1..));
        slot.added = random.usize(..4);
        slot.components = (0..slot.added * 3).map(|_| random.u8(..)).collect();
        round_trip(&slot);
        round_trip(&Handshake::new(number as i32, &text, random.u16(..), Intent::Transfer));
        round_trip(&legacy::Request::V1_6 { protocol: random.u8(..), host: text.clone(), port: random.u16(..) });
        round_trip(&legacy::Kick(text.clone()));
        round_trip(&raknet::Pong { time: number, server_id: random.i64(..), text });
        round_trip(&query::Response::Challenge(Session::new(random.u32(..)), number as i32));
    }
}

#[test]
fn java_packets_have_their_known_bytes() {
    known(Handshake::new(777, "mc", 25565, Intent::Login), "09 00 8906 026d63 63dd 02");
    known(StatusRequest, "0100");
    known(StatusResponse("{}".into()), "04 00 027b7d");
    known(Disconnect("\"\"".into()), "04 00 022222");
    known(Ping(258), "09 01 0000000000000102");
}

#[test]
fn every_start_of_a_frame_is_incomplete() {
    let bytes = StatusResponse("x".repeat(200)).to_bytes().unwrap();
    for end in 0..bytes.len() {
        assert_eq!(StatusResponse::from_bytes(&bytes[..end]), Err(Error::Incomplete));
    }
}

#[test]
fn a_broken_frame_is_invalid_and_not_waited_for() {
    invalid::<StatusResponse>("00");
    invalid::<StatusResponse>("02 00 05");
    invalid::<StatusResponse>("7f 54");
    invalid::<StatusResponse>("ffffffff0f");
    invalid::<Handshake>("06 00 2f 00 63dd 04");
}

#[test]
fn a_length_over_the_limit_is_refused_before_its_bytes() {
    assert_eq!(StatusResponse::from_bytes(&hex("80808001")), Err(Error::Limit { length: 1 << 21, limit: MAX_LENGTH }));
    assert_eq!(Reader::new(&[11]).limit(10).read::<String>(), Err(Error::Limit { length: 11, limit: 10 }));
}

#[test]
fn a_writer_appends_up_to_its_limit() {
    let mut buffer = vec![9];
    let mut writer = Writer::new(&mut buffer).limit(3);
    writer.write("ab").unwrap();
    assert_eq!(writer.put(&[0]), Err(Error::Limit { length: 4, limit: 3 }));
    assert_eq!(buffer, b"\x09\x02ab");
    assert!(matches!(StatusResponse("x".repeat(MAX_LENGTH)).to_bytes(), Err(Error::Limit { .. })));
    assert!(matches!(legacy::Kick("x".repeat(1 << 16)).to_bytes(), Err(Error::Limit { .. })));
}

#[test]
fn legacy_packets_have_their_known_bytes() {
    known(legacy::Request::Beta, "fe");
    known(legacy::Request::V1_4, "fe01");
    known(
        legacy::Request::V1_6 { protocol: 74, host: "a".into(), port: 25565 },
        "fe01fa 000b 004d0043007c00500069006e00670048006f00730074 0009 4a 0001 0061 000063dd",
    );
    known(legacy::Kick("§😀".into()), "ff 0003 00a7 d83dde00");
    assert_eq!(legacy::Kick::from_bytes(&hex("ff 0001 d83d")), Ok(legacy::Kick("\u{fffd}".into())));
}

#[test]
fn raknet_packets_have_their_known_bytes() {
    let magic = "00ffff00fefefefefdfdfdfd12345678";
    known(raknet::Ping { time: 1, client_id: 2 }, &format!("01 0000000000000001 {magic} 0000000000000002"));
    let head = format!("1c 0000000000000001 0000000000000002 {magic}");
    known(raknet::Pong { time: 1, server_id: 2, text: "MC".into() }, &format!("{head} 0002 4d43"));
    assert_eq!(raknet::Pong::from_bytes(&hex(&head)).unwrap().text, "");
    assert_eq!(raknet::Pong::from_bytes(&hex(&format!("{head} ffff 4d43"))).unwrap().text, "MC");
    invalid::<raknet::Pong>(&head.replace("5678", "5679"));
}

#[test]
fn query_packets_have_their_known_bytes() {
    let session = Session::new(0xf1f2_f3f4);
    known(query::Request::Challenge(session), "fefd 09 01020304");
    known(query::Request::Basic(session, -2), "fefd 00 01020304 fffffffe");
    known(query::Request::Full(session, 1), "fefd 00 01020304 00000001 00000000");
    known(query::Response::Challenge(session, -2), "09 01020304 2d3200");
    known(query::Response::Stat(session, vec![7]), "00 01020304 07");
    let unsigned = query::Response::from_bytes(b"\x09\x01\x02\x03\x044294967294\0");
    assert_eq!(unsigned, Ok(query::Response::Challenge(session, -2)));
}
