//! The buffers into which JavaScript copies an input: the strings in one, and the tree of values in another.
//!
//! Nothing in them is trusted. A wrong offset gives an empty value, never a trap.

use std::borrow::Cow;
use std::cell::Cell;

use wasm_bindgen::prelude::*;

use crate::motd::Sink;
use crate::parse::limits::MAX_JSON_DEPTH;
use crate::parse::node::{Key, Node, Shape, Usual};
use crate::parse::{Settings, Translations};
use crate::{Error, MAX_INPUT_BYTES};

const FALSE: u32 = 1;
const TRUE: u32 = 2;
const NUMBER: u32 = 3;
const STRING: u32 = 4;
const ARRAY: u32 = 5;
const OBJECT: u32 = 6;
#[cfg(feature = "wasm")]
const BYTES: u32 = 7;

const HAS_TEXT: u32 = 1 << 24;
const HAS_COLOR: u32 = 1 << 25;

/// One value. The values below an array or object follow it directly.
#[repr(C, align(8))]
#[derive(Clone, Copy, Default)]
struct Slot {
    /// From the lowest bit: the kind (3 bits, 0 for `null`) and the key in the parent (5). An object also has the
    /// decorations that are on (8) and off (8), [`HAS_TEXT`] and [`HAS_COLOR`].
    head: u32,
    /// How many slots lie below.
    below: u32,
    /// Where a string, a number's spelling or an object's `text` starts and ends.
    text: [u32; 2],
    /// The same for an object's `color`. A number has its 64 bits here.
    color: [u32; 2],
}

impl Slot {
    fn kind(&self) -> u32 {
        self.head & 7
    }
}

#[derive(Default)]
pub(super) struct Wire {
    text: Vec<u8>,
    slots: Vec<Slot>,
}

thread_local! {
    static WIRE: Cell<Wire> = const { Cell::new(Wire { text: Vec::new(), slots: Vec::new() }) };
}

/// Lends the buffers. They are moved out meanwhile, so that no exception can leave them locked.
pub(super) fn with_wire<T>(work: impl FnOnce(&mut Wire) -> T) -> T {
    let mut wire = WIRE.take();
    let result = work(&mut wire);
    WIRE.set(wire);
    result
}

/// Makes the text buffer this long, keeping what it holds, and gives its address.
#[wasm_bindgen]
pub fn reserve_text(bytes: usize) -> *mut u8 {
    with_wire(|wire| {
        wire.text.resize(bytes, 0);
        wire.text.as_mut_ptr()
    })
}

/// The same for the slots.
#[wasm_bindgen]
pub fn reserve_slots(slots: usize) -> *mut u8 {
    with_wire(|wire| {
        wire.slots.resize(slots, Slot::default());
        wire.slots.as_mut_ptr().cast()
    })
}

/// The size at which JavaScript stops copying.
#[wasm_bindgen]
pub fn max_bytes() -> usize {
    MAX_INPUT_BYTES
}

/// The depth at which JavaScript stops copying.
#[wasm_bindgen]
pub fn max_depth() -> usize {
    MAX_JSON_DEPTH
}

#[wasm_bindgen(raw_module = "#translations")]
extern "C" {
    fn translation(key: &str) -> Option<String>;
}

/// The `translations` option of the call in progress.
struct CallerTranslations;

impl Translations for CallerTranslations {
    fn template(&self, key: &str) -> Option<Cow<'_, str>> {
        translation(key).map(Cow::Owned)
    }
}

impl Wire {
    /// Reads the input, of which `text_length` bytes are text.
    pub(super) fn read(&self, text_length: usize, settings: Settings, sink: &mut dyn Sink) -> Result<(), Error> {
        let bytes = self.text.get(..text_length).unwrap_or_default();
        let Some((slot, below)) = self.slots.split_first() else { return Ok(()) };
        #[cfg(feature = "wasm")]
        if slot.kind() == BYTES {
            return crate::parse::read_file(&super::files::file(bytes, settings)?, settings, &CallerTranslations, sink);
        }
        let text = str::from_utf8(bytes).unwrap_or_default();
        if slot.kind() == STRING {
            return read_text(text, settings, sink);
        }
        read_tree(Value { slot, below, text: &text }, settings, sink)
    }
}

// The small build has no `format` option, so these two go straight to the one reader that it needs.

fn read_tree(root: Value<'_>, settings: Settings, sink: &mut dyn Sink) -> Result<(), Error> {
    if cfg!(feature = "wasm") {
        return crate::parse::read_tree(root, settings, &CallerTranslations, sink);
    }
    Ok(crate::parse::component::read(root, settings.rules(&CallerTranslations), sink)?)
}

fn read_text(text: &str, settings: Settings, sink: &mut dyn Sink) -> Result<(), Error> {
    if cfg!(feature = "wasm") {
        return crate::parse::read_text(text, settings, &CallerTranslations, sink);
    }
    crate::parse::legacy::read(text, settings.ampersand, settings.rules(&CallerTranslations), sink);
    Ok(())
}

#[derive(Clone, Copy)]
struct Value<'a> {
    slot: &'a Slot,
    /// The slots after this one, of which an array or object owns the first.
    below: &'a [Slot],
    text: &'a &'a str,
}

impl<'a> Value<'a> {
    #[inline(always)]
    fn text_in(self, [start, end]: [u32; 2]) -> &'a str {
        self.text.get(start as usize..end as usize).unwrap_or_default()
    }

    #[inline(never)]
    fn text(self) -> &'a str {
        self.text_in(self.slot.text)
    }
}

impl<'a> Node<'a> for Value<'a> {
    #[inline(always)]
    fn usual(self) -> Usual<'a> {
        let Slot { head, text, color, .. } = *self.slot;
        Usual {
            text: (head & HAS_TEXT != 0).then(|| self.text_in(text)),
            color: (head & HAS_COLOR != 0).then(|| self.text_in(color)),
            on: (head >> 8) as u8,
            off: (head >> 16) as u8,
        }
    }

    #[inline]
    fn shape(self) -> Shape<'a> {
        let [low, high] = self.slot.color.map(u64::from);
        match self.slot.kind() {
            FALSE => Shape::Bool(false),
            TRUE => Shape::Bool(true),
            NUMBER => Shape::Number(f64::from_bits(high << 32 | low)),
            STRING => Shape::String(self.text()),
            ARRAY => Shape::Array,
            OBJECT => Shape::Object,
            _ => Shape::Null,
        }
    }

    #[inline]
    fn children(self) -> impl Iterator<Item = (Key, Self)> {
        let mut rest = self.below.get(..self.slot.below as usize).unwrap_or_default();
        std::iter::from_fn(move || {
            let (slot, below) = rest.split_first()?;
            rest = below.get(slot.below as usize..)?;
            Some((Key::from_number(slot.head >> 3 & 31), Value { slot, below, text: self.text }))
        })
    }

    fn number_text(self) -> Cow<'a, str> {
        Cow::Borrowed(self.text())
    }
}
