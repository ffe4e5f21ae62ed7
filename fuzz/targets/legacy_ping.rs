//! The legacy pings and their answer.
#![no_main]

use motdkit::protocol::legacy::{Kick, Request};
use motdkit::status::LegacyStatus;
use motdkit_fuzz::{check_status, decode};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    decode::<Request>(data);
    decode::<Kick>(data);
    if let Ok(status) = LegacyStatus::from_text(&String::from_utf8_lossy(data)) {
        check_status(&status);
    }
});
