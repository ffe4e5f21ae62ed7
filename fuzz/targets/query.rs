//! Query's packets, and both forms of its status.
#![no_main]

use motdkit::protocol::query::{Request, Response};
use motdkit::status::QueryStatus;
use motdkit_fuzz::{check_status, decode};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    decode::<Request>(data);
    decode::<Response>(data);
    if let Ok(status) = QueryStatus::from_bytes(data) {
        check_status(&status);
    }
});
