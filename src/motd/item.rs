//! Components as they pass by, borrowed, and the styled text that they resolve to.

use super::{Code, Component, Edition, Sink, Style, TranslationTag, is_font_id, split_at_special};

/// A [`Component`], borrowed.
#[derive(Clone, Copy)]
pub(crate) enum Item<'a> {
    Text(&'a str),
    Code(Code<'a>),
    Translation(&'a str),
    SpriteStart,
    SpriteEnd,
}

impl<'a> From<&'a Component> for Item<'a> {
    #[inline]
    fn from(component: &'a Component) -> Self {
        match component {
            Component::Text(text) => Self::Text(text),
            Component::Formatting(formatting) => Self::Code(Code::Formatting(*formatting)),
            Component::MinecraftColor(color) => Self::Code(Code::Named(*color)),
            Component::WebColor(color) => Self::Code(Code::Hex(*color)),
            Component::ShadowColor(color) => Self::Code(Code::Shadow(*color)),
            Component::Font(id) => Self::Code(Code::Font(id)),
            Component::TranslationTag(tag) => Self::Translation(tag.key()),
            Component::SpriteStart => Self::SpriteStart,
            Component::SpriteEnd => Self::SpriteEnd,
        }
    }
}

impl From<Item<'_>> for Component {
    #[inline]
    fn from(item: Item<'_>) -> Self {
        match item {
            Item::Text(text) => Self::Text(text.to_owned()),
            Item::Code(Code::Formatting(formatting)) => Self::Formatting(formatting),
            Item::Code(Code::Named(color)) => Self::MinecraftColor(color),
            Item::Code(Code::Hex(color)) => Self::WebColor(color),
            Item::Code(Code::Shadow(color)) => Self::ShadowColor(color),
            Item::Code(Code::Font(id)) => Self::Font(id.to_owned()),
            Item::Translation(key) => Self::TranslationTag(TranslationTag::new(key)),
            Item::SpriteStart => Self::SpriteStart,
            Item::SpriteEnd => Self::SpriteEnd,
        }
    }
}

/// What a reader would tell a [`Sink`].
pub(crate) enum Piece<'a> {
    Text(&'a str, Style<'a>),
    Translation(&'a str),
    SpriteStart,
    SpriteEnd,
}

impl Piece<'_> {
    #[inline(always)]
    pub(crate) fn write_to(self, sink: &mut dyn Sink) {
        match self {
            Self::Text(text, style) => sink.text(text, &style),
            Self::Translation(key) => sink.translation(key),
            Self::SpriteStart => sink.sprite_start(),
            Self::SpriteEnd => sink.sprite_end(),
        }
    }
}

/// Anyone can make components, so what the readers would have dropped is dropped here too.
#[inline(always)]
pub(crate) fn resolve<'a>(items: impl Iterator<Item = Item<'a>>, edition: Edition, mut visit: impl FnMut(Piece<'a>)) {
    let mut style = Style::default();
    for item in items {
        match item {
            Item::Text(mut rest) => {
                while !rest.is_empty() {
                    let (clean, _, after) = split_at_special(rest, false).unwrap_or((rest, ' ', ""));
                    if !clean.is_empty() {
                        visit(Piece::Text(clean, style));
                    }
                    rest = after;
                }
            }
            Item::Code(Code::Font(id)) if !is_font_id(id) => {}
            Item::Code(code) => style.apply(code, edition),
            Item::Translation(key) => visit(Piece::Translation(key)),
            Item::SpriteStart => visit(Piece::SpriteStart),
            Item::SpriteEnd => visit(Piece::SpriteEnd),
        }
    }
}
