//! `serve` as an operator runs it: unread logs, variables and the control routes.

use std::io::Read;

use motdkit::net::HandshakeHost;

use super::*;

/// The status code of the reply.
fn request(address: &str, start: &str, headers: &str) -> String {
    let mut peer = Peer::connect(address);
    let host = if headers.starts_with("Host") { String::new() } else { format!("Host: {address}\r\n") };
    peer.send(format!("{start} HTTP/1.1\r\n{host}{headers}\r\n").as_bytes());
    String::from_utf8_lossy(&peer.rest()[9..12]).into_owned()
}

fn controlled() -> (Serving, impl Fn(&str) -> String) {
    let real = StandIn::new().tcp(|mut peer, _| {
        let is_ping = peer.frame().unwrap().ends_with(&[1]);
        peer.send(&status(br#"{"description":"Up"}"#));
        _ = if is_ping {
            peer.frame().map(|_| peer.pong())
        } else {
            std::io::copy(&mut &peer.0, &mut &peer.0).ok().map(drop)
        };
    });
    let flags = "--control 127.0.0.1:0 --health 127.0.0.1:0 --kick Later --upstream-timeout 60 --drain-timeout 600";
    let server = Serving::start(&[&flags.split(' ').collect::<Vec<_>>()[..], &["--upstream", &real.address]].concat());
    let control = server.address("control");
    (server, move |start: &str| request(&control, start, ""))
}

fn playing(server: &Serving) -> Peer {
    let mut player = server.join("a");
    assert!(player.frame().unwrap().ends_with(br#""Up"}"#));
    player
}

fn is_echoed(player: &mut Peer) -> bool {
    player.send(b"\x01z") && player.frame().is_some_and(|frame| frame == b"z")
}

fn exit_code(child: &mut Child) -> Option<i32> {
    eventually(|| child.try_wait().unwrap().is_some());
    child.wait().unwrap().code()
}

#[test]
fn a_pause_is_as_if_the_upstream_were_down_and_players_stay() {
    let (server, control) = controlled();
    let mut player = playing(&server);
    assert_eq!([control("POST /pause"), control("POST /pause")], ["200", "200"]);
    assert_eq!(server.status().motd.to_plain(), "Back soon");
    assert_eq!(server.join("a").rest(), status(br#"{"text":"Later"}"#));
    assert!(is_echoed(&mut player) && request(&server.address("health"), "GET /bound", "") == "200");
    assert_eq!(control("POST /continue"), "200");
    assert!(server.status().motd.to_plain() == "Up" && is_echoed(&mut playing(&server)));
    assert!(!server.log.entries().concat().contains("no password"));
}

#[test]
fn a_slow_stop_waits_for_players_and_a_stop_does_not() {
    for (slow_stop, is_cut_short) in [("GET /slow-stop", false), ("POST /slow-stop", true)] {
        let (mut server, control) = controlled();
        let mut player = playing(&server);
        assert_eq!(control(slow_stop), "200");
        assert_eq!(request(&server.address("health"), "GET /bound", ""), "503");
        server.logged("shutting down");
        assert!(is_echoed(&mut player));
        if is_cut_short {
            assert_eq!(control("POST /stop"), "200")
        } else {
            drop(player)
        }
        assert_eq!(exit_code(&mut server.child), Some(0));
    }
}

#[test]
fn control_refuses_what_a_web_page_sends() {
    let (server, control) = controlled();
    let address = server.address("control");
    let marks = ["Origin: null", "Referer: http://a.test/", "Sec-Fetch-Site: cross-site", "Host: rebound.test:80"];
    for (start, mark) in ["POST /stop", "GET /slow-stop"].into_iter().flat_map(|start| marks.map(|mark| (start, mark)))
    {
        assert_eq!(request(&address, start, &format!("{mark}\r\n")), "403", "{start} {mark}");
    }
    assert_eq!(request(&address, "GET /slow-stop", "User-Agent: Mozilla/5.0\r\n"), "403");
    assert_eq!(["GET /stop", "GET /pause", "HEAD /slow-stop", "POST /"].map(control), ["405", "405", "405", "404"]);
    assert_eq!(server.status().motd.to_plain(), "Up");
    // Node's fetch, and PowerShell.
    assert_eq!(request(&address, "POST /pause", "Sec-Fetch-Mode: cors\r\nUser-Agent: Mozilla/5.0\r\n"), "200");
}

#[cfg(unix)]
#[test]
fn an_unread_log_stops_nothing_and_its_lost_lines_are_counted() {
    for is_read_at_last in [true, false] {
        let mut child = command(&["serve", "--listen", "127.0.0.1:0", "--handshake-timeout", "60"]).spawn().unwrap();
        let (mut errors, (writer, log)) = (BufReader::new(child.stderr.take().unwrap()), Log::new());
        writer.push(errors.by_ref().lines().next().unwrap().unwrap());
        let mut server = Serving { child, log };
        (0..1500).for_each(|_| assert!(!server.join(&"h".repeat(8000)).rest().is_empty()));
        assert_eq!(server.status().motd.to_plain(), "A Minecraft Server");
        assert!(
            Command::new("sh").args(["-c", &format!("kill -TERM {}", server.child.id())]).status().unwrap().success()
        );
        if is_read_at_last {
            let lines: Vec<String> = errors.by_ref().lines().map(Result::unwrap).collect();
            let lost =
                lines.iter().filter_map(|line| line.split("lines=").nth(1)?.parse::<usize>().ok()).sum::<usize>();
            let joins = lines.iter().filter(|line| line.contains("refusing a join")).count();
            assert!(lost > 0 && (1500..=1501).contains(&(joins + lost)), "{joins} + {lost}");
            assert!(lines.iter().all(|line| line.len() < 600));
        }
        assert_eq!(exit_code(&mut server.child), Some(0));
    }
}

#[test]
fn a_missing_proxy_header_and_a_connection_over_a_limit_are_logged() {
    let server = Serving::start(&["--accept-proxy-protocol", "127.0.0.1"]);
    assert_eq!(server.join("a").rest(), b"");
    server.logged("must start with a PROXY header");
    for (flag, words) in [("--max-connections", "on all connections"), ("--max-connections-per-address", "one address")]
    {
        let server = Serving::start(&[flag, "1", "--handshake-timeout", "60"]);
        let _both = [Peer::connect(server.address("java")), Peer::connect(server.address("java"))];
        assert!(server.logged(words).contains("WARN"));
    }
}

#[test]
fn an_upstream_that_hangs_up_on_a_strangers_host_is_not_logged_as_down() {
    let picky = StandIn::new().tcp(|mut peer, _| {
        if !String::from_utf8_lossy(&peer.status_request().unwrap()).contains("junk") {
            peer.send(&status(br#"{"description":"Up"}"#));
        }
    });
    let server = Serving::start(&["--upstream", &picky.address, "--upstream-timeout", "60"]);
    let stranger = blocking(client().handshake_host(HandshakeHost::Custom("junk".into())));
    assert_eq!(stranger.java(&server.address("java")).unwrap().motd.to_plain(), "Back soon");
    server.join("a");
    server.logged("piping a join");
    assert!(!server.log.entries().concat().contains("is down"));
}

#[test]
fn every_flag_has_a_variable_that_may_be_empty_or_hold_spaces() {
    let help = run(&["serve", "--help"]).stdout;
    let flags = help.lines().filter_map(|line| line.strip_prefix("      --")?.split(' ').next());
    let names: Vec<_> = flags.map(|flag| format!("MOTDKIT_SERVE_{}", flag.to_uppercase().replace('-', "_"))).collect();
    assert!(names.len() > 40 && names.iter().all(|name| help.contains(&format!("{name}]"))), "{names:?}");

    let real = StandIn::new().java(r#"{"description":"Up"}"#);
    let mut serve = command(&["serve", "--listen", "127.0.0.1:0", "--online=2"]);
    serve.envs(names.iter().map(|name| (name, ""))).env("MOTDKIT_LOG", "junk").envs([
        ("MOTDKIT_SERVE_MOTD", "  Centred"),
        ("MOTDKIT_SERVE_ONLINE", "1"),
        ("MOTDKIT_SERVE_MAX_PLAYERS", " -5 "),
        ("MOTDKIT_SERVE_VERIFY", "false"),
        ("MOTDKIT_SERVE_KEEP_UPSTREAM_MOTD", "1"),
        ("MOTDKIT_SERVE_UPSTREAM_TIMEOUT", "60"),
        ("MOTDKIT_SERVE_ROUTE", &format!(" a.test={0} , b.test = {0},", real.address)),
    ]);
    let server = Serving::of(serve);
    let status = server.status();
    assert_eq!(json!([status.motd.to_plain(), status.players]), json!(["  Centred", { "online": 2, "max": -5 }]));
    let routed = blocking(client().handshake_host(HandshakeHost::Custom("b.test".into())));
    assert_eq!(routed.java(&server.address("java")).unwrap().motd.to_plain(), "Up");

    let refused = finish(command(&["serve"]).env("MOTDKIT_SERVE_LISTEN", "nowhere"), b"");
    assert!(
        refused.code == 2 && refused.stderr.contains("--listen comes from MOTDKIT_SERVE_LISTEN"),
        "{}",
        refused.stderr
    );
}

#[test]
fn a_plug_in_that_cannot_be_started_is_refused_at_the_start() {
    for (plugin, cause) in
        [("./no-such-program a", "cannot start ./no-such-program"), ("a 'b", "quote"), (" ", "empty")]
    {
        let finished = run(&["serve", "--listen", "127.0.0.1:0", "--plugin", plugin]);
        assert!(finished.code == 2 && finished.stderr.contains(cause), "{}", finished.stderr);
    }
}
