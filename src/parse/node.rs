//! A tree of JSON values, whether serde_json or a [`Tree`](super::tree::Tree) holds it.

use std::borrow::Cow;

use serde_json::Value;

use super::number;
use crate::MinecraftColor;
use crate::motd::is_same;

macro_rules! keys {
    ($($variant:ident = $name:literal,)*) => {
        /// A key that means something in a component.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Key {
            $($variant,)*
            /// Any other key, or the place of an array's item.
            Other,
        }

        const KEYS: &[Key] = &[$(Key::$variant),*];
        const NAMES: &[&str] = &[$($name),*];

        /// Each name and a space, in the order of the keys. JavaScript takes their numbers from this.
        #[cfg(feature = "wasm-lite")]
        pub(crate) const KEY_NAMES: &str = concat!($($name, " "),*);
    };
}

// The decorations come first, in the order of their bits, and then `extra`. Content is in order of precedence.
keys! {
    Bold = "bold",
    Italic = "italic",
    Underlined = "underlined",
    Strikethrough = "strikethrough",
    Obfuscated = "obfuscated",
    Extra = "extra",
    Color = "color",
    Text = "text",
    Translate = "translate",
    Keybind = "keybind",
    Score = "score",
    Selector = "selector",
    Nbt = "nbt",
    Sprite = "sprite",
    Player = "player",
    ShadowColor = "shadow_color",
    Font = "font",
    Type = "type",
    With = "with",
    Fallback = "fallback",
    Name = "name",
    Description = "description",
}

/// No two names share a hash, so one comparison settles a key.
const fn hash(first: u8, last: u8, length: usize) -> usize {
    (11 * first as usize + last as usize + length) % 64
}

const BY_HASH: [Key; 64] = {
    let mut table = [Key::Other; 64];
    let mut index = 0;
    while index < KEYS.len() {
        let name = NAMES[index].as_bytes();
        let place = hash(name[0], name[name.len() - 1], name.len());
        assert!(matches!(table[place], Key::Other), "two keys have one hash");
        table[place] = KEYS[index];
        index += 1;
    }
    table
};

impl Key {
    #[inline(always)]
    pub(crate) fn from_name(name: &str) -> Self {
        let [first, .., last] = *name.as_bytes() else { return Self::Other };
        let key = BY_HASH[hash(first, last, name.len())];
        if NAMES.get(key as usize).is_some_and(|known| is_same(known, name)) { key } else { Self::Other }
    }

    #[inline(always)]
    pub(crate) fn from_number(number: usize) -> Self {
        KEYS.get(number).copied().unwrap_or(Self::Other)
    }

    #[inline(always)]
    pub(crate) fn is_content(self) -> bool {
        (Self::Text as u8..=Self::Player as u8).contains(&(self as u8))
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Shape<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'a str),
    Array,
    Object,
}

/// The fields that nearly every component has, where their values are of the right type.
#[derive(Clone, Copy, Default)]
pub(crate) struct Usual<'a> {
    pub(crate) text: Option<&'a str>,
    pub(crate) color: Option<&'a str>,
    /// In the place of `color`, when that is already known to be a name.
    pub(crate) named: Option<MinecraftColor>,
    /// The decorations that are `true`, a bit each, in the order of [`Formatting`](crate::Formatting).
    pub(crate) on: u8,
    /// Those that are `false`.
    pub(crate) off: u8,
}

pub(crate) trait Node<'a>: Copy {
    /// An object's fields that were set apart for speed. They are not among its `children`.
    fn usual(self) -> Usual<'a> {
        Usual::default()
    }

    fn shape(self) -> Shape<'a>;

    /// An object's fields or an array's items.
    fn children(self) -> impl Iterator<Item = (Key, Self)>;

    /// A number as text.
    fn number_text(self) -> Cow<'a, str>;

    /// A field that is there and not `null`.
    fn field(self, wanted: Key) -> Option<Self> {
        self.children().find(|(key, value)| *key == wanted && value.shape() != Shape::Null).map(|(_, value)| value)
    }

    fn as_str(self) -> Option<&'a str> {
        match self.shape() {
            Shape::String(text) => Some(text),
            _ => None,
        }
    }
}

impl<'a> Node<'a> for &'a Value {
    fn shape(self) -> Shape<'a> {
        match self {
            Value::Null => Shape::Null,
            Value::Bool(value) => Shape::Bool(*value),
            Value::Number(number) => Shape::Number(number.as_f64().unwrap_or_default()),
            Value::String(text) => Shape::String(text),
            Value::Array(_) => Shape::Array,
            Value::Object(_) => Shape::Object,
        }
    }

    fn children(self) -> impl Iterator<Item = (Key, Self)> {
        let mut items = self.as_array().map_or(&[][..], Vec::as_slice).iter();
        let mut fields = self.as_object().map(|object| object.iter());
        std::iter::from_fn(move || match &mut fields {
            Some(fields) => fields.next().map(|(name, value)| (Key::from_name(name), value)),
            None => items.next().map(|item| (Key::Other, item)),
        })
    }

    fn number_text(self) -> Cow<'a, str> {
        Cow::Owned(self.as_f64().filter(|_| self.is_f64()).map_or_else(|| self.to_string(), number::float_text))
    }
}
