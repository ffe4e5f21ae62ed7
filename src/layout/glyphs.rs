//! A MOTD as a row of characters, which wrapping and centring cut up.

use std::borrow::Cow;

use super::advance::advance;
use crate::{Motd, Span, Style};

#[derive(Clone, Copy)]
pub(super) struct Glyph {
    pub(super) character: char,
    pub(super) advance: f32,
    /// An index into the styles, which keeps a long MOTD small.
    style: u32,
}

pub(super) struct Glyphs<'a> {
    pub(super) all: Vec<Glyph>,
    styles: Vec<Style<'a>>,
}

impl<'a> Glyphs<'a> {
    pub(super) fn new(motd: &'a Motd) -> Self {
        let (mut all, mut styles) = (Vec::new(), Vec::new());
        motd.for_each_span(|span| {
            let style = styles.len() as u32;
            let glyph = |character| Glyph { character, advance: advance(character, &span.style), style };
            all.extend(span.text.chars().map(glyph));
            styles.push(span.style);
        });
        Self { all, styles }
    }

    /// Whether the glyph draws nothing.
    pub(super) fn is_blank(&self, glyph: &Glyph) -> bool {
        glyph.character == '\n' || (glyph.character == ' ' && !self.styles[glyph.style as usize].has_line())
    }

    pub(super) fn spans(&self, glyphs: &[Glyph]) -> impl Iterator<Item = Span<'a>> {
        glyphs.chunk_by(|a, b| a.style == b.style).map(|run| Span {
            text: Cow::Owned(run.iter().map(|glyph| glyph.character).collect()),
            style: self.styles[run[0].style as usize],
        })
    }
}

pub(super) fn width(glyphs: &[Glyph]) -> f32 {
    glyphs.iter().fold(0.0, |width, glyph| width + glyph.advance)
}
