//! The outputs of both builds.

use wasm_bindgen::prelude::*;

use super::flags::Flags;
use super::output::respond;
use super::spans::SpanWriter;
use super::wire::read_input;
use crate::append::push_text;
use crate::transform::stream::stream;
use crate::{Style, Transformer};

fn render(flags: Flags, text_length: usize, mut transformer: impl Transformer) -> i32 {
    respond(&mut |out| stream(&mut transformer, flags.edition(), out, |sink| read_input(flags, text_length, sink)))
}

/// [`PlainTransformer`](crate::PlainTransformer), for many short texts.
struct Plain;

impl Transformer for Plain {
    fn span(&mut self, text: &str, _style: &Style<'_>, out: &mut String) {
        push_text(out, text);
    }
}

/// `toHtml`
#[wasm_bindgen]
pub fn html(flags: u32, text_length: usize) -> i32 {
    render(Flags(flags), text_length, Flags(flags).html())
}

/// `toPlain`
#[wasm_bindgen]
pub fn plain(flags: u32, text_length: usize) -> i32 {
    render(Flags(flags), text_length, Plain)
}

/// `toSpans`
#[wasm_bindgen]
pub fn spans(flags: u32, text_length: usize) -> i32 {
    render(Flags(flags), text_length, SpanWriter::default())
}
