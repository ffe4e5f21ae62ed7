//! Hosts, and the upstreams that they pick.

use motdkit::net::HandshakeHost;
use motdkit::net::serve::HostPattern;

use super::*;
use crate::upstream::upstream;

/// A server that answers pings and joins with its name.
fn named(name: &'static str) -> StandIn {
    StandIn::new().tcp(move |mut peer, _| {
        if peer.serve_status(&json!({ "description": name }).to_string()).is_none() {
            peer.send(name.as_bytes());
        }
    })
}

fn motd(server: &Running, host: &str) -> String {
    let client = client().handshake_host(HandshakeHost::Custom(host.into()));
    blocking(client).java(&server.address).unwrap().motd.to_plain()
}

fn routing(routes: &[(&str, &str)]) -> Responder {
    let responder = showing("Ours").kick(|_| "Later".parse().unwrap());
    routes.iter().fold(responder, |responder, (host, to)| responder.route(host.parse().unwrap(), upstream(to)))
}

#[test]
fn a_hostname_has_one_form_whatever_is_written_around_it() {
    let responder = Responder::new(|visitor| {
        let mut status = JavaStatus::default();
        status.motd = visitor.hostname().unwrap_or_default().parse().unwrap();
        status
    });
    let server = start(responder.limits(patient()));
    let forms = [
        "Play.Example.",
        "play.example.\0FML3\0",
        "play.example\x00192.0.2.1\0id",
        "PLAY.example.///192.0.2.1:5///1700000000///a@b?c",
        "id@play.example?key=a@b",
        "a@play.example.?k=v///192.0.2.1:5\0FORGE",
    ];
    assert_eq!(forms.map(|host| motd(&server, host)), ["play.example"; 6]);
    let others = ["Bücher.example.", "0:0:0:0:0:0:0:1", "[::1]"];
    assert_eq!(others.map(|host| motd(&server, host)), ["xn--bcher-kva.example", "::1", "::1"]);
    let over_http = blocking(client().transport(Transport::NetherNet)).bedrock(&server.bedrock.to_string());
    assert_eq!(over_http.unwrap().motd.to_plain(), "127.0.0.1");
}

#[test]
fn the_closest_route_takes_pings_and_joins_and_the_upstream_takes_the_rest() {
    let [wide, exact, narrow, rest] = ["wide", "exact", "narrow", "rest"].map(named);
    let routes = [("a.eu.test", &*exact.address), ("*.EU.test.", &narrow.address), ("*.test", &wide.address)];
    let server = start(routing(&routes).upstream(upstream(&rest.address)));
    let cases = [
        ("A.eu.test.\0FML\0", "exact"),
        ("b.a.eu.test", "narrow"),
        ("ba.eu.test", "narrow"),
        ("eu.test", "wide"),
        ("neu.test", "wide"),
        ("test", "rest"),
        ("a.eu.test.example", "rest"),
        ("", "rest"),
    ];
    for (host, name) in cases {
        assert_eq!(motd(&server, host), name);
        assert_eq!(exchange(&server, &handshake(47, host, Intent::Login)), name.as_bytes());
    }
    let join_of_1_6 = [b"\x02\x4e", &kick("Player1")[1..], &kick("a.eu.test")[1..], b"\0\0\x63\xdd"].concat();
    assert_eq!(exchange(&server, &join_of_1_6), b"exact");
}

#[test]
fn each_route_has_its_own_cache_and_is_down_alone() {
    let (up, (_reserved, closed)) = (named("Up"), closed_port());
    let server = start(routing(&[("*.up", &up.address), ("*.down", &closed.to_string())]));
    assert!((0..40).all(|number| motd(&server, &format!("{number}.down")) == "Ours"));
    assert_eq!(["a.up", "a.up", "other"].map(|host| motd(&server, host)), ["Up", "Up", "Ours"]);
    assert_eq!(up.connections(), 1);
    for host in ["a.down", "other"] {
        assert_eq!(exchange(&server, &handshake(47, host, Intent::Login)), status(br#"{"text":"Later"}"#));
    }
}

#[test]
fn a_pattern_is_a_host_with_at_most_a_star_before_it() {
    assert_eq!("*.Bücher.example.".parse::<HostPattern>().unwrap().to_string(), "*.xn--bcher-kva.example");
    for text in ["", "*", "*.", "a*.test", "a.*.test", "a.test:25565", "java://a.test", "a b"] {
        assert!(text.parse::<HostPattern>().is_err(), "{text}");
    }
}
