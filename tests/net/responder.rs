mod components;
mod disturbance;
mod hooks;
#[cfg(feature = "login")]
mod login;
mod nethernet;
mod proxied;
mod room;
mod routes;

use std::net::{SocketAddr, UdpSocket};
use std::time::{Duration, Instant};

use motdkit::net::serve::{Limits, Pong, Responder};
use motdkit::net::{Kind, LegacyPing};
use motdkit::protocol::java::{Disconnect, Handshake, Intent, Ping, StatusResponse};
use motdkit::protocol::{Decode, Encode, raknet};
use motdkit::status::{JavaStatus, Transport};
use serde_json::{Value, json};
use tokio::sync::oneshot;

use crate::stand_in::*;

/// A responder on a thread of its own. It shuts down when `stop` is used or dropped.
pub struct Running {
    pub address: String,
    pub bedrock: SocketAddr,
    pub health: SocketAddr,
    pub stop: oneshot::Sender<()>,
    pub thread: std::thread::JoinHandle<()>,
}

pub fn start(responder: Responder) -> Running {
    let any = "127.0.0.1:0".parse().unwrap();
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let server = runtime.block_on(responder.bedrock(any).health(any).bind(any)).unwrap();
    let (address, bedrock, health) =
        (server.local_addr().to_string(), server.bedrock_addr().unwrap(), server.health_addr().unwrap());
    let (stop, stopped) = oneshot::channel();
    let thread = std::thread::spawn(move || runtime.block_on(server.run(async { _ = stopped.await })));
    Running { address, bedrock, health, stop, thread }
}

pub fn patient() -> Limits {
    Limits::new().handshake_timeout(10 * PATIENCE).drain_timeout(10 * PATIENCE)
}

pub fn showing(motd: &str) -> Responder {
    let mut status = JavaStatus::default();
    status.motd = motd.parse().unwrap();
    (status.version.name, status.players.online, status.players.max) = (Some("Test".into()), Some(3), Some(20));
    Responder::new(move |_| status.clone()).limits(patient())
}

pub fn handshake(protocol: i32, host: &str, intent: Intent) -> Vec<u8> {
    Handshake::new(protocol, host, 25565, intent).to_bytes().unwrap()
}

/// Sends `bytes`, and gives all that comes back before the responder closes.
pub fn exchange(server: &Running, bytes: &[u8]) -> Vec<u8> {
    let mut peer = Peer::connect(&server.address);
    peer.send(bytes);
    peer.rest()
}

pub fn probe(health: SocketAddr, request: &str) -> String {
    let mut peer = Peer::connect(health);
    peer.send(format!("{request} HTTP/1.1\r\nHost: x\r\n\r\n").as_bytes());
    String::from_utf8_lossy(&peer.rest()[9..12]).into_owned()
}

fn status_and_ping(host: &str) -> Vec<u8> {
    [handshake(47, host, Intent::Status), vec![1, 0], Ping(7).to_bytes().unwrap()].concat()
}

#[test]
fn the_handler_sees_the_handshake_and_the_clients_protocol_is_echoed() {
    let (log, seen) = Log::new();
    let responder = Responder::new(move |visitor| {
        log.push(visitor.clone());
        JavaStatus::default()
    });
    let server = start(responder.limits(patient()));
    let mut peer = Peer::connect(&server.address);
    peer.send(&status_and_ping("play.test\0FML\0"));
    let expected = br#"{"description":{"text":""},"version":{"name":"","protocol":47}}"#;
    assert_eq!(peer.rest(), [status(expected), Ping(7).to_bytes().unwrap()].concat());
    let visitor = &seen.entries()[0];
    assert_eq!((visitor.kind, visitor.protocol, visitor.host.as_deref()), (Kind::Java, Some(47), Some("play.test")));
    assert_eq!(visitor.peer, peer.0.local_addr().unwrap());
}

#[test]
fn clients_before_1_16_get_the_nearest_named_colours() {
    let server = start(showing("§#ffa510Hi").kick(|_| "§#ffa510Bye".parse().unwrap()));
    for (protocol, color) in [(47, "gold"), (734, "gold"), (735, "#ffa510"), (-1, "#ffa510")] {
        let reply = blocking(client().protocol(protocol)).java(&server.address).unwrap();
        assert_eq!(reply.raw["description"], json!({ "text": "Hi", "color": color }));
        for intent in [Intent::Login, Intent::Transfer] {
            let join = [handshake(protocol, "a", intent), prefixed(b"\0\x07Player1")].concat();
            let Disconnect(reason) = Disconnect::from_bytes(&exchange(&server, &join)).unwrap();
            assert_eq!(serde_json::from_str::<Value>(&reason).unwrap(), json!({ "text": "Bye", "color": color }));
        }
    }
}

#[test]
fn each_legacy_client_gets_its_own_form() {
    let server = start(showing("§#ffa510Hi\nthere").kick(|_| "§cBye".parse().unwrap()));
    let text = |ping| blocking(client().legacy_ping(ping)).legacy(&server.address).unwrap().status.raw;
    assert_eq!(text(LegacyPing::Beta), "Hi there§3§20");
    assert_eq!(text(LegacyPing::V1_4), "§1\x00127\0Test\0§6Hi there\x003\x0020");
    assert_eq!(text(LegacyPing::V1_6), "§1\x0078\0Test\0§6Hi there\x003\x0020");
    assert_eq!(exchange(&server, b"\xfe\x01\xfa"), kick(&text(LegacyPing::V1_4)));
    assert_eq!(exchange(&server, b"\x02\x4e\0\x01\0a"), kick("§cBye"));
}

