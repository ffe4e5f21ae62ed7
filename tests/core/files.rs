//! The files in which owners keep a MOTD. What needs the `files` feature is an error without it.

use fastrand::Rng;
use motdkit::files::{FileKind, detect_encoding, find_motd};
use motdkit::{Edition, ErrorKind, Format, HtmlTransformer, LayoutOptions, Motd, WarningCode, lint};

use crate::{format, random};

const BEDROCK: &str = include_str!("../cases/files/bedrock.properties");
const VELOCITY: &str = include_str!("../cases/files/velocity.toml");
const BUNGEE: &str = include_str!("../cases/files/config.yml");
const MINI_MOTD: &str = include_str!("../cases/files/main.conf");
const COMPOSE: &str = include_str!("../cases/files/compose.yml");
const ENV: &str = include_str!("../cases/files/docker.env");

fn auto(text: &str) -> Motd {
    Motd::parse(text, &format(Format::Auto)).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn refusal(text: &str) -> String {
    Motd::parse(text, &format(Format::Auto)).expect_err(text).to_string()
}

fn check(cases: &[(&str, &str)]) {
    for (file, codes) in cases {
        assert_eq!(auto(file).to_minecraft(), *codes, "{file}");
        assert_eq!(auto(&file.replace("\r\n", "\n").replace('\n', "\r\n")).to_minecraft(), *codes, "{file}");
    }
}

#[test]
fn bedrocks_file_is_read_as_bedrock_and_written_back() {
    for kind in [Format::Auto, Format::Properties] {
        let motd = Motd::parse(BEDROCK.as_bytes(), &format(kind)).unwrap();
        assert_eq!(motd.edition, Edition::Bedrock);
        assert_eq!(motd.to_bedrock_properties(), BEDROCK.lines().next().unwrap());
        assert_eq!(HtmlTransformer::new().render(BEDROCK, &format(kind)).unwrap(), motd.to_html());
    }
    check(&[
        (r"server-name=C:\users\n", r"C:\users\n"),
        ("server-name=Unknown Server\nmotd=Bukkit", "Bukkit"),
        ("server-name=Realm\nallow-cheats=false\nmotd=Added in vain", "Realm"),
    ]);
    for file in ["allow-cheats=false\nserver-port=19132", BEDROCK.split_once('\n').unwrap().1] {
        assert!(refusal(file).contains("server-name="), "{file}");
    }
}

#[test]
fn a_java_motd_is_fitted_to_bedrocks_line() {
    assert_eq!(auto("§l§mA§9B;\n§#FF5555C").to_bedrock_properties(), "server-name=§lA§r§9B, §cC");
}

#[test]
fn velocitys_motd_is_a_toml_string_of_mini_message() {
    assert_eq!(auto(VELOCITY).to_mini_message(), "<#09add3>Example Network</#09add3>");
    check(&[
        (r#"motd = "<red>\"A\"\n\u00E9\U0001F525" # Why"#, "§c\"A\"\né🔥"),
        (r"motd='<red>A\B'", r"§cA\B"),
        ("motd = \"\"\"\n<red>A \\\n   B\nC\"\"\"\"\nbind = \"[::]:25565\"", "§cA B\nC\""),
        ("motd = '''\n<red>It's'''", "§cIt's"),
        ("config-version = \"2.5\"\nmotd = \"&3Old <b>\"", "§3Old <b>"),
        ("motd = \"Top\"\n[query]\nmotd = \"Inner\"", "Top"),
        ("```toml\nmotd = \"<red>A\"\n```", "§cA"),
        ("motd=\"Quoted\"\nserver-port=25565", "\"Quoted\""),
    ]);
    assert!(refusal("config-version = \"2.7\"\n[query]\nmotd = \"Inner\"").contains("velocity.toml, with no `motd`"));
}

#[test]
fn the_line_for_velocity_reads_back_alike() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..300 {
        let motd = Motd::parse(random::mini_message(&mut rng) + "\"\\\t", &format(Format::MiniMessage)).unwrap();
        assert_eq!(auto(&motd.to_velocity()).spans(), motd.spans());
    }
}

#[cfg(feature = "files")]
#[test]
fn a_variable_or_one_line_of_yaml_is_read_as_its_program_does() {
    check(&[
        (ENV, "§6Example\nSecond"),
        ("export MOTD=\"§6A \\\"B\\\"\\nC\" # Why", "§6A \"B\"\nC"),
        (r"MOTD=/\ We are #1, 5$ or 5$$ # Why", r"/\ We are #1, 5$ or 5$"),
        ("docker run \\\n  -e EULA=TRUE \\\n  -e MOTD='§6A' \\\n  image", "§6A"),
        ("      - \"MOTD=§6A\"", "§6A"),
        ("      MOTD: \"§6A\\nB\"", "§6A\nB"),
        ("  motd: '&cIt''s §lR&X'", "§cIt's §lR"),
    ]);
    assert!(refusal("MOTD=${RCON_PASSWORD}").contains("variable"));
}

#[cfg(not(feature = "files"))]
#[test]
fn other_files_are_named_with_what_to_paste() {
    for (file, name) in [(BUNGEE, "BungeeCord"), (MINI_MOTD, "MiniMOTD"), (COMPOSE, "Compose"), (ENV, ".env")] {
        assert!(refusal(file).contains(name) && refusal(file).contains("paste"), "{file}");
    }
}

#[cfg(feature = "files")]
#[test]
fn yaml_and_hocon_give_the_motd_that_players_see() {
    assert_eq!(auto(MINI_MOTD).to_plain(), "Example\nSecond line");
    check(&[
        (BUNGEE, "§cExample Network §f» §aSoon"),
        ("servers:\n  a:\n    motd: No\nlisteners:\n- motd: 'Folded\n    line'\n- motd: Second", "Folded line"),
        (COMPOSE, "§6Example\nSecond"),
        ("services:\n  db:\n    image: x\n  mc:\n    environment:\n      - A=b\n      - MOTD=\\u00A76A\\nB", "§6A\nB"),
        ("services:\n  mc:\n    environment:\n      MOTD: |\n        A\n        B\n", "A\nB"),
        ("x: &all\n  MOTD: Shared\nservices:\n  mc:\n    environment:\n      <<: *all", "Shared"),
        ("x: &all\n  MOTD: Shared\ny: &own Own\nservices:\n  mc:\n    environment: {MOTD: *own}", "Own"),
        ("# motds=[]\nmotds=[{line1=\"<b>A # }\", line2=\"B\"}, {line1=\"C\"}]", "§lA # }§r\nB"),
        ("motds : [\n {\n  line2 = Plain words // Why\n }\n]", "\nPlain words"),
    ]);
    assert!(refusal("services:\n  mc:\n    environment:\n      A: b\n     C: d").contains("line 5"));
    assert!(refusal("listeners:\n- host: x\nservers:\n  a:\n    motd: No").contains("no `motd`"));
}

#[cfg(feature = "files")]
#[test]
fn aliases_and_nesting_cost_little() {
    let levels = (1..60).map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}, *a{0}]\n", level - 1));
    assert_eq!(auto(&format!("a0: &a0 x\n{}{COMPOSE}", levels.collect::<String>())).to_plain(), "Example\nSecond");
    for nest in ["services:\n  a: [", "services:\n- ", "motds=[", "motd = \"\"\nx = ["] {
        let deep = nest.to_owned() + &nest[nest.len() - 2..].repeat(50_000);
        assert!(Motd::parse(&deep, &format(Format::Auto)).is_err());
    }
}

