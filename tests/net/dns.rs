//! What dnsmasq cannot show: failing name servers and the order of addresses. 127.0.0.2 needs Linux.
#![cfg(target_os = "linux")]

use std::net::IpAddr;
use std::time::Duration;

use motdkit::net::{Client, ErrorKind, HandshakeHost, Kind};

use crate::stand_in::*;

const A: u8 = 1;
const AAAA: u8 = 28;
const SRV: u8 = 33;

enum Answer {
    Records(Vec<Vec<u8>>),
    Failure,
    Silence,
}

const NONE: Answer = Answer::Records(Vec::new());

fn ips(servers: &[&StandIn]) -> Answer {
    let octets = |server: &&StandIn| match server.at.ip() {
        IpAddr::V4(ip) => ip.octets().to_vec(),
        IpAddr::V6(ip) => ip.octets().to_vec(),
    };
    Answer::Records(servers.iter().map(octets).collect())
}

fn srv(priority: u8, port: u16, target: &str) -> Vec<u8> {
    let name: Vec<u8> = target.split('.').flat_map(|label| prefixed(label.as_bytes())).collect();
    [&[0, priority, 0, 0], &port.to_be_bytes()[..], &name, &[0]].concat()
}

/// A client whose name server answers by `zone`, from the first label and the record type.
fn resolving(zone: impl Fn(&str, u8) -> Answer + Send + 'static) -> Client {
    let name_server = StandIn::new().udp(move |query, _| {
        let end = 12 + query[12..].iter().position(|&byte| byte == 0).unwrap() + 5;
        let record_type = query[end - 3];
        let (code, records) = match zone(str::from_utf8(&query[13..][..query[12].into()]).unwrap(), record_type) {
            Answer::Records(records) => (0x80, records),
            Answer::Failure => (0x82, vec![]),
            Answer::Silence => return vec![],
        };
        let mut reply =
            [&query[..2], &[0x85, code, 0, 1, 0, records.len() as u8, 0, 0, 0, 0], &query[12..end]].concat();
        for data in records {
            reply.extend([0xc0, 12, 0, record_type, 0, 1, 0, 0, 0, 60, 0, data.len() as u8].iter().chain(&data));
        }
        vec![reply]
    });
    client().name_server(name_server.at)
}

/// A loopback address of this test's own, on which it can take a default port.
fn private_loopback(port: u16) -> String {
    format!("127.{}.{}.{}:{port}", fastrand::u8(1..), fastrand::u8(..), fastrand::u8(1..255))
}

fn loopback() -> Answer {
    Answer::Records(vec![vec![127, 0, 0, 1]])
}

#[test]
fn srv_targets_are_tried_by_priority_and_the_handshake_can_name_either_host() {
    let ((_reserved, closed), good, worse) = (closed_port(), StandIn::new().echoing_host(), StandIn::new().java("{}"));
    let ports = [closed.port(), good.at.port(), worse.at.port()];
    let client = resolving(move |name, record_type| match (name, record_type) {
        ("_minecraft", SRV) => Answer::Records(vec![
            srv(9, ports[2], "worse.test"),
            srv(3, ports[1], "good.test"),
            srv(2, ports[0], "closed.test"),
            srv(1, ports[2], "gone.test"),
        ]),
        ("worse" | "good" | "closed", A) => loopback(),
        _ => NONE,
    });
    // A spare target that is slow to resolve is passed over, which a loaded machine could bring about once.
    let names = |client: Client, host: &str| {
        let client = blocking(client);
        eventually(|| {
            client.java("Play.test.").is_ok_and(|reply| reply.peer == good.at && reply.motd.to_plain() == host)
        });
    };
    names(client.clone(), "play.test");
    names(client.handshake_host(HandshakeHost::SrvTarget), "good.test");
}

#[test]
fn a_reply_and_an_error_tell_which_record_was_followed() {
    let ((_reserved, closed), server) = (closed_port(), StandIn::new().java("{}"));
    let port = server.at.port();
    let leading_to = |port| {
        resolving(move |_, record_type| match record_type {
            SRV => Answer::Records(vec![srv(0, port, "Node.test")]),
            A => loopback(),
            _ => NONE,
        })
    };
    let record = blocking(leading_to(port)).java("a.test").unwrap().srv.unwrap();
    assert_eq!((record.host.as_str(), record.port), ("node.test", port));
    assert_eq!(blocking(leading_to(port)).java(&format!("a.test:{port}")).unwrap().srv, None);
    let error = blocking(leading_to(closed.port())).java("a.test").unwrap_err();
    assert_eq!((error.peer(), error.srv().map(|record| record.port)), (Some(closed), Some(closed.port())));
    let error = blocking(leading_to(port).public_only(true)).java("a.test").unwrap_err();
    assert_eq!((error.peer(), error.srv()), (None, None));
}

