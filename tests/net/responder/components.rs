//! JSON that the owner gave.

use motdkit::{Component, Format, Motd, ParseOptions};

use super::*;

const NEWEST: i32 = 777;

fn read(text: &str) -> Motd {
    Motd::parse(text, &ParseOptions::new().format(Format::Auto)).unwrap()
}

/// What a client of this protocol gets, as the description and as the kick message alike.
fn sent(motd: Motd, protocol: i32) -> Value {
    let mut status = JavaStatus::default();
    status.motd = motd.clone();
    let server = start(Responder::new(move |_| status.clone()).kick(move |_| motd.clone()).limits(patient()));
    let Disconnect(kick) =
        Disconnect::from_bytes(&exchange(&server, &handshake(protocol, "a", Intent::Login))).unwrap();
    let description = blocking(client().protocol(protocol)).java(&server.address).unwrap().raw["description"].clone();
    assert_eq!(serde_json::from_str::<Value>(&kick).unwrap(), description);
    description
}

#[test]
fn components_reach_a_client_that_knows_them_as_they_are() {
    let given = [
        json!({ "translate": "multiplayer.disconnect.banned.reason", "with": [{ "keybind": "key.jump" }, 3] }),
        json!(["", { "sprite": "item/apple", "atlas": "minecraft:items" }, { "player": { "name": "a" }, "hat": false }]),
        json!({ "text": "§6a", "color": "#123456", "extra": ["b", { "translate": "c", "fallback": "d", "bold": false }] }),
    ];
    for json in given {
        assert_eq!(sent(read(&format!("{json:#}")), 773), json);
        assert_eq!(sent(Motd::parse(&json, &ParseOptions::new()).unwrap(), -1), json);
        assert_eq!(sent(read(&json!({ "description": json }).to_string()), NEWEST), json);
    }
}

#[test]
fn an_older_client_gets_a_stand_in_for_just_what_it_does_not_know() {
    let cases = [
        (773, json!({ "sprite": "a", "bold": true }), json!({ "text": "[a]", "bold": true })),
        (773, json!({ "player": "a", "fallback": "b", "extra": ["c"] }), json!({ "text": "", "extra": ["b", "c"] })),
        (762, json!({ "translate": "a", "fallback": "b" }), json!({ "translate": "b" })),
        (735, json!({ "translate": "a", "color": "#ffa510" }), json!({ "translate": "a", "color": "gold" })),
        (335, json!({ "keybind": "key.jump" }), json!({ "text": "key.jump" })),
    ];
    let around = |inner: &Value| json!({ "translate": "chat.square_brackets", "with": [inner] });
    for (first_protocol, given, stand_in) in cases {
        let motd = read(&around(&given).to_string());
        assert_eq!(sent(motd.clone(), first_protocol), around(&given));
        assert_eq!(sent(motd, first_protocol - 1), around(&stand_in));
    }
}

#[test]
fn what_the_game_would_refuse_or_cut_short_is_still_mended() {
    assert_eq!(sent(read(r#"{"text":1,"color":"RED"}"#), NEWEST), json!({ "text": "1", "color": "red" }));
    assert_eq!(sent(read(r#"{"text":"§#123456a"}"#), NEWEST), json!({ "text": "a", "color": "#123456" }));
    let nested = |depth| (0..depth).fold(json!("a"), |child, _| json!({ "text": "", "extra": [child] }));
    assert_eq!(sent(read(&nested(16).to_string()), NEWEST), nested(16));
    assert_eq!(sent(read(&nested(17).to_string()), NEWEST), json!({ "text": "a" }));
}

#[test]
fn the_source_is_not_sent_where_it_says_something_else() {
    let mut edited = read(r#"{"translate":"a"}"#);
    edited.parsed.push(Component::Text("b".into()));
    assert_eq!(sent(edited, NEWEST), json!({ "text": "ab" }));
    assert_eq!(sent(r#"["a"]"#.parse().unwrap(), NEWEST), json!({ "text": r#"["a"]"# }));
    let with_secrets = read(r#"{"text":"a","password":"b","extra":[{"text":"c","token":"d"}]}"#);
    assert_eq!(sent(with_secrets, NEWEST), json!({ "text": "a", "extra": [{ "text": "c" }] }));
}