#[test]
fn no_secret_becomes_a_motd_or_a_message() {
    let files = [
        "services:\n  mc:\n    environment:\n      RCON_PASSWORD: hunter2",
        "services:\n  mc:\n    environment:\n      RCON_PASSWORD: \"hunter2\n  MOTD: [",
        "RCON_PASSWORD=hunter2",
        "RCON_PASSWORD: hunter2",
        "EULA=TRUE\nCF_KEY=hunter2",
        "A=1\nB=2\nC=hunter2",
        "MOTD=\"Hi\nRCON_PASSWORD=hunter2\"",
        "motd=Hi\\\nrcon.password=hunter2",
        "rcon.password=hunter2",
        "docker run -e RCON_PASSWORD=hunter2 -e MOTD=Hi image",
        "database:\n  password: hunter2",
        "proxy:\n  motd: Hi\n  key: hunter2",
        "[database]\nuser = \"root\"\nkey = \"hunter2\"\nport = 3306",
        "bind = \"hunter2",
        "motd = \"<red>Hi\nforwarding-secret = \"hunter2\"",
        "{\n  \"motd\": \"Hi\",\n  \"rconPassword\": \"hunter2\"\n}",
        "```json\n{\"token\": \"hunter2\"}\n```",
    ];
    for file in files {
        assert!(!refusal(file).contains("hunter2"), "{file}");
        assert!(find_motd(file).is_err(), "{file}");
    }
}

