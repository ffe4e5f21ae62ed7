use std::net::Shutdown;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

use motdkit::net::serve::{Limits, Upstream};
use motdkit::net::{ErrorKind, HandshakeHost, Kind};
use motdkit::protocol::java::Intent;
use motdkit::status::Transport;
use serde_json::json;

use crate::responder::{Running, exchange, handshake, patient, probe, showing, start};
use crate::stand_in::*;

pub fn upstream(address: &str) -> Upstream {
    Upstream::new(address).unwrap().client(client()).cache_time(10 * PATIENCE)
}

fn in_front_of(upstream: Upstream) -> Running {
    start(showing("Down").kick(|_| "Later".parse().unwrap()).upstream(upstream))
}

pub fn echo() -> StandIn {
    StandIn::new().tcp(|peer, _| _ = std::io::copy(&mut &peer.0, &mut &peer.0))
}

/// Sends and half-closes on one thread, and reads on another.
pub fn echoed(server: &Running, sent: &[u8]) -> Vec<u8> {
    let mut peer = Peer::connect(&server.address);
    let mut writer = Peer(peer.0.try_clone().unwrap());
    std::thread::scope(|scope| {
        scope.spawn(|| (writer.send(sent), writer.0.shutdown(Shutdown::Write)));
        peer.rest()
    })
}

/// A responder in front of an echo, and a client whose join has come back through it.
fn piped(limits: Limits) -> (Running, Peer) {
    let server = start(showing("Down").limits(limits).upstream(upstream(&echo().address)));
    let (mut peer, join) = (Peer::connect(&server.address), handshake(47, "a", Intent::Login));
    peer.send(&join);
    assert_eq!(peer.take(join.len()), Some(join));
    (server, peer)
}

#[test]
fn the_status_is_passed_on_whole_to_every_kind_of_client() {
    let sent = json!({
        "description": { "translate": "Up" }, "version": { "name": "x", "protocol": 5, "more": [] },
        "players": { "online": "1", "max": 2 }, "forgeData": { "d": "" }, "custom": true,
    });
    let server = in_front_of(upstream(&StandIn::new().java(&sent.to_string()).address));
    let client = blocking(client().transport(Transport::RakNet));
    assert_eq!(client.java(&server.address).unwrap().raw, sent);
    assert_eq!(client.legacy(&server.address).unwrap().motd.to_plain(), "Up");
    assert_eq!(client.bedrock(&server.bedrock.to_string()).unwrap().players.max, Some(2));
}

