//! A tree of JSON values, whether serde_json or JavaScript holds it.

use std::borrow::Cow;

use serde_json::Value;

macro_rules! keys {
    ($($variant:ident = $name:literal,)*) => {
        /// A key that means something in a component. Those of content come first, in order of precedence.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Key {
            $($variant,)*
            /// Any other key, or the place of an array's item.
            Other,
        }

        impl Key {
            fn from_name(name: &str) -> Self {
                match name {
                    $($name => Self::$variant,)*
                    _ => Self::Other,
                }
            }

            /// The numbers are those of `keyNumber` in pkg/src/boundary/input.ts.
            #[cfg(feature = "wasm-lite")]
            pub(crate) fn from_number(number: u32) -> Self {
                [$(Self::$variant),*].get(number as usize).copied().unwrap_or(Self::Other)
            }
        }
    };
}

keys! {
    Text = "text",
    Translate = "translate",
    Keybind = "keybind",
    Score = "score",
    Selector = "selector",
    Nbt = "nbt",
    Sprite = "sprite",
    Player = "player",
    Color = "color",
    Bold = "bold",
    Italic = "italic",
    Underlined = "underlined",
    Strikethrough = "strikethrough",
    Obfuscated = "obfuscated",
    ShadowColor = "shadow_color",
    Font = "font",
    Extra = "extra",
    Type = "type",
    With = "with",
    Fallback = "fallback",
    Name = "name",
    Description = "description",
}

impl Key {
    pub(crate) fn is_content(self) -> bool {
        self <= Self::Player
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

    /// A number as text. JavaScript spells its own, which keeps float formatting out of the small build.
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
        // JavaScript cannot tell 1.0 from 1, and both ways in must give the same text.
        let mut text = self.to_string();
        text.truncate(text.strip_suffix(".0").unwrap_or(&text).len());
        Cow::Owned(text)
    }
}