#[test]
fn a_file_is_not_taken_whole_in_any_format() {
    for file in [BEDROCK, VELOCITY, BUNGEE, MINI_MOTD, COMPOSE, ENV, "rcon.password=hunter2\nmotd=Hi"] {
        for kind in [Format::Legacy, Format::MiniMessage, Format::Json] {
            let error = Motd::parse(file.as_bytes(), &format(kind)).unwrap_err();
            assert!(error.kind() == ErrorKind::Input && error.to_string().contains("auto"), "{error}");
        }
    }
    let look_alike = "server-ip: example.org\nJoin now";
    assert_eq!(Motd::parse(look_alike.as_bytes(), &format(Format::Legacy)).unwrap().to_plain(), look_alike);
}

#[test]
fn a_motd_that_looks_like_settings_stays_a_motd() {
    for text in [
        "MOTD: Welcome",
        "Private server\npassword: ask",
        "Password=ask",
        "Top secret: new maps\nWin a token: vote",
        "PVP=ON\nTNT=OFF",
        "https://example.org\nhttps://example.com\nhttps://example.net",
        "Reason: cheating\nAppeal: example.org\nExpires: never",
        "services: shop, bank",
        "#1 server\n[EU] Survival",
        "`Best` server",
    ] {
        assert_eq!((find_motd(text), auto(text).to_plain()), (Ok(None), text.to_owned()));
    }
}

#[test]
fn json_is_found_in_a_fence_or_under_a_comment() {
    let json = "{\n  \"text\": \"A\", \"color\": \"red\"\n}";
    for wrapping in [
        "```json\n@\n```",
        "Here it is:\n\n```\n@\n```\nEnjoy!",
        "```@```",
        "`@`",
        "// Our MOTD\n@",
        "# Our MOTD\n\n@\n",
        "/* Our\n   MOTD */\n@",
    ] {
        let text = wrapping.replace('@', json);
        check(&[(&text, "§cA")]);
        assert_eq!(Motd::parse(&text, &format(Format::Json)).unwrap().to_minecraft(), "§cA");
        let found = find_motd(&text).unwrap().unwrap();
        assert_eq!((found.kind, found.text.as_str()), (FileKind::Markdown, json));
    }
    assert!(refusal("// Our MOTD\n```json\n{\"text\":\n}\n```").contains("line 4"));
}

#[test]
fn lint_says_where_the_server_reads_a_file_differently() {
    let utf16: Vec<u8> = "\u{FEFF}motd=Hi".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let cases: [(&[u8], Option<&str>); 9] = [
        (&utf16, Some("UTF-16")),
        (b"\xEF\xBB\xBFmotd=Hi\npvp=true", Some("byte-order mark")),
        (b"#Caf\xE9\nmotd=\xC2\xA76Caf\xC3\xA9", Some("Latin-1")),
        (b"motd=5 \x80", Some("Latin-1")),
        (b"motd=Hi\nlevel-name=C:\\users", Some("line 2")),
        (b"server-name=\xA76Caf\xE9", Some("UTF-8")),
        (b"\xEF\xBB\xBF#Comment\nmotd=\xC2\xA76Hi", None),
        (b"motd=\xA76Caf\xE9", None),
        (b"#Caf\xE9 in C:\\users\nmotd=Hi", None),
    ];
    for (bytes, cause) in cases {
        let warnings = lint(bytes, &format(Format::Auto), &LayoutOptions::new()).unwrap();
        assert_eq!(warnings.len(), usize::from(cause.is_some()), "{bytes:?}: {warnings:?}");
        if let Some(cause) = cause {
            assert!(warnings[0].code == WarningCode::File && warnings[0].message.contains(cause), "{warnings:?}");
        }
    }
    let as_text = lint("\u{FEFF}motd=Hi", &format(Format::Auto), &LayoutOptions::new()).unwrap();
    assert_eq!(as_text[0].code, WarningCode::File);
}

