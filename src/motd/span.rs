//! Components resolved into styled text.

use std::borrow::Cow;

use super::{Item, Motd, Piece, Sink, Style, resolve};

/// Text in one style. It serializes as a span of the npm package: `text`, its style's fields, and `sprite` if it is one.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Span<'a> {
    /// Never empty. It holds no `§`, and no control character but line feed and tab.
    pub text: Cow<'a, str>,
    /// How the text is drawn.
    pub style: Style<'a>,
    /// Whether the text stands for one sprite. Only a [`Line`](crate::Line) sets sprites apart.
    pub is_sprite: bool,
}

impl Motd {
    /// The text with its resolved styles. Neighbours always differ in style.
    ///
    /// ```
    /// let motd: motdkit::Motd = "§cRed§c, still §rplain".parse()?;
    /// let spans = motd.spans();
    /// assert_eq!(spans[0].text, "Red, still ");
    /// assert_eq!(spans[0].style.color().unwrap().hex(), "#ff5555");
    /// assert!(spans[1].style.is_plain());
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn spans(&self) -> Vec<Span<'_>> {
        let mut spans = Vec::new();
        self.for_each_span(|span| spans.push(span));
        spans
    }

    pub(crate) fn for_each_span<'a>(&'a self, mut visit: impl FnMut(Span<'a>)) {
        let mut pending: Option<Span<'a>> = None;
        self.resolve(|piece| match (piece, &mut pending) {
            (Piece::Text(text, style), Some(span)) if span.style == style => span.text.to_mut().push_str(text),
            (Piece::Text(text, style), _) => {
                pending.replace(Span { text: Cow::Borrowed(text), style, is_sprite: false }).map(&mut visit);
            }
            _ => {}
        });
        pending.map(visit);
    }

    /// Writes the MOTD into a sink, as a reader would.
    pub(crate) fn replay(&self, sink: &mut dyn Sink) {
        self.resolve(|piece| piece.write_to(sink));
    }

    pub(crate) fn resolve<'a>(&'a self, visit: impl FnMut(Piece<'a>)) {
        resolve(self.parsed.iter().map(Item::from), self.edition, visit);
    }
}
