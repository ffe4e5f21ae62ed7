//! Packets of any id, and those of a login in each of their forms.

use motdkit::protocol::login::{EncryptionRequest, EncryptionResponse, LoginStart, Proof};
use motdkit::protocol::{Encode, Error, Packet};

use crate::{hex, invalid, known};

#[test]
fn any_packet_is_an_id_and_bytes_in_a_frame() {
    known(Packet::new(300, [7]), "03 ac02 07");
    invalid::<Packet>("00");
    invalid::<Packet>("01 80");
}

#[test]
fn login_start_has_a_key_only_in_1_19_to_1_19_2() {
    let read = |protocol, data: &str| {
        LoginStart::from_packet(&Packet::new(0, hex(data)), protocol).map(|start| (start.name, start.public_key))
    };
    let (id, key) = ("01".repeat(16), "01 0000000000000009 02aabb 01cc");
    for (protocol, rest) in [(5, ""), (758, ""), (759, "00"), (760, "00 00"), (761, &format!("01 {id}")), (764, &id)] {
        assert_eq!(read(protocol, &format!("0161 {rest}")), Ok(("a".into(), None)));
    }
    for (protocol, rest) in [(759, key), (760, &format!("{key} 01 {id}"))] {
        assert_eq!(read(protocol, &format!("0161 {rest}")), Ok(("a".into(), Some(hex("aabb")))));
    }
    for (protocol, data) in [(47, "00"), (47, &format!("11 {id} 61")), (47, "0261"), (759, "0161 01 00")] {
        assert!(matches!(read(protocol, data), Err(Error::Invalid(_))), "{data}");
    }
}

#[test]
fn the_encryption_request_has_three_forms() {
    let forms = [(5, "09 01 00 0001aa 0002bbcc"), (765, "07 01 00 01aa 02bbcc"), (766, "08 01 00 01aa 02bbcc 01")];
    for (protocol, bytes) in forms {
        let packet = EncryptionRequest::new(hex("aa"), hex("bbcc")).to_packet(protocol).unwrap();
        assert_eq!(packet.to_bytes().unwrap(), hex(bytes));
    }
}

#[test]
fn the_encryption_response_has_a_token_or_a_signature() {
    let read = |protocol, id, data| EncryptionResponse::from_packet(&Packet::new(id, hex(data)), protocol);
    let (token, signature) = (Proof::Token(hex("bb")), Proof::Signature { salt: 9, signature: hex("bb") });
    let forms = [
        (4, "0001aa 0001bb", &token),
        (758, "01aa 01bb", &token),
        (759, "01aa 01 01bb", &token),
        (760, "01aa 00 0000000000000009 01bb", &signature),
        (761, "01aa 01bb", &token),
    ];
    for (protocol, data, proof) in forms {
        let response = read(protocol, 1, data).unwrap();
        assert_eq!((response.secret, &response.proof), (hex("aa"), proof));
        assert!(read(protocol, 2, data).is_err() && read(protocol, 1, &data[..data.len() - 2]).is_err());
    }
}
