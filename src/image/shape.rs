//! What a picture is made of. Lengths are in dots, which are half a GUI pixel: the size of Unifont's own.

use crate::WebColor;

/// One GUI pixel.
pub(super) const PIXEL: i32 = 2;

/// Red, green, blue and alpha, not premultiplied.
pub(super) type Rgba = [u8; 4];

pub(super) const fn opaque(color: WebColor) -> Rgba {
    let [red, green, blue] = color.rgb();
    [red, green, blue, 255]
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Rect {
    pub(crate) x: i32,
    pub(crate) y: i32,
    pub(crate) width: i32,
    pub(crate) height: i32,
}

impl Rect {
    pub(super) fn moved(self, right: i32, down: i32) -> Self {
        Self { x: self.x + right, y: self.y + down, ..self }
    }
}

/// Rectangles of one colour that do not overlap.
#[derive(Debug, Clone)]
pub(super) struct Shape {
    pub(super) color: Rgba,
    pub(super) rects: Vec<Rect>,
    /// For italics: the height that stays in place. What is above it leans right, by a quarter of the distance.
    pub(super) pivot: Option<i32>,
}

impl Shape {
    pub(super) fn upright(color: Rgba, rects: Vec<Rect>) -> Self {
        Self { color, rects, pivot: None }
    }
}
