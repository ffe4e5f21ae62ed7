//! PROXY headers, taken and sent.

use motdkit::protocol::proxy::{Header, Version};

use super::*;
use crate::upstream::{echo, upstream};

fn header(source: &str) -> Header {
    Header::new(source.parse().unwrap(), "192.0.2.1:25565".parse().unwrap())
}

/// A responder whose MOTD is the visitor's address.
fn trusting(network: &str) -> Responder {
    let responder = Responder::new(|visitor| {
        let mut status = JavaStatus::default();
        status.motd = visitor.peer.ip().to_string().parse().unwrap();
        status
    });
    responder.limits(patient()).accept_proxy_protocol(network.parse().unwrap())
}

fn seen_as(server: &Running, header: Option<Header>) -> Option<String> {
    let header = header.map(|header| header.to_bytes().unwrap()).unwrap_or_default();
    let StatusResponse(json) =
        StatusResponse::from_bytes(&exchange(server, &[header, status_and_ping("a")].concat())).ok()?;
    Some(JavaStatus::from_json(&json).unwrap().motd.to_plain())
}

#[test]
fn a_trusted_peer_must_send_a_header_and_is_believed() {
    let server = start(trusting("127.0.0.0/8"));
    for version in [Version::V1, Version::V2] {
        assert_eq!(seen_as(&server, Some(header("192.0.2.7:1").version(version))).unwrap(), "192.0.2.7");
        assert_eq!(seen_as(&server, Some(header("[2001:db8::7]:1").version(version))).unwrap(), "2001:db8::7");
        assert_eq!(seen_as(&server, Some(Header::default().version(version))).unwrap(), "127.0.0.1");
    }
    assert_eq!(seen_as(&server, None), None);

    let header = header("192.0.2.7:1").to_bytes().unwrap();
    assert_eq!(exchange(&server, &[&header[..], b"\xfe"].concat()), kick("192.0.2.7§0§0"));
    let mut bedrock = Peer::connect(server.bedrock);
    bedrock.send(&[&header[..], b"GET /v1/join HTTP/1.1\r\n\r\n"].concat());
    assert!(String::from_utf8(bedrock.rest()).unwrap().contains(r#""name":"192.0.2.7""#));
}

#[test]
fn any_other_peer_is_served_as_itself_and_cannot_send_one() {
    let server = start(trusting("192.0.2.0/24"));
    assert_eq!(seen_as(&server, None).unwrap(), "127.0.0.1");
    for version in [Version::V1, Version::V2] {
        assert_eq!(seen_as(&server, Some(header("192.0.2.7:1").version(version))), None);
    }
}

#[test]
fn the_limit_for_an_address_counts_players_and_not_their_proxy() {
    let limits = patient().connections_per_address(1);
    let server = start(trusting("127.0.0.1").limits(limits).upstream(upstream(&echo().address)));
    let join = handshake(47, "a", Intent::Login);
    let enter = |source| {
        let mut peer = Peer::connect(&server.address);
        peer.send(&[header(source).to_bytes().unwrap(), join.clone()].concat());
        peer.take(join.len()).map(|_| peer)
    };
    let (first, _second) = (enter("192.0.2.7:1").unwrap(), enter("192.0.2.8:1").unwrap());
    assert!(enter("192.0.2.7:2").is_none());
    drop(first);
    eventually(|| enter("192.0.2.7:3").is_some());
}

#[test]
fn the_upstream_is_told_who_joins_and_only_when_asked_for() {
    let (real, join) = (echo(), handshake(47, "a", Intent::Login));
    let through = |responder: Responder, sends, before: &[u8]| {
        let server = start(responder.upstream(upstream(&real.address).send_proxy_protocol(sends)));
        let mut peer = Peer::connect(&server.address);
        let own = Header::new(peer.0.local_addr().unwrap(), peer.0.peer_addr().unwrap());
        peer.send(&[before, &join].concat());
        peer.0.shutdown(std::net::Shutdown::Write).unwrap();
        (peer.rest().strip_suffix(&join[..]).unwrap().to_vec(), own.to_bytes().unwrap())
    };
    let (received, own) = through(showing("Down"), true, b"");
    assert_eq!(received, own);
    let line = b"PROXY TCP4 192.0.2.7 192.0.2.1 1 25565\r\n";
    assert_eq!(through(trusting("127.0.0.1"), true, line).0, header("192.0.2.7:1").to_bytes().unwrap());
    assert_eq!(through(trusting("127.0.0.1"), false, line).0, b"");
}
