//! A MOTD as a row of glyphs, which wrapping and centring cut up.

use std::borrow::Cow;

use super::advance::Metrics;
use crate::motd::{Piece, Sink};
use crate::{Motd, Span, Style};

/// The character that a sprite is to the game.
const OBJECT: char = '\u{FFFC}';

#[derive(Clone, Copy)]
pub(super) struct Glyph {
    pub(super) character: char,
    pub(super) advance: f32,
    /// An index into the runs, which keeps a long MOTD small.
    run: u32,
}

/// Glyphs in one style, or one sprite.
struct Run<'a> {
    style: Style<'a>,
    /// Of a sprite, the text that stands for it.
    placeholder: Option<Vec<(&'a str, Style<'a>)>>,
}

#[derive(Default)]
pub(super) struct Glyphs<'a> {
    pub(super) all: Vec<Glyph>,
    runs: Vec<Run<'a>>,
    open_sprite: Option<Vec<(&'a str, Style<'a>)>>,
}

impl<'a> FromIterator<Piece<'a>> for Glyphs<'a> {
    fn from_iter<I: IntoIterator<Item = Piece<'a>>>(pieces: I) -> Self {
        let mut glyphs = Self::default();
        pieces.into_iter().for_each(|piece| glyphs.push(piece));
        glyphs.end_sprite();
        glyphs
    }
}

impl<'a> Glyphs<'a> {
    pub(super) fn new(motd: &'a Motd) -> Self {
        let mut glyphs = Self::default();
        motd.resolve(|piece| glyphs.push(piece));
        glyphs.end_sprite();
        glyphs
    }

    fn push(&mut self, piece: Piece<'a>) {
        match (piece, &mut self.open_sprite) {
            (Piece::Text(text, style), None) => self.push_text(text, style),
            (Piece::Text(text, style), Some(placeholder)) => placeholder.push((text, style)),
            (Piece::SpriteStart, sprite) => _ = sprite.get_or_insert_default(),
            (Piece::SpriteEnd, _) => self.end_sprite(),
            (Piece::Translation(_), _) => {}
        }
    }

    fn push_text(&mut self, text: &str, style: Style<'a>) {
        if !self.runs.last().is_some_and(|run| run.style == style && run.placeholder.is_none()) {
            self.runs.push(Run { style, placeholder: None });
        }
        let run = self.runs.len() as u32 - 1;
        let glyph = |character| Glyph { character, advance: Metrics::of(character).advance(&style), run };
        self.all.extend(text.chars().map(glyph));
    }

    fn end_sprite(&mut self) {
        let placeholder = self.open_sprite.take();
        let Some(pieces) = &placeholder else { return };
        let style = pieces.first().map(|(_, style)| *style).unwrap_or_default();
        let run = self.runs.len() as u32;
        self.all.push(Glyph { character: OBJECT, advance: Metrics::SPRITE.advance(&style), run });
        self.runs.push(Run { style, placeholder });
    }

    pub(super) fn style(&self, glyph: &Glyph) -> &Style<'a> {
        &self.runs[glyph.run as usize].style
    }

    /// Whether the glyph draws nothing.
    pub(super) fn is_blank(&self, glyph: &Glyph) -> bool {
        glyph.character == '\n' || (glyph.character == ' ' && !self.style(glyph).has_line())
    }

    pub(super) fn shows_any(&self, glyphs: &[Glyph]) -> bool {
        !glyphs.iter().all(|glyph| self.is_blank(glyph))
    }

    fn runs_of<'g>(&'g self, glyphs: &'g [Glyph]) -> impl Iterator<Item = (&'g Run<'a>, String)> {
        let text = |glyphs: &[Glyph]| glyphs.iter().map(|glyph| glyph.character).collect();
        glyphs.chunk_by(|a, b| a.run == b.run).map(move |chunk| (&self.runs[chunk[0].run as usize], text(chunk)))
    }

    pub(super) fn spans(&self, glyphs: &[Glyph]) -> Vec<Span<'a>> {
        let span = |(run, text): (&Run<'a>, String)| {
            let pieces = run.placeholder.iter().flatten();
            let label: String = pieces.flat_map(|(piece, _)| piece.split('\n')).collect();
            let text = Cow::Owned(if label.is_empty() { text } else { label });
            Span { text, style: run.style, is_sprite: run.placeholder.is_some() }
        };
        self.runs_of(glyphs).map(span).collect()
    }

    /// Writes the glyphs as the MOTD had them.
    pub(super) fn replay(&self, glyphs: &[Glyph], sink: &mut dyn Sink) {
        for (run, text) in self.runs_of(glyphs) {
            match &run.placeholder {
                None => sink.text(&text, &run.style),
                Some(pieces) => {
                    sink.sprite_start();
                    pieces.iter().for_each(|(piece, style)| sink.text(piece, style));
                    sink.sprite_end();
                }
            }
        }
    }
}

pub(super) fn width(glyphs: &[Glyph]) -> f32 {
    glyphs.iter().fold(0.0, |width, glyph| width + glyph.advance)
}
