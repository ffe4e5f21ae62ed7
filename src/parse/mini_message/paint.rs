//! The arithmetic of gradients and rainbows.

use crate::WebColor;

/// Lifts a value that is exactly half way, but was computed a hair short of it, over the rounding edge.
const ROUNDING_SLACK: f64 = 1e-7;

/// A colour for each character inside a tag.
pub(super) enum Paint {
    Gradient(Gradient),
    Rainbow { reversed: bool, phase: i32 },
}

impl Paint {
    /// The colour of character `index` of `count`.
    pub(super) fn color_at(&self, index: usize, count: usize) -> WebColor {
        match *self {
            Self::Gradient(ref gradient) => gradient.color_at(index, count),
            Self::Rainbow { reversed, phase } => {
                let index = if reversed { count.saturating_sub(index + 1) } else { index };
                let hue = f64::from(index as f32 / count.max(1) as f32) + f64::from(phase) / 10.0;
                pure_hue((hue - hue.floor()) as f32)
            }
        }
    }
}

pub(super) struct Gradient {
    /// At least two.
    colors: Vec<[u8; 3]>,
    /// From 0 to 1.
    phase: f64,
}

impl Gradient {
    pub(super) fn new(mut colors: Vec<[u8; 3]>, mut phase: f64) -> Option<Self> {
        if colors.len() == 1 || !(-1.0..=1.0).contains(&phase) {
            return None;
        }
        if colors.is_empty() {
            colors = vec![[0xFF; 3], [0; 3]];
        }
        if phase < 0.0 {
            colors.reverse();
            phase += 1.0;
        }
        Some(Self { colors, phase })
    }

    pub(super) fn color_at(&self, index: usize, count: usize) -> WebColor {
        let last = (self.colors.len() - 1) as f64;
        let along = if count > 1 { index as f64 * last / (count - 1) as f64 } else { 0.0 };
        let position = along + self.phase * last;
        let [from, to] = [position.floor(), position.ceil()].map(|stop| self.colors[stop as usize % self.colors.len()]);
        let [red, green, blue] = std::array::from_fn(|channel| {
            let (from, to) = (f64::from(from[channel]), f64::from(to[channel]));
            (from + (to - from) * position.fract() + 0.5 + ROUNDING_SLACK) as u8
        });
        WebColor::from_rgb(red, green, blue)
    }
}

/// HSV to RGB at full saturation and value, in 32-bit steps, whose rounding decides some channels.
fn pure_hue(hue: f32) -> WebColor {
    let sector = hue * 6.0;
    let falling = 1.0 - sector.fract();
    let rising = 1.0 - falling;
    let unit = match sector as u8 % 6 {
        0 => [1.0, rising, 0.0],
        1 => [falling, 1.0, 0.0],
        2 => [0.0, 1.0, rising],
        3 => [0.0, falling, 1.0],
        4 => [rising, 0.0, 1.0],
        _ => [1.0, 0.0, falling],
    };
    let [red, green, blue] = unit.map(|channel: f32| (channel * 255.0) as u8);
    WebColor::from_rgb(red, green, blue)
}
