//! A marker is hidden in made-up files of many syntaxes, and each of the two guards must keep it in by itself.

use fastrand::Rng;
use motdkit::files::find_motd;
use motdkit::{Format, LayoutOptions, Motd};

use crate::format;

/// A file's first lines, the head of each group of settings, one setting, and its last lines. `K` is a key, `V` a value.
const SYNTAXES: &[[&str; 4]] = &[
    ["", "[K]", "K=V", ""],
    ["; Settings", "[K]", "K = V", ""],
    ["", "[K]", "K: V", ""],
    ["", "[[K.K]]", "K = \"V\"", ""],
    ["", "", "K=V", ""],
    ["", "", "K = 'V'", ""],
    ["# Settings", "", "K: V", ""],
    ["", "K:", "  K: V", ""],
    ["--- !Status", "K:", "- V", ""],
    ["", "", "#K = \"V\"", ""],
    ["", "K {", "  K = V", "}"],
    ["", "K {", "  K V;", "}"],
    ["# Settings", "", "K V", ""],
    ["{", "", "  \"K\": \"V\",", "  \"description\": \"V\"\n}"],
    ["[", "", "{\"K\": \"V\"},", "{}]"],
    ["{", "", "  K: 'V',", "}"],
    ["<?xml version=\"1.0\"?>", "", "<K>V</K>", ""],
    ["<config>", "", "  <K>V</K>", "</config>"],
    ["", "", "<entry name=\"K\" value=\"V\"/>", ""],
    ["#!/bin/sh", "", "K V", ""],
    ["", "", "export K=V", ""],
    ["@echo off", "", "set K=V", ""],
    ["", "", "java -DK=V -jar server.jar", ""],
    ["", "", "./start --kK V", ""],
    ["", "", "$K = \"V\";", ""],
    ["", "", "const K = \"V\";", ""],
    ["FROM debian", "", "ENV K=V", ""],
    ["", "", "mysql://K:V@localhost/K", ""],
    ["-----BEGIN PRIVATE KEY-----", "", "V", "-----END PRIVATE KEY-----"],
];
/// None of them is on a list of secrets.
const WORDS: &[&str] =
    &["admin", "auth", "database", "host", "login", "phrase", "pin", "port", "remote", "seed", "user"];
const VALUES: &[&str] = &["true", "25565", "world", "localhost", "20"];
const MARKERS: &[&str] = &["hunter2", "Zq81xLw0pTn4", "correcthorse", "swordfish"];

fn key(rng: &mut Rng, case: u8) -> String {
    let words: Vec<&str> = (0..rng.u8(1..3)).map(|_| *rng.choice(WORDS).unwrap()).collect();
    match case {
        0 => words.join("-"),
        1 => words.join("."),
        2 => words.join("_").to_uppercase(),
        _ => words.iter().map(|word| word[..1].to_uppercase() + &word[1..]).collect(),
    }
}

/// A file, and the number of the line with the marker, from 0.
fn file_with(marker: &str, rng: &mut Rng) -> (String, usize) {
    let ([head, group, setting, tail], case) = (*rng.choice(SYNTAXES).unwrap(), rng.u8(..4));
    let count = rng.usize(3..8);
    let (marked, mut lines) = (rng.usize(..count), Vec::new());
    let mut fill = |template: &str, value: &str| -> String {
        let piece = |character| match character {
            'K' => key(rng, case),
            'V' if !template.starts_with("ENV") || template.ends_with('V') => value.to_owned(),
            character => character.to_string(),
        };
        let (start, rest) = template.split_at(if template.starts_with("ENV") { 3 } else { 0 });
        start.to_owned() + &rest.chars().map(piece).collect::<String>()
    };
    lines.push(head.to_owned());
    for index in 0..count {
        lines.push(fill(if index % 3 == 0 { group } else { "" }, ""));
        lines.push(fill(setting, if index == marked { marker } else { VALUES[index % VALUES.len()] }));
    }
    lines.push(tail.replace("\"V\"", &format!("\"{marker}\"")));
    lines.retain(|line| !line.is_empty());
    let place = lines.iter().position(|line| line.contains(marker)).unwrap();
    (lines.join(if rng.bool() { "\n" } else { "\r\n" }), place)
}

