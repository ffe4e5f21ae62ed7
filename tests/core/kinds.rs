//! A kind of file is named only when it is sure.

use motdkit::files::{FileKind, find_motd};
use motdkit::{Edition, Format, Motd};
use serde_json::json;

use crate::format;

#[test]
fn the_files_of_other_programs_get_no_name() {
    for file in [
        include_str!("../cases/files/unknown/deployment.yaml"),
        include_str!("../cases/files/unknown/egg.json"),
        include_str!("../cases/files/unknown/listing.yml"),
        include_str!("../cases/files/unknown/pumpkin.toml"),
        include_str!("../cases/files/unknown/settings.ini"),
        include_str!("../cases/files/unknown/sleeper.toml"),
        "server_address = \"0.0.0.0:25565\"\nmotd = \"Example\"",
        "bind = \"0.0.0.0:8080\"\nworkers = 4",
        "custom-motd:\n  enabled: false\n  motds:\n  - '&eExample'",
        "motds:\n- line1: \"Example\"\n  line2: \"Two\"",
        "status:\n  line1: \"Example\"",
        "motds = [\"Example\"]",
        "listeners:\n- port: 80\n  protocol: HTTP",
        "services:\n  - mysql\nscript: make",
        "apiVersion: v1\ndata:\n  MOTD: \"Example\"",
        "[Server]\nMOTD=Example",
        "SERVER_NAME=example.org\nAPP_ENV=prod",
        "host=localhost\nport=3306\nuser=root",
    ] {
        assert_eq!(FileKind::detect(file), Some(FileKind::Other), "{file}");
        let message = find_motd(file).unwrap_err().to_string();
        assert!(message.contains("no reader") && !message.contains("xample"), "{message}");
    }
}

#[test]
fn pocketmines_file_has_bedrocks_codes_and_no_escapes() {
    let sample = include_str!("../cases/files/pocketmine.properties");
    for kind in [Format::Auto, Format::Properties] {
        for file in [sample, sample.split_once('\n').unwrap().1, &sample.replace("auto-save", "pvp")] {
            let motd = Motd::parse(file.as_bytes(), &format(kind)).unwrap();
            assert_eq!((motd.edition, &*motd.to_minecraft()), (Edition::Bedrock, "§b§lExample §gGold §nCopper"));
        }
    }
    assert_eq!(find_motd("motd=\\o/ C:\\new\\\nsub-motd=B\nauto-save=on").unwrap().unwrap().text, "\\o/ C:\\new\\");
}

#[cfg(feature = "files")]
#[test]
fn server_name_counts_for_the_bedrock_image_alone() {
    let sample = include_str!("../cases/files/bedrock-compose.yml");
    let listed = sample
        .replace("EULA: \"TRUE\"", "- EULA=TRUE")
        .replace("SERVER_NAME: \"§6Example\"", "- SERVER_NAME=§6Example");
    for file in [sample, &listed, &format!("{sample}      MOTD: In vain"), "EULA=TRUE\nSERVER_NAME=§6Example"] {
        let motd = Motd::parse(file, &format(Format::Auto)).unwrap();
        assert_eq!((motd.edition, &*motd.to_minecraft()), (Edition::Bedrock, "§6Example"), "{file}");
    }
    let java = sample.replace("bedrock-", "");
    assert!(find_motd(&java).unwrap_err().to_string().contains("no `MOTD`"));
    assert_eq!(find_motd(&(java + "      MOTD: Java")).unwrap().unwrap().text, "Java");
}

#[test]
fn json_is_a_status_reply_only_if_it_looks_like_one() {
    let read = |value: serde_json::Value| {
        let as_text = Motd::parse(value.to_string(), &format(Format::Auto)).map(|motd| motd.to_plain());
        assert_eq!(Motd::parse(value, &format(Format::Auto)).map(|motd| motd.to_plain()), as_text);
        as_text.ok()
    };
    assert_eq!(read(json!({ "description": "A", "favicon": "" })).as_deref(), Some("A"));
    assert_eq!(read(json!({ "description": "A", "players": {}, "modpackData": {} })).as_deref(), Some("A"));
    assert_eq!(read(json!({ "description": "A", "name": "egg" })), None);
    assert_eq!(read(json!({ "description": "A", "version": "1.0", "meta": { "players": {} } })), None);
}
