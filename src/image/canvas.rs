//! Pixels, and their way into a PNG.

use std::fmt;
use std::ops::Range;

use super::shape::{Rect, Rgba, Shape};

#[derive(Clone)]
pub(super) struct Canvas {
    width: usize,
    pixels: Vec<Rgba>,
}

impl fmt::Debug for Canvas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Canvas({}x{})", self.width, self.height())
    }
}

impl Canvas {
    pub(super) fn new((width, height): (u32, u32), color: Rgba) -> Self {
        Self::of(width, vec![color; (width * height) as usize])
    }

    /// The pixels are whole rows, and there is at least one.
    pub(super) fn of(width: u32, pixels: Vec<Rgba>) -> Self {
        Self { width: width as usize, pixels }
    }

    fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    /// Colours each pixel whose middle lies in the shape, as a browser does with the SVG.
    pub(super) fn fill(&mut self, shape: &Shape, scale: u32) {
        let (scale, height) = (scale as i32, self.height());
        for rect in &shape.rects {
            for y in covered(rect.y, rect.height, scale, 0, height) {
                let lean = shape.pivot.map_or(0, |pivot| pivot * scale - (2 * y as i32 + 1));
                let row = &mut self.pixels[y * self.width..][covered(rect.x, rect.width, scale, lean, self.width)];
                if shape.color[3] == 255 {
                    row.fill(shape.color);
                } else {
                    row.iter_mut().for_each(|pixel| *pixel = over(shape.color, *pixel));
                }
            }
        }
    }

    /// Stretches an image over a place, with no smoothing.
    pub(super) fn paste(&mut self, image: &Self, place: Rect, scale: u32) {
        let columns = covered(place.x, place.width, scale as i32, 0, self.width);
        let rows = covered(place.y, place.height, scale as i32, 0, self.height());
        let nearest = |at: usize, of: usize, among: usize| (2 * at + 1) * among / (2 * of);
        let sources: Vec<usize> = (0..columns.len()).map(|x| nearest(x, columns.len(), image.width)).collect();
        for (index, y) in rows.clone().enumerate() {
            let source = &image.pixels[nearest(index, rows.len(), image.height()) * image.width..];
            for (pixel, &x) in self.pixels[y * self.width..][columns.clone()].iter_mut().zip(&sources) {
                *pixel = over(source[x], *pixel);
            }
        }
    }

    /// Each new pixel is the mean of those that it covers.
    pub(super) fn resized(self, (width, height): (u32, u32)) -> Self {
        let (old_height, new_width, new_height) = (self.height(), width as usize, height as usize);
        if (self.width, old_height) == (new_width, new_height) {
            return self;
        }
        let under = |at: usize, new: usize, old: usize| at * old / new..((at + 1) * old / new).max(at * old / new + 1);
        let pixel = |x, y| {
            let rows = under(y, new_height, old_height);
            mean(rows.flat_map(|row| &self.pixels[row * self.width..][under(x, new_width, self.width)]))
        };
        Self::of(width, (0..new_width * new_height).map(|at| pixel(at % new_width, at / new_width)).collect())
    }

    pub(super) fn to_png(&self) -> Vec<u8> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height() as u32);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::Fast);
        // The fast packer shortens only runs of zeros, and this filter leaves the most: all but the corners of shapes.
        encoder.set_filter(png::Filter::Paeth);
        let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(self.pixels.as_flattened()));
        written.expect("whole rows can be written to memory");
        file
    }
}

/// The pixels, of the first `limit`, whose middles lie in a stretch of dots. `lean` moves it by eighths of a pixel.
fn covered(start: i32, length: i32, scale: i32, lean: i32, limit: usize) -> Range<usize> {
    let edge = |dots: i32| ((4 * dots * scale + lean + 4) >> 3).clamp(0, limit as i32) as usize;
    edge(start)..edge(start + length)
}

fn over(top: Rgba, under: Rgba) -> Rgba {
    match top[3] {
        255 => top,
        0 => under,
        alpha => {
            let (top_weight, under_weight) = (u32::from(alpha) * 255, u32::from(under[3]) * u32::from(255 - alpha));
            let total = top_weight + under_weight;
            let mixed =
                |at: usize| (u32::from(top[at]) * top_weight + u32::from(under[at]) * under_weight + total / 2) / total;
            [mixed(0), mixed(1), mixed(2), (total + 127) / 255].map(|channel| channel as u8)
        }
    }
}

/// Colours count by their alpha, so that the hidden colour of a clear pixel leaves no fringe.
fn mean<'a>(pixels: impl Iterator<Item = &'a Rgba>) -> Rgba {
    let (mut sums, mut alphas, mut count) = ([0; 3], 0, 0);
    for pixel in pixels {
        let alpha = u32::from(pixel[3]);
        sums.iter_mut().zip(pixel).for_each(|(sum, &channel)| *sum += u32::from(channel) * alpha);
        (alphas, count) = (alphas + alpha, count + 1);
    }
    let [red, green, blue] = sums.map(|sum| (sum + alphas / 2).checked_div(alphas).unwrap_or(0) as u8);
    [red, green, blue, ((alphas + count / 2) / count) as u8]
}
