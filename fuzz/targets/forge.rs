//! Forge's packed mod list.
#![no_main]

use motdkit::status::JavaStatus;
use serde_json::json;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // Packed here, so that the fuzzer's changes fall on the bytes of the list. The first four claim its length.
    let (length, list) = data.split_at(data.len().min(4));
    let bits: Vec<u32> = list.iter().flat_map(|&byte| (0..8).map(move |bit| u32::from(byte) >> bit & 1)).collect();
    let groups = bits.chunks(15).map(|group| group.iter().rev().fold(0, |value, bit| value << 1 | bit));
    let length = length.chunks(2).map(|pair| pair.iter().fold(0, |value, &byte| value << 8 | u32::from(byte)));
    let packed: String = length.chain(groups).filter_map(char::from_u32).collect();
    let status = JavaStatus::from_json(&json!({ "forgeData": { "d": packed } }).to_string()).unwrap();
    let forge = status.forge.unwrap();
    assert!(forge.mods.len() + forge.channels.len() <= data.len());
});
