//! server.properties.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    motdkit_fuzz::check_text(String::from_utf8_lossy(data).as_ref().into(), motdkit::Format::Properties, data.len());
});
