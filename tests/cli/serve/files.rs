//! `--motd-file`, given the files that owners keep.

use super::*;

fn case(name: &str) -> String {
    format!("{}/tests/cases/files/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn only_the_motd_of_a_configuration_file_is_sent() {
    let cases = [
        ("compose.yml", "Example\nSecond"),
        ("docker.env", "Example\nSecond"),
        ("velocity.toml", "Example Network"),
        ("config.yml", "Example Network » Soon"),
        ("main.conf", "Example\nSecond line"),
        ("bedrock.properties", "Example Realm"),
    ];
    for (name, motd) in cases {
        let status = Serving::start(&["--motd-file", &case(name)]).status();
        assert_eq!(status.motd.to_plain(), motd);
        assert!(!status.raw.to_string().contains("example-password"));
    }
}

#[test]
fn a_password_beside_no_motd_is_neither_sent_nor_logged() {
    let compose = std::fs::read_to_string(case("compose.yml")).unwrap();
    let path = file("serve-compose.yml", &compose);
    let server = Serving::start(&["--motd-file", &path]);
    assert_eq!(server.status().motd.to_plain(), "Example\nSecond");
    // Moved into place, so that the file is never seen empty.
    std::fs::rename(file("serve-compose.new", compose.replace("MOTD", "TYPE")), &path).unwrap();
    server.logged("keeping the last good MOTD");
    assert_eq!(server.status().motd.to_plain(), "Example\nSecond");
    assert!(!server.log.entries().concat().contains("example-password"));

    let taken = StandIn::new();
    for format in ["auto", "legacy", "json", "minimessage", "properties"] {
        let refusal = run(&["serve", "--listen", &taken.address, "--motd-file", &path, "--from", format]).stderr;
        assert!(refusal.contains("serve-compose.yml") && !refusal.contains("example-password"), "{refusal}");
    }
}

#[test]
fn a_code_page_is_guessed_aloud_or_named() {
    let guessing = Serving::start(&["--motd-file", &case("gbk.properties")]);
    assert_eq!(guessing.status().motd.to_plain(), "生存服务器 欢迎加入我们的世界");
    assert!(guessing.logged("--encoding").contains("GBK"));
    let told = Serving::start(&["--motd-file", &file("serve-koi8.txt", b"\xc4\xc1"), "--encoding", "koi8-r"]);
    assert_eq!(told.status().motd.to_plain(), "да");
    assert!(!told.log.entries().concat().contains("--encoding"));
}

#[test]
fn a_file_of_another_program_needs_a_key() {
    let (path, taken) = (case("unknown/settings.ini"), StandIn::new());
    let refusal = run(&["serve", "--listen", &taken.address, "--motd-file", &path]).stderr;
    assert!(refusal.contains("--key") && !refusal.contains("example-password"), "{refusal}");
    let status = Serving::start(&["--motd-file", &path, "--key", "Server.Description"]).status();
    assert_eq!(status.motd.to_plain(), "Example");
    assert!(!status.raw.to_string().contains("example-password"));
}

#[test]
fn only_two_lines_of_any_other_file_are_sent() {
    let wrapping = "Welcome! ".repeat(14) + "the door opens to swordfish";
    for (index, notes) in ["§6Survival\nOpen now\nthe door opens to swordfish", &wrapping].into_iter().enumerate() {
        for format in ["auto", "legacy", "minimessage"] {
            let path = file(&format!("serve-notes-{index}.txt"), notes);
            let server = Serving::start(&["--motd-file", &path, "--from", format]);
            assert!(!server.status().raw.to_string().contains("swordfish"));
            server.logged("left out");
            assert!(!server.log.entries().concat().contains("swordfish"));
        }
    }
}

#[test]
fn a_file_that_a_failed_save_left_blank_keeps_the_last_motd() {
    for (index, blank) in ["\r\n", "\u{FEFF}", "\0\0\0\0\0"].into_iter().enumerate() {
        let path = file(&format!("serve-blank-{index}.txt"), "First");
        let server = Serving::start(&["--motd-file", &path]);
        server.logged("listening");
        std::fs::rename(file(&format!("serve-blank-{index}.new"), blank), &path).unwrap();
        assert!(server.logged("empty").contains("keeping the last good MOTD"));
        assert_eq!(server.status().motd.to_plain(), "First");
    }
}

#[test]
fn the_warnings_that_hold_for_what_is_sent_are_logged() {
    let server = Serving::start(&["--motd", "&6I ❤\u{FE0F} it"]);
    assert!(server.logged("U+FE0F").contains("invisible"));
    assert!(!server.log.entries().concat().contains("ampersand"));
    Serving::start(&["--motd-file", &file("serve-doubled.properties", r"motd=sv\\u011Bt")]).logged("doubled");
}