#[test]
fn a_long_motd_is_cut_to_what_old_clients_read() {
    let server = start(showing(&"§a😀§bx".repeat(500)));
    let reply = blocking(client()).legacy(&server.address).unwrap();
    assert!((250..=256).contains(&reply.raw.encode_utf16().count()) && reply.players.max == Some(20));
}

#[test]
fn a_handshake_that_starts_like_a_legacy_ping_is_not_taken_for_one() {
    let bytes = status_and_ping(&"a".repeat(247));
    assert_eq!(bytes[..2], [0xfe, 0x01]);
    assert!(StatusResponse::from_bytes(&exchange(&start(showing("Hi")), &bytes)).unwrap().0.contains("Hi"));
}

#[test]
fn bedrock_gets_its_own_codes_and_no_stray_separator() {
    let server = start(showing("§n§la§6b;c\nSecond").bedrock_version("1.2.3", 9));
    let reply = blocking(client().transport(Transport::RakNet)).bedrock(&server.bedrock.to_string()).unwrap();
    assert!(reply.raw.starts_with("MCPE;§la§r§6b\u{37e}c;9;1.2.3;3;20;"), "{}", reply.raw);
    assert_eq!((reply.level.as_deref(), reply.port_v4), (Some("Second"), Some(server.bedrock.port())));
}

#[test]
fn bedrock_gets_no_line_so_long_or_so_blank_that_it_would_hide_the_server() {
    let server = start(showing(&format!(" \n{}", "é".repeat(500))));
    let reply = blocking(client().transport(Transport::RakNet)).bedrock(&server.bedrock.to_string()).unwrap();
    assert_eq!((reply.motd.to_plain().as_str(), reply.status.level), ("Minecraft", Some("é".repeat(75))));
}

#[test]
fn the_pong_can_be_delayed_or_withheld_and_needs_no_status_request() {
    let (pong, delay) = (Ping(7).to_bytes().unwrap(), Duration::from_millis(200));
    let request = [handshake(47, "a", Intent::Status), pong.clone()].concat();
    let (delayed, asked) = (start(showing("Hi").pong(Pong::Delayed(delay))), Instant::now());
    assert_eq!(exchange(&delayed, &request), pong);
    assert!(asked.elapsed() >= delay);

    let withheld = start(showing("Hi").pong(Pong::Withheld));
    let mut peer = Peer::connect(&withheld.address);
    peer.send(&status_and_ping("a"));
    peer.0.shutdown(std::net::Shutdown::Write).unwrap();
    let received = peer.rest();
    assert_eq!(StatusResponse::from_bytes(&received).unwrap().encoded_size(), received.len());
}

#[test]
fn an_oversized_or_foreign_handshake_is_closed_at_once() {
    let server = start(showing("Hi").limits(patient().handshake_bytes(20)));
    for bytes in [&[21][..], b"\x10GET", &[0xff; 6], &[0], b"\xfe\x01\xfa\xff\xff"] {
        assert_eq!(exchange(&server, bytes), b"");
    }
    blocking(client()).java(&server.address).unwrap();
}

#[test]
fn silence_and_drips_are_closed_at_the_deadline() {
    let server = start(showing("Hi").limits(patient().handshake_timeout(BRIEF)));
    assert_eq!(exchange(&server, b""), b"");
    assert_eq!(exchange(&server, &handshake(47, "a", Intent::Status)), b"");
    let mut dripping = Peer::connect(&server.address);
    let is_cut_off = handshake(47, &"a".repeat(3000), Intent::Status).into_iter().any(|byte| {
        std::thread::sleep(Duration::from_millis(10));
        !dripping.send(&[byte])
    });
    assert!(is_cut_off);
}

#[test]
fn connections_over_a_limit_are_closed_until_a_place_is_free() {
    for limits in [patient().connections(2), patient().connections_per_address(2)] {
        let server = start(showing("Hi").limits(limits));
        let mut idle = vec![Peer::connect(&server.address), Peer::connect(&server.address)];
        assert_eq!(exchange(&server, &status_and_ping("a")), b"");
        assert_eq!(probe(server.health, "GET /health"), "200");
        idle.pop();
        eventually(|| !exchange(&server, &status_and_ping("a")).is_empty());
    }
}

#[test]
fn a_flood_of_pings_gets_only_its_allowance_of_pongs() {
    let server = start(showing("Hi").limits(patient().udp_replies_per_second(2)));
    let (socket, started) = (UdpSocket::bind("127.0.0.1:0").unwrap(), Instant::now());
    let ping = |time| socket.send_to(&raknet::Ping { time, client_id: 0 }.to_bytes().unwrap(), server.bedrock).unwrap();
    socket.send_to(b"\x01junk", server.bedrock).unwrap();
    (0..50).for_each(|_| _ = ping(0));
    socket.set_read_timeout(Some(BRIEF)).unwrap();
    let (mut pongs, mut datagram) = (0, [0; 1500]);
    // The answer to a later ping shows that the flood has been dealt with.
    eventually(|| match socket.recv(&mut datagram).map(|_| raknet::Pong::from_bytes(&datagram).unwrap().time) {
        Ok(time) => {
            pongs += u64::from(time == 0);
            time == 1
        }
        Err(_) => ping(1) == 0,
    });
    assert!((2..=2 * (started.elapsed().as_secs() + 1)).contains(&pongs), "{pongs}");
}

#[test]
fn health_has_two_routes() {
    let server = start(showing("Hi"));
    let requests = ["GET /health", "GET /bound?x", "HEAD /health", "GET /", "POST /health"];
    assert_eq!(requests.map(|request| probe(server.health, request)), ["200", "200", "200", "404", "405"]);
}
