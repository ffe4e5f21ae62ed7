mod files;
mod operation;
mod upstreams;

use std::io::{BufRead, BufReader};
use std::process::Child;

use motdkit::protocol::Encode;
use motdkit::protocol::java::{Handshake, Intent};
use motdkit::status::JavaStatus;
use serde_json::json;

use crate::stand_in::*;
use crate::*;

struct Serving {
    child: Child,
    log: Log<String>,
}

impl Serving {
    fn start(arguments: &[&str]) -> Self {
        Self::of(command(&[&["serve", "--listen", "127.0.0.1:0"], arguments].concat()))
    }

    fn of(mut command: Command) -> Self {
        let mut child = command.spawn().unwrap();
        let (lines, (writer, log)) = (BufReader::new(child.stderr.take().unwrap()).lines(), Log::new());
        std::thread::spawn(move || lines.map_while(Result::ok).for_each(|line| writer.push(line)));
        Self { child, log }
    }

    /// Waits for a log line with `text`.
    fn logged(&self, text: &str) -> String {
        let find = || self.log.entries().into_iter().find(|line| line.contains(text));
        eventually(|| find().is_some());
        find().unwrap()
    }

    fn address(&self, listener: &str) -> String {
        self.logged("listening").split(&format!("{listener}=")).nth(1).unwrap().split(' ').next().unwrap().to_owned()
    }

    fn status(&self) -> JavaStatus {
        blocking(client().tries(3)).java(&self.address("java")).unwrap().status
    }

    fn join(&self, host: &str) -> Peer {
        let mut peer = Peer::connect(self.address("java"));
        peer.send(&Handshake::new(47, host, 1, Intent::Login).to_bytes().unwrap());
        peer
    }
}

impl Drop for Serving {
    fn drop(&mut self) {
        let _ = (self.child.kill(), self.child.wait());
    }
}

fn png(name: &str, side: u8, padding: usize) -> String {
    file(name, [&b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR"[..], &[0, 0, 0, side, 0, 0, 0, side], &vec![0; padding]].concat())
}

#[test]
fn the_flags_make_the_status_and_only_java_listens_unasked() {
    let icon = png("icon.png", 64, 0);
    let flags = ["--motd", "<gold>Hi", "--icon", &icon, "--version-name", "Soon", "--protocol", "-1", "--online", "3"];
    let server = Serving::start(&flags);
    let status = server.status();
    assert_eq!((status.motd.to_minecraft().as_str(), status.favicon.unwrap().size()), ("§6Hi", (64, 64)));
    assert_eq!(
        json!([status.version, status.players]),
        json!([{ "name": "Soon", "protocol": -1 }, { "online": 3, "max": 20 }])
    );
    assert_eq!(server.logged("listening").matches('=').count(), 1);
    assert!(run(&["serve", "--help"]).stdout.contains("127.0.0.1:25565]"));
}

#[test]
fn an_edit_is_picked_up_and_a_bad_one_keeps_the_last_good_motd() {
    let path = file("motd.txt", "First");
    let server = Serving::start(&["--motd-file", &path]);
    assert_eq!(server.status().motd.to_plain(), "First");
    file("motd.txt", &saved_forms("pvp=true\nmotd=§6Café\n")[4]);
    eventually(|| server.status().motd.to_minecraft() == "§6Café");
    for (edit, cause) in
        [("{\"text\":".to_owned(), "invalid JSON"), (String::new(), "empty"), ("a".repeat(40_000), "shorten")]
    {
        file("motd.txt", edit);
        assert!(server.logged(cause).contains("keeping the last good MOTD"));
        assert_eq!(server.status().motd.to_plain(), "Café");
    }
    std::fs::remove_file(&path).unwrap();
    server.logged("os error 2");
    file("motd.txt", "Last");
    eventually(|| server.status().motd.to_plain() == "Last");
}

#[test]
fn with_an_upstream_the_motd_replaces_only_the_description() {
    let mut sent =
        json!({ "description": "Theirs", "players": { "online": 7, "max": 9 }, "version": { "protocol": 5 }, "x": 1 });
    let real = StandIn::new().java(&sent.to_string());
    let status = |flags: &[&str]| {
        Serving::start(&[&["--upstream", &real.address, "--upstream-timeout", "60"], flags].concat()).status().raw
    };
    assert_eq!(status(&[]), sent);
    assert_eq!(status(&["--motd", "Ours", "--keep-upstream-motd"]), sent);
    sent["description"] = json!({ "text": "Ours" });
    assert_eq!(status(&["--motd", "Ours"]), sent);
}

#[test]
fn a_join_is_refused_and_logged_with_its_host_escaped() {
    let (_reserved, closed) = closed_port();
    let server = Serving::start(&["--kick", "&cLater", "--upstream", &closed.to_string(), "--handshake-timeout", "60"]);
    assert_eq!(server.join("a\x1b[2J\nb\u{9b}").rest(), status(br#"{"color":"red","text":"Later"}"#));
    assert!(server.logged("refusing a join").ends_with(r#"host="a\u{1b}[2J\nb\u{9b}""#));
    server.logged("the upstream is down");
    assert_eq!(server.status().motd.to_plain(), "Back soon");
}

#[cfg(unix)]
#[test]
fn sigterm_lets_a_piped_connection_finish_and_a_second_one_does_not() {
    for signals_twice in [false, true] {
        let echo = StandIn::new().tcp(|peer, _| _ = std::io::copy(&mut &peer.0, &mut &peer.0));
        let mut server =
            Serving::start(&["--upstream", &echo.address, "--upstream-timeout", "60", "--drain-timeout", "600"]);
        let kill = format!("kill -TERM {}", server.child.id());
        let terminate = || assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        let mut peer = server.join("a");
        peer.frame().unwrap();
        terminate();
        server.logged("shutting down");
        peer.send(b"\x01z");
        assert_eq!(peer.frame().unwrap(), b"z");
        if signals_twice {
            terminate()
        } else {
            peer.0.shutdown(std::net::Shutdown::Both).unwrap()
        }
        eventually(|| server.child.try_wait().unwrap().is_some());
        assert_eq!(server.child.wait().unwrap().code(), Some(0));
    }
}

#[test]
fn what_cannot_be_served_is_refused_at_the_start() {
    let taken = StandIn::new();
    let cases = [
        ("--icon", file("icon.gif", "GIF89a"), "not a PNG"),
        ("--icon", png("small.png", 16, 0), "16×16"),
        ("--icon", png("heavy.png", 64, 30_000), "compress"),
        ("--motd-file", "no-such-file".into(), "no-such-file"),
        ("--kick", "{\"text\":".into(), "--kick"),
        ("--upstream", "a b".into(), "not an address"),
        ("--online", "1".into(), "cannot listen on"),
    ];
    for (flag, value, cause) in cases {
        let finished = run(&["serve", "--listen", &taken.address, flag, &value]);
        assert!(finished.code == 2 && finished.stderr.contains(cause), "{}", finished.stderr);
    }
}
