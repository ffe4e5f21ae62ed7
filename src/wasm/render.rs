//! The outputs of both builds.

use wasm_bindgen::prelude::*;

use super::flags::Flags;
use super::output::respond;
use super::spans_json::SpansJson;
use crate::transform::stream::stream;
use crate::{PlainTransformer, Transformer};

#[cfg(feature = "wasm")]
use super::full::read_input;
#[cfg(not(feature = "wasm"))]
fn read_input(flags: Flags, text_length: usize, sink: &mut dyn crate::motd::Sink) -> Result<(), crate::Error> {
    super::wire::with_wire(|wire| wire.read(text_length, flags.settings(), sink))
}

fn render(flags: Flags, text_length: usize, transformer: impl Transformer) -> i32 {
    respond(|out| stream(transformer, flags.edition(), out, |sink| read_input(flags, text_length, sink)))
}

/// `toHtml`
#[wasm_bindgen]
pub fn html(flags: u32, text_length: usize) -> i32 {
    render(Flags(flags), text_length, Flags(flags).html())
}

/// `toPlain`
#[wasm_bindgen]
pub fn plain(flags: u32, text_length: usize) -> i32 {
    render(Flags(flags), text_length, PlainTransformer)
}

/// `toSpans`, as JSON text.
#[wasm_bindgen]
pub fn spans(flags: u32, text_length: usize) -> i32 {
    render(Flags(flags), text_length, SpansJson::default())
}
