//! A drawing that is laid out, and can be written in either format.

use super::canvas::Canvas;
use super::options::{ImageOptions, in_pixels};
use super::pen::{LINE_HEIGHT, Pen};
use super::shape::{PIXEL, Rect, Rgba, Shape};
use crate::{Error, Line, Motd};

/// Around a MOTD: room for accents, shadows and italics.
const MARGIN: i32 = 4 * PIXEL;
/// More than a line shows, but characters of no width could make one as long as a file.
const MAX_DESCRIBED: usize = 1024;

/// A MOTD or a banner, ready to be written as PNG or SVG. The same input always gives the same picture.
#[derive(Debug, Clone)]
pub struct Picture {
    /// In dots.
    pub(super) extent: (i32, i32),
    pub(super) scale: u32,
    pub(super) background: Rgba,
    pub(super) icon: Option<(Rect, Canvas)>,
    /// From back to front.
    pub(super) shapes: Vec<Shape>,
    /// The lines of the text alternative.
    pub(super) description: Vec<String>,
}

impl Picture {
    /// The lines of a MOTD that the server list shows.
    ///
    /// ```
    /// use motdkit::image::{Background, ImageOptions, Picture};
    ///
    /// let options = ImageOptions::new().scale(4).background(Background::Clear);
    /// let picture = Picture::motd(&"&6&lHello\n&7你好".parse()?, &options)?;
    /// assert_eq!(picture.size(), (1100, 104));
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// When an option is out of its range, or the picture would be too large.
    pub fn motd(motd: &Motd, options: &ImageOptions) -> Result<Self, Error> {
        options.check_ranges()?;
        let lines = motd.layout(&options.layout()).lines;
        let height = lines.len().max(1) as i32 * LINE_HEIGHT;
        let mut picture = Self::blank((options.width as i32 * PIXEL + 2 * MARGIN, height + 2 * MARGIN), options)?;
        let mut pen = Pen::default();
        pen.write_lines(&lines, MARGIN, MARGIN);
        picture.shapes = pen.finish();
        picture.description = lines.iter().map(describe).collect();
        Ok(picture)
    }

    pub(super) fn blank(extent: (i32, i32), options: &ImageOptions) -> Result<Self, Error> {
        options.check_size(extent)?;
        let (scale, background) = (options.scale, options.background.color());
        Ok(Self { extent, scale, background, icon: None, shapes: Vec::new(), description: Vec::new() })
    }

    /// The width and the height, in pixels.
    pub fn size(&self) -> (u32, u32) {
        in_pixels(self.extent, self.scale)
    }

    /// The bytes of a PNG file.
    pub fn to_png(&self) -> Vec<u8> {
        // Drawn straight at scale 1, Unifont would lose every other row and column.
        let scale = self.scale.max(2);
        let mut canvas = Canvas::new(in_pixels(self.extent, scale), self.background);
        if let Some((place, icon)) = &self.icon {
            canvas.paste(icon, *place, scale);
        }
        self.shapes.iter().for_each(|shape| canvas.fill(shape, scale));
        canvas.resized(self.size()).to_png()
    }

    /// An SVG document that needs no font and makes no request. Its title is the text that it shows.
    pub fn to_svg(&self) -> String {
        super::svg::write(self)
    }
}

pub(super) fn describe(line: &Line<'_>) -> String {
    line.spans.iter().flat_map(|span| span.text.chars()).take(MAX_DESCRIBED).collect()
}
