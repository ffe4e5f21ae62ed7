use motdkit::ErrorKind;
use motdkit::status::{JavaStatus, Player};
use serde_json::{Value, json};

/// The header of a PNG of 64 by 64.
const ICON: &str = "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAEAAAABACA==";

pub fn read(json: Value) -> JavaStatus {
    JavaStatus::from_json(&json.to_string()).unwrap()
}

pub fn whole() -> Value {
    json!({
        "description": { "text": "<Hi>", "color": "gold" },
        "version": { "name": "§cPaper", "protocol": 773 },
        "players": { "online": 1, "max": 20, "sample": [{ "name": "Player1", "id": "00000000-0000-4000-8000-00000000000a" }] },
        "favicon": ICON,
        "enforcesSecureChat": true, "previewsChat": false, "preventsChatReports": true, "isModded": true,
        "modinfo": { "modList": [{ "modid": "jei", "version": "4" }] },
        "contact": "staff@example.org",
        "custom": [1],
    })
}

#[test]
fn a_whole_status_serializes_as_the_status_object() {
    let (sent, status) = (whole(), read(whole()));
    assert_eq!(status.raw, sent);
    assert_eq!(status.favicon.as_ref().unwrap().size(), (64, 64));
    assert!(status.favicon.as_ref().unwrap().png().starts_with(b"\x89PNG"));
    let html = status.motd.to_html();
    assert_eq!(
        json!(status),
        json!({
            "edition": "java", "via": "status", "version": sent["version"], "players": sent["players"],
            "motd": { "raw": sent["description"], "plain": "<Hi>", "html": html }, "favicon": ICON,
            "contact": "staff@example.org", "other": { "custom": [1] },
            "enforcesSecureChat": true, "previewsChat": false, "preventsChatReports": true, "isModded": true,
            "forge": { "networkVersion": 1, "mods": [{ "id": "jei", "version": "4" }], "channels": [], "truncated": false },
        })
    );
}

