//! How a MOTD fits the game's server list.

pub(crate) mod advance;
mod advance_table;
mod center;
mod clip;
mod glyphs;
pub(crate) mod lint;
mod remedies;
mod resets;
#[cfg(any(feature = "image", feature = "wasm", feature = "wasm-row"))]
pub(crate) mod row;
pub(crate) mod spellings;
mod unifont_table;
mod warning;
mod wrap;

pub use lint::lint;
pub use warning::{Warning, WarningCode};
pub use wrap::{Layout, Line};

/// The room that a MOTD has.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LayoutOptions {
    width: u32,
    max_lines: usize,
}

impl Default for LayoutOptions {
    fn default() -> Self {
        Self { width: 267, max_lines: 2 }
    }
}

impl LayoutOptions {
    /// The current Java server list: two lines of 267 pixels.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the width at which lines wrap, in GUI pixels. Up to Java 1.21.7 at least, it was 271.
    #[must_use]
    pub fn width(mut self, width: u32) -> Self {
        self.width = width;
        self
    }

    /// Sets how many lines are shown.
    #[must_use]
    pub fn max_lines(mut self, max_lines: usize) -> Self {
        self.max_lines = max_lines;
        self
    }
}
