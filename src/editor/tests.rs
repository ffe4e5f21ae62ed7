use super::model::{Line, Paint, Run};
use super::*;
use crate::{Edition, Format, Formatting, LayoutOptions, MinecraftColor};

fn java(text: &str) -> Source {
    Source::new(text, Format::Auto, Edition::Java)
}

fn read(text: &str) -> Document {
    Document::read(&java(text)).unwrap()
}

fn rewritten(text: &str, edit: impl FnOnce(&mut Document)) -> String {
    let mut document = read(text);
    edit(&mut document);
    document.write(&java(text), Edition::Java).unwrap().text
}

#[test]
fn a_tidy_source_is_written_as_it_was_read() {
    for text in [
        "§6§lGold §7rush\n§otwo",
        "&6Gold &lrush",
        "pvp=true\nmotd=one \\u00A7ctwo\nport=1",
        "<yellow>★</yellow> <bold><gradient:#ffd166:red:0.5>ISLES</gradient></bold>\n<gray>\\<3</gray>",
        "<Rainbow:!2>a<bold>b</bold><red>c</red><newline>d<sprite:items:item/apple></Rainbow>",
        "<gradient:red:blue>a</gradient><gradient:red:blue>b</gradient>",
        "<gray>one <rainbow><online_players>/\\<max_players></rainbow> <lang_or:k:'%s':'<red>x'></gray>",
        "<font:'a:b'><shadow:#01020304>x</shadow></font>",
    ] {
        assert_eq!(rewritten(text, |_| {}), text);
    }
}

#[test]
fn typed_text_that_looks_like_markup_stays_text() {
    for model in ["one", "&aone", "<red>one", "<b></b>", r#"{"text":"one"}"#, "motd=one"] {
        for typed in [" &6", "<blue>", "\"\\", "{\"text\":1}", "motd=x", "\u{FEFF}", "\\<"] {
            let mut document = read(model);
            document.lines[0].runs = vec![Run::new(typed, Marks::default())];
            let written = document.write(&java(model), Edition::Java).unwrap();
            assert_eq!(written.motd().unwrap().to_plain(), typed, "{written:?}");
        }
    }
}

#[test]
fn a_centred_line_is_known_again_and_follows_its_words() {
    for text in ["§6one\ntwo", "<b>one\ntwo", r#"{"text":"one\ntwo"}"#, "motd=one\\ntwo", "<rainbow>one\ntwo"] {
        let centered = rewritten(text, |document| document.lines.iter_mut().for_each(|line| line.centered = true));
        let longer = rewritten(&centered, |document| document.lines[0].runs[0].text.push_str(" and much more "));
        let motd = java(&longer).motd().unwrap();
        assert_eq!(motd.to_plain(), motd.center(&LayoutOptions::new()).to_plain(), "{longer}");
        assert!(motd.to_plain().contains("  one and much more\n  "), "{longer}");
    }
    assert!(!read("  indented").lines[0].centered);
}

#[test]
fn a_gradient_turns_codes_into_tags_and_bedrock_gets_named_colours() {
    let mut document = read("§nSea");
    document.lines[0].runs[0].marks.paint = Some(Paint { tag: "gradient:#ff5555:#5555ff".into(), group: 0 });
    let on = |edition| document.write(&java("§nSea"), edition).unwrap().text;
    assert_eq!(on(Edition::Java), "<underlined><gradient:#ff5555:#5555ff>Sea</gradient></underlined>");
    assert!(on(Edition::Bedrock).starts_with("§cS§") && !on(Edition::Bedrock).contains("§x"));
}

#[test]
fn every_colour_of_bedrock_outlives_a_visit_to_java() {
    for color in MinecraftColor::all(Edition::Bedrock) {
        let source = Source::new(format!("§{}x", color.code()), Format::Auto, Edition::Bedrock);
        let on_java = Document::read(&source).unwrap().write(&source, Edition::Java).unwrap();
        assert_eq!(Document::read(&on_java).unwrap().write(&on_java, Edition::Bedrock).unwrap(), source);
    }
}

#[test]
fn a_decoration_of_java_is_not_taken_for_a_colour_of_bedrock() {
    for text in ["§gGold", "§6Gold §sdiamond", "§nCopper"] {
        assert!(has_bedrock_codes(&java(text)).unwrap(), "{text}");
    }
    for text in ["plain", "§8§m-----", "§6Gold §nunderlined", "§x§1§2§3§4§5§6Hex", "<u>one"] {
        assert!(!has_bedrock_codes(&java(text)).unwrap(), "{text}");
    }
}

