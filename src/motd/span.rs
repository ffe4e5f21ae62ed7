//! Components resolved into styled text.

use std::borrow::Cow;

use super::{Code, Component, Motd, Sink, Style, is_font_id, split_at_special};

/// Text in one style.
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

/// What a reader would tell a [`Sink`].
pub(crate) enum Piece<'a> {
    Text(&'a str, Style<'a>),
    Translation(&'a str),
    SpriteStart,
    SpriteEnd,
}

impl Piece<'_> {
    pub(crate) fn write_to(self, sink: &mut dyn Sink) {
        match self {
            Self::Text(text, style) => sink.text(text, &style),
            Self::Translation(key) => sink.translation(key),
            Self::SpriteStart => sink.sprite_start(),
            Self::SpriteEnd => sink.sprite_end(),
        }
    }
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

    // `parsed` is public and can be deserialised, so what the readers would have dropped is dropped here too.
    pub(crate) fn resolve<'a>(&'a self, mut visit: impl FnMut(Piece<'a>)) {
        let mut style = Style::default();
        for component in &self.parsed {
            match component {
                Component::Text(text) => {
                    let mut rest = text.as_str();
                    while !rest.is_empty() {
                        let (clean, _, after) = split_at_special(rest, false).unwrap_or((rest, ' ', ""));
                        if !clean.is_empty() {
                            visit(Piece::Text(clean, style));
                        }
                        rest = after;
                    }
                }
                Component::TranslationTag(tag) => visit(Piece::Translation(tag.key())),
                Component::SpriteStart => visit(Piece::SpriteStart),
                Component::SpriteEnd => visit(Piece::SpriteEnd),
                Component::Formatting(formatting) => style.apply(Code::Formatting(*formatting), self.edition),
                Component::MinecraftColor(color) => style.apply(Code::Named(*color), self.edition),
                Component::WebColor(color) => style.apply(Code::Hex(*color), self.edition),
                Component::ShadowColor(color) => style.apply(Code::Shadow(*color), self.edition),
                Component::Font(id) if is_font_id(id) => style.apply(Code::Font(id), self.edition),
                Component::Font(_) => {}
            }
        }
    }
}