#[test]
fn a_clone_with_other_settings_shares_what_was_looked_up() {
    let (server, (log, asked)) = (StandIn::new().java("{}"), Log::new());
    let client = resolving(move |_, record_type| {
        log.push(record_type);
        if record_type == A { loopback() } else { NONE }
    });
    let questions_after = |client: Client| {
        blocking(client).java(&format!("a.test:{}", server.at.port())).unwrap();
        asked.entries().iter().filter(|&&record_type| record_type == A).count()
    };
    assert_eq!(questions_after(client.clone()), questions_after(client.timeout(2 * PATIENCE)));
}

#[test]
fn the_host_itself_is_used_when_the_srv_lookup_finds_nothing_fails_or_hangs() {
    let outcomes: [fn() -> Answer; 4] =
        [|| NONE, || Answer::Failure, || Answer::Silence, || Answer::Records(vec![vec![0; 7]])];
    for outcome in outcomes {
        let server = StandIn::on(&private_loopback(25565)).java("{}");
        let at = server.at;
        let client = resolving(move |_, record_type| match record_type {
            SRV => outcome(),
            A => ips(&[&server]),
            _ => NONE,
        });
        assert_eq!(blocking(client.timeout(Duration::from_secs(1)).tries(60)).java("a.test").unwrap().peer, at);
    }
}

#[test]
fn bedrock_has_its_own_default_port_and_like_other_ports_no_srv() {
    let (log, asked) = Log::new();
    let java = StandIn::new().java("{}");
    let bedrock = StandIn::on(&private_loopback(19132)).udp(|ping, _| raknet_pong(ping, Some("MCPE")));
    let client = blocking(resolving(move |name, record_type| {
        log.push(record_type);
        match (name, record_type) {
            ("java", A) => loopback(),
            ("bedrock", A) => ips(&[&bedrock]),
            _ => NONE,
        }
    }));
    client.java(&format!("java.test:{}", java.at.port())).unwrap();
    assert_eq!(client.bedrock("bedrock.test").unwrap().peer.port(), 19132);
    assert!(!asked.entries().contains(&SRV));
}

#[test]
fn the_next_address_is_tried_when_one_hangs_up_or_is_silent() {
    let good = StandIn::on(&private_loopback(0)).java("{}");
    let (at, port) = (good.at, good.at.port());
    let (rude, silent) = (StandIn::on(&private_loopback(port)).tcp(|_, _| {}), StandIn::on(&private_loopback(port)));
    let client = resolving(move |_, record_type| if record_type == A { ips(&[&rude, &silent, &good]) } else { NONE });
    let client = blocking(client.timeout(Duration::from_secs(2)).tries(30));
    assert_eq!(client.java(&format!("a.test:{port}")).unwrap().peer, at);
}

#[test]
fn a_name_server_that_ignores_aaaa_queries_does_not_hide_the_a_record() {
    let server = StandIn::new().java("{}");
    let client = resolving(|_, record_type| if record_type == AAAA { Answer::Silence } else { loopback() });
    assert_eq!(blocking(client).java(&format!("a.test:{}", server.at.port())).unwrap().peer, server.at);
}

#[test]
fn a_missing_name_and_a_failing_or_silent_name_server_are_dns_errors() {
    let clients = [
        resolving(|_, _| NONE).tries(u32::MAX),
        resolving(|_, _| Answer::Failure),
        resolving(|_, _| Answer::Silence).timeout(BRIEF),
    ];
    for (client, cause) in clients.into_iter().zip(["no address", "cannot look up", "did not answer"]) {
        let error = blocking(client).status("a.test", Kind::Auto).unwrap_err();
        assert!(error.kind() == ErrorKind::Dns && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn public_only_judges_what_dns_and_srv_lead_to() {
    let server = StandIn::new().java("{}");
    let port = server.at.port();
    let client = resolving(move |name, record_type| match (name, record_type) {
        (_, SRV) => Answer::Records(vec![srv(0, port, "inner.test"), srv(1, port, "127.0.0.1")]),
        ("inner", A) => loopback(),
        ("mapped", AAAA) => Answer::Records(vec![[&[0; 10][..], &[255, 255, 127, 0, 0, 1]].concat()]),
        _ => NONE,
    });
    let (open, guarded) = (blocking(client.clone()), blocking(client.public_only(true)));
    for address in ["outer.test".to_owned(), format!("inner.test:{port}"), format!("mapped.test:{port}")] {
        let (before, error) = (server.connections(), guarded.java(&address).unwrap_err());
        assert_eq!((error.kind(), server.connections()), (ErrorKind::Forbidden, before));
        assert!(!error.to_string().contains("127."), "{error}");
    }
    open.java("outer.test").unwrap();
}