#[test]
fn unknown_values_are_absent_but_the_motd_is_empty() {
    let motd = json!({ "raw": "", "plain": "", "html": r#"<span class="motd" style="white-space:pre-wrap"></span>"# });
    for sent in [json!({}), json!({ "description": null, "players": { "sample": null }, "version": 3, "favicon": "" })]
    {
        assert_eq!(json!(read(sent)), json!({ "edition": "java", "via": "status", "motd": motd }));
    }
}

#[test]
fn a_bad_field_of_any_kind_costs_only_itself() {
    let (deep, wide) = ("[".repeat(100_000) + &"]".repeat(100_000), format!("[{}0]", "0,".repeat(200_000)));
    let nested = r#"{"extra":["#.repeat(258) + "\"x\"" + &"]}".repeat(258);
    let expected = json!(read(whole()));
    for key in whole().as_object().unwrap().keys() {
        for bad in ["null", "[]", "-1.5", "\"x\"", "{\"a\":{}}", "1e999", "NaN", "\"\\q\"", &deep, &wide, &nested] {
            let mut sent = whole();
            sent[key] = "BAD".into();
            let found = json!(JavaStatus::from_json(&sent.to_string().replace("\"BAD\"", bad)).unwrap());
            let own = if key == "description" {
                "motd"
            } else if key == "modinfo" {
                "forge"
            } else if key == "custom" {
                "other"
            } else {
                key
            };
            for (name, value) in expected.as_object().unwrap().iter().filter(|(name, _)| *name != own) {
                assert_eq!(&found[name], value, "{key}: {bad:.20}");
            }
        }
    }
}

#[test]
fn a_refused_description_is_named_with_its_cause() {
    let status = read(json!({ "description": "x".repeat(1 << 20 | 1), "players": { "max": 1 } }));
    assert!(status.dropped[0].starts_with("description: ") && status.dropped[0].contains("1 MiB"));
    assert_eq!((status.dropped.len(), status.players.max), (1, Some(1)));
}

#[test]
fn odd_numbers_and_ids_are_understood() {
    let status = read(json!({
        "version": { "name": 1.8, "protocol": " 47" },
        "players": { "online": -1, "max": 20.0, "sample": [
            { "name": "a", "id": [1, -1, 0, 171] }, { "name": "b", "id": "0000000000004000800000000000000A" },
            { "name": "§cc", "id": "<script>" }, { "id": "" }, null,
        ] },
    }));
    assert_eq!(json!(status.version), json!({ "name": "1.8", "protocol": 47 }));
    let sample = json!([
        { "name": "a", "id": "00000001-ffff-ffff-0000-0000000000ab" },
        { "name": "b", "id": "00000000-0000-4000-8000-00000000000a" },
        { "name": "§cc" },
    ]);
    assert_eq!(json!(status.players), json!({ "online": -1, "max": 20, "sample": sample }));
    assert_eq!(read(json!({ "players": { "online": 1e12, "max": 5 } })).players.online, None);
}

#[test]
fn a_favicon_may_have_line_breaks_but_must_be_a_png() {
    for url in [ICON.replace("AAAAN", "AAA\r\nAN"), ICON.replace('=', "")] {
        assert_eq!(read(json!({ "favicon": url })).favicon.unwrap().to_data_url(), ICON);
    }
    let not_png = ["data:image/png;base64,PHN2Zz4=", "data:image/png;base64,", "javascript:1"].map(String::from);
    for url in not_png.into_iter().chain([ICON.replace("png", "svg+xml"), format!("{ICON}\" onload=\"")]) {
        let status = read(json!({ "favicon": url }));
        assert_eq!((status.favicon, status.dropped.len()), (None, 1), "{url}");
    }
}

#[test]
fn sloppy_json_is_read_as_far_as_it_makes_sense() {
    let status = JavaStatus::from_json("\u{feff} {\"description\":\"a\nb,}\\\"\\ud800\", } trailing").unwrap();
    assert_eq!(status.motd.to_plain(), "a\nb,}\"\u{fffd}");
}

#[test]
fn ampersands_and_hex_codes_are_not_converted() {
    assert_eq!(read(json!({ "description": "&6a" })).motd.to_plain(), "&6a");
    assert_eq!(read(json!({ "description": "§#ff0000a" })).motd.to_plain(), "ff0000a");
}

#[test]
fn what_is_no_status_is_an_error() {
    let kind = |json: &str| JavaStatus::from_json(json).unwrap_err().kind();
    for json in ["", "[]", "null", "\"Hi\"", "{\"description\":\"Hi", "{Beta}"] {
        assert_eq!(kind(json), ErrorKind::Syntax, "{json}");
    }
    assert!(JavaStatus::from_json("{\n  \"a\": ?}").unwrap_err().to_string().contains("line 2, column 8"));
    assert_eq!(kind(&format!("{{}}{}", " ".repeat(1 << 21))), ErrorKind::Limit);
    assert_eq!(kind(&format!("{{{}}}", "\"a\":1,".repeat(2000))), ErrorKind::Limit);
}

#[test]
fn only_changed_fields_are_written_anew() {
    let mut status = read(whole());
    assert_eq!(status.to_json(), whole());
    status.motd = "New".parse().unwrap();
    status.players.sample = vec![Player::new("x")];
    (status.favicon, status.forge, status.is_modded) = (None, None, Some(false));
    let mut expected = whole();
    expected.as_object_mut().unwrap().retain(|key, _| key != "favicon" && key != "modinfo");
    expected["description"] = json!({ "text": "New" });
    expected["players"]["sample"] = json!([{ "name": "x", "id": "00000000-0000-0000-0000-000000000000" }]);
    expected["isModded"] = false.into();
    assert_eq!(status.to_json(), expected);
    assert_eq!(JavaStatus::default().to_json(), json!({ "description": { "text": "" } }));
}
