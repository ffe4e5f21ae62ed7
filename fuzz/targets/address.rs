//! Addresses as visitors type them.
#![no_main]

use motdkit::net::Address;

libfuzzer_sys::fuzz_target!(|data: &[u8]| match String::from_utf8_lossy(data).parse::<Address>() {
    Ok(address) => {
        assert!(address.host().bytes().all(|byte| byte.is_ascii_graphic()));
        assert_eq!(address.to_string().parse::<Address>().unwrap(), address);
    }
    Err(error) => assert!(!error.to_string().contains(char::is_control)),
});
