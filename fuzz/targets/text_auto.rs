//! A file's bytes, in any encoding and format.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| motdkit_fuzz::check_text(data.into(), motdkit::Format::Auto, data.len()));
