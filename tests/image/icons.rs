use motdkit::image::icon_png;
use png::{BitDepth, ColorType};

use crate::*;

/// The pixel in the middle of the icon's place, unless the default icon is there.
fn shown(png: &[u8]) -> Option<Rgba> {
    let favicon = Favicon::from_png(png.to_vec()).ok()?;
    let (with, without) = (row(&Banner::offline("").favicon(&favicon)), row(&Banner::offline("")));
    let is_shown = with.to_svg() != without.to_svg();
    assert_eq!(icon_png(Some(&favicon)), if is_shown { png.into() } else { icon_png(None) });
    is_shown.then(|| pixels(&with).at(36, 36))
}

fn of_one_color(width: u32, height: u32) -> Vec<u8> {
    encoded((width, height), &[9, 8, 7, 255].repeat((width * height) as usize), |_| {})
}

#[test]
fn every_kind_of_png_is_drawn() {
    let cases: [(ColorType, BitDepth, &[u8], Rgba); 8] = [
        (ColorType::Rgb, BitDepth::Eight, &[1, 2, 3], rgb(0x010203)),
        (ColorType::Rgb, BitDepth::Sixteen, &[1, 9, 2, 9, 3, 9], rgb(0x010203)),
        (ColorType::Rgba, BitDepth::Eight, &[255, 0, 0, 128], rgb(0x880808)),
        (ColorType::Rgba, BitDepth::Sixteen, &[1, 9, 2, 9, 3, 9, 0, 0], DARK),
        (ColorType::Grayscale, BitDepth::One, &[0x80], rgb(0xffffff)),
        (ColorType::Grayscale, BitDepth::Sixteen, &[7, 0], rgb(0x070707)),
        (ColorType::GrayscaleAlpha, BitDepth::Eight, &[7, 255], rgb(0x070707)),
        (ColorType::Indexed, BitDepth::Four, &[0x10], rgb(0x040506)),
    ];
    for (color, depth, samples, expected) in cases {
        let png = encoded((1, 1), samples, |encoder| {
            encoder.set_color(color);
            encoder.set_depth(depth);
            if color == ColorType::Indexed {
                encoder.set_palette(vec![0, 0, 0, 4, 5, 6]);
            }
        });
        assert_eq!(shown(&png), Some(expected), "{color:?} {depth:?}");
    }
}

#[test]
fn other_sizes_are_fitted_up_to_the_limit() {
    for (width, height) in [(16, 16), (100, 30), (256, 256)] {
        assert_eq!(shown(&of_one_color(width, height)), Some(rgb(0x090807)));
    }
    for (width, height) in [(257, 1), (1, 257)] {
        assert_eq!(shown(&of_one_color(width, height)), None);
    }
    let padded = |length| of_one_color(1, 1).into_iter().chain(std::iter::repeat(0)).take(length).collect::<Vec<_>>();
    assert!(shown(&padded(192 * 1024)).is_some() && shown(&padded(192 * 1024 + 1)).is_none());
}

#[test]
fn a_broken_icon_gives_way_to_the_default() {
    let sound = of_one_color(8, 8);
    let data_end = sound.len() - 16;
    assert!((0..data_end - 8).all(|length| shown(&sound[..length]).is_none()));
    // Each chunk has a checksum, so no change before the last goes unseen.
    for at in 0..data_end {
        let mut changed = sound.clone();
        changed[at] ^= 0x41;
        assert_eq!(shown(&changed), None, "byte {at}");
    }
}

#[test]
fn nothing_but_the_pixels_of_an_icon_reaches_the_svg() {
    let with_note = encoded((1, 1), &[9, 8, 7, 255], |encoder| {
        encoder.add_ztxt_chunk("note".into(), "x".repeat(2_000_000)).unwrap();
    });
    let svg = |png| row(&Banner::offline("").favicon(&Favicon::from_png(png).unwrap())).to_svg();
    assert_eq!(svg(with_note), svg(of_one_color(1, 1)));
}

#[test]
fn the_default_icon_is_that_of_the_banner() {
    let (icon, banner) = (Pixels::decode(&icon_png(None)), pixels(&row(&Banner::offline(""))));
    assert_eq!((icon.width, icon.all.len()), (64, 64 * 64));
    assert!((0..64 * 64).all(|at| icon.all[at] == banner.at(4 + at % 64, 4 + at / 64)));
}
