//! The files in tests/cases, natively and under wasm-bindgen-test.

use motdkit::{Ampersand, Edition, Format, Motd, ParseOptions, Span};
use serde_json::{Value, json};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

fn options_of(case: &Value) -> ParseOptions {
    let options = case["options"].as_object().into_iter().flatten();
    options.fold(ParseOptions::new(), |options, (name, value)| match (name.as_str(), value) {
        ("edition", _) if value == "bedrock" => options.edition(Edition::Bedrock),
        ("ampersand", Value::Bool(on)) => options.ampersand(if *on { Ampersand::On } else { Ampersand::Off }),
        ("hex", Value::Bool(on)) => options.hex(*on),
        ("format", _) if value == "json" => options.format(Format::Json),
        ("format", _) if value == "minimessage" => options.format(Format::MiniMessage),
        ("format", _) if value == "properties" => options.format(Format::Properties),
        ("format", _) if value == "auto" => options.format(Format::Auto),
        ("translations", Value::Object(table)) => {
            options.translations(table.iter().map(|(key, template)| (key, template.as_str().unwrap())))
        }
        _ => panic!("unknown option {name}: {value}"),
    })
}

fn span_json(Span { text, style, .. }: &Span<'_>) -> Value {
    let mut span = json!({
        "text": text,
        "color": style.color().map(|color| color.hex()),
        "shadowColor": style.shadow_color().map(|color| color.hex()),
        "font": style.font(),
    });
    style.decorations().for_each(|decoration| span[decoration.name()] = true.into());
    span.as_object_mut().unwrap().retain(|_, value| !value.is_null());
    span
}

fn check(file: &str) {
    assert!(!file.is_empty());
    for line in file.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        match Motd::parse(&case["input"], &options_of(&case)) {
            Ok(motd) => assert_eq!(motd.spans().iter().map(span_json).collect::<Value>(), case["spans"], "{line}"),
            Err(error) => assert_eq!(format!("{:?}", error.kind()).to_lowercase(), case["error"], "{line}: {error}"),
        }
    }
}

#[test]
fn text() {
    check(include_str!("cases/text.jsonl"));
}

#[test]
fn components() {
    check(include_str!("cases/components.jsonl"));
}

#[test]
fn mini_message() {
    check(include_str!("cases/minimessage.jsonl"));
}

#[test]
fn files() {
    check(include_str!("cases/files.jsonl"));
}
