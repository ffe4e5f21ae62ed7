use serde_json::json;

use crate::stand_in::*;
use crate::*;

const HOSTILE: &str = "a\x1b]0;title\x07\u{9b}2J\u{7f}\r\u{85}\nz😀";

fn ask(arguments: &[&str]) -> Finished {
    run(&[arguments, &["--timeout", "60", "--tries", "1"]].concat())
}

#[test]
fn status_prints_a_card_and_ping_a_latency() {
    let sent = json!({
        "description": "§6First\nSecond", "version": { "name": "§cPaper", "protocol": 773 }, "enforcesSecureChat": true,
        "players": { "online": 1, "max": 20, "sample": [{ "name": "Player1" }] },
        "modinfo": { "modList": [{ "modid": "jei" }] },
    });
    let server = StandIn::new().java(&sent.to_string());
    let address = server.address.as_str();
    let card = ask(&["status", address]).stdout;
    let (head, body) = card.split_once(" ms)\n").unwrap();
    assert!(head.starts_with(&format!("{address} is online (Java, ")));
    let expected = format!(
        "\n  │ First\n  │ Second\n\n  Address   {address}\n  Version   Paper (protocol 773)\n  Players   1/20\n            \
         Player1\n  Chat      must be signed\n  Forge     1 mod\n            jei\n"
    );
    assert_eq!(body, expected);
    assert!(finish(command(&["status", address]).env("CLICOLOR_FORCE", "1"), b"").stdout.contains("255;170;0mFirst"));
    assert!(ask(&["ping", address]).stdout.strip_suffix(" ms\n").unwrap().parse::<f64>().is_ok());
    assert_eq!(ask(&["ping", address, "--json"]).rows()[0].as_object().unwrap().len(), 4);
}

#[test]
fn the_status_object_has_the_fields_of_the_connection() {
    let server = StandIn::new().echoing_host();
    let mut row =
        ask(&["status", &server.address, "--json", "--handshake-host", "x", "--protocol", "5"]).rows().remove(0);
    assert!(row.as_object_mut().unwrap().remove("latencyMs").unwrap().is_f64());
    let motd =
        json!({ "raw": "x", "plain": "x", "html": "<span class=\"motd\" style=\"white-space:pre-wrap\">x</span>" });
    let address = &server.address;
    assert_eq!(
        row,
        json!({ "address": address, "online": true, "peer": address, "edition": "java", "via": "status", "motd": motd })
    );
}

#[test]
fn no_text_of_a_server_reaches_the_terminal_as_a_control() {
    let java = json!({
        "description": HOSTILE, "version": { "name": HOSTILE }, "players": { "sample": [{ "name": HOSTILE }] },
        "modinfo": { "modList": [{ "modid": HOSTILE }] },
    });
    let java = StandIn::new().java(&java.to_string().replacen('{', "{\"\x1b\u{9b}\":?,", 1));
    let kicking = StandIn::new().tcp(|mut peer, _| _ = (peer.some(), peer.send(&kick(HOSTILE))));
    let bedrock = StandIn::new().udp(|ping, _| raknet_pong(ping, Some(&[HOSTILE; 12].join(";"))));
    let query = StandIn::new().udp(|request, _| {
        let stat =
            format!("splitnum\0\0\0hostname\0{HOSTILE}\0plugins\0{HOSTILE}:{HOSTILE}\0\0\x01player_\0\0{HOSTILE}\0\0");
        vec![[&request[2..7], if request[2] == 9 { b"1\0" } else { stat.as_bytes() }].concat()]
    });
    let list =
        file("hostile.txt", format!("{}\nlegacy://{}\n{}", java.address, kicking.address, HOSTILE.replace("\n", " ")));
    let calls: [&[&str]; 6] = [
        &["status", &java.address],
        &["status", &kicking.address, "--legacy"],
        &["status", &bedrock.address, "--bedrock", "--transport", "raknet"],
        &["query", &query.address],
        &["status", HOSTILE],
        &["list", &list],
    ];
    for call in calls {
        for output in [ask(call), ask(&[call, &["--json"]].concat())] {
            let text = output.stdout + &output.stderr;
            assert!(text.contains("title") && !text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
        }
    }
    assert_eq!(ask(&["status", &java.address, "--json"]).rows()[0]["version"]["name"], HOSTILE);
}

#[test]
fn errors_say_what_to_try_and_set_the_exit_status() {
    let ((_reserved, closed), silent) = (closed_port(), StandIn::new());
    let closed = closed.to_string();
    let cases: [(&[&str], i32, &str, &str); 5] = [
        (&["status", &closed], 1, "refused", "--auto"),
        (&["ping", &silent.address, "--public-only"], 1, "forbidden", "--public-only"),
        (&["query", &silent.address, "--timeout", "0.2"], 1, "timeout", "enable-query=true"),
        (&["status", "a.test", "--dns", &silent.address, "--timeout", "0.2"], 1, "dns", "--dns"),
        (&["status", "a:b"], 2, "address", "host:port"),
    ];
    for (call, code, kind, hint) in cases {
        let (plain, json) = (run(call), run(&[call, &["--json"]].concat()));
        assert!(plain.stdout.is_empty() && plain.stderr.contains(hint), "{}", plain.stderr);
        assert_eq!((plain.code, json.code), (code, code));
        assert_eq!((&json.rows()[0]["online"], &json.rows()[0]["error"]["kind"]), (&json!(false), &json!(kind)));
    }
}

#[test]
fn senseless_flags_are_bad_usage() {
    let server = StandIn::new();
    for flags in
        [["--timeout", "0"], ["--timeout", "NaN"], ["--timeout", "1e99"], ["--tries", "0"], ["--bedrock", "--legacy"]]
    {
        assert_eq!(run(&["status", &server.address, flags[0], flags[1]]).code, 2, "{flags:?}");
    }
}