fn random_document(random: &mut fastrand::Rng) -> Document {
    let mut group = 0;
    let mut paint = None;
    let mut run = |random: &mut fastrand::Rng| {
        if random.u8(..3) == 0 {
            group += 1;
            paint = random.choice(["rainbow", "gradient:red:blue", ""]).filter(|tag| !tag.is_empty());
        }
        let marks = Marks {
            color: random.choice(["red", "#123456", "", ""]).filter(|name| !name.is_empty()).map(String::from),
            paint: paint.map(|tag| Paint { tag: tag.into(), group }),
            decorations: Formatting::DECORATIONS.into_iter().filter(|_| random.u8(..3) == 0).collect(),
            ..Marks::default()
        };
        match random.choice(["a", "b c", "<", "\\", "🔥", "&6", "<max_players>"]).unwrap() {
            tag @ "<max_players>" => Run { text: tag.into(), atom: Some(tag.into()), marks },
            text => Run::new(text, marks),
        }
    };
    let mut line = || Line { centered: random.bool(), runs: (0..random.u8(1..4)).map(|_| run(random)).collect() };
    Document { lines: vec![line(), line()] }
}

/// Each character with its marks, and whether a new paint starts at it.
fn characters(document: &Document) -> Vec<(bool, char, bool, Marks, bool)> {
    let mut all = Vec::new();
    let mut last_paint = None;
    for (line, run) in document.lines.iter().flat_map(|line| line.runs.iter().map(move |run| (line, run))) {
        for character in run.text.chars() {
            let starts = std::mem::replace(&mut last_paint, run.marks.paint.clone()) != run.marks.paint;
            let paint = run.marks.paint.clone().map(|paint| Paint { group: 0, ..paint });
            all.push((line.centered, character, run.atom.is_some(), Marks { paint, ..run.marks.clone() }, starts));
        }
    }
    all
}

#[test]
fn any_document_reads_back_from_its_source() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let document = random_document(&mut random);
        let model = random.choice(["", "&aa", "<red>a", "<b>a</b>", "[\"a\"]", "motd=a"]).unwrap();
        let written = document.write(&java(model), Edition::Java).unwrap();
        assert_eq!(characters(&Document::read(&written).unwrap()), characters(&document), "{written:?}");
    }
}

#[test]
fn a_typed_code_is_found_once_it_is_whole() {
    let found = |before, typed, used| {
        let code = first_code((before, typed), &Marks::default(), Edition::Java, used)?;
        Some((code.start, code.end, code.marks.color.unwrap_or_default()))
    };
    assert_eq!(found("🔥 &", "6", false), Some((3, 5, "gold".into())));
    assert_eq!(found("", "a§6Hello", false), Some((1, 3, "gold".into())));
    assert_eq!(found("&#ff880", "0", false), Some((0, 8, "#ff8800".into())));
    assert_eq!(found("&x&f&f&8&8&0&", "0", false), Some((0, 14, "#ff8800".into())));
    assert_eq!(found("Gold&", "c", true), Some((4, 6, "red".into())));
    assert_eq!(found("§", "z", false), Some((0, 1, String::new())));
    for (before, typed) in [("R&", "D"), ("&x&", "f"), ("§#", "f"), ("", "§"), ("&6", "a"), ("a &", " ")] {
        assert_eq!(found(before, typed, false), None, "{before}{typed}");
    }
}