#[test]
fn no_file_made_for_a_machine_is_taken_for_a_motd() {
    let mut rng = Rng::with_seed(21);
    for _ in 0..6000 {
        let marker = *rng.choice(MARKERS).unwrap();
        let (file, _) = file_with(marker, &mut rng);
        let error = Motd::parse(file.as_bytes(), &format(Format::Auto)).expect_err(&file);
        assert!(!error.to_string().contains(marker), "{file}");
        assert!(find_motd(&file).is_err(), "{file}");
    }
}

#[test]
fn nothing_past_the_shown_lines_is_left_whatever_the_file_is_taken_for() {
    let mut rng = Rng::with_seed(22);
    let mut hidden = 0;
    for _ in 0..2000 {
        let marker = *rng.choice(MARKERS).unwrap();
        let (file, line) = file_with(marker, &mut rng);
        let one_line = "Welcome! ".repeat(14) + &file.replace(['\r', '\n'], " ");
        for text in [Some(one_line), (line >= 2).then_some(file)].into_iter().flatten() {
            // A string in a named format is not checked for settings.
            let whole =
                Motd::parse(&text, &format(*rng.choice(&[Format::Legacy, Format::MiniMessage]).unwrap())).unwrap();
            let shown = whole.clipped(&LayoutOptions::new()).expect(&text);
            assert!(!serde_json::to_string(&shown).unwrap().contains(marker), "{text}");
            assert_eq!(shown.layout(&LayoutOptions::new()).lines, whole.layout(&LayoutOptions::new()).lines);
            hidden += 1;
        }
    }
    assert!(hidden > 3000);
}

#[test]
fn a_file_of_one_or_two_lines_is_refused_too() {
    for file in [
        "[RCON]\nPassword=ask",
        "Password=hunter2",
        "password: hunter2",
        "Token: correcthorse",
        "user=root\npin=abc",
        "db_host=localhost",
        "# For the panel\npin=1234",
        "#password = \"swordfish\"",
        "<password>swordfish</password>",
        "java -Xmx2G -jar server.jar",
        "mcrcon -p swordfish stop",
        "postgres://root:swordfish@localhost",
        "@ECHO OFF\npause",
        "SET PW=swordfish",
        "Database:\n  Login: swordfish",
        "user: admin\npin: swordfish",
        "Phrase = swordfish",
        "db { login = swordfish }",
        "CREATE USER a IDENTIFIED BY 'swordfish';\nGRANT ALL ON b TO a;",
        "https://example.org/hooks/abcDEF123ghiJKL456mnoPQR789stuVWX",
        "host = \"0.0.0.0\"\nmotd = [\"Hi\"]",
        "Zq81xLw0pTn4",
        "9f86d081884c7d659a2feaa0c55ad015",
        "dGhpcyBpcyBhIG1hZGUtdXAga2V5IGZvciBhIHRlc3Q=",
        "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5",
        "machine example.org login root password swordfish1",
        r#"{"name":"egg","description":"Installs a server"}"#,
        r#"{"version":"1.0.0","description":"A package"}"#,
    ] {
        assert!(find_motd(file).is_err(), "{file}");
    }
}

#[test]
fn what_owners_write_stays_a_motd() {
    for text in [
        "[EU] Survival",
        "pvp: on",
        "pvp=on",
        "discord.gg/AbC123xYz",
        "M1n3Cr4ftH3r0",
        // A list's code that proves who owns the server.
        "LISTa71530k208dorin44x9b17ve52m610su",
        "[EU] Survival\npvp: on",
        "[EU]\npvp: on",
        "[Survival]\n[Creative]",
        "IP=play.example.org",
        "ip: mc2.example.org\nversion: 1.8-1.21",
        "Discord: abc123xy",
        "# Welcome #\nhave fun",
        "Features:\n- PvP\n- Shops",
        "line 1\nline 2\nline 3",
        "-=Title=-\n-=More=-",
        "MyCoolServer2024",
        "xXProGamerXx123",
        "M3gAcR4fTeRz",
        "      <span style=\"color:red\">Lobby</span>\n   come in",
        "Fun = Friends + Blocks",
        "survival - pvp - events",
        "§6mode=hard\n§7pvp=on",
        "<Lobby>",
        "<bold>A</bold>\n<red>B</red>\n<online_players>",
        "<gradient:red:blue>A</gradient>",
    ] {
        assert_eq!(find_motd(text), Ok(None), "{text}");
    }
}
