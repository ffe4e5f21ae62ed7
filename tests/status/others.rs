use motdkit::status::{BedrockStatus, LegacyStatus, QueryStatus};
use serde::Serialize;
use serde_json::{Value, json};

/// The status object, with the plain text in place of the MOTD's three forms.
fn brief(status: impl Serialize) -> Value {
    let mut object = json!(status);
    if let Some(motd) = object.get_mut("motd") {
        *motd = motd["plain"].take();
    }
    object
}

#[test]
fn legacy_replies_are_split_from_the_right() {
    let players = json!({ "online": 3, "max": 20 });
    let beta = LegacyStatus::from_text("§1Blue §cred§3§20").unwrap();
    assert_eq!(brief(beta), json!({ "edition": "java", "via": "legacy", "motd": "Blue red", "players": players }));
    let newer = brief(LegacyStatus::from_text("§1\x0078\x001.6.4\0a\0b\x003\x0020").unwrap());
    assert_eq!(newer["version"], json!({ "name": "1.6.4", "protocol": 78 }));
    assert_eq!((&newer["motd"], &newer["players"]), (&json!("ab"), &players));
}

#[test]
fn a_legacy_reply_may_lack_fields_but_a_kick_is_no_status() {
    assert_eq!(brief(LegacyStatus::from_text("Hi§???§20").unwrap())["players"], json!({ "max": 20 }));
    assert_eq!(LegacyStatus::from_text("§1\0x\0\0Hi").unwrap().motd.to_plain(), "Hi");
    assert!(LegacyStatus::from_text("§cYou are §lbanned").unwrap_err().to_string().contains("banned"));
}

#[test]
fn a_whole_pong_gives_every_field() {
    let status = BedrockStatus::from_raknet("MCEE;§gHi;712;1.21.20;3;10;123456789012;World;Creative;1;19132;19133;0;");
    assert_eq!(status.motd.spans()[0].style.color().unwrap().hex(), "#ddd605");
    let expected = json!({
        "edition": "bedrock", "via": "raknet", "motd": "Hi", "version": { "name": "1.21.20", "protocol": 712 },
        "players": { "online": 3, "max": 10 }, "brand": "MCEE", "serverId": "123456789012", "level": "World",
        "gameMode": "Creative", "portV4": 19132, "portV6": 19133,
    });
    assert_eq!(brief(status), expected);
}

#[test]
fn semicolons_in_a_pong_do_not_shift_its_fields() {
    for (sent, shown) in [("a\\;b", "a;b"), ("a;b;", "a;b;"), ("Season;5", "Season;5"), ("a\\", "a\\"), ("", "")] {
        let status = BedrockStatus::from_raknet(&format!("MCPE;{sent};712;1.21;3;10;9;x;y;Survival;1;19132;19133"));
        assert_eq!((status.motd.to_plain().as_str(), status.players.max), (shown, Some(10)));
        assert_eq!((status.level.as_deref(), status.port_v4), (Some("x;y"), Some(19132)));
    }
}

#[test]
fn a_short_or_odd_pong_keeps_what_it_has() {
    assert_eq!(brief(BedrockStatus::from_raknet("")), json!({ "edition": "bedrock", "via": "raknet", "motd": "" }));
    assert_eq!(BedrockStatus::from_raknet("MCPE;Hi;70;0.15;3;10").players.max, Some(10));
    let odd = brief(BedrockStatus::from_raknet("MCPE;a\\;b;712;1.21;?;10;9;World;Other;1;19132;19133;0"));
    assert_eq!(
        (&odd["motd"], &odd["players"], &odd["gameMode"]),
        (&json!("a;b"), &json!({ "max": 10 }), &json!("Other"))
    );
}

#[test]
fn nethernet_takes_a_protocol_as_text_and_an_empty_body() {
    let body =
        r#"{"name":"Hi","protocol":"975","version":"1.26.50","level":"W","players":1,"maxPlayers":5,"gameType":2}"#;
    let expected = json!({
        "edition": "bedrock", "via": "nethernet", "motd": "Hi", "version": { "name": "1.26.50", "protocol": 975 },
        "players": { "online": 1, "max": 5 }, "level": "W", "gameMode": "Adventure",
    });
    assert_eq!(brief(BedrockStatus::from_nethernet(body).unwrap()), expected);
    assert_eq!(
        brief(BedrockStatus::from_nethernet("\n").unwrap()),
        json!({ "edition": "bedrock", "via": "nethernet", "motd": "" })
    );
    assert_eq!(BedrockStatus::from_nethernet(r#"{"name":"Hi","gameType":-9}"#).unwrap().game_mode, None);
    for other in ["<html>", r#"{"error":"not found"}"#] {
        assert!(BedrockStatus::from_nethernet(other).is_err(), "{other}");
    }
}

fn full(motd: &[u8]) -> Vec<u8> {
    let rest = b"\0gametype\0SMP\0game_id\0MINECRAFT\0version\x001.21\0plugins\0Paper on 1.21: A 1; B 2\0map\0world\0\
        numplayers\x002\0maxplayers\x0020\0hostport\x0025565\0hostip\x00127.0.0.1\0\0\x01player_\0\0Player1\0Player2\0\0";
    [b"splitnum\0\x80\0hostname\0", motd, rest].concat()
}

#[test]
fn a_full_query_gives_names_and_plugins() {
    let expected = json!({
        "edition": "java", "via": "query", "motd": "Hi", "version": { "name": "1.21" },
        "players": { "online": 2, "max": 20, "sample": [{ "name": "Player1" }, { "name": "Player2" }] },
        "brand": "Paper on 1.21", "plugins": ["A 1", "B 2"], "level": "world", "gameType": "SMP", "gameId": "MINECRAFT",
        "hostIp": "127.0.0.1", "hostPort": 25565,
    });
    assert_eq!(brief(QueryStatus::from_bytes(&full(b"Hi")).unwrap()), expected);
}

#[test]
fn query_text_may_be_utf8_or_latin1_with_a_nul_inside() {
    let cases: [(&[u8], &str); 5] =
        [("§6é".as_bytes(), "é"), (b"\xa76\xe9", "é"), (b"a\0\0b\0", "ab"), (b"", ""), (b"map", "map")];
    for (sent, shown) in cases {
        let basic = [sent, b"\0SMP\0world\x002\x0020\0\x00\x64127.0.0.1\0"].concat();
        for (body, port) in [(full(sent), 25565), (basic, 25600)] {
            let status = QueryStatus::from_bytes(&body).unwrap();
            assert_eq!((status.motd.to_plain().as_str(), status.level.as_deref()), (shown, Some("world")));
            assert_eq!((status.players.max, status.host_port), (Some(20), Some(port)));
            assert_eq!(status.host_ip.as_deref(), Some("127.0.0.1"));
        }
    }
}

#[test]
fn a_query_reply_that_breaks_off_keeps_its_start() {
    assert_eq!(QueryStatus::from_bytes(&full(b"Hi")[..36]).unwrap().game_type.as_deref(), Some("SMP"));
    assert!(QueryStatus::from_bytes(b"Hi\0").is_err());
}
