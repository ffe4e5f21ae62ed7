//! `serve` in front of servers that start, stop and send too much.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use motdkit::net::HandshakeHost;

use super::*;

fn in_front_of(address: &str, flags: &[&str]) -> Serving {
    Serving::start(&[&["--upstream", address, "--upstream-timeout", "60", "--upstream-cache", "0"], flags].concat())
}

#[test]
fn an_upstream_that_kicks_while_it_loads_is_down() {
    let real = StandIn::new().tcp(|mut peer, number| {
        peer.serve_status(if number == 0 {
            r#"{"text":"Server is still starting!"}"#
        } else {
            r#"{"description":"Up"}"#
        });
    });
    let server = in_front_of(&real.address, &[]);
    let status = server.status();
    assert_eq!((status.motd.to_plain().as_str(), status.players.max), ("Back soon", Some(20)));
    assert!(server.logged("the upstream is down").contains("Server is still starting!"));
    assert_eq!(server.status().motd.to_plain(), "Up");
    server.logged("the upstream is back");
}

/// Answers as Docker does: a running container's address for 600 seconds, and else "no such name" for a day.
fn container_dns(is_running: Arc<AtomicBool>) -> StandIn {
    const A: &[u8] = b"\xc0\x0c\0\x01\0\x01\0\0\x02\x58\0\x04\x7f\0\0\x01";
    const DAY: [u8; 4] = 86_400_u32.to_be_bytes();
    let soa = [&b"\0\0\x06\0\x01"[..], &DAY, &[0, 22, 0, 0], &DAY.repeat(5)].concat();
    StandIn::new().udp(move |query, _| {
        let end = 12 + query[12..].iter().position(|&byte| byte == 0).unwrap() + 5;
        let (code, answers, record) = match (is_running.load(SeqCst), query[end - 3]) {
            (true, 1) => (0x80, 1, A),
            (true, _) => (0x80, 0, &soa[..]),
            (false, _) => (0x83, 0, &soa[..]),
        };
        vec![[&query[..2], &[0x85, code, 0, 1, 0, answers, 0, 1 - answers, 0, 0], &query[12..end], record].concat()]
    })
}

#[test]
fn a_ping_while_a_container_is_stopped_locks_nobody_out() {
    let real = StandIn::new().tcp(|mut peer, _| {
        if peer.serve_status(r#"{"description":"Up"}"#).is_none() {
            peer.send(b"joined");
        }
    });
    let is_running = Arc::new(AtomicBool::new(false));
    let dns = container_dns(Arc::clone(&is_running));
    let server = in_front_of(&format!("game.test:{}", real.at.port()), &["--dns", &dns.address]);
    assert_eq!(server.status().motd.to_plain(), "Back soon");
    is_running.store(true, SeqCst);
    eventually(|| server.status().motd.to_plain() == "Up");
    assert_eq!(server.join("a").rest(), b"joined");
}

#[test]
fn what_a_status_has_no_room_for_is_logged_once() {
    let real =
        StandIn::new().java(&json!({ "description": "Up", "forgeData": { "d": "a".repeat(31_400) } }).to_string());
    let server = in_front_of(&real.address, &["--motd", &format!("<rainbow>{}", "a".repeat(100))]);
    for _ in 0..3 {
        let status = server.status();
        assert!(status.raw.to_string().len() <= 32_767 && status.motd.to_plain().len() == 100);
    }
    server.join("a");
    server.logged("piping a join");
    assert_eq!(server.log.entries().iter().filter(|line| line.contains("leaving out the mod list")).count(), 1);
}

#[test]
fn the_owners_json_replaces_an_upstreams_description_as_it_is() {
    let (real, sprite) = (StandIn::new().java(r#"{"description":"Up"}"#), json!({ "sprite": "item/apple" }));
    let path = file("sprite.json", format!("\u{feff}{sprite:#}\r\n"));
    for flags in [["--motd", &sprite.to_string()], ["--motd-file", &path]] {
        assert_eq!(in_front_of(&real.address, &flags).status().raw["description"], sprite);
    }
    let kick = r#"{"translate":"multiplayer.disconnect.server_full"}"#;
    assert_eq!(Serving::start(&["--kick", kick]).join("a").rest(), status(kick.as_bytes()));
}

#[test]
fn routes_need_no_default_and_only_a_host_with_one_is_back_soon() {
    let (up, (_reserved, closed)) = (StandIn::new().java(r#"{"description":"Up"}"#), closed_port());
    let routes = [format!("--route=*.up.test={}", up.address), format!("--route=down.test={closed}")];
    let server = Serving::start(&[&routes[0], &routes[1], "--upstream-timeout", "60"]);
    let motd = |host: &str| {
        let client = client().handshake_host(HandshakeHost::Custom(host.into()));
        blocking(client).java(&server.address("java")).unwrap().motd.to_plain()
    };
    assert_eq!(["A.up.test.", "down.test", "other.test"].map(motd), ["Up", "Back soon", "A Minecraft Server"]);
    assert!(server.logged("the upstream is down").contains(&format!("upstream={closed}")));
}

#[test]
fn flags_that_cannot_work_are_refused_at_the_start() {
    let taken = StandIn::new();
    let verify = format!("--verify --session-server http://{}", taken.address);
    let cases = [
        ("--route a.test", "HOST=ADDRESS"),
        ("--route a.test:1=127.0.0.1:1", "leave out the port"),
        ("--route a.test=", "not an address"),
        ("--route a.test=127.0.0.1:1 --route A.test.=127.0.0.1:2", "given twice"),
        ("--send-proxy-protocol", "--upstream"),
        ("--accept-proxy-protocol 10.0.0.0/33", "10.0.0.0/8"),
        ("--session-server http://127.0.0.1:1", "--verify"),
        ("--verify --session-server 127.0.0.1", "https://HOST"),
        (&format!("{verify} --upstream 127.0.0.1:1"), "cannot be used with"),
        (&format!("{verify} --kick {{\"text\":"), "--kick"),
    ];
    for (flags, cause) in cases {
        let finished = run(&format!("serve --listen {} {flags}", taken.address).split(' ').collect::<Vec<_>>());
        assert!(finished.code == 2 && finished.stderr.contains(cause), "{flags}: {}", finished.stderr);
    }
}
