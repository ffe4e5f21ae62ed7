//! Lines of marked text. www/src/editor/schema.ts holds the same in ProseMirror's terms.

use serde::{Deserialize, Serialize};

use crate::transform::placeholder::PLACEHOLDERS;
use crate::{Color, Edition, Formatting, MinecraftColor, ShadowColor, Style, WebColor};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Document {
    pub(super) lines: Vec<Line>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Line {
    /// The padding is then no part of the runs.
    pub(super) centered: bool,
    pub(super) runs: Vec<Run>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Run {
    pub(super) text: String,
    /// The tag of a sprite or a placeholder, for which the text only stands. Empty for a sprite of JSON, which has none.
    pub(super) atom: Option<String>,
    pub(super) marks: Marks,
}

/// A style that belongs to no edition, so that a visit to the other one loses nothing.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Marks {
    /// One of Java's names, or hex. Inside a paint it takes the paint's place.
    pub(super) color: Option<String>,
    pub(super) paint: Option<Paint>,
    pub(super) decorations: Vec<Formatting>,
    pub(super) shadow: Option<ShadowColor>,
    pub(super) font: Option<String>,
}

/// A gradient or a rainbow. It spreads over all the neighbouring runs that have an equal one.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Paint {
    /// Without its brackets.
    pub(super) tag: String,
    /// Parts two paints with the same tag.
    pub(super) group: u32,
}

impl Run {
    pub(super) fn new(text: &str, marks: Marks) -> Self {
        Self { text: text.into(), atom: None, marks }
    }

    /// Its place among MiniMOTD's.
    pub(super) fn placeholder(&self) -> Option<usize> {
        PLACEHOLDERS.iter().position(|&(tag, _)| self.atom.as_deref() == Some(tag))
    }

    pub(super) fn fits_json(&self) -> bool {
        self.atom.is_none() && self.marks.paint.is_none()
    }

    pub(super) fn fits_codes(&self) -> bool {
        self.fits_json() && self.marks.shadow.is_none() && self.marks.font.is_none()
    }
}

impl Marks {
    pub(super) fn of(style: &Style<'_>, paint: Option<Paint>) -> Self {
        let spelling = |color: Color| match color.named().filter(|named| named.exists_in(Edition::Java)) {
            Some(named) => named.name().into(),
            None => color.hex(),
        };
        Self {
            color: style.color().map(spelling),
            paint,
            decorations: style.decorations().collect(),
            shadow: style.shadow_color(),
            font: style.font().map(String::from),
        }
    }

    /// Without the paint.
    pub(super) fn style(&self) -> Style<'_> {
        let mut style = Style::default();
        style.color = self.color.as_deref().and_then(|color| match MinecraftColor::from_name(color, Edition::Java) {
            Some(named) => Some(Color::from_named(named, Edition::Java)),
            None => Some(Color::from_web(WebColor::from_hex(color)?, Edition::Java)),
        });
        self.decorations.iter().for_each(|&decoration| _ = style.set(decoration, true, Edition::Java));
        (style.shadow_color, style.font) = (self.shadow, self.font.as_deref());
        style
    }

    pub(super) fn shared_with(&self, other: &Self) -> Self {
        fn same<T: Clone + PartialEq>(one: &Option<T>, other: &Option<T>) -> Option<T> {
            one.clone().filter(|_| one == other)
        }
        Self {
            color: same(&self.color, &other.color),
            paint: same(&self.paint, &other.paint),
            decorations: self.decorations.iter().copied().filter(|kind| other.decorations.contains(kind)).collect(),
            shadow: same(&self.shadow, &other.shadow),
            font: same(&self.font, &other.font),
        }
    }
}
