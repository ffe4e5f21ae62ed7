//! The files in tests/cases, natively and under wasm-bindgen-test.

use motdkit::{Ampersand, Edition, Format, LayoutOptions, Motd, ParseOptions, Span, WarningCode, lint};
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

/// Where Adventure reads a tag we give the same, and where it shows one as text or refuses, `lint` warns.
#[test]
fn adventure() {
    let options = ParseOptions::new().format(Format::MiniMessage);
    for line in include_str!("cases/adventure.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let (name, motd) = (case["name"].as_str().unwrap(), Motd::parse(&case["input"], &options).unwrap());
        if case["refused"].is_null() {
            assert_eq!(motd.spans().iter().map(span_json).collect::<Value>(), case["spans"], "{name}");
        }
        let is_meant_as_text =
            ["escapes", "loose brackets", "placeholders"].iter().any(|start| name.starts_with(start));
        let surprises = case["refused"] == true || name.contains(" hex:") || motd.to_plain().contains('<');
        let warnings = lint(&case["input"], &options, &LayoutOptions::new()).unwrap();
        let warns = warnings.iter().any(|warning| warning.code == WarningCode::Tag);
        assert_eq!(warns, surprises && !is_meant_as_text, "{name}");
    }
}

#[test]
fn files() {
    check(include_str!("cases/files.jsonl"));
}

#[test]
fn numbers() {
    check(include_str!("cases/numbers.jsonl"));
}
