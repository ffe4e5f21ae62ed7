use motdkit::ErrorKind;
use motdkit::status::{BedrockStatus, JavaStatus, LegacyStatus, QueryStatus, Status, StatusObject, Via};
use serde_json::{Value, json};

use crate::java::{read, whole};

const SAVED_LIST: &str = include_str!("../web/samples/list-v1.jsonl");

fn query() -> QueryStatus {
    let pairs =
        "hostname\0§6Hi\0gametype\0SMP\0game_id\0MINECRAFT\0version\x001.21\0plugins\0Paper: A 1; B 2\0map\0w\0";
    let rest = "numplayers\x001\0maxplayers\x009\0hostport\x0025565\0hostip\0::1\0\0\x01player_\0\0Player1\0\0";
    QueryStatus::from_bytes(["splitnum\0\x01\0", pairs, rest].concat().as_bytes()).unwrap()
}

fn statuses() -> [Status; 5] {
    let raknet = "MCPE;§gHi;712;1.21.20;3;10;77;World;Survival;1;19132;19133;";
    [
        Status::Java(read(whole())),
        Status::Java(read(json!({ "description": { "text": "a", "__proto__": 1 }, "favicon": "x" }))),
        Status::Legacy(LegacyStatus::from_text("§1\x0078\x001.6.4\0§6Hi\x003\x0020").unwrap()),
        Status::Bedrock(BedrockStatus::from_raknet(raknet)),
        Status::Bedrock(BedrockStatus::from_nethernet(r#"{"name":"Hi","gameType":1}"#).unwrap()),
    ]
}

fn every_json() -> Vec<String> {
    let mut all: Vec<_> = statuses().iter().map(|status| serde_json::to_string(status).unwrap()).collect();
    all.push(serde_json::to_string(&query()).unwrap());
    all.extend(SAVED_LIST.lines().map(String::from));
    all
}

#[test]
fn every_status_object_is_written_again_byte_for_byte() {
    for json in every_json() {
        let object = StatusObject::from_json(&json).unwrap();
        assert_eq!(serde_json::to_string(&object).unwrap(), json);
        assert_eq!(serde_json::from_str::<StatusObject>(&json).unwrap(), object);
    }
}

#[test]
fn a_saved_list_gives_its_servers() {
    let rows: Vec<_> = SAVED_LIST.lines().map(|line| StatusObject::from_json(line).unwrap()).collect();
    assert_eq!(rows.iter().map(StatusObject::is_online).collect::<Vec<_>>(), [true, false, true]);
    assert_eq!(rows[0].parse_motd().to_html(), rows[0].motd.as_ref().unwrap().html);
    assert_eq!(rows[0].favicon.as_ref().unwrap().size(), (64, 64));
    assert_eq!(rows[1].error.as_ref().unwrap().kind, "refused");
    assert_eq!((rows[2].via, rows[2].parse_motd().edition), (Some(Via::RakNet), motdkit::Edition::Bedrock));
    assert_eq!(Status::try_from(rows[1].clone()).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn a_typed_status_comes_back_from_its_json() {
    for status in statuses() {
        let back: Status = serde_json::from_value(json!(status)).unwrap();
        assert_eq!((json!(back), back.motd()), (json!(status), status.motd()));
        assert_eq!(std::mem::discriminant(&back), std::mem::discriminant(&status));
    }
    assert_eq!(json!(serde_json::from_value::<QueryStatus>(json!(query())).unwrap()), json!(query()));
    assert!(serde_json::from_value::<JavaStatus>(json!(query())).is_err());
}

#[test]
fn postcard_takes_every_status_and_gives_back_an_object() {
    for status in statuses() {
        let fields = json!(status).as_object().unwrap().len();
        assert_eq!(usize::from(postcard::to_allocvec(&status).unwrap()[0]), fields);
        assert_eq!(json!(StatusObject::from(&status)), json!(status));
    }
    for json in every_json() {
        let object = StatusObject::from_json(&json).unwrap();
        let bytes = postcard::to_allocvec(&object).unwrap();
        assert_eq!(postcard::from_bytes::<StatusObject>(&bytes).unwrap(), object);
    }
}

#[test]
fn the_deepest_reply_reads_back() {
    let description = r#"{"extra":["#.repeat(255) + "\"x\"" + &"]}".repeat(255);
    let custom = "[".repeat(519) + &"]".repeat(519);
    let status = JavaStatus::from_json(&format!(r#"{{"description":{description},"custom":{custom}}}"#)).unwrap();
    let object = StatusObject::from_json(&serde_json::to_string(&status).unwrap()).unwrap();
    assert_eq!((object.parse_motd().to_plain(), object.other.len(), object.dropped.len()), ("x".into(), 1, 0));
    assert_eq!(StatusObject::from(&status), object);
}

#[test]
fn what_is_no_status_object_is_an_error_and_a_new_field_is_not() {
    let kind = |json: &str| StatusObject::from_json(json).unwrap_err().kind();
    for json in ["", "[]", "{", "{} {}", r#"{"online":"yes"}"#, r#"{"favicon":"javascript:1"}"#] {
        assert_eq!(kind(json), ErrorKind::Syntax, "{json}");
    }
    assert_eq!(kind(&format!(r#"{{"other":{}"#, "[".repeat(100_000))), ErrorKind::Limit);
    let later = StatusObject::from_json("\u{feff}{\"online\":true,\"later\":{},\"players\":{\"later\":1}}\r\n");
    assert_eq!(json!(later.unwrap()), json!({ "online": true }));
}

#[test]
fn an_object_of_an_earlier_release_can_lose_its_harmful_keys() {
    let saved = json!({ "motd": { "raw": [{ "text": "a", "__proto__": 1 }] }, "other": { "a": { "$b": 1 } } });
    let mut object: StatusObject = serde_json::from_value(saved).unwrap();
    assert_eq!((object.drop_harmful_keys(), object.drop_harmful_keys()), (true, false));
    assert_eq!(object.motd.unwrap().raw, json!([{ "text": "a" }]));
    assert_eq!((Value::Object(object.other), object.dropped.len()), (json!({ "a": {} }), 2));
}

#[cfg(feature = "net")]
#[test]
fn a_report_becomes_an_object_and_goes_into_postcard() {
    use motdkit::net::{BlockingClient, Client, Report};

    let result = BlockingClient::new(Client::new()).unwrap().java("not an address");
    let report = || Report::new("not an address", &result).line(Some(2));
    assert_eq!(json!(StatusObject::from(report())), json!(report()));
    assert_eq!(postcard::to_allocvec(&report()).unwrap()[0], 4);
}
