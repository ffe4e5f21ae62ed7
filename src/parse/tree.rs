//! A JSON value as one flat list, which JavaScript or the reader of JSON text fills without an allocation for each value.
//!
//! No slot is trusted. A wrong offset gives an empty value, never a trap.

use std::borrow::Cow;

use serde_json::Value;

use super::node::{Key, Node, Shape, Usual};
use super::number;
use crate::MinecraftColor;
use crate::motd::{IS_LITE, is_same};

pub(crate) const FALSE: u32 = 1;
pub(crate) const TRUE: u32 = 2;
pub(crate) const NUMBER: u32 = 3;
pub(crate) const STRING: u32 = 4;
pub(crate) const ARRAY: u32 = 5;
pub(crate) const OBJECT: u32 = 6;

const KIND: u32 = 7;
const HAS_TEXT: u32 = 1 << 24;
const HAS_COLOR: u32 = 1 << 25;

/// One value. The values below an array or object follow it directly.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub(crate) struct Slot {
    /// From the lowest bit: the kind (3 bits, 0 for `null`) and the [`Key`] in the parent (5). An object from
    /// JavaScript also has the decorations that are on (8) and off (8), [`HAS_TEXT`], [`HAS_COLOR`], and
    /// one more than the index of a named colour (6). A number from there has [`HAS_TEXT`].
    pub(crate) head: u32,
    /// How many slots lie below.
    pub(super) below: u32,
    /// Where a string starts and ends. Of another value from JSON text, or a number, its spelling. Of an object from
    /// JavaScript, its `text`.
    pub(super) text: [u32; 2],
    /// The same for the key in JSON text, and for the `color` of an object from JavaScript.
    pub(super) name: [u32; 2],
    pub(super) number: f64,
}

impl Slot {
    fn kind(&self) -> u32 {
        self.head & KIND
    }

    pub(super) fn key_number(&self) -> usize {
        (self.head >> 3 & 31) as usize
    }

    pub(super) fn set_key(&mut self, key: Key) {
        self.head = self.head & !(31 << 3) | (key as u32) << 3;
    }
}

pub(crate) struct Tree<'a> {
    pub(crate) slots: Vec<Slot>,
    pub(super) text: &'a str,
    /// The strings that had escapes. Their offsets go on from the end of `text`.
    pub(super) decoded: String,
}

impl<'a> Tree<'a> {
    pub(crate) fn new(slots: Vec<Slot>, text: &'a str) -> Self {
        Self { slots, text, decoded: String::new() }
    }

    pub(crate) fn root(&self) -> Branch<'_> {
        Branch { tree: self, index: 0 }
    }

    #[inline(always)]
    pub(super) fn text_in(&self, [start, end]: [u32; 2]) -> &str {
        let (start, end) = (start as usize, end as usize);
        self.text.get(start..end).unwrap_or_else(|| if IS_LITE { "" } else { self.decoded_in(start, end) })
    }

    #[inline(never)]
    fn decoded_in(&self, start: usize, end: usize) -> &str {
        let skipped = self.text.len();
        self.decoded.get(start.wrapping_sub(skipped)..end.wrapping_sub(skipped)).unwrap_or_default()
    }
}

/// A value in a [`Tree`].
#[derive(Clone, Copy)]
pub(crate) struct Branch<'a> {
    tree: &'a Tree<'a>,
    index: usize,
}

