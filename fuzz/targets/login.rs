//! The PROXY header, frames with and without compression, and a login's packets in each of their forms.
#![no_main]

use motdkit::protocol::login::{EncryptionResponse, LoginStart};
use motdkit::protocol::{Packet, Reader, Writer, proxy};
use motdkit_fuzz::decode;

const LIMIT: usize = 100_000;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    decode::<proxy::Header>(data);
    decode::<Packet>(data);
    if let Ok(packet) = Packet::decode_compressed(&mut Reader::new(data), LIMIT) {
        assert!(packet.data.len() < LIMIT);
        let mut frame = Vec::new();
        packet.encode_compressed(&mut Writer::new(&mut frame), data.len() % 64).unwrap();
        assert_eq!(Packet::decode_compressed(&mut Reader::new(&frame), LIMIT).unwrap(), packet);
    }
    for protocol in [5, 47, 759, 760, 777] {
        if let Ok(start) = LoginStart::from_packet(&Packet::new(0, data), protocol) {
            assert!((1..=16).contains(&start.name.chars().count()));
        }
        if let Ok(response) = EncryptionResponse::from_packet(&Packet::new(1, data), protocol) {
            assert!(response.secret.len() < data.len());
        }
    }
});
