use motdkit::{Format, Input, LayoutOptions, Motd, ParseOptions, lint};
use serde_json::json;

use crate::{bedrock, format};

fn codes<'a>(input: impl Into<Input<'a>>, options: &ParseOptions) -> Vec<&'static str> {
    lint(input, options, &LayoutOptions::new()).unwrap().iter().map(|warning| warning.code.as_str()).collect()
}

#[test]
fn a_clean_motd_gets_no_warning() {
    let inputs = [
        "",
        "§6§lR&D §rand B&B\n§7Tom & Jo",
        r"motd=\u00A76Hi",
        "<gradient:red:blue><u>Hi",
        "§m  §r §nHi",
        "§lA§r\n§oB§rC",
        "§lA\n§r§7B",
        "§cA\n§r  §7B",
        r#"["§lA\n","§rB"]"#,
        "«CAFÉ» été\u{A0}» größe",
        "Rank <#1> Alex#123abc #100000 <3 <head>",
        r"<gold>\<red> <players>",
        r##"{"text":"","extra":["A",{"translate":"%s","with":[1],"color":"#F00","bold":false,"font":null}]}"##,
    ];
    for input in inputs {
        assert_eq!(codes(input, &format(Format::Auto)), [""; 0], "{input}");
    }
    assert_eq!(codes("§gHi", &bedrock()), ["edition"]);
    assert_eq!(codes("§6§lHi", &bedrock()), [""; 0]);
}

#[test]
fn each_cause_is_reported_once() {
    let cases = [
        ("A\nB\nC", "overflow"),
        ("Â§6AÂ§7B", "mojibake"),
        ("§zA§zB", "unknown-code"),
        ("A§", "unknown-code"),
        ("&6A&7B", "ampersand"),
        ("§6A &7B", "ampersand"),
        (r#"{"text":"&6A"}"#, "ampersand"),
        ("§#ff8800A§x§f§f§8§8§0§0B", "hex"),
        ("§gA§GB", "edition"),
        ("§lA\n§rB", "reset"),
        (r#"{"text":"§mA\n§r "}"#, "reset"),
        (r"\u00A76One\n\u00A77Two", "escape"),
        (r"§6One\nTwo", "escape"),
        ("<#ff8800>§lHi", "tag"),
        ("<gradient:purple:blue>Hi", "tag"),
        (r#"{"text":"<gold>Hi"}"#, "tag"),
        ("<gold>Hi</red>", "tag"),
        ("{#ff8800}Hi", "hex"),
        ("#ff8800Hi", "hex"),
        ("CafÃ©", "mojibake"),
        ("â˜… Hi", "mojibake"),
        ("æµ\u{8B}", "mojibake"),
        (r"motd=\u00E6\u00B5\u008B\u00E8\u00AF\u0095", "mojibake"),
    ];
    for (input, code) in cases {
        assert_eq!(codes(input, &format(Format::Auto)), [code], "{input}");
    }
}

#[test]
fn spellings_are_reported_when_they_are_switched_off_too() {
    let server = ParseOptions::server(motdkit::Edition::Java);
    assert_eq!(codes("§x§f§f§8§8§0§0A", &server), ["hex"]);
    assert_eq!(codes("&6A", &server), ["ampersand"]);
}

#[test]
fn what_bedrock_cannot_draw_is_reported() {
    assert_eq!(codes("<u><rainbow>A", &bedrock().format(Format::MiniMessage)), ["edition", "edition"]);
    assert_eq!(codes(json!({ "text": "A", "color": "#123456" }), &bedrock()), ["edition"]);
}

#[test]
fn json_that_the_game_would_blank_is_reported() {
    let inputs = [
        json!({ "text": 1 }),
        json!({ "text": "A", "extra": [true] }),
        json!({ "text": "A", "bold": "true" }),
        json!({ "text": "A", "italic": 0 }),
        json!({ "text": "A", "color": "RED" }),
        json!({ "text": "A", "color": "reset" }),
        json!({ "text": "A", "color": "orange" }),
        json!({ "text": "A", "font": "No Such" }),
        json!({ "text": "A", "shadow_color": "red" }),
        json!({ "text": "A", "type": "nope" }),
        json!({ "text": "A", "extra": [null] }),
        json!({ "text": "A", "extra": [] }),
        json!({ "text": "A", "extra": "B" }),
        json!({ "extra": ["A"] }),
        json!([]),
    ];
    for input in inputs {
        assert_eq!(codes(&input, &ParseOptions::new()), ["invalid-component"], "{input}");
    }
}

#[test]
fn the_advice_on_ampersands_in_mini_message_is_a_tag() {
    let warnings = lint("<#ff8800>&lHi", &format(Format::Auto), &LayoutOptions::new()).unwrap();
    assert!(warnings[0].message.contains("<bold>") && !warnings[0].message.contains('§'));
}

#[test]
fn mojibake_that_would_lose_bytes_is_exported_as_it_was_meant() {
    let exported = |line: &str| Motd::parse(line, &format(Format::Auto)).unwrap().to_properties();
    assert_eq!(exported(r"motd=\u00E6\u00B5\u008B\u00E8\u00AF\u0095"), r"motd=\u6D4B\u8BD5");
    assert_eq!(exported(r"motd=\u00C2\u00A76\u00E2\u0098\u0085"), r"motd=\u00A76\u2605");
    assert_eq!(exported(r"motd=Caf\u00C3\u00A9"), r"motd=Caf\u00C3\u00A9");
}

#[test]
fn a_reset_after_a_wrap_is_reported_in_the_source_and_in_the_export() {
    let long = "word ".repeat(12);
    assert_eq!(codes(format!("§c{long}§rend"), &ParseOptions::new()), ["reset"]);
    assert_eq!(codes(json!(["", { "text": long, "color": "red" }, "end"]), &ParseOptions::new()), ["reset"]);
    assert_eq!(codes(format!("§c{long}§7end"), &ParseOptions::new()), [""; 0]);
    assert_eq!(codes(format!("§c{long}§rend"), &bedrock()), [""; 0]);
}

#[test]
fn nesting_past_sixteen_is_reported() {
    let nested = |depth| (0..depth).fold(json!("a"), |inner, _| json!({ "text": "", "extra": [inner] }));
    for (depth, expected) in [(16, &[][..]), (17, &["depth"])] {
        assert_eq!(codes(nested(depth), &ParseOptions::new()), expected);
        assert_eq!(codes(json!([nested(depth), "b"]), &ParseOptions::new()), expected);
        assert_eq!(codes(json!(["b", nested(depth - 1)]), &ParseOptions::new()), expected);
        assert_eq!(codes("<red>i".repeat(depth + 1), &format(Format::MiniMessage)), expected);
    }
    assert_eq!(codes("<red>i</red>".repeat(40), &format(Format::MiniMessage)), [""; 0]);
}

#[test]
fn messages_are_few_and_safe_to_print() {
    let input: String = ('\0'..'\u{2000}').flat_map(|code| ['§', code]).collect();
    let warnings = lint(&input, &ParseOptions::new(), &LayoutOptions::new()).unwrap();
    assert!((8..30).contains(&warnings.len()));
    assert!(warnings.iter().all(|warning| !warning.message.contains(char::is_control)));
}
