//! Spans and styles for serde, in the shapes that the npm package gives.

use serde::{Serialize, Serializer};

use super::{Color, Formatting, Span, Style};

/// Writes a map of the values that are `Some`. It counts them first, as formats such as postcard need.
macro_rules! write_present {
    ($serializer:ident, { $($key:literal: $value:expr),* $(,)? }) => {
        write_present!(@bind $serializer, [$($key: $value,)*], [])
    };
    // Each step has a `value` of its own, so that nothing is worked out twice.
    (@bind $serializer:ident, [$key:literal: $first:expr, $($rest:tt)*], [$($bound:tt)*]) => {{
        let value = &$first;
        write_present!(@bind $serializer, [$($rest)*], [$($bound)* $key: value,])
    }};
    (@bind $serializer:ident, [], [$($key:literal: $value:ident,)*]) => {{
        let mut map = $serializer.serialize_map(Some(0 $(+ usize::from($value.is_some()))*))?;
        $(if let Some(value) = $value {
            serde::ser::SerializeMap::serialize_entry(&mut map, $key, value)?;
        })*
        serde::ser::SerializeMap::end(map)
    }};
}
pub(crate) use write_present;

fn write<S: Serializer>(
    serializer: S,
    text: Option<&str>,
    style: &Style<'_>,
    is_sprite: bool,
) -> Result<S::Ok, S::Error> {
    let on = |decoration| style.has(decoration).then_some(true);
    let (color, shadow) = (style.color().map(Color::hex), style.shadow_color().map(|color| color.hex()));
    write_present!(serializer, {
        "text": text,
        "color": color.as_deref(),
        "colorName": style.color().and_then(Color::named).map(|named| named.name()),
        "shadowColor": shadow.as_deref(),
        "font": style.font(),
        "bold": on(Formatting::Bold),
        "italic": on(Formatting::Italic),
        "underlined": on(Formatting::Underlined),
        "strikethrough": on(Formatting::Strikethrough),
        "obfuscated": on(Formatting::Obfuscated),
        "sprite": is_sprite.then_some(true),
    })
}

impl Serialize for Style<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(serializer, None, self, false)
    }
}

impl Serialize for Span<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(serializer, Some(&self.text), &self.style, self.is_sprite)
    }
}
