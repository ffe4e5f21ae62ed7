use serde_json::{Value, json};

use crate::java::read;

/// Two mods, the second of them server-only, and one other channel.
const BYTES: &[u8] = b"\0\0\x02\x02\x03jei\x011\x04main\x012\x01\x01\x05spark\x01\x03a:b\x013\0";

fn pack(bytes: &[u8], claimed: u32) -> String {
    let bits: Vec<u32> = bytes.iter().flat_map(|&byte| (0..8).map(move |bit| u32::from(byte) >> bit & 1)).collect();
    let groups = bits.chunks(15).map(|group| group.iter().rev().fold(0, |value, bit| value << 1 | bit));
    [claimed & 0x7fff, claimed >> 15].into_iter().chain(groups).map(|unit| char::from_u32(unit).unwrap()).collect()
}

fn unpacked(bytes: &[u8], claimed: usize) -> Value {
    let data = json!({ "fmlNetworkVersion": 3, "d": pack(bytes, claimed as u32), "mods": [], "truncated": true });
    json!(read(json!({ "forgeData": data })).forge)
}

#[test]
fn the_packed_form_replaces_the_lists_and_the_outer_flag() {
    let expected = json!({
        "networkVersion": 3, "truncated": false,
        "mods": [{ "id": "jei", "version": "1" }, { "id": "spark" }],
        "channels": [{ "id": "jei:main", "version": "2", "required": true }, { "id": "a:b", "version": "3", "required": false }],
    });
    assert_eq!(unpacked(BYTES, BYTES.len()), expected);
    assert_eq!(unpacked(BYTES, (1 << 30) - 1), expected);
}

#[test]
fn a_packed_list_that_breaks_off_keeps_its_start() {
    for end in 0..BYTES.len() {
        let forge = unpacked(&BYTES[..end], end);
        let whole_mods = usize::from(end >= 18) + usize::from(end >= 25);
        assert_eq!((forge["mods"].as_array().unwrap().len(), &forge["truncated"]), (whole_mods, &json!(true)), "{end}");
    }
}

/// Three mods and one other channel, whose versions are each spelled as `version`.
fn three_mods(version: &[u8]) -> Vec<u8> {
    let parts: [&[u8]; 4] = [
        b"\0\0\x03\x02\x05forge\x0249\x05login",
        b"\x01\x02\x03jei\x0217\x04main",
        b"\0\x01\x05spark\x01\x03a:b",
        b"\0",
    ];
    parts.join(version)
}

#[test]
fn a_channel_version_is_a_number_after_1_20_1_and_text_before() {
    let forms: [(&[u8], &str); 6] = [
        (b"\x01", "1"),
        (b"\x02", "2"),
        (b"\x09", "9"),
        (b"\xac\x02", "300"),
        (b"\x031.0", "1.0"),
        (b"\x04FML3", "FML3"),
    ];
    for ((spelled, version), network_version) in forms.into_iter().flat_map(|form| [(form, 0), (form, 3)]) {
        let bytes = three_mods(spelled);
        let data = json!({ "fmlNetworkVersion": network_version, "d": pack(&bytes, bytes.len() as u32) });
        let channel = |id, required| json!({ "id": id, "version": version, "required": required });
        let expected = json!({
            "networkVersion": network_version, "truncated": false,
            "mods": [{ "id": "forge", "version": "49" }, { "id": "jei", "version": "17" }, { "id": "spark" }],
            "channels": [channel("forge:login", true), channel("jei:main", false), channel("a:b", false)],
        });
        assert_eq!(json!(read(json!({ "forgeData": data })).forge), expected);
    }
}

#[test]
fn a_list_of_the_later_form_that_breaks_off_keeps_its_start() {
    let bytes = three_mods(b"\x01");
    let forge = unpacked(&bytes[..bytes.len() - 4], bytes.len() - 4);
    assert_eq!((forge["mods"].as_array().unwrap().len(), &forge["truncated"]), (3, &json!(true)));
}

#[test]
fn version_0_is_the_same_byte_in_both_forms_so_the_network_version_decides() {
    let bytes = three_mods(b"\0");
    for (network_version, version) in [(0, "0"), (3, "")] {
        let data = json!({ "fmlNetworkVersion": network_version, "d": pack(&bytes, bytes.len() as u32) });
        assert_eq!(read(json!({ "forgeData": data })).forge.unwrap().channels[0].version.as_deref(), Some(version));
    }
}

#[test]
fn a_long_mod_id_is_not_multiplied_by_its_channels() {
    let bytes = [&b"\0\0\x01\xa1\x9c\x01\x80\x80\x01"[..], &[b'a'; 1 << 14], &[0; 30_001]].concat();
    let forge = unpacked(&bytes, bytes.len());
    assert_eq!((&forge["channels"], &forge["truncated"]), (&json!([]), &json!(true)));
}

#[test]
fn the_plain_form_drops_only_its_bad_entries() {
    let data = json!({
        "fmlNetworkVersion": 2, "truncated": true,
        "mods": [{ "modId": "jei", "modmarker": "ANY" }, { "modmarker": "1" }, 4, { "modId": "x" }],
        "channels": [{ "res": "jei:main", "version": "1", "required": true }, {}],
    });
    let expected = json!({
        "networkVersion": 2, "truncated": true, "mods": [{ "id": "jei", "version": "ANY" }, { "id": "x" }],
        "channels": [{ "id": "jei:main", "version": "1", "required": true }],
    });
    assert_eq!(json!(read(json!({ "forgeData": data })).forge), expected);
}

#[test]
fn the_empty_list_of_a_proxy_is_no_forge_server() {
    assert_eq!(read(json!({ "modinfo": { "type": "FML", "modList": [] } })).forge, None);
}