impl<'a> Branch<'a> {
    #[inline(always)]
    fn slot(self) -> &'a Slot {
        self.tree.slots.get(self.index).unwrap_or(&Slot { head: 0, below: 0, text: [0; 2], name: [0; 2], number: 0.0 })
    }

    /// A string, or the spelling of any other value.
    #[inline(never)]
    pub(crate) fn text(self) -> &'a str {
        self.tree.text_in(self.slot().text)
    }

    pub(crate) fn name(self) -> &'a str {
        self.tree.text_in(self.slot().name)
    }

    /// The last field of this name in JSON text; `null` when there is none.
    pub(crate) fn get(self, name: &str) -> Self {
        let mut found = Self { index: usize::MAX, ..self };
        for (_, field) in self.children() {
            let [start, end] = field.slot().name;
            if end.wrapping_sub(start) as usize == name.len() && is_same(field.name(), name) {
                found = field;
            }
        }
        found
    }

    pub(crate) fn is_null(self) -> bool {
        self.slot().kind() == 0
    }

    pub(crate) fn is_object(self) -> bool {
        self.slot().kind() == OBJECT
    }

    /// Those of an array; none of anything else.
    pub(crate) fn items(self) -> impl Iterator<Item = Self> {
        self.children().map(|(_, item)| item).filter(move |_| self.slot().kind() == ARRAY)
    }

    /// The names of the fields at any depth below, less most of those that mean something in a component.
    pub(crate) fn unknown_names(self) -> impl Iterator<Item = &'a str> {
        let below = self.tree.slots.iter().skip(self.index.saturating_add(1)).take(self.slot().below as usize);
        below
            .filter(|slot| slot.key_number() == Key::Other as usize && slot.name[0] != slot.name[1])
            .map(|slot| self.tree.text_in(slot.name))
    }

    /// The value that follows this one and all below it.
    #[cfg(feature = "wasm")]
    pub(crate) fn after(self) -> Self {
        Self { index: self.index.wrapping_add(1 + self.slot().below as usize), ..self }
    }

    /// The shortest spelling of a number in JSON text.
    pub(crate) fn shortest(self) -> String {
        if IS_LITE {
            return self.text().to_owned();
        }
        match (self.text(), self.slot().number) {
            // A reply from JavaScript leaves the spelling out, since it is seldom needed.
            ("", value) => number::shortest(&number::float_text(value), value),
            (spelling, value) => number::shortest(spelling, value),
        }
    }

    /// A value of JSON text, as serde_json would have read it.
    pub(crate) fn to_value(self) -> Value {
        match self.shape() {
            Shape::Null => Value::Null,
            Shape::Bool(value) => Value::Bool(value),
            Shape::Number(value) => number::integer(self.text()).map_or_else(|| value.into(), Value::Number),
            Shape::String(text) => Value::String(text.to_owned()),
            Shape::Array => {
                let mut items = Vec::with_capacity(self.children().count());
                items.extend(self.items().map(Self::to_value));
                Value::Array(items)
            }
            Shape::Object => {
                let mut object = serde_json::Map::new();
                self.children().for_each(|(_, field)| _ = object.insert(field.name().to_owned(), field.to_value()));
                Value::Object(object)
            }
        }
    }
}

impl<'a> Node<'a> for Branch<'a> {
    #[inline(always)]
    fn usual(self) -> Usual<'a> {
        let Slot { head, text, name, .. } = *self.slot();
        let text_in = |[start, end]: [u32; 2]| self.tree.text.get(start as usize..end as usize);
        Usual {
            // A number has its spelling there.
            text: if head & (HAS_TEXT | KIND) == HAS_TEXT | OBJECT { text_in(text) } else { None },
            color: if head & HAS_COLOR != 0 { text_in(name) } else { None },
            named: MinecraftColor::from_index(((head >> 26) as usize).wrapping_sub(1)),
            on: (head >> 8) as u8,
            off: (head >> 16) as u8,
        }
    }

    #[inline(always)]
    fn shape(self) -> Shape<'a> {
        let slot = self.slot();
        match slot.kind() {
            FALSE => Shape::Bool(false),
            TRUE => Shape::Bool(true),
            NUMBER => Shape::Number(slot.number),
            STRING => Shape::String(self.text()),
            ARRAY => Shape::Array,
            OBJECT => Shape::Object,
            _ => Shape::Null,
        }
    }

    #[inline(always)]
    fn children(self) -> impl Iterator<Item = (Key, Self)> {
        Children { tree: self.tree, last: self.index, end: self.index.wrapping_add(self.slot().below as usize) }
    }

    fn number_text(self) -> Cow<'a, str> {
        // JavaScript spells its own, which keeps float formatting out of the small build.
        if IS_LITE || self.slot().head & HAS_TEXT != 0 {
            // It leaves out only the sign of a zero.
            return Cow::Borrowed(if self.slot().number.to_bits() == (-0.0_f64).to_bits() {
                "-0"
            } else {
                self.text()
            });
        }
        Cow::Owned(number::text(self.text(), self.slot().number))
    }
}

struct Children<'a> {
    tree: &'a Tree<'a>,
    /// The last slot that has been passed, and the last that belongs to the parent.
    last: usize,
    end: usize,
}

impl<'a> Iterator for Children<'a> {
    type Item = (Key, Branch<'a>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.last >= self.end {
            return None;
        }
        let index = self.last + 1;
        let slot = self.tree.slots.get(index)?;
        self.last = index.saturating_add(slot.below as usize);
        Some((Key::from_number(slot.key_number()), Branch { tree: self.tree, index }))
    }
}
