//! Turns styled text into shapes. Every distance comes from `layout`'s own measures.

use super::letter::{Letter, letters_of};
use super::shape::{PIXEL, Rect, Shape, opaque};
use super::{bidi, font};
use crate::{Formatting, Line, WebColor};

pub(super) const LINE_HEIGHT: i32 = 9 * PIXEL;
const DEFAULT_COLOR: WebColor = WebColor::from_rgb(0x80, 0x80, 0x80);
/// The game shears a glyph about the middle of its eight rows.
const ITALIC_PIVOT: i32 = 4 * PIXEL;
/// How far down each line is, and how far before its text it starts.
const RULES: [(Formatting, i32, i32); 2] =
    [(Formatting::Strikethrough, 7 * PIXEL / 2, 0), (Formatting::Underlined, 8 * PIXEL, PIXEL)];

#[derive(Default)]
pub(super) struct Pen {
    shadows: Vec<Shape>,
    ink: Vec<Shape>,
}

impl Pen {
    pub(super) fn write_lines(&mut self, lines: &[Line<'_>], left: i32, top: i32) {
        for (index, line) in (0..).zip(lines) {
            self.write(letters_of(line), left, top + index * LINE_HEIGHT);
        }
    }

    pub(super) fn write(&mut self, letters: Vec<Letter>, mut left: i32, top: i32) {
        for span in bidi::in_visual_order(letters).chunk_by(|a, b| a.style == b.style) {
            for (index, run) in span.chunk_by(|a, b| a.offset() == b.offset()).enumerate() {
                left = self.write_run(run, index == 0, left, top);
            }
        }
    }

    /// Gives where the pen ends.
    fn write_run(&mut self, run: &[Letter], starts_span: bool, left: i32, top: i32) -> i32 {
        let first = &run[0];
        let (mut rects, mut right) = (Vec::new(), left);
        for letter in run {
            font::bitmap(letter, (right, top)).for_each_rect(|rect| rects.push(rect.moved(right, top)));
            right += letter.advance();
        }
        self.add(first, rects, first.style.has(Formatting::Italic).then_some(top + ITALIC_PIVOT));
        let rules = RULES.into_iter().filter(|&(rule, ..)| first.style.has(rule));
        let rules = rules.map(|(_, down, lead)| {
            let x = if starts_span { left - lead } else { left };
            Rect { x, y: top + down, width: right - x, height: PIXEL }
        });
        self.add(first, rules.collect(), None);
        right
    }

    fn add(&mut self, like: &Letter, rects: Vec<Rect>, pivot: Option<i32>) {
        if rects.is_empty() {
            return;
        }
        let color = like.style.color().map_or(DEFAULT_COLOR, |color| color.value());
        let shadow = like.style.shadow_color().map_or(opaque(color.shaded()), |color| color.rgba());
        if shadow[3] != 0 {
            let offset = like.offset();
            let rects = rects.iter().map(|rect| rect.moved(offset, offset)).collect();
            self.shadows.push(Shape { color: shadow, rects, pivot: pivot.map(|pivot| pivot + offset) });
        }
        self.ink.push(Shape { color: opaque(color), rects, pivot });
    }

    /// No shadow falls on a neighbour's ink.
    pub(super) fn finish(mut self) -> Vec<Shape> {
        self.shadows.append(&mut self.ink);
        self.shadows
    }
}
