//! The legacy pings, Query, and finding out the kind.

use std::time::Duration;

use motdkit::net::{ErrorKind, Kind, LegacyPing};
use motdkit::status::Status;

use crate::stand_in::*;

#[test]
fn each_legacy_ping_is_one_write_and_is_read_by_length() {
    let server = StandIn::new().tcp(|mut peer, _| {
        let request = peer.some();
        peer.send(&kick(&format!("{} bytes§1§20", request.len())));
        peer.rest();
    });
    for (ping, bytes) in [(LegacyPing::Beta, 1), (LegacyPing::V1_4, 2), (LegacyPing::V1_6, 36 + 2 * "127.0.0.1".len())]
    {
        let reply = blocking(client().legacy_ping(ping)).legacy(&server.address).unwrap();
        assert_eq!(reply.motd.to_plain(), format!("{bytes} bytes"));
    }
}

#[test]
fn each_try_goes_one_era_back() {
    let server = StandIn::new().tcp(|mut peer, _| {
        let text = if peer.some() == [0xfe] { "Beta§1§20" } else { "Protocol error" };
        peer.send(&kick(text));
    });
    assert_eq!(blocking(client().tries(2)).legacy(&server.address).unwrap_err().kind(), ErrorKind::Protocol);
    assert_eq!(blocking(client().tries(3)).legacy(&server.address).unwrap().motd.to_plain(), "Beta");
}

/// It loses the first `lost` datagrams, and sends another session's reply before each real one.
fn query_server(mut lost: usize) -> StandIn {
    let mut challenged = None;
    StandIn::new().udp(move |request, sender| {
        let session = &request[3..7];
        assert!(request.starts_with(&[0xfe, 0xfd]) && session.iter().all(|&byte| byte < 0x10));
        if lost > 0 {
            lost -= 1;
            return vec![];
        }
        let body: &[u8] = match (request[2], &request[7..]) {
            (9, []) => {
                challenged = Some(sender);
                b"-2\0"
            }
            _ if challenged != Some(sender) => return vec![],
            (0, [0xff, 0xff, 0xff, 0xfe]) => b"Basic\0SMP\0world\x001\x0020\0\xdd\x63127.0.0.1\0",
            (0, [0xff, 0xff, 0xff, 0xfe, _, _, _, _]) => {
                b"splitnum\0\x80\0hostname\0Full\0\0\x01player_\0\0Player1\0\0"
            }
            _ => return vec![],
        };
        let stray = [&[request[2], session[0] ^ 1], &session[1..], b"7\0"].concat();
        vec![stray, vec![1], [&request[2..7], body].concat()]
    })
}

#[test]
fn query_answers_a_negative_challenge_from_the_same_socket() {
    let (server, client) = (query_server(0), blocking(client()));
    assert_eq!(client.query(&server.address).unwrap().players.sample[0].name, "Player1");
    let basic = client.query_basic(&server.address).unwrap();
    assert_eq!((basic.motd.to_plain().as_str(), basic.host_port), ("Basic", Some(25565)));
}

#[test]
fn query_survives_a_lost_datagram_and_times_out_when_it_is_off() {
    let (lossy, off) = (query_server(1), StandIn::new());
    assert_eq!(blocking(client().timeout(BRIEF).tries(100)).query(&lossy.address).unwrap().motd.to_plain(), "Full");
    assert_eq!(blocking(client().timeout(BRIEF)).query(&off.address).unwrap_err().kind(), ErrorKind::Timeout);
}

fn with_raknet(server: StandIn) -> StandIn {
    server.udp(|ping, _| raknet_pong(ping, Some("MCPE;Hi;712;1.21;3;10")))
}

#[test]
fn auto_finds_each_kind_even_when_the_others_meet_silence() {
    let old = |kicks_new_clients: bool| {
        StandIn::new().tcp(move |mut peer, _| {
            match peer.some().first() {
                Some(0xfe) => peer.send(&kick("Old§1§20")),
                _ => kicks_new_clients && peer.send(&kick("Protocol error")),
            };
            peer.rest();
        })
    };
    let client = blocking(client().timeout(Duration::from_secs(2)).tries(30));
    let found = |server: StandIn| client.status(&server.address, Kind::Auto).unwrap().status;
    assert!(matches!(found(StandIn::new().java("{}")), Status::Java(_)));
    assert!(matches!(found(old(true)), Status::Legacy(_)));
    assert!(matches!(found(old(false)), Status::Legacy(_)));
    assert!(matches!(found(with_raknet(StandIn::new())), Status::Bedrock(_)));
}

#[test]
fn auto_prefers_java_when_both_editions_answer_and_a_prefix_overrides_it() {
    let server = with_raknet(StandIn::new().tcp(|mut peer, _| {
        std::thread::sleep(Duration::from_millis(100));
        peer.serve_status("{}");
    }));
    let client = blocking(client());
    assert!(matches!(client.status(&server.address, Kind::Auto).unwrap().status, Status::Java(_)));
    let prefixed = client.status(&format!("bedrock://{}", server.address), Kind::Auto).unwrap();
    assert!(matches!(prefixed.status, Status::Bedrock(_)));
}
