//! The dots of one glyph.

use std::ops::BitOr;

use crate::image::shape::Rect;

/// How far accents may rise above the top of the line.
const ABOVE: i32 = 10;
const ROWS: usize = 30;

/// A row for each height, whose lowest bit is the leftmost dot. Heights count down from the top of the line.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Bitmap([u32; ROWS]);

impl Bitmap {
    pub(super) fn from_fn(row_at: impl Fn(i32) -> u32) -> Self {
        Self(std::array::from_fn(|index| row_at(index as i32 - ABOVE)))
    }

    pub(super) fn row(&self, y: i32) -> u32 {
        usize::try_from(y + ABOVE).ok().and_then(|index| self.0.get(index)).copied().unwrap_or(0)
    }

    /// A negative `right` moves it left.
    pub(super) fn moved(&self, right: i32, down: i32) -> Self {
        Self::from_fn(|y| if right < 0 { self.row(y - down) >> -right } else { self.row(y - down) << right })
    }

    /// Drawn twice, as the game makes bold.
    pub(super) fn doubled(self, offset: i32) -> Self {
        self | self.moved(offset, 0)
    }

    /// The smallest rectangle around the ink.
    pub(super) fn ink(&self) -> Option<Rect> {
        let (top, bottom) = (self.0.iter().position(|&row| row != 0)?, self.0.iter().rposition(|&row| row != 0)?);
        let columns = self.0.iter().fold(0, |columns, row| columns | row);
        let (left, right) = (columns.trailing_zeros() as i32, columns.ilog2() as i32);
        Some(Rect { x: left, y: top as i32 - ABOVE, width: right + 1 - left, height: (bottom + 1 - top) as i32 })
    }

    /// Covers the ink with rectangles that do not overlap.
    pub(crate) fn for_each_rect(mut self, mut visit: impl FnMut(Rect)) {
        for top in 0..ROWS {
            while self.0[top] != 0 {
                let x = self.0[top].trailing_zeros();
                let width = (self.0[top] >> x).trailing_ones();
                let run = (u32::MAX >> (u32::BITS - width)) << x;
                let mut height = 0;
                for row in self.0[top..].iter_mut().take_while(|row| **row & run == run) {
                    *row &= !run;
                    height += 1;
                }
                visit(Rect { x: x as i32, y: top as i32 - ABOVE, width: width as i32, height });
            }
        }
    }
}

impl BitOr for Bitmap {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }
}
