//! The game's line breaking.

use super::LayoutOptions;
use super::glyphs::{Glyph, Glyphs, width};
use crate::{Motd, Span};

/// A MOTD as the server list shows it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Layout<'a> {
    /// The lines that are shown. An empty MOTD has none.
    pub lines: Vec<Line<'a>>,
    /// Whether something visible is cut off after them.
    pub overflow: bool,
}

/// One line of a [`Layout`].
#[derive(Debug, Clone, PartialEq)]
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
        let mut lines = Vec::new();
        let mut rest = Some(glyphs.all.as_slice()).filter(|all| !all.is_empty());
        while let Some(unbroken) = rest.filter(|_| lines.len() < options.max_lines) {
            let line;
            (line, rest) = break_line(unbroken, options.width as f32);
            lines.push(Line { spans: glyphs.spans(line), width: width(line) });
        }
        Layout { lines, overflow: !rest.unwrap_or_default().iter().all(|glyph| glyphs.is_blank(glyph)) }
    }
}

/// The first line, and what follows it if another line does.
fn break_line(glyphs: &[Glyph], max_width: f32) -> (&[Glyph], Option<&[Glyph]>) {
    let mut width = 0.0;
    let mut last_space = None;
    for (at, glyph) in glyphs.iter().enumerate() {
        match glyph.character {
            '\n' => return (&glyphs[..at], Some(&glyphs[at + 1..])),
            ' ' => last_space = Some(at),
            _ => {}
        }
        // A line takes its first character however wide that is.
        if width > 0.0 && width + glyph.advance > max_width {
            let (end, next) = last_space.map_or((at, at), |space| (space, space + 1));
            return (&glyphs[..end], Some(&glyphs[next..]).filter(|rest| !rest.is_empty()));
        }
        width += glyph.advance;
    }
    (glyphs, None)
}
