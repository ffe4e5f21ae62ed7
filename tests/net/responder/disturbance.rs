//! What strangers and frozen upstreams must not do to players.

use std::net::{Shutdown, TcpListener};

use motdkit::net::HandshakeHost;
use motdkit::net::serve::{Link, Verdict};
use motdkit::protocol::{Packet, VarInt};

use super::*;
use crate::upstream::{echo, upstream};

/// With a plain pipe, and with a hooked one.
fn both_pipes(address: &str, limits: &Limits) -> [Running; 2] {
    let plain =
        || showing("Down").kick(|_| "Later".parse().unwrap()).limits(limits.clone()).upstream(upstream(address));
    [start(plain()), start(plain().packet_hook(|_| |_: &Packet, _: &mut Link| Verdict::Pass))]
}

fn joined(server: &Running) -> Peer {
    let mut peer = Peer::connect(&server.address);
    peer.send(&handshake(47, "a", Intent::Login));
    peer
}

fn has_a_free_place(server: &Running) -> bool {
    !exchange(server, &[handshake(47, "a", Intent::Login), prefixed(b"\x09a")].concat()).is_empty()
}

#[test]
fn a_frozen_upstream_gives_the_kick() {
    let frozen = TcpListener::bind("127.0.0.1:0").unwrap();
    for server in both_pipes(&frozen.local_addr().unwrap().to_string(), &patient().upstream_silence(BRIEF)) {
        assert_eq!(joined(&server).rest(), status(br#"{"text":"Later"}"#));
    }
}

#[test]
fn a_pipe_is_freed_once_its_client_has_left_an_upstream_that_froze() {
    // It says a word to each, and hangs up on one who sends a packet.
    let freezing = StandIn::new().tcp(|mut peer, _| {
        peer.frame();
        peer.send(&prefixed(b"\x09a"));
        if peer.frame().is_none() {
            std::thread::sleep(2 * PATIENCE);
        }
    });
    let servers = both_pipes(&freezing.address, &patient().connections(1));
    for server in &servers {
        let mut peer = joined(server);
        peer.frame().unwrap();
        assert!(!has_a_free_place(server));
    }
    eventually(|| has_a_free_place(&servers[0]));
    eventually(|| has_a_free_place(&servers[1]));
}

#[test]
fn a_pipe_is_closed_when_its_upstream_takes_no_more() {
    let deaf = StandIn::new().tcp(|mut peer, _| _ = (peer.send(&prefixed(b"\x09a")), std::thread::sleep(2 * PATIENCE)));
    for server in both_pipes(&deaf.address, &patient().upstream_silence(Duration::from_secs(1))) {
        let (mut peer, packet) = (joined(&server), prefixed(&[9; 8000]));
        let flood = std::thread::spawn(move || while peer.send(&packet) {});
        eventually(|| flood.is_finished());
    }
}

/// Gives each client its own protocol number, as a proxy does, and hangs up on a long host.
fn proxy() -> StandIn {
    StandIn::new().tcp(|mut peer, _| {
        let Some(Ok(greeting)) = peer.status_request().map(|frame| Handshake::from_bytes(&prefixed(&frame))) else {
            return;
        };
        if greeting.host.len() <= 255 {
            let json = json!({ "description": "Up", "version": { "name": "a", "protocol": greeting.protocol } });
            peer.send(&status(json.to_string().as_bytes()));
            peer.pong();
        }
    })
}

#[test]
fn junk_hosts_and_protocols_neither_flood_the_upstream_nor_cost_a_client_its_status() {
    let real = proxy();
    let server = start(showing("Down").upstream(upstream(&real.address)));
    let ask = |protocol, host: String| {
        let client = client().protocol(protocol).handshake_host(HandshakeHost::Custom(host));
        let status = blocking(client).java(&server.address).unwrap().status;
        (status.motd.to_plain(), status.version.protocol)
    };
    assert_eq!(ask(47, "a".repeat(300)), ("Up".into(), Some(47)));
    (0..100).for_each(|junk| drop(ask(1000 + junk, format!("junk{junk}"))));
    assert_eq!(real.connections(), 65);
    for protocol in [5, 340, 767] {
        assert_eq!(ask(protocol, "play.test".into()), ("Up".into(), Some(protocol)));
    }
}

#[test]
fn those_who_hoard_the_memory_of_hooks_are_closed_and_a_player_is_not() {
    let limits = patient().hook_bytes(6 << 20);
    let [_, server] = both_pipes(&echo().address, &limits);
    let unfinished = [VarInt(1_000_000).to_bytes().unwrap(), vec![9; 900_000]].concat();
    let mut player = joined(&server);
    player.frame().unwrap();
    let mut hoarders: Vec<Peer> = (0..12).map(|_| joined(&server)).collect();
    hoarders.iter_mut().for_each(|hoarder| _ = hoarder.frame().map(|_| hoarder.send(&unfinished)));
    assert_eq!(hoarders[0].rest(), b"");
    // Each of the rest is closed by now, or has been read to its end.
    hoarders.iter_mut().for_each(|hoarder| _ = (hoarder.0.shutdown(Shutdown::Write), hoarder.rest()));
    let large = Packet::new(9, vec![7; 1_000_000]).to_bytes().unwrap();
    for _ in 0..10 {
        player.send(&large);
        assert!(player.take(large.len()).unwrap() == large);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_pong_leaves_from_the_address_that_was_pinged() {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let responder = showing("Hi").bedrock("0.0.0.0:0".parse().unwrap());
    let server = runtime.block_on(responder.bind("127.0.0.1:0".parse().unwrap())).unwrap();
    let port = server.bedrock_addr().unwrap().port();
    runtime.spawn(server.run(std::future::pending()));
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    socket.set_read_timeout(Some(PATIENCE)).unwrap();
    socket.set_broadcast(true).unwrap();
    for (asked, source) in [("127.0.0.2", "127.0.0.2"), ("127.0.0.1", "127.0.0.1"), ("127.255.255.255", "127.0.0.1")] {
        socket.send_to(&raknet::Ping { time: 1, client_id: 0 }.to_bytes().unwrap(), (asked, port)).unwrap();
        assert_eq!(socket.recv_from(&mut [0; 1500]).unwrap().1.to_string(), format!("{source}:{port}"));
    }
}
