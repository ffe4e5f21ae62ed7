use motdkit::Component::{self, Text};
use motdkit::{Edition, Formatting, MinecraftColor, Motd, Raw, TranslationTag, WebColor};
use serde_json::json;

use crate::{component, legacy};

const RED: Component = Component::MinecraftColor(MinecraftColor::Red);
const BOLD: Component = Component::Formatting(Formatting::Bold);
const RESET: Component = Component::Formatting(Formatting::Reset);

#[test]
fn legacy_codes_are_kept_as_written() {
    let motd = legacy("§l§cA\r§r");
    assert_eq!(motd.parsed, [BOLD, RED, Text("A".into()), RESET]);
    assert_eq!(motd.raw, Raw::Text("§l§cA\r§r".into()));
}

#[test]
fn simplify_keeps_translation_tags() {
    let motd = component(json!({ "text": "A", "color": "red", "extra": [{ "translate": "k", "fallback": "B" }] }));
    let tag = Component::TranslationTag(TranslationTag::new("k"));
    assert_eq!(motd.simplify().parsed, [RED, Text("A".into()), tag, Text("B".into())]);
}

#[test]
fn serde_keeps_the_whole_motd() {
    let motd = component(json!([{ "translate": "k", "font": "alt", "shadow_color": 1 }, "§l§cA§#123456§oB"]));
    assert_eq!(serde_json::from_value::<Motd>(json!(motd)).unwrap(), motd);
    let stored =
        json!({ "parsed": [{ "type": "minecraftColor", "name": "dark_red" }], "raw": "§4", "edition": "java" });
    assert_eq!(json!(legacy("§4")), stored);
}

#[test]
fn components_made_by_hand_cannot_smuggle_escapes() {
    let parsed = vec![Component::Font("'><b>".into()), Text("a\x1b[2J\u{9b}§".into())];
    let motd = Motd::from_components(parsed, Edition::Java);
    assert_eq!(motd.to_ansi(), "a[2J");
    assert_eq!(motd.to_mini_message(), "a[2J");
}

#[test]
fn web_colours_take_three_or_six_digits() {
    assert_eq!(WebColor::from_hex("0aF").map(WebColor::rgb), Some([0, 0xAA, 0xFF]));
    for invalid in ["", "#", "#12", "#1234", "#+12345", "#12345g", "#1234567", "é1"] {
        assert_eq!(WebColor::from_hex(invalid), None, "{invalid}");
    }
}

#[test]
fn every_named_colour_is_found_by_its_name_code_and_value() {
    for (edition, count) in [(Edition::Java, 16), (Edition::Bedrock, 29)] {
        assert_eq!(MinecraftColor::all(edition).count(), count);
        for color in MinecraftColor::all(edition) {
            let [red, green, blue] = color.rgb(edition);
            assert_eq!(MinecraftColor::nearest(WebColor::from_rgb(red, green, blue), edition), color);
            assert_eq!(MinecraftColor::from_code(color.code(), edition), Some(color));
            assert_eq!(MinecraftColor::from_name(color.name(), edition), Some(color));
            assert_eq!(json!(color), color.name());
        }
    }
}

#[test]
fn named_colours_replace_hex_ones() {
    assert_eq!(legacy("§#ff5050A§cB").with_named_colors().parsed, [RED, Text("AB".into())]);
}