#[test]
fn only_what_is_no_unicode_is_a_guess() {
    let cases: [(&[u8], &str, bool); 5] = [
        (b"Caf\xC3\xA9", "UTF-8", false),
        (b"H\0i\0", "UTF-16LE", false),
        (b"\xFE\xFF\0H", "UTF-16BE", false),
        (b"\xC2\xA76Caf\xC3\xA9 \x96", "UTF-8", true),
        (b"\xA76Caf\xE9", "windows-1252", true),
    ];
    for (bytes, name, is_guess) in cases {
        let detected = detect_encoding(bytes).unwrap();
        assert_eq!((detected.name, detected.is_guess), (name, is_guess));
    }
}

#[cfg(feature = "files")]
#[test]
fn code_pages_are_told_apart_with_and_without_codes() {
    let texts = [
        ("gbk", "§6生存服务器 §7欢迎加入我们的世界"),
        ("euc-kr", "§6생존 서버 §7우리 마을에 오신 것을 환영합니다"),
        ("shift_jis", "§6サバイバル表示 §7私たちの世界へようこそ"),
        ("big5", "§6生存伺服器 §7歡迎加入我們的世界"),
        ("windows-1251", "§6Выживание §7Добро пожаловать на наш сервер"),
        ("windows-1250", "§6Zażółć gęślą jaźń §7Świat czeka"),
        ("windows-1252", "§6Überleben §8» §7Grüße • für alle"),
        ("windows-1252", "§8» §cMein Netzwerk §8« §7Für dich"),
        ("windows-1252", "§8»» §6Survival §8«« §7•••"),
    ];
    for (label, codes) in texts {
        for text in [codes.to_owned(), codes.replace('§', "&"), auto(codes).to_plain()] {
            let file = format!("max-players=20\r\nmotd={text}\r\n");
            let bytes = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(&file).0;
            assert_eq!(detect_encoding(&bytes).unwrap().name.to_lowercase(), label, "{text}");
            assert_eq!(Motd::parse(&*bytes, &format(Format::Auto)).unwrap().spans(), auto(&text).spans());
        }
    }
}

#[cfg(feature = "files")]
#[test]
fn a_named_encoding_yields_only_to_a_byte_order_mark() {
    let options = format(Format::Auto).encoding("CP1251".parse().unwrap());
    assert_eq!(Motd::parse(&b"\xE9"[..], &options).unwrap().to_plain(), "й");
    assert_eq!(Motd::parse("\u{FEFF}é".as_bytes(), &options).unwrap().to_plain(), "é");
    assert_eq!("klingon".parse::<motdkit::files::Encoding>().unwrap_err().kind(), ErrorKind::Option);
}

#[test]
fn no_damage_to_a_file_panics_or_shows_its_password() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..4000 {
        let mut bytes = rng.choice([BEDROCK, VELOCITY, BUNGEE, MINI_MOTD, COMPOSE, ENV]).unwrap().as_bytes().to_vec();
        for _ in 0..rng.u8(1..4) {
            let at = rng.usize(..bytes.len());
            match rng.u8(..3) {
                0 => _ = bytes.remove(at),
                1 => bytes.insert(at, *rng.choice(b"\"'\\\n\r :=[]{}#`$\xA7\xE9").unwrap()),
                _ => bytes.truncate(at.max(8)),
            }
        }
        let shown = Motd::parse(&bytes, &format(Format::Auto)).map_or_else(|e| e.to_string(), |motd| motd.to_plain());
        assert!(!shown.contains("example-password"), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn no_real_motd_is_taken_for_a_file() {
    let Some(folder) = std::env::var_os("MOTD_CORPUS") else {
        std::io::Write::write_all(&mut std::io::stderr(), b"skipped the corpus: MOTD_CORPUS is not set\n").unwrap();
        return;
    };
    for line in std::fs::read_to_string(std::path::Path::new(&folder).join("motds.jsonl")).unwrap().lines() {
        let description = &serde_json::from_str::<serde_json::Value>(line).unwrap()["description"];
        let motd = Motd::parse(description, &format(Format::Legacy)).unwrap();
        for text in [description.to_string(), motd.to_minecraft(), motd.to_plain(), motd.to_mini_message()] {
            assert_eq!(find_motd(&text), Ok(None), "{text}");
        }
    }
}
