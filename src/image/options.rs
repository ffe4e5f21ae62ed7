//! How a picture is drawn, and how large it may be.

use std::str::FromStr;

use super::shape::{PIXEL, Rgba};
use crate::{Error, ErrorKind, LayoutOptions};

const MAX_SCALE: u32 = 16;
const MAX_WIDTH: u32 = 1024;
const MAX_LINES: usize = 64;
/// 16 MB while it is drawn.
const MAX_PIXELS: u32 = 4_000_000;

/// What is behind the text.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Background {
    /// Nearly black, as in the game.
    #[default]
    Dark,
    /// Nearly white. A banner's own labels turn dark; the MOTD keeps its colours.
    Light,
    /// Transparent.
    Clear,
}

impl Background {
    pub(super) fn color(self) -> Rgba {
        match self {
            Self::Dark => [0x10, 0x10, 0x10, 255],
            Self::Light => [0xe8, 0xe8, 0xe8, 255],
            Self::Clear => [0; 4],
        }
    }
}

impl FromStr for Background {
    type Err = Error;

    /// Reads `dark`, `light` or `clear`.
    fn from_str(name: &str) -> Result<Self, Error> {
        match name {
            "dark" => Ok(Self::Dark),
            "light" => Ok(Self::Light),
            "clear" => Ok(Self::Clear),
            _ => Err(Error::new(ErrorKind::Option, "the background must be dark, light or clear")),
        }
    }
}

/// The size and the background of a [`Picture`](super::Picture), which has at most 4 million pixels.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ImageOptions {
    pub(super) scale: u32,
    pub(super) background: Background,
    pub(super) width: u32,
    pub(super) max_lines: usize,
}

impl Default for ImageOptions {
    fn default() -> Self {
        Self { scale: 2, background: Background::Dark, width: 267, max_lines: 2 }
    }
}

impl ImageOptions {
    /// The current Java server list at scale 2, on a dark background.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the pixels for one GUI pixel, from 1 to 16. Chinese, Japanese and Korean are sharpest at an even scale.
    #[must_use]
    pub fn scale(mut self, scale: u32) -> Self {
        self.scale = scale;
        self
    }

    /// Sets the background.
    #[must_use]
    pub fn background(mut self, background: Background) -> Self {
        self.background = background;
        self
    }

    /// Sets the width at which lines wrap, from 1 to 1024 GUI pixels. The picture of a MOTD is 8 wider, a banner 38.
    #[must_use]
    pub fn width(mut self, width: u32) -> Self {
        self.width = width;
        self
    }

    /// Sets how many lines the picture of a MOTD shows at most, from 1 to 64. A banner always has two.
    #[must_use]
    pub fn max_lines(mut self, max_lines: usize) -> Self {
        self.max_lines = max_lines;
        self
    }

    pub(crate) fn check_ranges(&self) -> Result<(), Error> {
        let ranges = [
            ("scale", self.scale as usize, MAX_SCALE as usize),
            ("width", self.width as usize, MAX_WIDTH as usize),
            ("number of lines", self.max_lines, MAX_LINES),
        ];
        match ranges.into_iter().find(|&(_, value, most)| !(1..=most).contains(&value)) {
            Some((name, _, most)) => Err(Error::new(
                ErrorKind::Option,
                format!("a picture's {name} must be a whole number from 1 to {most}"),
            )),
            None => Ok(()),
        }
    }

    /// The size is in dots.
    pub(super) fn check_size(&self, size: (i32, i32)) -> Result<(), Error> {
        let (width, height) = in_pixels(size, self.scale);
        if width * height <= MAX_PIXELS {
            return Ok(());
        }
        let message = format!(
            "the picture would be {width} by {height}, over the limit of {MAX_PIXELS} pixels; lower the scale or the width"
        );
        Err(Error::new(ErrorKind::Limit, message))
    }

    pub(super) fn layout(&self) -> LayoutOptions {
        LayoutOptions::new().width(self.width).max_lines(self.max_lines)
    }
}

pub(super) fn in_pixels((width, height): (i32, i32), scale: u32) -> (u32, u32) {
    ((width / PIXEL) as u32 * scale, (height / PIXEL) as u32 * scale)
}
