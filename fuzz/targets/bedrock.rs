//! RakNet's packets, and the status of both transports.
#![no_main]

use motdkit::protocol::raknet::{Ping, Pong};
use motdkit::status::BedrockStatus;
use motdkit_fuzz::{check_status, decode};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    decode::<Ping>(data);
    decode::<Pong>(data);
    let text = String::from_utf8_lossy(data);
    check_status(&BedrockStatus::from_raknet(&text));
    if let Ok(status) = BedrockStatus::from_nethernet(&text) {
        check_status(&status);
    }
});
