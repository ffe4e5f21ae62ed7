use std::io::{BufRead, BufReader};
use std::time::Duration;

use serde_json::{Value, json};

use crate::stand_in::*;
use crate::*;

/// The line, and how it was answered or why not, in the file's order.
fn outcomes(finished: &Finished) -> Vec<Value> {
    let mut rows = finished.rows();
    rows.sort_by_key(|row| row["line"].as_u64());
    rows.iter().map(|row| json!([row["line"], row.get("via").unwrap_or(&row["error"]["kind"])])).collect()
}

#[test]
fn each_address_gets_a_row_however_the_file_was_saved() {
    let (java, (_reserved, closed)) = (StandIn::new().java("{}"), closed_port());
    let bedrock = StandIn::new().udp(|ping, _| raknet_pong(ping, Some("MCPE;Hi")));
    let text = format!("# Café\n{}\n\n  bedrock://{}\u{a0}# mine\né é\n{closed}\n", java.address, bedrock.address);
    for bytes in saved_forms(&text) {
        let is_code_page = bytes.starts_with(b"# Caf\xe9");
        let finished = run(&["list", &file("list.txt", bytes), "--json", "--timeout", "60", "--tries", "1"]);
        assert_eq!(
            outcomes(&finished),
            [json!([2, "status"]), json!([4, "raknet"]), json!([5, "address"]), json!([6, "refused"])]
        );
        assert!(finished.stdout.contains(r#""address":"\u00e9 \u00e9""#));
        assert_eq!((finished.code, finished.stderr.contains("read as Windows-1252")), (0, is_code_page));
        assert_eq!(finished.stderr.lines().count(), usize::from(is_code_page));
    }
}

#[test]
fn an_enormous_line_costs_only_its_own_row() {
    let server = StandIn::new().java(r#"{"description":"§6Two\nlines","players":{"online":1,"max":2}}"#);
    let input = format!("{}\n{}", "a".repeat(1 << 20), server.address);
    let output = finish(&mut command(&["list", "-", "--concurrency", "1"]), input.as_bytes()).stdout;
    let [bad, good] = output.lines().collect::<Vec<_>>()[..] else { panic!("{output}") };
    assert!(bad.starts_with("invalid ") && bad.contains("line 1: ") && bad.len() < 300, "{bad}");
    assert!(good.starts_with(&format!("online  {}", server.address)) && good.ends_with(" 1/2  Two lines"), "{good}");
}

#[test]
fn an_empty_list_succeeds_and_an_unreadable_one_does_not() {
    let empty = run(&["list", "-"]);
    assert_eq!((empty.code, empty.stdout.as_str()), (0, ""));
    let cases = [
        ("no-such-file".to_owned(), "no-such-file"),
        (file("utf32.txt", b"\xff\xfe\0\0"), "UTF-32"),
        (file("zeros", [0; 9000]), "no text"),
    ];
    for (path, cause) in cases {
        let finished = run(&["list", &path]);
        assert!(finished.code == 2 && finished.stderr.contains(cause), "{}", finished.stderr);
    }
}

#[test]
fn rows_stream_before_the_input_ends_and_a_closed_pipe_ends_the_run() {
    let server = StandIn::new().java("{}");
    let mut child = command(&["list", "-"]).spawn().unwrap();
    let (mut input, mut row) = (child.stdin.take().unwrap(), String::new());
    writeln!(input, "{}", server.address).unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut row).unwrap();
    assert!(row.starts_with("online"));
    eventually(|| writeln!(input, "{}", server.address).is_err());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[cfg(unix)]
#[test]
fn no_live_server_is_lost_to_the_limit_on_open_files() {
    let server = StandIn::new().tcp(|mut peer, _| {
        std::thread::sleep(Duration::from_millis(20));
        peer.serve_status("{}");
    });
    let list = file("many.txt", format!("{0}\nauto://{0}\n", server.address).repeat(150));
    let script = r#"ulimit -n 48 && exec "$0" list "$1" --json --concurrency 1000 --tries 1 --timeout 60"#;
    let output = Command::new("sh").args(["-c", script, MOTDKIT, &list]).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap().matches(r#""online":true"#).count(), 300);
}

#[test]
fn a_tables_names_reach_the_rows_and_its_code_page_is_named() {
    let server = StandIn::new().java("{}");
    let table = format!("名称;地址\r\n欢迎加入我们的世界;{0}\r\n§6A\x1b[2J;{0}\r\n", server.address);
    let path = file("gbk.csv", encoding_rs::GBK.encode(&table).0);
    let detected = run(&["list", &path, "--json", "--concurrency", "1"]);
    assert_eq!(detected.rows()[0]["name"], "欢迎加入我们的世界");
    assert!(detected.stderr.contains("read as GBK"), "{}", detected.stderr);
    let named = run(&["list", &path, "--encoding", "gbk", "--concurrency", "1"]);
    assert!(named.stdout.starts_with("online  欢迎") && named.stdout.contains("\nonline  A[2J "), "{}", named.stdout);
    assert_eq!(named.stderr, "");
}
