use motdkit::{ErrorKind, LayoutOptions};

use crate::*;

const WHITE: Rgba = [255; 4];
const RED: Rgba = [0xff, 0x55, 0x55, 255];

#[test]
fn the_pen_moves_as_layout_says() {
    let pool: Vec<char> = "  iIlW@é✦✪➤你한Ω①ש\u{200c}\u{e000}\u{301}🙂\t".chars().collect();
    let mut random = fastrand::Rng::with_seed(13);
    for _ in 0..100 {
        let piece =
            |_| format!("§f{}{}", ["", "§l", "§k", "§l§k"][random.usize(..4)], pool[random.usize(..pool.len())]);
        // Between two Latin letters, Hebrew cannot move the mark at the end.
        let text = format!("§fa{}a", (0..12).map(piece).collect::<String>());
        let width = motd(&text).layout(&LayoutOptions::new()).lines[0].width;
        assert_eq!(drawn(&format!("{text}§c|")).bounds(RED).unwrap()[0], MARGIN + (width * 2.0) as usize, "{text}");
    }
    assert_eq!(drawn(r#"[{"sprite":"block/stone"},{"text":"|","color":"red"}]"#).bounds(RED).unwrap()[0], MARGIN + 16);
}

#[test]
fn the_shadow_is_a_quarter_as_bright_and_falls_by_the_faces_own_pixel() {
    let shadow = [0x3f, 0x15, 0x15, 255];
    assert_eq!((drawn("§c|").bounds(RED), drawn("§c|").bounds(shadow)), (Some([8, 8, 10, 22]), Some([10, 10, 12, 24])));
    let (ink, shade) = (drawn("§c一").bounds(RED).unwrap(), drawn("§c一").bounds(shadow).unwrap());
    assert_eq!((shade[2], shade[3]), (ink[2] + 1, ink[3] + 1));
    assert_eq!(drawn("|").at(8, 8), rgb(0x808080));
}

#[test]
fn a_shadow_of_its_own_is_blended() {
    assert_eq!(drawn("<shadow:#ff000080>|").at(10, 10), [0x88, 8, 8, 255]);
    assert_eq!(drawn("<shadow:#ff000000>|").at(10, 10), DARK);
    let clear =
        Picture::motd(&motd("<shadow:#ff000080>|"), &ImageOptions::new().background(Background::Clear)).unwrap();
    assert_eq!((pixels(&clear).at(10, 10), pixels(&clear).at(0, 0)), ([255, 0, 0, 0x80], [0; 4]));
}

#[test]
fn bold_is_drawn_twice() {
    for (letter, offset) in [('A', 2), ('é', 2), ('①', 2), ('你', 1), ('✦', 1)] {
        let once = drawn(&format!("§f{letter}")).places(WHITE);
        let mut twice: Vec<_> = once.iter().flat_map(|&(x, y)| [(x, y), (x + offset, y)]).collect();
        twice.sort_by_key(|&(x, y)| (y, x));
        twice.dedup();
        assert_eq!(drawn(&format!("§f§l{letter}")).places(WHITE), twice, "{letter}");
    }
}

#[test]
fn italics_lean_by_a_quarter() {
    let picture = pixels(&Picture::motd(&motd("§f§o|"), &ImageOptions::new().scale(8)).unwrap());
    let left_edge = |y| picture.places(WHITE).into_iter().find(|place| place.1 == y).unwrap().0;
    assert_eq!([32, 48, 64, 80, 87].map(left_edge), [40, 36, 32, 28, 26]);
}

#[test]
fn lines_span_the_whole_advance_and_an_underline_starts_a_pixel_early() {
    assert_eq!(drawn("§f§m §l ").bounds(WHITE), Some([MARGIN, MARGIN + 7, MARGIN + 18, MARGIN + 9]));
    assert_eq!(drawn("§f§n  ").bounds(WHITE), Some([MARGIN - 2, MARGIN + 16, MARGIN + 16, MARGIN + 18]));
}

#[test]
fn text_wraps_at_the_width_and_the_rest_is_dropped() {
    let narrow =
        |text, lines| pixels(&Picture::motd(&motd(text), &ImageOptions::new().width(20).max_lines(lines)).unwrap());
    assert!(narrow("aa bb cc", 2) == narrow("aa\nbb", 2));
    assert!(narrow("aa bb cc", 3) == narrow("aa\nbb\ncc", 9));
    assert_eq!(narrow("aa\n§f|", 2).bounds(WHITE).unwrap()[1], MARGIN + 18);
    assert_eq!((narrow("", 2).width, narrow("", 2).places(DARK).len()), (56, 56 * 34));
}

#[test]
fn obfuscated_text_is_noise_that_repeats() {
    assert!(drawn("§kaaaa aaaa") == drawn("§kaaaa aaaa"));
    assert!(drawn("§kaaaa aaaa") != drawn("aaaa aaaa"));
    assert!(drawn("§k   ") == drawn(""));
    let noise = drawn("§f§kaaaaaaaa").places(WHITE);
    let cell = |index| {
        noise.iter().filter(|(x, _)| (x - MARGIN) / 12 == index).map(|(x, y)| ((x - MARGIN) % 12, *y)).collect()
    };
    let cells: std::collections::HashSet<Vec<_>> = (0..8).map(cell).collect();
    assert!(cells.len() > 5 && !cells.contains(&Vec::new()));
}

#[test]
fn a_larger_scale_repeats_each_pixel_and_scale_1_averages() {
    let at_scale = |scale| pixels(&Picture::motd(&motd("§fA你"), &ImageOptions::new().width(16).scale(scale)).unwrap());
    let (small, usual, large) = (at_scale(1), at_scale(2), at_scale(6));
    assert!((0..large.all.len()).all(|at| large.all[at] == usual.at(at % large.width / 3, at / large.width / 3)));
    let light =
        |pixels: &Pixels| pixels.all.iter().map(|pixel| f64::from(pixel[0])).sum::<f64>() / pixels.all.len() as f64;
    assert!((light(&small) - light(&usual)).abs() < 0.5);
}

#[test]
fn options_past_a_limit_are_refused_with_the_limit() {
    let options = ImageOptions::new;
    let cases = [
        (options().scale(0), ErrorKind::Option, "scale must be a whole number from 1 to 16"),
        (options().scale(17), ErrorKind::Option, "from 1 to 16"),
        (options().scale(u32::MAX), ErrorKind::Option, "from 1 to 16"),
        (options().width(0), ErrorKind::Option, "width must be a whole number from 1 to 1024"),
        (options().width(u32::MAX), ErrorKind::Option, "from 1 to 1024"),
        (options().max_lines(65), ErrorKind::Option, "from 1 to 64"),
        (options().width(1024).scale(16), ErrorKind::Limit, "limit of 4000000 pixels"),
    ];
    for (options, kind, words) in cases {
        let of_banner = Picture::banner(&Banner::offline(""), &options).unwrap_err();
        assert_eq!(options.check().unwrap_err(), of_banner);
        for error in [Picture::motd(&motd("x"), &options).unwrap_err(), of_banner] {
            assert!(error.kind() == kind && error.to_string().contains(words), "{error}");
        }
    }
    let tall = motd(&"x\n".repeat(64));
    assert!(Picture::motd(&tall, &options().width(1024).max_lines(64).scale(16)).is_err());
    assert!(options().scale(16).check().is_ok());
    assert!("Dark".parse::<Background>().unwrap_err().to_string().contains("dark, light or clear"));
}

#[test]
fn characters_of_no_width_add_nothing() {
    let hidden = motd(&format!("a{}b", "\u{200c}".repeat(20_000)));
    let picture = Picture::motd(&hidden, &ImageOptions::new()).unwrap();
    assert!(pixels(&picture) == drawn("ab"));
    assert!(picture.to_svg().len() < 5000);
}
