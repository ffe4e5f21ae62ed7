use motdkit::{Format, Input, LayoutOptions, ParseOptions, lint};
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
        ("§nA", "edition"),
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
fn messages_are_few_and_safe_to_print() {
    let input: String = ('\0'..'\u{2000}').flat_map(|code| ['§', code]).collect();
    let warnings = lint(&input, &ParseOptions::new(), &LayoutOptions::new()).unwrap();
    assert!((8..30).contains(&warnings.len()));
    assert!(warnings.iter().all(|warning| !warning.message.contains(char::is_control)));
}
