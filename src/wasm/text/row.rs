//! What the elements and the banners ask for. Its other half is pkg/src/boundary/row.ts.
//!
//! `motdkit/lite/element` has these too, and no room for serde, so spans come back in their compact form.

use wasm_bindgen::prelude::*;

use super::flags::Flags;
use super::output::respond;
use super::spans;
use super::wire::{read_input, with_root};
use crate::layout::advance::Metrics;
use crate::layout::row::{RowText, is_other_version};
use crate::status::values::integer;
use crate::{Edition, Error, Formatting, LayoutOptions, Line, Style};

fn read(flags: u32, text_length: usize) -> Result<RowText, Error> {
    let mut text = RowText::default();
    read_input(Flags(flags), text_length, &mut text).map(|()| text)
}

/// A span that is a line feed starts each line.
fn push_line(line: &Line<'_>, out: &mut String) {
    let mut push = |text: &str, style: &Style<'_>, is_sprite| {
        spans::open(style, is_sprite, out);
        out.push_str(text);
        spans::end_field(out);
    };
    push("\n", &Style::default(), false);
    line.spans.iter().for_each(|span| push(&span.text, &span.style, span.is_sprite));
}

/// The lines of `layout`. A limit of 0 is the server list's own.
#[wasm_bindgen]
pub fn row_lines(flags: u32, text_length: usize, width: u32, max_lines: usize) -> i32 {
    let options = if width > 0 { LayoutOptions::new().width(width) } else { LayoutOptions::new() };
    let options = if max_lines > 0 { options.max_lines(max_lines) } else { options };
    respond(&mut |out| read(flags, text_length).map(|text| text.for_each_line(&options, |line| push_line(line, out))))
}

/// The one line that the corner shows of a version's name.
#[wasm_bindgen]
pub fn row_version(flags: u32, text_length: usize, room: f32) -> i32 {
    respond(&mut |out| read(flags, text_length).map(|name| push_line(&name.version_line(room), out)))
}

/// Whether a Java server shows its version in the corner. `client` counts only if it is named.
#[wasm_bindgen]
pub fn row_is_other_version(protocol: i32, is_client_named: bool, client: i32) -> bool {
    is_other_version(Edition::Java, Some(protocol), is_client_named.then_some(client))
}

/// The input as a number of a reply, or NaN.
#[wasm_bindgen]
pub fn row_integer(text_length: usize) -> f64 {
    with_root(text_length, integer).map_or(f64::NAN, f64::from)
}

fn advance_of(metrics: Metrics, is_bold: bool) -> f32 {
    let mut style = Style::default();
    style.set(Formatting::Bold, is_bold, Edition::Java);
    metrics.advance(&style)
}

/// One of `advances`.
#[wasm_bindgen]
pub fn advance(code_point: u32, is_bold: bool) -> f32 {
    advance_of(Metrics::of(char::from_u32(code_point).unwrap_or(char::REPLACEMENT_CHARACTER)), is_bold)
}

/// That of a sprite.
#[wasm_bindgen]
pub fn sprite_advance(is_bold: bool) -> f32 {
    advance_of(Metrics::SPRITE, is_bold)
}
