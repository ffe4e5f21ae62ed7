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

/// A PNG of these chunks, each with its right checksum, so that the decoder goes on to read them.
fn of_chunks(chunks: &[(&[u8; 4], Vec<u8>)]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut writer = png::Encoder::new(&mut file, 1, 1).write_header().unwrap();
    chunks.iter().for_each(|(name, data)| writer.write_chunk(png::chunk::ChunkType(**name), data).unwrap());
    drop(writer);
    // Less the encoder's own header.
    [&file[..8], &file[33..]].concat()
}

fn header(width: u8, height: u8, depth: u8, color: u8, interlace: u8) -> (&'static [u8; 4], Vec<u8>) {
    (b"IHDR", vec![0, 0, 0, width, 0, 0, 0, height, depth, color, 0, 0, interlace])
}

/// One stored block of zlib, whose own checksum the decoder does not check.
fn data(samples: &[u8]) -> (&'static [u8; 4], Vec<u8>) {
    let length = samples.len() as u16;
    (b"IDAT", [&[0x78, 1, 1][..], &length.to_le_bytes(), &(!length).to_le_bytes(), samples, &[0; 4]].concat())
}

#[test]
fn a_palette_that_ends_within_a_colour_is_refused() {
    let with_palette = |length| of_chunks(&[header(1, 1, 8, 3, 0), (b"PLTE", vec![7; length]), data(&[0, 0])]);
    assert_eq!([3, 4, 5, 767].map(|length| shown(&with_palette(length))), [Some(rgb(0x070707)), None, None, None]);
}

#[test]
fn no_mix_of_chunks_panics() {
    let mut random = fastrand::Rng::with_seed(13);
    let mut sound = 0;
    for _ in 0..3000 {
        let (depth, color) = ([1, 2, 4, 8, 8, 16][random.usize(..6)], [0, 2, 3, 3, 4, 6][random.usize(..6)]);
        let (width, height) = (random.u8(..6), random.u8(..6));
        let mut chunks = vec![header(width, height, depth, color, random.u8(..2))];
        for _ in 0..random.u8(..6) {
            let size = [random.u8(..=width), random.u8(..=height), random.u8(..2), random.u8(..2)];
            chunks.push(match random.u8(..7) {
                0 | 1 => (b"PLTE", vec![1; random.usize(..14)]),
                2 => (b"tRNS", vec![0; random.usize(..8)]),
                3 => ([b"sBIT", b"bKGD", b"gAMA", b"fdAT"][random.usize(..4)], vec![1; random.usize(..8)]),
                4 => (b"acTL", vec![0, 0, 0, random.u8(..3), 0, 0, 0, 0]),
                5 => (b"fcTL", [0].iter().chain(&size).flat_map(|&number| [0, 0, 0, number]).chain([0; 6]).collect()),
                _ => data(&(0..random.usize(..400)).map(|_| random.u8(..5)).collect::<Vec<_>>()),
            });
        }
        let favicon = Favicon::from_png(of_chunks(&chunks)).unwrap();
        sound += usize::from(icon_png(Some(&favicon)) == favicon.png());
    }
    assert!((100..2900).contains(&sound), "{sound}");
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
