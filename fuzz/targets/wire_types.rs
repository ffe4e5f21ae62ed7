//! The data types, and every Java packet.
#![no_main]

use motdkit::protocol::{Identifier, Position, Slot, VarInt, VarLong, java};
use motdkit_fuzz::decode;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    decode::<VarInt>(data);
    decode::<VarLong>(data);
    decode::<String>(data);
    decode::<Identifier>(data);
    decode::<Position>(data);
    decode::<Slot>(data);
    decode::<java::Handshake>(data);
    decode::<java::StatusRequest>(data);
    decode::<java::StatusResponse>(data);
    decode::<java::Ping>(data);
    decode::<java::Disconnect>(data);
});