#[test]
fn a_hook_changes_or_drops_the_status() {
    let real = StandIn::new().java(r#"{"description":"Up","players":{"online":1,"max":2}}"#);
    let server = in_front_of(upstream(&real.address).hook(|visitor, mut status| {
        status.players.max = Some(99);
        (visitor.protocol != Some(47)).then_some(status)
    }));
    let reply = blocking(client()).java(&server.address).unwrap();
    assert_eq!((reply.motd.to_plain().as_str(), reply.players.max), ("Up", Some(99)));
    assert_eq!(blocking(client().protocol(47)).java(&server.address).unwrap_err().kind(), ErrorKind::Closed);
}

#[test]
fn a_crowd_of_pings_costs_the_upstream_one() {
    let real = StandIn::new().java("{}");
    let (server, client) = (in_front_of(upstream(&real.address)), blocking(client()));
    let answered = client.status_many(vec![server.address.clone(); 60], Kind::Java, 20).filter(|row| row.1.is_ok());
    assert_eq!((answered.count(), real.connections()), (60, 1));
}

#[test]
fn each_host_gets_its_own_status_but_visitors_cannot_defeat_the_cache() {
    let real = StandIn::new().echoing_host();
    let server = in_front_of(upstream(&real.address));
    let motd = |number: usize| {
        let client = client().handshake_host(HandshakeHost::Custom(format!("host{number}")));
        blocking(client).java(&server.address).unwrap().motd.to_plain()
    };
    let motds: Vec<_> = (0..60).chain([1]).map(motd).collect();
    assert_eq!([0, 1, 59, 60].map(|index| motds[index].as_str()), ["host0", "host1", "127.0.0.1", "host1"]);
    assert_eq!(real.connections(), 33);
}

#[test]
fn our_own_status_shows_only_while_the_upstream_is_down() {
    let is_up = Arc::new(AtomicBool::new(true));
    let switch = Arc::clone(&is_up);
    let real = StandIn::new()
        .tcp(move |mut peer, _| _ = is_up.load(SeqCst).then(|| peer.serve_status(r#"{"description":"Up"}"#)));
    let server = in_front_of(upstream(&real.address).cache_time(Duration::ZERO));
    for (state, motd) in [(true, "Up"), (false, "Down"), (true, "Up")] {
        switch.store(state, SeqCst);
        assert_eq!(blocking(client()).java(&server.address).unwrap().motd.to_plain(), motd);
    }
}

#[test]
fn a_join_is_refused_with_the_message_while_the_upstream_is_down() {
    let ((_reserved, closed), resets) = (closed_port(), StandIn::new().tcp(|_, _| {}));
    let hangs_up = StandIn::new().tcp(|mut peer, _| _ = peer.frame());
    for address in [closed.to_string(), resets.address, hangs_up.address] {
        let server = in_front_of(upstream(&address));
        assert_eq!(exchange(&server, &handshake(47, "a", Intent::Login)), status(br#"{"text":"Later"}"#));
    }
}

#[test]
fn an_upstream_may_be_older_than_1_7_but_not_bedrock() {
    let old = StandIn::new().tcp(|mut peer, _| _ = (peer.some(), peer.send(&kick("Old§1§20"))));
    let server = in_front_of(upstream(&format!("legacy://{}", old.address)));
    assert_eq!(blocking(client()).java(&server.address).unwrap().motd.to_plain(), "Old");
    assert_eq!(Upstream::new("bedrock://a.test").unwrap_err().kind(), ErrorKind::Address);
}

#[test]
fn joins_are_piped_byte_for_byte_and_a_half_close_is_passed_on() {
    let server = in_front_of(upstream(&echo().address));
    // A padded length, bad UTF-8 and a trailing byte: none would survive being decoded and encoded again.
    let odd_handshake = b"\x8b\x00\x00\x2f\x04a\0\xff\0\x63\xdd\x02\x07";
    for start in [&odd_handshake[..], b"\x02\x4e"] {
        let mut random = fastrand::Rng::with_seed(7);
        let sent: Vec<u8> = start.iter().copied().chain((0..1 << 20).map(|_| random.u8(..))).collect();
        assert!(echoed(&server, &sent) == sent);
    }
}

#[test]
fn a_silent_pipe_is_closed() {
    let (_server, mut peer) = piped(patient().idle_timeout(Duration::from_secs(2)));
    assert_eq!(peer.rest(), b"");
}

#[test]
fn a_shutdown_takes_no_new_connection_and_lets_a_piped_one_finish() {
    let (server, mut peer) = piped(patient());
    server.stop.send(()).unwrap();
    eventually(|| probe(server.health, "GET /bound") == "503");
    assert_eq!(probe(server.health, "GET /health"), "200");
    assert!(std::net::TcpStream::connect(&server.address).is_err());
    peer.send(b"still here");
    assert_eq!(peer.take(10).unwrap(), b"still here");
    drop(peer);
    eventually(|| server.thread.is_finished());
}

#[test]
fn a_shutdown_ends_piped_connections_at_the_deadline() {
    let (server, mut peer) = piped(patient().drain_timeout(BRIEF));
    server.stop.send(()).unwrap();
    assert_eq!(peer.rest(), b"");
    eventually(|| server.thread.is_finished());
}
