//! The lines for each kind of file. tests/package/config.test.mjs reads them with other people's parsers.

use fastrand::Rng;
use motdkit::{
    Ampersand, AnsiColors, AnsiTransformer, CodePrefix, ConfigKind, Edition, Format, HexOutput, LayoutOptions,
    MinecraftTransformer, Motd, ParseOptions,
};

use crate::{bedrock, format, legacy, random};

fn tags(text: &str) -> Motd {
    Motd::parse(text, &format(Format::MiniMessage)).unwrap()
}

/// Each character with what codes can say of its style. Blank space at the end draws nothing.
fn drawn(motd: &Motd) -> Vec<String> {
    let mut all = Vec::new();
    for span in motd.spans() {
        let style = (span.style.color().map(|color| color.hex()), span.style.decorations().collect::<Vec<_>>());
        all.extend(span.text.chars().map(|c| if c == '\n' { "\n".into() } else { format!("{c}{style:?}") }));
    }
    while all.last().is_some_and(|last| last.starts_with(['\n', ' ', '\t'])) {
        all.pop();
    }
    all
}

#[test]
fn each_kind_has_its_own_quoting() {
    let motd = legacy(" §#ff8800\"R&D\" #1\n§l5$ \\n🔥");
    let lines = [
        r#"motd=\ \u00A76"R&D" #1\n\u00A7l5$ \\n\uD83D\uDD25"#,
        r#"server-name= §v"R&D" #1 §l5$ \n🔥"#,
        r#"motd=§r §v"R&D" #1 §l5$ \n🔥"#,
        r#"motd = " <#ff8800>\"R&D\" #1<newline><bold>5$ \\\\n🔥</bold></#ff8800>""#,
        r#"motd: " &x&f&f&8&8&0&0\"R&&x&f&f&8&8&0&0D\" #1\n&l5$ \\n🔥""#,
        "line1=\" <#ff8800>\\\"R&D\\\" #1</#ff8800>\"\nline2=\"<bold><#ff8800>5$ \\\\\\\\n🔥</#ff8800></bold>\"",
        r#"MOTD: " §6\"R&D\" #1\n§l5$$ \\§ln🔥""#,
        r#"MOTD=\u0020§6"R&D" \u00231\n§l5\u0024 \§ln🔥"#,
    ];
    for (&kind, line) in ConfigKind::ALL.iter().zip(lines) {
        assert_eq!(motd.to_config(kind), line);
        assert_eq!(kind.to_string().parse(), Ok(kind));
    }
}