#[test]
fn nothing_past_two_lines_is_storable() {
    let long = "word ".repeat(30);
    for (format, text) in [
        (Format::Legacy, "one\ntwo\nSECRET".into()),
        (Format::Auto, format!("{long}SECRET")),
        (Format::MiniMessage, "<a>\n<b>\n<key>SECRET</key>".into()),
        (Format::MiniMessage, "<hover:show_text:'\n\nSECRET'>one".into()),
        (Format::MiniMessage, "<lang:'\n\nSECRET'>".into()),
        (Format::Json, r#"{"text":"one","token":"SECRET"}"#.into()),
        (Format::Json, r#"[{"sprite":"a"},"\n\nSECRET"]"#.into()),
        (Format::Properties, "motd=one\\\n two\nkey SECRET".into()),
        (Format::Auto, "motd=one\\ntwo\\nSECRET".into()),
        (Format::MiniMessage, "<online_players><online_players>\n<max_players>\nSECRET".into()),
    ] {
        let kept = storable(&Source::new(text, format, Edition::Java)).unwrap();
        assert!(kept.trimmed && !kept.source.text.contains("SECRET"), "{kept:?}");
    }
    assert!(storable(&java("{\"a\":1,\n\"b\":2,\n\"c\":SECRET")).is_err());
    for text in ["§6one\ntwo\n", "{\n\"text\":\n\"one\"\n}", "{\"text\":", "motd = &6one"] {
        let kept = storable(&java(text)).unwrap();
        assert_eq!((kept.source, kept.trimmed), (java(text), false));
    }
}

#[test]
fn a_mend_removes_its_warning() {
    let stale = format!("{}A title that has grown long\ntwo", " ".repeat(40));
    for (text, expected) in [
        ("§zone", "one"),
        ("§x§1§2§3§4§5§6one", "<#123456>one</#123456>"),
        (r#"{"text":"one","color":"RED"}"#, r#""color":"red""#),
        (&stale, " A title that has grown long\ntwo"),
        ("\\u00A76one", "motd=\\u00A76one"),
        ("&6one", "§6one"),
        (r"<red>a \\u00A76one", "§ca §6one"),
    ] {
        let mended = checks(&java(text)).unwrap().remove(0).mend.expect(text).source;
        assert!(mended.text.replace("§r", "").contains(expected), "{mended:?}");
        assert!(checks(&mended).unwrap().is_empty(), "{mended:?}");
    }
    assert!(checks(&java("one\ntwo\nthree")).unwrap()[0].mend.is_none());
}

#[test]
fn a_spelling_is_mended_in_its_own_file() {
    for (text, expected) in [
        (r"motd=sv\\u011Bt", r"motd=sv\u011Bt"),
        (r"motd=\U0001f525 Hi", r"motd=\uD83D\uDD25 Hi"),
        (r"MOTD=\U0001f525", "MOTD=🔥"),
        (r"\U0001f525 Hi", "🔥 Hi"),
        (r"\u00A76\uD83D\uDD25\nB", "§6🔥\nB"),
        (r"server-name=\u00A76Hi", "server-name=§6Hi"),
        (r"motd = '<red>A\nB'", r#"motd = "<red>A\nB""#),
        ("motd=<gradient:gold:red>Hi", r"motd=\u00A76H\u00A7ci"),
        ("motd: '<gold>Hi'", r#"motd: "&6Hi""#),
        ("motd=&6Hi", r"motd=\u00A76Hi"),
        ("I ❤\u{FE0F} it", "I ❤ it"),
        (r"motd=A\u200BB", "motd=AB"),
        ("server-name=CafÃ©", "server-name=Café"),
    ] {
        let code = checks(&java(text)).unwrap()[0].warning.code;
        assert_eq!(respell::respelt(&java(text), code).as_deref(), Some(expected), "{text}");
        let offered = checks(&java(text)).unwrap().remove(0).mend.expect(text).source;
        assert!(checks(&offered).unwrap().is_empty(), "{offered:?}");
    }
}

#[test]
fn a_real_motd_looks_the_same_once_the_editor_has_written_it() {
    let Some(corpus) = std::env::var_os("MOTD_CORPUS") else { return eprintln!("Skipped: MOTD_CORPUS is not set") };
    let looks = |source: &Source| -> Vec<_> {
        let motd = source.motd().unwrap();
        let spans = motd.spans();
        let letters =
            spans.iter().flat_map(|span| span.text.chars().map(|letter| (letter, Marks::of(&span.style, None))));
        letters.filter(|(letter, _)| !letter.is_whitespace()).collect()
    };
    for line in std::fs::read_to_string(std::path::Path::new(&corpus).join("motds.jsonl")).unwrap().lines() {
        let entry: serde_json::Value = serde_json::from_str(line).unwrap();
        let edition = if entry["edition"] == "bedrock" { Edition::Bedrock } else { Edition::Java };
        let source = match &entry["description"] {
            serde_json::Value::String(text) => Source::new(text, Format::Legacy, edition),
            component => Source::new(component.to_string(), Format::Json, edition),
        };
        let document = Document::read(&source).unwrap();
        if document.lines.iter().flat_map(|line| &line.runs).all(|run| run.atom.as_deref() != Some("")) {
            let written = document.write(&source, edition).unwrap();
            assert_eq!(looks(&written), looks(&source), "{source:?} {written:?}");
        }
    }
}

#[test]
fn placeholders_are_filled_in_for_the_preview_and_kept_for_export() {
    let source = java("<rainbow><online_players>/<max_players></rainbow>\n\\<max_players>");
    assert_eq!(filled_in(&source, ["3", "20"]).unwrap().motd().unwrap().to_plain(), "3/20\n<max_players>");
    assert_eq!(to_mini_message(&source).unwrap(), source.text.replace('\n', "<newline>"));
}
