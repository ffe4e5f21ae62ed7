//! Pings over the caller's own stream.

use std::error::Error as _;
use std::io;
use std::net::TcpStream;

use motdkit::net::{ErrorKind, Kind};
use tokio::io::{AsyncReadExt, duplex};
use tokio_socks::tcp::Socks5Stream;

use crate::stand_in::*;

const HELLO: &str = r#"{"description":"Hello"}"#;

#[tokio::test]
async fn a_ping_goes_through_a_socks_proxy_which_alone_looks_the_name_up() {
    let (log, seen) = Log::new();
    let proxy = StandIn::new().tcp(move |mut peer, _| {
        peer.some();
        peer.send(&[5, 0]);
        log.push(peer.some());
        peer.send(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0]);
        log.push(peer.serve_status(HELLO).unwrap());
    });
    let stream = Socks5Stream::connect(proxy.at, "mc.test:25566").await.unwrap();
    let reply = client().java_over(stream, "mc.test:25566").await.unwrap();
    assert_eq!((reply.motd.to_plain(), reply.peer.to_string()), ("Hello".into(), "0.0.0.0:25566".into()));
    eventually(|| seen.entries().len() == 2);
    assert_eq!(seen.entries(), [&b"\x05\x01\0\x03\x07mc.test\x63\xde"[..], b"\0\x89\x06\x07mc.test\x63\xde\x01"]);
}

#[test]
fn a_blocking_stream_serves_both_eras_and_its_read_timeout_is_a_timeout() {
    let old = StandIn::new().tcp(|mut peer, _| {
        peer.some();
        peer.send(&kick("Old§1§2"));
    });
    let (new, silent) = (StandIn::new().java(HELLO), StandIn::new().tcp(|mut peer, _| drop(peer.rest())));
    let (client, connect) = (blocking(client()), |server: &StandIn| TcpStream::connect(server.at).unwrap());
    assert_eq!(client.legacy_over(connect(&old), "mc.test").unwrap().motd.to_plain(), "Old");
    assert_eq!(client.java_over(connect(&new), &new.address).unwrap().peer, new.at);
    let stream = connect(&silent);
    stream.set_read_timeout(Some(BRIEF)).unwrap();
    assert_eq!(client.java_over(&stream, "mc.test").unwrap_err().kind(), ErrorKind::Timeout);
}

#[tokio::test]
async fn the_timeout_and_the_guard_hold_for_a_stream() {
    let (ours, _theirs) = duplex(1024);
    assert_eq!(client().timeout(BRIEF).java_over(ours, "mc.test").await.unwrap_err().kind(), ErrorKind::Timeout);
    for address in ["mc.test", "127.0.0.1"] {
        let (ours, mut theirs) = duplex(1024);
        assert_eq!(client().public_only(true).java_over(ours, address).await.unwrap_err().kind(), ErrorKind::Forbidden);
        assert_eq!(theirs.read(&mut [0]).await.unwrap(), 0);
    }
}

#[test]
fn an_error_has_the_failure_beneath_it_as_its_source() {
    let (client, (_kept, closed)) = (blocking(client()), closed_port());
    let refused = client.java(&closed.to_string()).unwrap_err();
    assert_eq!(refused.source().unwrap().downcast_ref::<io::Error>().unwrap().kind(), io::ErrorKind::ConnectionRefused);
    let no_json = StandIn::new().java("{");
    assert!(client.java(&no_json.address).unwrap_err().source().unwrap().is::<motdkit::Error>());
    assert!(client.java("a b").unwrap_err().source().is_none());
}

#[test]
fn a_kind_parses_from_what_it_displays() {
    for kind in [Kind::Java, Kind::Legacy, Kind::Bedrock, Kind::Auto] {
        assert_eq!(kind.to_string().to_uppercase().parse::<Kind>().unwrap(), kind);
    }
    assert!("pocket".parse::<Kind>().unwrap_err().to_string().contains("\"pocket\" is not java"));
}