#[test]
fn a_bedrock_motd_goes_to_its_own_image_and_is_fitted_to_javas_files() {
    let motd = Motd::parse("§l§gA§nB", &bedrock()).unwrap();
    assert_eq!(motd.to_config(ConfigKind::Compose), r#"SERVER_NAME: "§g§lA§nB""#);
    assert_eq!(motd.to_config(ConfigKind::Env), r#"SERVER_NAME="§g§lA§nB""#);
    assert_eq!(motd.to_config(ConfigKind::BungeeCord), r#"motd: "&x&d&d&d&6&0&5&lA&x&c&8&7&3&6&3&lB""#);
}

#[test]
fn every_line_reads_back_as_it_was_drawn() {
    let mut rng = Rng::with_seed(8);
    for round in 0..1500 {
        let tail = *rng.choice(&["", "$a", "${b}", "$$", " # c", "'", "\\n", "\\u0041", "&", "\u{2028}"]).unwrap();
        let motd = match round % 3 {
            0 => tags(&(random::mini_message(&mut rng) + tail)),
            1 => legacy(&(random::legacy(&mut rng) + tail)),
            _ => Motd::parse((random::legacy(&mut rng) + tail).replace('\n', ""), &bedrock()).unwrap(),
        };
        for &kind in ConfigKind::ALL {
            let is_for_bedrock = matches!(kind, ConfigKind::BedrockProperties | ConfigKind::PocketMine);
            if is_for_bedrock && motd.edition == Edition::Java {
                continue;
            }
            let lines = motd.to_config_with(kind, HexOutput::Bungee);
            let edition = if kind == ConfigKind::PocketMine { Edition::Bedrock } else { Edition::Java };
            let read = Motd::parse(&lines, &format(Format::Auto).edition(edition));
            assert_eq!(read.map(|read| drawn(&read)), Ok(drawn(&motd)), "{kind}: {lines}");
        }
    }
}

#[test]
fn mini_message_keeps_its_tags() {
    let source = "<gradient:gold:red>Blue Lagoon</gradient>\n<gray><online_players>/<max_players>";
    assert_eq!(tags(source).to_config(ConfigKind::Velocity), format!("motd = {source:?}"));
    let cases = [
        (source, "<gradient:gold:red>Blue Lagoon</gradient>", "<gray><online_players>/<max_players>"),
        ("<b><red>A</red><u>B<br>C", "<b><red>A</red><u>B", "<b><u>C"),
        ("<rainbow>A", "<rainbow>A", ""),
        ("<rainbow>AB<newline>CD", "<rainbow>AB<newline>CD", ""),
        (r"<red>\<online_players>", r"<red>\<online_players>", ""),
        ("<online_players> on", "<online_players> on", ""),
        ("§6<max_players>", "<gold><max_players></gold>", ""),
    ];
    for (source, first, second) in cases {
        let lines = tags(source).to_config(ConfigKind::MiniMotd);
        assert_eq!(lines, format!("line1={first:?}\nline2={second:?}"));
        assert_eq!(Motd::parse(&lines, &format(Format::Auto)).unwrap().to_config(ConfigKind::MiniMotd), lines);
    }
}

#[test]
fn a_source_that_no_longer_draws_the_same_is_not_used() {
    let named = tags("<gradient:gold:red>Hi").with_named_colors();
    assert_eq!(named.to_config(ConfigKind::Velocity), r#"motd = "<gold>H</gold><red>i</red>""#);
    assert_eq!(legacy("<gold>Hi").to_config(ConfigKind::Velocity), r#"motd = "\\<gold>Hi""#);
}

#[test]
fn centring_keeps_the_tags_and_measures_a_placeholder_as_a_number() {
    let room = LayoutOptions::new();
    let centered =
        tags("  <b><gradient:gold:red>Blue Lagoon</gradient>\n<gray> <online_players>/<max_players> ").center(&room);
    for kind in [ConfigKind::Velocity, ConfigKind::MiniMotd] {
        let lines = centered.to_config(kind);
        assert!(lines.contains("<gradient:gold:red>Blue Lagoon</gradient>"), "{lines}");
        let filled = lines.replace("<online_players>", "10").replace("<max_players>", "100");
        let expected = tags("<b><gradient:gold:red>Blue Lagoon</gradient>\n<gray>10/100").center(&room);
        assert_eq!(drawn(&Motd::parse(&filled, &format(Format::Auto)).unwrap()), drawn(&expected));
    }
    let over_both = tags("<rainbow>A\n<online_players>").center(&room).to_config(ConfigKind::MiniMotd);
    assert!(over_both.contains("><online_players></"), "{over_both}");
}

#[test]
fn ampersand_codes_read_back_and_leave_text_alone() {
    let codes = || MinecraftTransformer::new().code_prefix(CodePrefix::Ampersand).hex_output(HexOutput::Hash);
    assert_eq!(legacy("§6A & B §#ff8800§lC").transform(codes()), "&6A & B &#ff8800&lC");
    assert_eq!(legacy("R&D").transform(codes()), "R&&rD");
    let mut rng = Rng::with_seed(9);
    for _ in 0..1000 {
        let motd = Motd::parse(random::legacy(&mut rng), &ParseOptions::new().ampersand(Ampersand::Off)).unwrap();
        let read = Motd::parse(motd.transform(codes()), &ParseOptions::new().ampersand(Ampersand::On)).unwrap();
        assert_eq!(drawn(&read), drawn(&motd));
    }
}

#[test]
fn eight_colours_use_only_what_discord_knows() {
    let ansi = legacy("§c§l§oA§8§n§kB§#00aa00C").transform(AnsiTransformer::new().colors(AnsiColors::Ansi8));
    assert_eq!(ansi, "\x1b[1;31mA\x1b[0m\x1b[4;30mB\x1b[0m\x1b[32mC\x1b[0m");
}
