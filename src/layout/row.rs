//! What the server list shows in a row, for the elements and the banners alike.

use super::glyphs::{Glyph, Glyphs, width};
use super::wrap::shown_lines;
use crate::motd::{OwnedStyle, Piece, Sink};
use crate::{Edition, LayoutOptions, Line, Style};

/// The numbers of releases. Those below were never used.
const RELEASES: std::ops::Range<i32> = 4..1000;
/// A snapshot's number has this bit, and no higher one.
const FIRST_SNAPSHOT: i32 = 1 << 30;

/// Whether the version's name and crossed bars stand in for the players and the ping.
///
/// With no `client` named, that is so for a number that no client has, which is how owners announce maintenance.
/// Bedrock counts its protocols apart, and its list has no such corner.
pub(crate) fn is_other_version(edition: Edition, protocol: Option<i32>, client: Option<i32>) -> bool {
    let suits = |protocol| match client {
        Some(client) => protocol == client,
        None => RELEASES.contains(&protocol) || protocol >= FIRST_SNAPSHOT,
    };
    edition == Edition::Java && !protocol.is_none_or(suits)
}

/// What a reader wrote, ready to be laid out. A `Motd` would bring 2 kB of code for its components into a page.
#[derive(Default)]
pub(crate) struct RowText(Vec<Kept>);

enum Kept {
    Text(String, OwnedStyle),
    SpriteStart,
    SpriteEnd,
}

impl Sink for RowText {
    fn text(&mut self, text: &str, style: &Style<'_>) {
        let mut owned = OwnedStyle::default();
        owned.set(style);
        match self.0.last_mut() {
            Some(Kept::Text(last, last_style)) if last_style.get() == *style => last.push_str(text),
            _ => self.0.push(Kept::Text(text.to_owned(), owned)),
        }
    }

    fn sprite_start(&mut self) {
        self.0.push(Kept::SpriteStart);
    }

    fn sprite_end(&mut self) {
        self.0.push(Kept::SpriteEnd);
    }
}

impl RowText {
    fn glyphs(&self) -> Glyphs<'_> {
        let pieces = self.0.iter().map(|kept| match kept {
            Kept::Text(text, style) => Piece::Text(text, style.get()),
            Kept::SpriteStart => Piece::SpriteStart,
            Kept::SpriteEnd => Piece::SpriteEnd,
        });
        pieces.collect()
    }

    /// Those of [`Motd::layout`](crate::Motd::layout).
    pub(crate) fn for_each_line(&self, options: &LayoutOptions, mut visit: impl FnMut(&Line<'_>)) {
        let glyphs = self.glyphs();
        shown_lines(&glyphs.all, options).0.into_iter().for_each(|range| visit(&line(&glyphs, &glyphs.all[range])));
    }

    /// What the corner shows of a version's name. The game sets it against the bars, so a long one keeps its end.
    pub(crate) fn version_line(&self, room: f32) -> Line<'_> {
        let glyphs = self.glyphs();
        let mut shown = glyphs.all.split(|glyph| glyph.character == '\n').next().unwrap_or_default();
        let mut used = width(shown);
        while let [first, rest @ ..] = shown
            && (used > room || glyphs.is_blank(first))
        {
            (shown, used) = (rest, used - first.advance);
        }
        line(&glyphs, shown)
    }
}

fn line<'a>(glyphs: &Glyphs<'a>, shown: &[Glyph]) -> Line<'a> {
    Line { spans: glyphs.spans(shown), width: width(shown) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_that_no_client_has_is_another_version() {
        let is_other = |protocol| is_other_version(Edition::Java, Some(protocol), None);
        assert_eq!([i32::MIN, -1, 0, 3, 1000, 1337, 99_999_999, (1 << 30) - 1].map(is_other), [true; 8]);
        assert_eq!([4, 47, 777, 999, 1 << 30, (1 << 30) + 255].map(is_other), [false; 6]);
    }

    #[test]
    fn a_named_client_takes_only_its_own_number() {
        assert!(is_other_version(Edition::Java, Some(47), Some(777)));
        assert!(!is_other_version(Edition::Java, Some(1001), Some(1001)));
        assert!(!is_other_version(Edition::Java, None, Some(777)));
        assert!(!is_other_version(Edition::Bedrock, Some(1001), Some(777)));
    }
}
