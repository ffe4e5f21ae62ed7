//! Pictures, read back with a PNG decoder.

mod banner;
mod golden;
mod icons;
mod text;

use std::io::Cursor;

use motdkit::image::{Background, Banner, ImageOptions, Picture};
use motdkit::status::Favicon;
use motdkit::{Motd, ParseOptions};

type Rgba = [u8; 4];

const DARK: Rgba = [0x10, 0x10, 0x10, 255];
/// Around the picture of a MOTD, at scale 2.
const MARGIN: usize = 8;

#[derive(PartialEq)]
struct Pixels {
    width: usize,
    all: Vec<Rgba>,
}

impl Pixels {
    fn decode(png: &[u8]) -> Self {
        let mut decoder = png::Decoder::new(Cursor::new(png));
        decoder.set_transformations(png::Transformations::ALPHA);
        let mut reader = decoder.read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut samples).unwrap();
        reader.finish().unwrap();
        Self { width: frame.width as usize, all: samples.as_chunks().0.to_vec() }
    }

    fn at(&self, x: usize, y: usize) -> Rgba {
        self.all[y * self.width + x]
    }

    /// Where the pixels of a colour are, row by row.
    fn places(&self, color: Rgba) -> Vec<(usize, usize)> {
        let found = self.all.iter().enumerate().filter(|&(_, pixel)| *pixel == color);
        found.map(|(at, _)| (at % self.width, at / self.width)).collect()
    }

    /// The left, top, right and bottom edges of a colour.
    fn bounds(&self, color: Rgba) -> Option<[usize; 4]> {
        let (xs, ys): (Vec<_>, Vec<_>) = self.places(color).into_iter().unzip();
        Some([*xs.iter().min()?, *ys.iter().min()?, xs.iter().max()? + 1, ys.iter().max()? + 1])
    }
}

fn rgb(color: u32) -> Rgba {
    (color << 8 | 255).to_be_bytes()
}

fn motd(text: &str) -> Motd {
    Motd::parse(text, &ParseOptions::new().format(motdkit::Format::Auto)).unwrap()
}

fn pixels(picture: &Picture) -> Pixels {
    Pixels::decode(&picture.to_png())
}

fn drawn(text: &str) -> Pixels {
    pixels(&Picture::motd(&motd(text), &ImageOptions::new()).unwrap())
}

fn row(banner: &Banner<'_>) -> Picture {
    Picture::banner(banner, &ImageOptions::new()).unwrap()
}

fn encoded(size: (u32, u32), samples: &[u8], set_up: impl FnOnce(&mut png::Encoder<'_, &mut Vec<u8>>)) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, size.0, size.1);
    encoder.set_color(png::ColorType::Rgba);
    set_up(&mut encoder);
    encoder.write_header().unwrap().write_image_data(samples).unwrap();
    file
}

/// A made-up icon: a hill under an evening sky.
fn hill_icon() -> Favicon {
    let pixel = |x: i32, y: i32| match () {
        _ if y > 9 + (x - 5).abs() / 3 => [0x3c, 0x8c - (y as u8 - 9) * 8, 0x3c, 255],
        _ if (x - 11).pow(2) + (y - 5).pow(2) < 7 => [0xff, 0xe0, 0x70, 255],
        _ => [0x30 + y as u8 * 14, 0x40 + y as u8 * 5, 0x90, 255],
    };
    let samples: Vec<u8> = (0..64 * 64).flat_map(|at| pixel(at % 64 / 4, at / 64 / 4)).collect();
    Favicon::from_png(encoded((64, 64), &samples, |_| {})).unwrap()
}
