//! The game's line breaking.

use std::ops::Range;

use serde::Serialize;

use super::LayoutOptions;
use super::glyphs::{Glyph, Glyphs, width};
use crate::{Motd, Span};

/// A MOTD as the server list shows it.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Layout<'a> {
    /// The lines that are shown. An empty MOTD has none.
    pub lines: Vec<Line<'a>>,
    /// Whether something visible is cut off after them.
    pub overflow: bool,
}

/// One line of a [`Layout`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Line<'a> {
    /// Its text, less the line feed or space at which it was broken.
    pub spans: Vec<Span<'a>>,
    /// In GUI pixels. A bold character from outside the game's font adds a half.
    pub width: f32,
}

impl Motd {
    /// Breaks the MOTD into lines as the Java server list does, and measures them.
    ///
    /// ```
    /// use motdkit::{LayoutOptions, Motd};
    ///
    /// let motd: Motd = "Hi\n§lHi\nlost".parse()?;
    /// let layout = motd.layout(&LayoutOptions::new());
    /// assert_eq!((layout.lines[0].width, layout.lines[1].width, layout.overflow), (8.0, 10.0, true));
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn layout(&self, options: &LayoutOptions) -> Layout<'_> {
        let glyphs = Glyphs::new(self);
        let (shown, lost) = shown_lines(&glyphs.all, options);
        let line = |range: Range<usize>| Line {
            spans: glyphs.spans(&glyphs.all[range.clone()]),
            width: width(&glyphs.all[range]),
        };
        Layout { lines: shown.into_iter().map(line).collect(), overflow: glyphs.shows_any(lost) }
    }
}

/// The places of the lines that are shown, and the glyphs after them.
pub(super) fn shown_lines<'g>(glyphs: &'g [Glyph], options: &LayoutOptions) -> (Vec<Range<usize>>, &'g [Glyph]) {
    let mut lines = Vec::new();
    let mut next = (!glyphs.is_empty()).then_some(0);
    while let Some(start) = next.filter(|_| lines.len() < options.max_lines) {
        let (length, following) = break_line(&glyphs[start..], options.width as f32);
        lines.push(start..start + length);
        next = following.map(|following| start + following);
    }
    (lines, next.map_or(&[], |start| &glyphs[start..]))
}

/// The length of the first line, and the start of the second if there is one.
fn break_line(glyphs: &[Glyph], max_width: f32) -> (usize, Option<usize>) {
    let mut width = 0.0;
    let mut last_space = None;
    for (at, glyph) in glyphs.iter().enumerate() {
        match glyph.character {
            '\n' => return (at, Some(at + 1)),
            ' ' => last_space = Some(at),
            _ => {}
        }
        // A line takes its first character however wide that is.
        if width > 0.0 && width + glyph.advance > max_width {
            let (end, next) = last_space.map_or((at, at), |space| (space, space + 1));
            return (end, (next < glyphs.len()).then_some(next));
        }
        width += glyph.advance;
    }
    (glyphs.len(), None)
}
