use std::time::Duration;

use motdkit::net::{Error, ErrorKind, Reply};
use motdkit::status::{BedrockStatus, Transport};

use crate::stand_in::*;

const PONG: &str = "MCPE;Over UDP;712;1.21.20;3;10";
const BODY: &str = r#"{"name":"Over HTTP"}"#;

fn http(response: String) -> StandIn {
    StandIn::new().tcp(move |mut peer, _| {
        if peer.some().starts_with(b"GET /v1/join HTTP/1.1\r\nHost: 127.0.0.1:") {
            peer.send(response.as_bytes());
            if !response.starts_with("HTTP/1.0") {
                peer.rest();
            }
        }
    })
}

fn ok(body: &str) -> String {
    format!("HTTP/1.1 200 OK\r\nContent-Length: {}\r\n\r\n{body}", body.len())
}

fn by(transport: Transport, server: &StandIn) -> Result<Reply<BedrockStatus>, Error> {
    blocking(client().transport(transport)).bedrock(&server.address)
}

fn raced(server: &StandIn) -> String {
    blocking(client()).bedrock(&server.address).unwrap().motd.to_plain()
}

#[test]
fn the_race_is_won_by_whichever_way_works() {
    assert_eq!(raced(&StandIn::new().udp(|ping, _| raknet_pong(ping, Some(PONG)))), "Over UDP");
    assert_eq!(raced(&http(ok(BODY))), "Over HTTP");
}

#[test]
fn a_quick_failure_or_an_empty_answer_loses_to_a_slow_good_one() {
    for response in ["HTTP/1.1 404 Not Found\r\n\r\n".to_owned(), ok("")] {
        let server = http(response).udp(|ping, _| {
            std::thread::sleep(Duration::from_millis(100));
            raknet_pong(ping, Some(PONG))
        });
        assert_eq!(raced(&server), "Over UDP");
    }
}

#[test]
fn one_transport_can_be_chosen() {
    let server = http(ok(BODY)).udp(|ping, _| raknet_pong(ping, Some(PONG)));
    assert_eq!((by(Transport::RakNet, &server).unwrap().transport, server.connections()), (Transport::RakNet, 0));
    assert_eq!(by(Transport::NetherNet, &server).unwrap().transport, Transport::NetherNet);
}

#[test]
fn an_answer_with_nothing_in_it_means_online() {
    let server = http(ok("")).udp(|ping, _| raknet_pong(ping, None));
    for transport in [Transport::RakNet, Transport::NetherNet] {
        assert_eq!(by(transport, &server).unwrap().players.max, None);
    }
    assert_eq!(raced(&server), "");
}

#[test]
fn stray_datagrams_are_passed_over() {
    let server = StandIn::new()
        .udp(|ping, _| [vec![vec![], vec![0x1c; 60], ping.to_vec()], raknet_pong(ping, Some(PONG))].concat());
    assert_eq!(by(Transport::RakNet, &server).unwrap().motd.to_plain(), "Over UDP");
}

#[test]
fn a_lost_datagram_is_sent_again() {
    let mut lost = false;
    let server = StandIn::new()
        .udp(move |ping, _| if std::mem::replace(&mut lost, true) { raknet_pong(ping, Some(PONG)) } else { vec![] });
    assert_eq!(blocking(client().timeout(BRIEF).tries(100)).bedrock(&server.address).unwrap().players.max, Some(10));
}

#[test]
fn silence_on_both_ways_times_out() {
    let server = StandIn::new();
    assert_eq!(blocking(client().timeout(BRIEF)).bedrock(&server.address).unwrap_err().kind(), ErrorKind::Timeout);
}

#[test]
fn a_body_may_be_chunked_or_end_with_the_connection() {
    let chunks = format!("5\r\n{}\r\nf\r\n{}\r\n0\r\n\r\n", &BODY[..5], &BODY[5..]);
    for response in [
        format!("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n{chunks}"),
        format!("HTTP/1.0 200 OK\r\n\r\n{BODY}"),
    ] {
        assert_eq!(by(Transport::NetherNet, &http(response)).unwrap().motd.to_plain(), "Over HTTP");
    }
}

#[test]
fn a_redirect_is_not_followed() {
    let target = http(ok(BODY));
    let server = http(format!("HTTP/1.1 302 Found\r\nLocation: http://{}/v1/join\r\n\r\n", target.address));
    assert_eq!((by(Transport::NetherNet, &server).unwrap_err().kind(), target.connections()), (ErrorKind::Protocol, 0));
}

#[test]
fn a_bad_http_response_gets_the_kind_of_its_fault() {
    let cases = [
        ("HTTP/1.1 200 OK\r\nContent-Length: 65537\r\n\r\n".to_owned(), ErrorKind::Limit),
        (format!("HTTP/1.1 200 OK\r\n\r\n{}", " ".repeat(65_537)), ErrorKind::Limit),
        (format!("HTTP/1.1 200 OK\r\nX: {}", "x".repeat(200_000)), ErrorKind::Limit),
        (ok("<html>"), ErrorKind::Protocol),
        ("SSH-2.0-x\r\n".to_owned(), ErrorKind::Protocol),
        ("HTTP/1.0 200 OK\r\nContent-Length: 9\r\n\r\n{".to_owned(), ErrorKind::Closed),
    ];
    for (response, kind) in cases {
        assert_eq!(by(Transport::NetherNet, &http(response.clone())).unwrap_err().kind(), kind, "{response:.60}");
    }
}
