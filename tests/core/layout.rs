use motdkit::{LayoutOptions, Motd};
use serde_json::json;

use crate::{component, legacy};

fn lines(motd: &Motd, width: u32) -> (Vec<String>, bool) {
    let layout = motd.layout(&LayoutOptions::new().width(width));
    (layout.lines.iter().map(|line| line.spans.iter().map(|span| &*span.text).collect()).collect(), layout.overflow)
}

fn assert_lines(text: &str, width: u32, expected: &[&str], overflow: bool) {
    assert_eq!(lines(&legacy(text), width), (expected.iter().map(|&line| line.into()).collect(), overflow), "{text}");
}

#[test]
fn widths_follow_the_font() {
    let cases =
        [("il! ", 11.0), ("§lil! ", 15.0), ("§oW", 6.0), ("\u{200C}", 0.0), ("🧪", 8.0), ("漢ก", 13.0), ("§l漢", 9.5)];
    for (text, width) in cases {
        assert_eq!(legacy(text).layout(&LayoutOptions::new()).lines[0].width, width, "{text}");
    }
}

#[test]
fn other_characters_take_unifonts_advance_or_that_of_the_hollow_box() {
    let cases = [("✪", 8.0), ("한", 8.0), ("§l한", 8.5), ("😀", 9.0), ("\u{E000}", 6.0), ("§l\u{F0000}", 7.0)];
    for (text, width) in cases {
        assert_eq!(legacy(text).layout(&LayoutOptions::new()).lines[0].width, width, "{text}");
    }
}

#[test]
fn a_sprite_is_one_glyph_whatever_text_stands_for_it() {
    let fallback = json!(["a b\n", { "sprite": "inner", "color": "red" }]);
    let sprites = json!([{ "sprite": "item/apple" }, { "sprite": "x", "fallback": fallback }, "i"]);
    let (motd, options) = (component(sprites), LayoutOptions::new().width(26));
    let layout = motd.layout(&options);
    let spans: Vec<_> = layout.lines[0].spans.iter().map(|span| (&*span.text, span.is_sprite)).collect();
    assert_eq!(spans, [("[item/apple]", true), ("a b[inner]", true), ("i", false)]);
    assert_eq!((layout.lines.len(), layout.lines[0].width), (1, 18.0));
    for same in [motd.simplify(), motd.with_named_colors()] {
        assert_eq!(same.layout(&options), layout);
    }
    let centered = motd.center(&options);
    assert_eq!((centered.layout(&options).lines[0].width, &*centered.to_plain()), (22.0, " [item/apple]a b\n[inner]i"));
}

#[test]
fn a_line_breaks_at_its_last_space_or_inside_a_word() {
    assert_lines("AA BB CC", 30, &["AA BB", "CC"], false);
    assert_lines("AAAAAAA", 30, &["AAAAA", "AA"], false);
    assert_lines("AAAAA B", 30, &["AAAAA", "B"], false);
    assert_lines("AAAA   B", 30, &["AAAA ", " B"], false);
    assert_lines("AB", 1, &["A", "B"], false);
    assert_lines("  A\n B", 30, &["  A", " B"], false);
}

#[test]
fn the_default_width_is_267() {
    let fits = |text: String| legacy(&text).layout(&LayoutOptions::new()).lines.len() == 1;
    assert!(fits("A".repeat(44) + "l"));
    assert!(!fits("A".repeat(44) + "t"));
}

#[test]
fn only_a_visible_loss_is_overflow() {
    assert_lines("", 30, &[], false);
    assert_lines("A\n", 30, &["A", ""], false);
    assert_lines("A\nB\n  \n", 30, &["A", "B"], false);
    assert_lines("A\nB\n§m ", 30, &["A", "B"], true);
    assert_lines("A\nBBBBBB", 30, &["A", "BBBBB"], true);
}

#[test]
fn centring_comes_within_a_pixel_at_every_width() {
    for room in 14..200 {
        let options = LayoutOptions::new().width(6 + room);
        let centered = legacy("§n§mA").center(&options);
        let layout = centered.layout(&options);
        let padding = layout.lines[0].width - 6.0;
        assert!((padding - room as f32 / 2.0).abs() <= 1.0, "{padding} of {room}");
    }
}

#[test]
fn centring_replaces_blank_padding_but_keeps_drawn_spaces() {
    let centered = legacy("      §cA  \n§m  ").center(&LayoutOptions::new().width(24));
    assert_eq!(centered.to_minecraft(), " §l §cA§r\n  §c§m  ");
}

#[test]
fn centring_leaves_a_line_that_does_not_fit() {
    assert_eq!(legacy(" AAA AAA").center(&LayoutOptions::new().width(30)).to_plain(), " AAA AAA");
}
