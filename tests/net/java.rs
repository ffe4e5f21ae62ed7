use std::thread::sleep;
use std::time::Duration;

use motdkit::net::{Client, Error, ErrorKind, HandshakeHost, Kind};

use crate::stand_in::*;

const HELLO: &str = r#"{"description":"Hello"}"#;

/// A server that answers the status request with `bytes`, and keeps the connection open.
fn answering(bytes: Vec<u8>) -> StandIn {
    StandIn::new().tcp(move |mut peer, _| {
        peer.status_request();
        peer.send(&bytes);
        peer.rest();
    })
}

fn motd(server: &StandIn) -> String {
    blocking(client()).java(&server.address).unwrap().motd.to_plain()
}

fn failure(client: Client, server: &StandIn) -> Error {
    blocking(client).java(&server.address).unwrap_err()
}

#[test]
fn the_handshake_has_a_recent_protocol_and_the_typed_host_unless_told_otherwise() {
    let (log, seen) = Log::new();
    let server = StandIn::new().tcp(move |mut peer, _| {
        log.push(peer.status_request().unwrap());
        peer.send(&status(b"{}"));
    });
    assert_eq!(blocking(client()).java(&server.address).unwrap().peer, server.at);
    blocking(client().protocol(-1).handshake_host(HandshakeHost::Custom("x".into()))).java(&server.address).unwrap();
    let ending = [&server.at.port().to_be_bytes()[..], &[1]].concat();
    let starts: [&[u8]; 2] = [b"\0\x89\x06\x09127.0.0.1", b"\0\xff\xff\xff\xff\x0f\x01x"];
    assert_eq!(seen.entries(), starts.map(|start| [start, &ending].concat()));
}

#[test]
fn latency_is_that_of_the_pong_and_asks_for_the_status_first() {
    // The client waits twice as long for a pong as the status took, which leaves this one seconds of slack.
    let (status_delay, pong_delay) = (Duration::from_secs(2), Duration::from_millis(50));
    let server = StandIn::new().tcp(move |mut peer, _| {
        peer.status_request().unwrap();
        sleep(status_delay);
        peer.send(&status(b"{}"));
        let ping = peer.frame().unwrap();
        sleep(pong_delay);
        peer.send(&prefixed(&ping));
    });
    let latency = blocking(client()).latency(&server.address, Kind::Java).unwrap();
    assert!((pong_delay..status_delay).contains(&latency), "{latency:?}");
}

#[test]
fn the_status_counts_with_no_pong_or_a_wrong_one() {
    for after in [vec![], prefixed(&[1; 9]), b"garbage".to_vec(), vec![0xff; 9]] {
        assert_eq!(motd(&answering([status(HELLO.as_bytes()), after].concat())), "Hello");
    }
}

#[test]
fn a_second_string_and_bad_utf8_are_survived() {
    let body = [&[0], &prefixed(b"{\"description\":\"a\xffb\"}")[..], &prefixed(b"second")].concat();
    assert_eq!(motd(&answering(prefixed(&body))), "a\u{fffd}b");
}

#[test]
fn a_reply_in_single_bytes_is_put_together() {
    let server = StandIn::new().tcp(|mut peer, _| {
        peer.status_request();
        for byte in status(format!("{HELLO:200}").as_bytes()) {
            peer.send(&[byte]);
            sleep(Duration::from_millis(1));
        }
    });
    assert_eq!(motd(&server), "Hello");
}

#[test]
fn the_longest_frame_is_read() {
    let json = HELLO.to_owned() + &" ".repeat((1 << 21) - 5 - HELLO.len());
    assert_eq!(motd(&StandIn::new().java(&json)), "Hello");
}

#[test]
fn silence_times_out_with_a_new_connection_for_each_try() {
    let server = StandIn::new().tcp(|mut peer, _| _ = peer.rest());
    assert_eq!(failure(client().timeout(Duration::from_secs(1)).tries(2), &server).kind(), ErrorKind::Timeout);
    eventually(|| server.connections() == 2);
}

