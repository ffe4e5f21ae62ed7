//! tests/cases/replies.jsonl, which the npm package must pass too, and the bounds of `other`.

use motdkit::status::JavaStatus;
use serde_json::{Value, json};

use crate::java::read;

#[test]
fn each_case_gives_its_fields() {
    for line in include_str!("../cases/replies.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let status = json!(JavaStatus::from_json(case["input"].as_str().unwrap()).unwrap());
        let (motd, name) = (&status["motd"], &case["name"]);
        assert_eq!((&motd["raw"], &motd["plain"]), (&case["raw"], &case["plain"]), "{name}");
        for field in ["version", "other", "dropped"] {
            assert_eq!(status[field], case[field], "{name}");
        }
    }
}

#[test]
fn other_holds_up_to_16_kb_and_a_field_that_does_not_fit_goes_alone() {
    let with = |length: usize| read(json!({ "a": "x".repeat(length), "b": 1 }));
    let room = 16_000 - r#"{"a":"","b":1}"#.len();
    assert_eq!((json!(with(room).other).to_string().len(), with(room).dropped.len()), (16_000, 0));
    assert_eq!(with(room + 1).dropped, ["b: it does not fit in the 16 kB of `other`"]);
    assert_eq!(json!(with(16_000).other), json!({ "b": 1 }));
}

#[test]
fn thousands_of_harmful_keys_make_a_short_list() {
    let keys: Value = (0..5000).map(|number| (format!("__{number}"), number)).collect();
    let status = read(json!({ "description": keys }));
    assert_eq!((&json!(status)["motd"]["raw"], status.dropped.len()), (&json!({}), 33));
}

#[test]
fn a_reply_is_passed_on_whole_but_for_changes_to_other() {
    let sent = json!({ "description": { "text": "a", "__x": 1 }, "__y": 1, "a": { "$z": 1 }, "b": 1, "c": 1 });
    let mut status = read(sent.clone());
    assert_eq!(status.to_json(), sent);
    status.other.remove("b");
    status.other.extend([("c".into(), json!(2)), ("d".into(), json!(3))]);
    let expected = json!({ "description": sent["description"], "__y": 1, "a": { "$z": 1 }, "c": 2, "d": 3 });
    assert_eq!(status.to_json(), expected);
}
