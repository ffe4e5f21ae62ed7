//! What holds for every MOTD, checked on seeded random ones and on those of real servers.

use fastrand::Rng;
use motdkit::{
    Component, Edition, Format, HexOutput, HtmlTransformer, LayoutOptions, MinecraftTransformer, Motd, ParseOptions,
    Style,
};
use serde_json::Value;

use crate::random;

fn check_simplify(motd: &Motd) {
    let simple = motd.simplify();
    assert_eq!(simple.spans(), motd.spans());
    assert_eq!(simple.simplify(), simple);
    assert!(!simple.parsed.windows(2).any(|pair| matches!(pair, [Component::Text(_), Component::Text(_)])));
    // Trying each component is quadratic, so long MOTDs try only their first.
    for (index, component) in simple.parsed.iter().enumerate().take(24) {
        let mut without = simple.clone();
        without.parsed.remove(index);
        let is_tag = matches!(component, Component::TranslationTag(_));
        assert!(is_tag || without.spans() != simple.spans(), "{component:?} has no effect in {simple:?}");
    }
}

/// Each character with its style. That of a line feed draws nothing, and `§` text may reset it.
fn drawn(motd: &Motd) -> Vec<(char, Style<'_>)> {
    let look = |character, style| (character, if character == '\n' { Style::default() } else { style });
    let spans = motd.spans();
    spans.iter().flat_map(|span| span.text.chars().map(|character| look(character, span.style))).collect()
}

/// The text with each `§r` followed by the codes in force at the line feed before it.
fn as_vanilla_reads(text: &str) -> String {
    let (mut out, mut in_force, mut base) = (String::new(), String::new(), String::new());
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        out.push(character);
        if character == '\n' {
            base.clone_from(&in_force);
        } else if character == '§' {
            let code = characters.next().unwrap();
            out.push(code);
            if code == 'r' {
                out.push_str(&base);
                in_force.clone_from(&base);
            } else {
                in_force.extend(['§', code]);
            }
        }
    }
    out
}

fn check_round_trips(motd: &Motd) {
    let read =
        |text: String, format| Motd::parse(text, &ParseOptions::new().edition(motd.edition).format(format)).unwrap();
    assert_eq!(read(motd.to_json().to_string(), Format::Json).spans(), motd.spans());
    assert_eq!(read(motd.to_mini_message(), Format::MiniMessage).spans(), motd.spans());

    let mut expressible = motd.clone();
    expressible.parsed.retain(|component| !matches!(component, Component::Font(_) | Component::ShadowColor(_)));
    let codes = motd.transform(MinecraftTransformer::new().hex_output(HexOutput::Bungee));
    let line = motd.to_properties_with(HexOutput::Bungee);
    assert!(line.bytes().all(|byte| matches!(byte, b' '..=b'~')));
    assert_eq!(drawn(&read(line, Format::Properties)), drawn(&expressible));
    assert_eq!(drawn(&read(codes.clone(), Format::Legacy)), drawn(&expressible));
    if motd.edition == Edition::Java {
        assert_eq!(drawn(&read(as_vanilla_reads(&codes), Format::Legacy)), drawn(&expressible), "{codes}");
    }
}

fn check_layout(motd: &Motd, options: &LayoutOptions) {
    let visible = |text: &str| text.replace([' ', '\n'], "");
    let unbounded = motd.layout(&options.clone().max_lines(usize::MAX));
    let laid_out: String = unbounded.lines.iter().flat_map(|line| &line.spans).map(|span| &*span.text).collect();
    assert_eq!(visible(&laid_out), visible(&motd.to_plain()));

    let centered = motd.center(options);
    assert_eq!(centered.center(options), centered);
    assert_eq!(visible(&centered.to_plain()), visible(&motd.to_plain()));
    assert!(motd.layout(options).overflow || !centered.layout(options).overflow, "{motd:?}");
}

fn check(motd: &Motd, layout: &LayoutOptions) {
    check_simplify(motd);
    check_round_trips(motd);
    check_round_trips(&motd.center(layout));
    check_layout(motd, layout);
}

fn check_random(format: Format, make: impl Fn(&mut Rng) -> Value) {
    let mut rng = Rng::with_seed(2026);
    for _ in 0..1000 {
        let edition = if rng.u8(..4) == 0 { Edition::Bedrock } else { Edition::Java };
        let (input, options) = (make(&mut rng), ParseOptions::new().edition(edition).format(format));
        let motd = Motd::parse(&input, &options).unwrap();
        assert_eq!(HtmlTransformer::new().render(&input, &options).unwrap(), motd.to_html());
        check(&motd, &LayoutOptions::new().width(rng.u32(1..300)));
    }
}

#[test]
fn they_hold_for_random_legacy_text() {
    check_random(Format::Legacy, |rng| random::legacy(rng).into());
}

#[test]
fn they_hold_for_random_components() {
    check_random(Format::Legacy, |rng| random::component(rng, 3));
}

#[test]
fn they_hold_for_random_mini_message() {
    check_random(Format::MiniMessage, |rng| random::mini_message(rng).into());
}

#[test]
fn they_hold_for_real_servers() {
    let Some(folder) = std::env::var_os("MOTD_CORPUS") else {
        // Written past the harness, which would swallow a passing test's `eprintln!`.
        std::io::Write::write_all(&mut std::io::stderr(), b"skipped the corpus: MOTD_CORPUS is not set\n").unwrap();
        return;
    };
    let file = std::fs::read_to_string(std::path::Path::new(&folder).join("motds.jsonl")).unwrap();
    assert!(!file.is_empty());
    for line in file.lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let edition = serde_json::from_value(row["edition"].clone()).unwrap();
        for options in [ParseOptions::server(edition), ParseOptions::new().edition(edition)] {
            check(&Motd::parse(&row["description"], &options).unwrap(), &LayoutOptions::new());
        }
    }
}
