//! The JSON of a Java status.
#![no_main]

use motdkit::status::JavaStatus;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let json = String::from_utf8_lossy(data);
    let status = JavaStatus::from_json(&json);
    // Reading a member at a time must agree with reading the whole.
    if let Ok(whole @ serde_json::Value::Object(_)) = serde_json::from_str(&json) {
        assert_eq!(status.as_ref().unwrap().raw, whole);
    }
    if let Ok(status) = status {
        motdkit_fuzz::check_status(&status);
        let again = JavaStatus::from_json(&status.to_json().to_string()).unwrap();
        assert_eq!((again.players, again.favicon, again.forge), (status.players, status.favicon, status.forge));
    }
});
