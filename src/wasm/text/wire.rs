//! The buffers into which JavaScript copies an input: the strings in one, and the slots of a [`Tree`] in another.
//!
//! Nothing in them is trusted.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use super::flags::Flags;
use super::output::{respond, respond_with};
use super::translations::CallerTranslations;
use crate::motd::Sink;
use crate::parse::limits::{Limit, MAX_JSON_DEPTH, MAX_STATUS_BYTES};
use crate::parse::node::KEY_NAMES;
use crate::parse::tree::{Branch, STRING, Slot, Tree};
use crate::parse::{self, Settings};
use crate::read;
use crate::{Edition, Error, MAX_INPUT_BYTES, MinecraftColor};

/// As the head of the first slot, these say that the text is a file, or the components of a `Motd`.
#[cfg(feature = "wasm")]
const BYTES: u32 = 7;
#[cfg(feature = "wasm")]
const COMPONENTS: u32 = 15;

/// Those at which JavaScript stops copying, by their numbers in pkg/src/boundary/limits.ts.
const LIMITS: [(Limit, usize); 3] =
    [(Limit::Size, MAX_INPUT_BYTES), (Limit::Depth, MAX_JSON_DEPTH), (Limit::StatusSize, MAX_STATUS_BYTES)];

#[derive(Default)]
pub(super) struct Wire {
    text: Vec<u8>,
    slots: Vec<Slot>,
}

thread_local! {
    static WIRE: Cell<Wire> = const { Cell::new(Wire { text: Vec::new(), slots: Vec::new() }) };
    #[cfg(feature = "wasm")]
    static CHOSEN_TEXT: Cell<Option<String>> = const { Cell::new(None) };
}

/// Lends the buffers.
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

/// The text of the next call's bytes, in the encoding that its options name. JavaScript has the code pages.
#[cfg(feature = "wasm")]
#[wasm_bindgen]
pub fn load_chosen_text(text: Option<String>) {
    CHOSEN_TEXT.set(text);
}

/// The value of a limit.
#[wasm_bindgen]
pub fn limit(number: usize) -> usize {
    LIMITS.get(number).map_or(0, |&(_, value)| value)
}

/// The error for an input that JavaScript stopped copying.
#[wasm_bindgen]
pub fn refuse(number: usize) -> i32 {
    respond(&mut |_| Err(LIMITS.get(number).map_or(Limit::Size, |&(limit, _)| limit).into()))
}

/// The name of a key that JavaScript copies. It is empty past the last.
#[wasm_bindgen]
pub fn key_name(number: usize) -> i32 {
    respond_with(KEY_NAMES.as_bytes().split(|&byte| byte == b' ').nth(number).map_or("", text_of))
}

/// The same for a colour that JavaScript passes by number.
#[wasm_bindgen]
pub fn color_name(number: usize) -> i32 {
    respond_with(MinecraftColor::all(Edition::Java).nth(number).map_or("", MinecraftColor::name))
}

/// Reads the input in the buffers, of which `text_length` bytes are text.
pub(super) fn read_input(flags: Flags, text_length: usize, sink: &mut dyn Sink) -> Result<(), Error> {
    let settings = flags.settings();
    with_wire(|wire| {
        let bytes = wire.text.get(..text_length).unwrap_or_default();
        match wire.slots.first().map_or(0, |root| root.head) {
            #[cfg(feature = "wasm")]
            BYTES => {
                let file = crate::files::File::read(bytes, CHOSEN_TEXT.take(), settings.format)?;
                read::read_file(&file, settings, &CallerTranslations, sink)
            }
            #[cfg(feature = "wasm")]
            COMPONENTS => super::components::read(bytes, settings.edition, sink),
            head if head & 7 == STRING => read_text(text_of(bytes), settings, sink),
            _ => {
                let tree = Tree::new(std::mem::take(&mut wire.slots), text_of(bytes));
                let read = read_tree(tree.root(), settings, sink);
                wire.slots = tree.slots;
                read
            }
        }
    })
}

/// Lends the value in the buffers.
#[cfg(any(feature = "wasm", feature = "wasm-row"))]
pub(super) fn with_root<T>(text_length: usize, work: impl FnOnce(Branch<'_>) -> T) -> T {
    with_wire(|wire| {
        let text = text_of(wire.text.get(..text_length).unwrap_or_default());
        let tree = Tree::new(std::mem::take(&mut wire.slots), text);
        let result = work(tree.root());
        wire.slots = tree.slots;
        result
    })
}

fn text_of(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap_or_default()
}

#[cfg(feature = "wasm")]
impl Wire {
    pub(super) fn text(&self, length: usize) -> &str {
        text_of(self.text.get(..length).unwrap_or_default())
    }

    /// Lends the tree in the slots, its strings, and the bytes from there to `length`.
    pub(super) fn with_tree(&mut self, strings: usize, length: usize, read: impl FnOnce(Branch<'_>, &str, &[u8])) {
        let (text, after) =
            self.text.get(..length).and_then(|bytes| bytes.split_at_checked(strings)).unwrap_or_default();
        let text = text_of(text);
        let tree = Tree::new(std::mem::take(&mut self.slots), text);
        read(tree.root(), text, after);
        self.slots = tree.slots;
    }
}

// The small build has no `format` option, so these two go straight to the one reader that it needs.

fn read_tree(root: Branch<'_>, settings: Settings, sink: &mut dyn Sink) -> Result<(), Error> {
    if cfg!(feature = "wasm") {
        return read::read_tree(root, settings, &CallerTranslations, sink);
    }
    Ok(parse::component::read(root, settings.rules(&CallerTranslations), sink)?)
}

fn read_text(text: &str, settings: Settings, sink: &mut dyn Sink) -> Result<(), Error> {
    if cfg!(feature = "wasm") {
        return read::read_text(text, settings, &CallerTranslations, sink);
    }
    parse::legacy::read(text, settings.ampersand, settings.rules(&CallerTranslations), sink);
    Ok(())
}
