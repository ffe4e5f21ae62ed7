//! The outputs of both builds. Each is written while the input is read, with no components in between.

use wasm_bindgen::prelude::*;

use super::flags::Flags;
use super::output::respond;
use super::spans_json::SpansJson;
use crate::motd::Sink;
use crate::{PlainTransformer, Style, Transformer};

#[cfg(feature = "wasm")]
use super::full::read_input;
#[cfg(not(feature = "wasm"))]
fn read_input(flags: Flags, text_length: usize, sink: &mut dyn Sink) -> Result<(), crate::Error> {
    super::wire::with_wire(|wire| wire.read(text_length, flags.settings(), sink))
}

/// Only for transformers that merge equal neighbours themselves.
struct Streaming<'a, T> {
    transformer: T,
    out: &'a mut String,
}

impl<T: Transformer> Sink for Streaming<'_, T> {
    fn text(&mut self, text: &str, style: &Style<'_>) {
        self.transformer.span(text, style, self.out);
    }
}

fn stream(flags: Flags, text_length: usize, mut transformer: impl Transformer) -> i32 {
    respond(|out| {
        transformer.start(flags.edition(), out);
        let mut sink = Streaming { transformer, out };
        read_input(flags, text_length, &mut sink)?;
        sink.transformer.finish(sink.out);
        Ok(())
    })
}

/// `toHtml`
#[wasm_bindgen]
pub fn html(flags: u32, text_length: usize) -> i32 {
    stream(Flags(flags), text_length, Flags(flags).html())
}

/// `toPlain`
#[wasm_bindgen]
pub fn plain(flags: u32, text_length: usize) -> i32 {
    stream(Flags(flags), text_length, PlainTransformer)
}

/// `toSpans`, as JSON text.
#[wasm_bindgen]
pub fn spans(flags: u32, text_length: usize) -> i32 {
    stream(Flags(flags), text_length, SpansJson::default())
}
