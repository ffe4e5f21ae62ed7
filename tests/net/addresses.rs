use motdkit::net::{Address, ErrorKind, Kind};

use crate::stand_in::*;

#[test]
fn addresses_are_read_as_players_type_them() {
    let cases = [
        ("Play.Example", "play.example"),
        (" \tplay.example. : 25566\u{a0}", "play.example:25566"),
        ("\u{200b}my_server-1.example", "my_server-1.example"),
        ("bücher。example", "xn--bcher-kva.example"),
        ("127.0.0.1.", "127.0.0.1"),
        ("１２７.0.0.1:1", "127.0.0.1:1"),
        ("::1", "[::1]"),
        ("[0:0::1]", "[::1]"),
        ("[::1]:25566", "[::1]:25566"),
        ("2001:db8::1:2556", "[2001:db8::1:2556]"),
        ("Bedrock://a.example:19133/", "bedrock://a.example:19133"),
        ("a.example：２５５６６", "a.example:25566"),
        ("\u{3000}［：：１］：7", "[::1]:7"),
        ("ｊａｖａ：／／Ａ．ｅｘａｍｐｌｅ", "java://a.example"),
        ("\"a.example:7\"", "a.example:7"),
        ("' a.example '", "a.example"),
        ("“a.example”", "a.example"),
        ("`[::1]:7`", "[::1]:7"),
        ("a.example:7/", "a.example:7"),
        ("http://a.example:7/", "a.example:7"),
        ("<HTTPS://user:secret@A.example/vote?for=me@b#top>", "a.example"),
        ("http://[::1]:7", "[::1]:7"),
        ("Lobby@A.example:7?Key=x:y&to=http://b/", "Lobby@a.example:7?Key=x:y&to=http://b/"),
        ("java://id@[::1]/?k=v", "java://id@[::1]?k=v"),
        ("@a.example?", "a.example"),
    ];
    for (typed, expected) in cases {
        let address: Address = typed.parse().unwrap();
        assert_eq!((address.to_string().as_str(), &expected.parse::<Address>().unwrap()), (expected, &address));
    }
    let address: Address = "auto://[::1]:7".parse().unwrap();
    assert_eq!((address.host(), address.port(), address.kind()), ("::1", Some(7), Some(Kind::Auto)));
}

#[test]
fn a_bad_address_names_its_fault_in_inert_text() {
    let cases = [
        ("", "missing"),
        (":25565", "missing"),
        ("a:", "port"),
        ("a:0", "port"),
        ("a:65536", "port"),
        ("a b", "letters"),
        ("user@a/b", "letters"),
        ("a\x1b[0m\u{9b}", "name"),
        ("a..b", "parts"),
        (&"a".repeat(64), "parts"),
        (&"a.".repeat(9000), "too long"),
        ("127.1", "IPv4"),
        ("010.0.0.1", "IPv4"),
        ("2130706433", "IPv4"),
        ("[::1", "]"),
        ("[::1]7", "]"),
        ("[a]", "IPv6"),
        ("::1:25565", "[::1]:25565"),
        ("ftp://a", "prefix"),
        ("http://", "missing"),
        ("a b@c", "@"),
        ("a?b\0", "?"),
        (&format!("a?{}", "b".repeat(600)), "too long"),
    ];
    for (typed, fault) in cases {
        let error = typed.parse::<Address>().unwrap_err();
        let message = error.to_string();
        assert_eq!(error.kind(), ErrorKind::Address);
        assert!(message.split_once("address: ").unwrap().1.contains(fault), "{message}");
        assert!(!message.contains(char::is_control) && message.len() < 250, "{message}");
    }
}

#[test]
fn the_id_and_the_query_of_java_26_4_reach_the_handshake_and_not_the_resolver() {
    let server = StandIn::new().echoing_host();
    let reply = blocking(client()).java(&format!("Id@{}?key=Value", server.address)).unwrap();
    assert_eq!(reply.motd.to_plain(), "Id@127.0.0.1?key=Value");
}

#[test]
fn an_ipv6_server_is_reached() {
    if std::net::TcpListener::bind("[::1]:0").is_err() {
        return eprintln!("skipped: this machine has no IPv6 loopback");
    }
    let server = StandIn::on("[::1]:0").echoing_host();
    assert_eq!(blocking(client()).java(&server.address).unwrap().motd.to_plain(), "::1");
}

#[test]
fn public_only_refuses_every_call_before_it_dials_and_does_not_retry() {
    let (log, seen) = Log::new();
    let server = StandIn::new().java("{}").udp(move |_, _| {
        log.push(());
        vec![]
    });
    let guarded = blocking(client().public_only(true).tries(u32::MAX));
    for address in [server.address.clone(), format!("[::ffff:127.0.0.1]:{}", server.at.port())] {
        for kind in [Kind::Java, Kind::Legacy, Kind::Bedrock, Kind::Auto] {
            assert_eq!(guarded.status(&address, kind).unwrap_err().kind(), ErrorKind::Forbidden);
        }
        assert_eq!(guarded.query(&address).unwrap_err().kind(), ErrorKind::Forbidden);
    }
    blocking(client()).java(&server.address).unwrap();
    assert_eq!((server.connections(), seen.entries().len()), (1, 0));
}

#[test]
fn a_bad_address_is_not_tried_again() {
    let client = blocking(client().tries(u32::MAX));
    assert_eq!(client.java("a b").unwrap_err().kind(), ErrorKind::Address);
    let server = StandIn::new();
    assert_eq!(client.java(&format!("bedrock://{}", server.address)).unwrap_err().kind(), ErrorKind::Address);
}