#[test]
fn a_drip_cannot_outlast_the_deadline() {
    let server = StandIn::new().tcp(|mut peer, _| {
        for byte in status(format!("{HELLO:3000}").as_bytes()) {
            if !peer.send(&[byte]) {
                break;
            }
            sleep(Duration::from_millis(10));
        }
    });
    assert_eq!(failure(client().timeout(BRIEF), &server).kind(), ErrorKind::Timeout);
}

#[test]
fn an_early_close_is_tried_again_as_often_as_asked() {
    let server = StandIn::new().tcp(|mut peer, number| match number {
        0 | 2 => {}
        1 | 3 => _ = peer.status_request().map(|_| peer.send(&status(HELLO.as_bytes())[..9])),
        _ => _ = peer.serve_status(HELLO),
    });
    assert_eq!(failure(client().tries(2), &server).kind(), ErrorKind::Closed);
    assert_eq!(blocking(client().tries(9)).java(&server.address).unwrap().motd.to_plain(), "Hello");
    assert_eq!(server.connections(), 5);
}

#[test]
fn a_huge_claimed_length_is_refused_at_once() {
    let server = answering(vec![0xff, 0xff, 0xff, 0xff, 0x07]);
    assert_eq!((failure(client().tries(3), &server).kind(), server.connections()), (ErrorKind::Limit, 1));
    assert_eq!(failure(client().max_reply_bytes(100), &answering(vec![101])).kind(), ErrorKind::Limit);
}

#[test]
fn another_protocol_on_the_port_is_named() {
    let cases = [
        (b"HTTP/1.1 400 Bad Request\r\n\r\n".to_vec(), "HTTP"),
        (b"SSH-2.0-x\r\n".to_vec(), "SSH"),
        (kick("Protocol error"), "before 1.7"),
        (status(b"<html>"), "JSON"),
    ];
    for (bytes, name) in cases {
        let error = failure(client(), &answering(bytes));
        assert!(error.kind() == ErrorKind::Protocol && error.to_string().contains(name), "{error}");
    }
}

#[test]
fn a_kick_is_offline_for_every_call_and_keeps_its_words() {
    let server = answering(status(br#"{"text":"Server is still starting!"}"#));
    let (client, address) = (blocking(client()), server.address.as_str());
    let errors = [
        client.java(address).unwrap_err(),
        client.status(address, Kind::Java).unwrap_err(),
        client.latency(address, Kind::Java).unwrap_err(),
        client.status_many([server.address.clone()], Kind::Java, 1).next().unwrap().1.unwrap_err(),
    ];
    for error in errors {
        assert!(error.kind() == ErrorKind::Protocol && error.to_string().ends_with("still starting!"), "{error}");
    }
}

#[test]
fn a_closed_port_is_refused() {
    let (_reserved, address) = closed_port();
    assert_eq!(blocking(client()).java(&address.to_string()).unwrap_err().kind(), ErrorKind::Refused);
}

#[test]
fn extreme_settings_do_not_panic() {
    let server = StandIn::new().java(HELLO);
    blocking(client().timeout(Duration::MAX).tries(0)).java(&server.address).unwrap();
    assert_eq!(failure(client().timeout(Duration::ZERO), &server).kind(), ErrorKind::Timeout);
}

#[tokio::test(flavor = "multi_thread")]
async fn dropping_a_call_closes_its_connection() {
    let (log, seen) = Log::new();
    let server = StandIn::new().tcp(move |mut peer, _| log.push(peer.rest()));
    let address = server.address.clone();
    let call = tokio::spawn(async move { client().timeout(10 * PATIENCE).java(&address).await });
    eventually(|| server.connections() == 1);
    call.abort();
    eventually(|| seen.entries().len() == 1);
}
