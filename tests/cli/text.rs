use serde_json::json;

use crate::stand_in::StandIn;
use crate::*;

const SPELLINGS: [(&str, &str); 4] = [
    ("legacy", "§6Café"),
    ("json", r#"{"color":"gold","text":"Café"}"#),
    ("minimessage", "<gold>Café</gold>"),
    ("properties", r"motd=\u00A76Caf\u00E9"),
];

#[test]
fn every_format_converts_to_every_other_named_or_not() {
    for (from, input) in SPELLINGS {
        for (to, output) in
            SPELLINGS.into_iter().chain([("plain", "Café"), ("ansi", "\x1b[38;2;255;170;0mCafé\x1b[0m")])
        {
            assert_eq!(run(&["render", input, "--to", to]).stdout, format!("{output}\n"));
            assert_eq!(run(&["render", input, "--from", from, "--to", to]).stdout, format!("{output}\n"));
        }
    }
}

#[test]
fn each_option_reaches_the_output() {
    let cases: [(&[&str], &str); 10] = [
        (&["<b>", "--from", "legacy", "--to", "html"], "&lt;b&gt;"),
        (&["§6a", "--to", "html", "--classes", "--shadow"], "mc-gold mc-shadow"),
        (&["§ga", "--bedrock", "--to", "json"], "#ddd605"),
        (&["§ca", "--to", "ansi", "--colors", "16"], "\x1b[91m"),
        (&["§#123456a", "--to", "legacy", "--hex-output", "bungee"], "§x§1§2§3§4§5§6a"),
        (&["§#123456a", "--no-hex"], "123456a"),
        (&["&6a", "--ampersand", "off"], "&6a"),
        (&["R&6a", "--ampersand", "on"], "Ra"),
        (&["§6Hi", "--center", "--width", "34", "--to", "legacy"], "  §l §6Hi"),
        (&[r#"{"description":"Inside","players":{}}"#, "--to", "json"], r#"{"text":"Inside"}"#),
    ];
    for (arguments, part) in cases {
        let output = run(&[&["render"], arguments].concat()).stdout;
        assert!(output.contains(part), "{arguments:?}: {output}");
    }
}

#[test]
fn a_file_or_standard_input_may_be_saved_in_any_way() {
    for text in ["§6Café\n", "{\n\"text\": \"§6Café\"\n}\n", "#Comment\npvp=true\nmotd=§6Café\n"] {
        for bytes in saved_forms(text) {
            assert_eq!(run(&["render", "--to", "legacy", "--file", &file("saved.txt", &bytes)]).stdout, "§6Café\n");
            assert_eq!(finish(&mut command(&["render", "--to", "legacy"]), &bytes).stdout, "§6Café\n");
        }
    }
}

#[test]
fn a_pipe_gets_no_colour_unless_forced_and_no_color_wins() {
    let output = |variables: &[(&str, &str)]| finish(command(&["render", "§6a"]).envs(variables.to_vec()), b"").stdout;
    assert_eq!(output(&[]), "a\n");
    assert!(output(&[("CLICOLOR_FORCE", "1")]).starts_with('\x1b'));
    assert_eq!(output(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]), "a\n");
}

#[test]
fn bad_input_exits_with_2_and_names_the_cause() {
    let cases: [(&[&str], &str); 5] = [
        (&["render", "{\"text\":"], "line 1"),
        (&["lint", "pvp=true", "--from", "properties"], "motd"),
        (&["render", "--file", "no-such-file"], "no-such-file"),
        (&["render", "--file", &file("large.txt", vec![b'a'; 3 << 20])], "1 MiB"),
        (&["render", "a", "--to", "pdf"], "minimessage"),
    ];
    for (arguments, cause) in cases {
        let Finished { code, stdout, stderr } = run(arguments);
        assert!(code == 2 && stdout.is_empty() && stderr.contains(cause), "{arguments:?}: {stderr}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = command(&["render"]).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(&[b'a'; 500_000]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn lint_exits_with_1_only_when_it_warns() {
    let (clean, flawed) = (run(&["lint", "§6Fine"]), run(&["lint", "&6a\nb\nc"]));
    assert_eq!((clean.code, clean.stdout.as_str(), flawed.code), (0, "", 1));
    assert!(flawed.stdout.contains("overflow: ") && flawed.stdout.contains("ampersand: "));
    assert_eq!(run(&["lint", "--json", "Â§6a"]).rows()[0][0]["code"], "mojibake");
    assert_eq!(run(&["lint", "a\nb\nc", "--max-lines", "3"]).code, 0);
}

#[test]
fn layout_gives_the_width_of_each_shown_line() {
    assert_eq!(run(&["layout", "Hi\n§lHi\nHi"]).stdout, "    8 px  Hi\n   10 px  Hi\nThe rest is cut off.\n");
    assert_eq!(
        run(&["layout", "--json", "Hi"]).rows(),
        [json!({ "lines": [{ "text": "Hi", "width": 8.0 }], "overflow": false })]
    );
}

#[test]
fn a_guessed_code_page_is_named_on_standard_error() {
    for (index, bytes) in saved_forms("§6Café\n").into_iter().enumerate() {
        let finished = run(&["render", "--file", &file(&format!("guessed-{index}.txt"), &bytes)]);
        assert_eq!((finished.code, finished.stdout.as_str()), (0, "Café\n"));
        assert_eq!(finished.stderr.contains("Windows-1252"), bytes == b"\xA76Caf\xE9\r\n", "{bytes:?}");
    }
}

fn sample(name: &str) -> String {
    format!("{}/tests/cases/files/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn each_kind_of_file_gives_its_motd_and_a_guessed_code_page_is_named() {
    let cases = [
        ("bedrock.properties", "Example Realm", ""),
        ("velocity.toml", "Example Network", ""),
        ("config.yml", "Example Network » Soon", ""),
        ("main.conf", "Example\nSecond line", ""),
        ("compose.yml", "Example\nSecond", ""),
        ("docker.env", "Example\nSecond", ""),
        ("gbk.properties", "生存服务器 欢迎加入我们的世界", "GBK"),
        ("cp949.properties", "생존 서버 우리 마을에 오신 것을 환영합니다", "CP949"),
        ("cp1251.properties", "Выживание Добро пожаловать на наш сервер", "Windows-1251"),
    ];
    for (name, plain, encoding) in cases {
        let Finished { stdout, stderr, .. } = run(&["render", "--file", &sample(name)]);
        assert_eq!(stdout.trim_end(), plain);
        assert!(stderr.contains(encoding) && stderr.is_empty() == encoding.is_empty(), "{stderr}");
    }
}

#[test]
fn a_named_encoding_is_taken_without_a_note() {
    let finished = finish(&mut command(&["render", "--encoding", "cp1251"]), b"\xE9");
    assert_eq!((finished.stdout.as_str(), finished.stderr.as_str()), ("й\n", ""));
    assert!(run(&["render", "--encoding", "klingon"]).stderr.contains("WHATWG label"));
}

#[test]
fn a_configuration_file_is_not_printed_whatever_its_format_is_said_to_be() {
    for from in ["legacy", "minimessage", "json", "properties"] {
        let Finished { code, stdout, stderr } = run(&["render", "--file", &sample("compose.yml"), "--from", from]);
        assert!(
            code == 2 && stdout.is_empty() && stderr.contains("Compose") && !stderr.contains("example-"),
            "{stderr}"
        );
    }
}

#[test]
fn bedrocks_and_velocitys_lines_are_written() {
    let line = |arguments: &[&str]| run(&[&["render"], arguments].concat()).stdout;
    assert_eq!(
        line(&["--file", &sample("bedrock.properties"), "--to", "properties"]),
        "server-name=§gExample §lRealm\n"
    );
    assert_eq!(line(&["§6A\nB", "--to", "velocity"]), "motd = \"<gold>A<newline>B</gold>\"\n");
    let fitted = run(&["render", "§6A\nB", "--to", "bedrock-properties"]);
    assert!(fitted.stdout == "server-name=§6A B\n" && fitted.stderr.contains("line break"), "{}", fitted.stdout);
}

#[test]
fn every_export_has_its_flag() {
    let cases: [(&[&str], &str); 8] = [
        (&["--to", "pocketmine"], "motd=§vHi"),
        (&["--to", "velocity"], r#"motd = "<#ff8800>Hi""#),
        (&["--to", "bungeecord"], r#"motd: "&x&f&f&8&8&0&0Hi""#),
        (&["--to", "minimotd"], "line1=\"<#ff8800>Hi\"\nline2=\"\""),
        (&["--to", "compose"], r#"MOTD: "§6Hi""#),
        (&["--to", "env", "--hex-output", "bungee"], "MOTD=§x§f§f§8§8§0§0Hi"),
        (&["--to", "legacy", "--code-prefix", "&", "--hex-output", "hash"], "&#ff8800Hi"),
        (&["--to", "ansi", "--colors", "8"], "\x1b[33mHi\x1b[0m"),
    ];
    for (flags, line) in cases {
        assert_eq!(run(&[&["render", "<#ff8800>Hi"], flags].concat()).stdout, format!("{line}\n"));
    }
}

#[test]
fn a_key_takes_a_value_out_of_any_file_and_the_error_says_so() {
    let path = sample("unknown/pumpkin.toml");
    let refusal = run(&["render", "--file", &path]).stderr;
    assert!(refusal.contains("--key") && !refusal.contains("velocity"), "{refusal}");
    for bytes in saved_forms(&std::fs::read_to_string(&path).unwrap()) {
        let arguments = ["render", "--to", "legacy", "--key", "networking.java.motd"];
        assert_eq!(finish(&mut command(&arguments), &bytes).stdout, "§6A Pumpkin server\n");
    }
    assert_eq!(run(&["lint", "--file", &path, "--key", "networking.java.motd"]).code, 0);
    let nested = file("config-map.yml", "data:\n  server.properties: |\n    motd=Hi\n    rcon.password=hunter2");
    assert_eq!(run(&["render", "--file", &nested, "--key", "data.server.properties"]).stdout, "Hi\n");
}

#[test]
fn a_kick_message_may_look_like_settings() {
    let taken = StandIn::new();
    let kick = "Closed\nreason: works\nback: at noon";
    assert!(run(&["serve", "--listen", &taken.address, "--kick", kick]).stderr.contains("cannot listen on"));
}
