use motdkit::{AnsiColors, AnsiTransformer, HexOutput, HtmlTransformer, MinecraftTransformer, Motd};
use serde_json::json;

use crate::{bedrock, component, legacy};

fn inner_html(motd: &Motd, transformer: HtmlTransformer) -> String {
    let html = motd.transform(transformer);
    let inner = html.strip_prefix(r#"<span class="motd" style="white-space:pre-wrap">"#).unwrap();
    inner.strip_suffix("</span>").unwrap().replace('"', "'")
}

#[test]
fn html_escapes_all_text() {
    assert_eq!(
        inner_html(&legacy("<a b=\"'\"> & \n"), HtmlTransformer::new()),
        "&lt;a b=&quot;&#39;&quot;&gt; &amp; <br>"
    );
}

#[test]
fn html_writes_inline_styles() {
    assert_eq!(
        inner_html(&legacy("§c§l§o§n§m§kA§rB"), HtmlTransformer::new()),
        "<span class='obfuscated' style='color:#ff5555;font-weight:bold;font-style:italic;\
         text-decoration:underline line-through'>A</span>B"
    );
}

#[test]
fn html_uses_classes_wherever_one_can_say_it() {
    let classes = || HtmlTransformer::new().classes(true).shadow(true);
    assert_eq!(
        inner_html(&legacy("§4§nA§#ff8800§lB§rC"), classes()),
        "<span class='mc-dark-red mc-underlined mc-shadow'>A</span>\
         <span class='mc-bold' style='color:#ff8800;text-shadow:.125em .125em #3f2200'>B</span>\
         <span class='mc-shadow'>C</span>"
    );
    let gray = Motd::parse("§7A", &bedrock()).unwrap();
    assert_eq!(inner_html(&gray, classes()), "<span class='mc-bedrock-gray mc-shadow'>A</span>");
    let blue = Motd::parse("§9A", &bedrock()).unwrap();
    assert_eq!(inner_html(&blue, classes()), "<span class='mc-blue mc-bedrock-blue mc-shadow'>A</span>");
}

#[test]
fn an_explicit_shadow_is_always_drawn_and_alpha_zero_is_none() {
    let motd =
        component(json!(["", { "text": "A", "shadow_color": -2147418368_i32 }, { "text": "B", "shadow_color": 255 }]));
    for shadow in [false, true] {
        let html = inner_html(&motd, HtmlTransformer::new().shadow(shadow));
        assert_eq!(html, "<span style='text-shadow:.125em .125em #00ff0080'>A</span>B");
    }
}

#[test]
fn minecraft_writes_the_fewest_codes_of_each_edition() {
    assert_eq!(legacy("§r§a§c§lA§c§l§oB§r§cC§r§lD§r").to_minecraft(), "§c§lA§oB§cC§r§lD");
    assert_eq!(Motd::parse("§l§cA§r§a§lB§r§aC", &bedrock()).unwrap().to_minecraft(), "§c§lA§aB§r§aC");
    assert_eq!(legacy("§#ff5050A§#ff5151B").to_minecraft(), "§cAB");
}

#[test]
fn minecraft_resets_before_a_line_feed_where_a_later_line_needs_a_reset() {
    let cases = [
        ("§6§lA\n§r B", "§6§lA§r\n B"),
        ("§6A\nB§rC", "§6A§r\n§6B§rC"),
        ("§6A\n\n§7B\n§r§lC", "§6A§r\n\n§7B§r\n§lC"),
        ("A§m\n§rB", "A\nB"),
        ("§6A§rB§7C\nD§cE", "§6A§rB§7C\nD§cE"),
    ];
    for (input, expected) in cases {
        assert_eq!(legacy(input).to_minecraft(), expected);
    }
}

#[test]
fn minecraft_marks_text_that_would_read_as_ampersand_codes() {
    assert_eq!(component(json!({ "text": "&6 each" })).to_minecraft(), "§r&6 each");
    assert_eq!(component(json!({ "text": "R&D" })).to_minecraft(), "R&D");
}

#[test]
fn ansi_has_three_depths() {
    let ansi =
        |colors| legacy("§#ff8800§kA§8B§rC").transform(AnsiTransformer::new().colors(colors)).replace('\x1b', "^");
    assert_eq!(ansi(AnsiColors::TrueColor), "^[5;38;2;255;136;0mA^[0m^[38;2;85;85;85mB^[0mC");
    assert_eq!(ansi(AnsiColors::Ansi256), "^[5;38;5;208mA^[0m^[38;5;240mB^[0mC");
    assert_eq!(ansi(AnsiColors::Ansi16), "^[5;33mA^[0m^[90mB^[0mC");
}

#[test]
fn ansi_resets_at_the_end_of_each_line() {
    assert_eq!(legacy("§nA\nB").to_ansi(), "\x1b[4mA\x1b[0m\n\x1b[4mB\x1b[0m");
}

#[test]
fn json_has_no_empty_extra_and_no_bedrock_names() {
    assert_eq!(legacy("").to_json(), json!({ "text": "" }));
    assert_eq!(
        Motd::parse("§9A§gB§cC", &bedrock()).unwrap().to_json()["extra"],
        json!([{ "text": "A", "color": "#447fff" }, { "text": "B", "color": "#ddd605" }, { "text": "C", "color": "red" }])
    );
}

#[test]
fn mini_message_keeps_shared_tags_open() {
    assert_eq!(legacy("§c§lA§9§l\\\nB").to_mini_message(), r"<bold><red>A</red><blue>\\<newline>B</blue></bold>");
}

#[test]
fn properties_are_pure_ascii() {
    assert_eq!(legacy("  🔥\\\t").to_properties(), r"motd=\  \uD83D\uDD25\\\t");
    assert_eq!(legacy("§#000001A").to_properties_with(HexOutput::Bungee).matches(r"\u00A7").count(), 7);
}

#[test]
fn a_transformer_appends_and_starts_afresh() {
    let (mut transformer, mut out) = (MinecraftTransformer::new(), String::from("> "));
    legacy("§cA").transform_into(&mut transformer, &mut out);
    legacy("§cB").transform_into(&mut transformer, &mut out);
    assert_eq!(out, "> §cA§cB");
}
