//! The exports that `motdkit/lite` leaves out.

use std::fmt::Write;

use super::components::to_array;
use js_sys::Array;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::flags::Flags;
use super::output::respond;
use super::push_error;
use super::spans_json::SpansJson;
use super::wire::with_wire;
use crate::layout::advance::Metrics;
use crate::layout::lint::Linter;
use crate::motd::{ComponentBuilder, Sink};
use crate::{AnsiTransformer, Error, ErrorKind, LayoutOptions, MinecraftTransformer};
use crate::{Edition, Formatting, Motd, Style};

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let mut text = String::new();
        push_error(&error, &mut text);
        text.into()
    }
}

pub(super) fn to_js(value: &impl Serialize) -> Result<JsValue, Error> {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .map_err(|_| Error::new(ErrorKind::Input, "the result cannot be expressed in JavaScript"))
}

pub(super) fn read_input(flags: Flags, text_length: usize, sink: &mut dyn Sink) -> Result<(), Error> {
    match super::components::take_loaded() {
        Some(parsed) => Motd::from_components(parsed, flags.edition()).replay(sink),
        None => with_wire(|wire| wire.read(text_length, flags.settings(), sink))?,
    }
    Ok(())
}

/// JavaScript keeps `raw` on its side.
fn motd(flags: u32, text_length: usize) -> Result<Motd, Error> {
    let edition = Flags(flags).edition();
    let mut builder = ComponentBuilder::new(edition);
    read_input(Flags(flags), text_length, &mut builder)?;
    Ok(Motd::from_components(builder.finish(), edition))
}

pub(super) fn write(flags: u32, text_length: usize, output: &dyn Fn(&Motd) -> String) -> i32 {
    respond(|out| motd(flags, text_length).map(|motd| *out = output(&motd)))
}

/// `toMinecraft`
#[wasm_bindgen]
pub fn minecraft(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &|motd| motd.transform(MinecraftTransformer::new().hex_output(Flags(flags).hex_output())))
}

/// `toAnsi`
#[wasm_bindgen]
pub fn ansi(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &|motd| motd.transform(AnsiTransformer::new().colors(Flags(flags).colors())))
}

/// `toMiniMessage`
#[wasm_bindgen]
pub fn mini_message(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &Motd::to_mini_message)
}

/// `toProperties`
#[wasm_bindgen]
pub fn properties(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &|motd| motd.to_properties_with(Flags(flags).hex_output()))
}

/// `toJson`, as JSON text.
#[wasm_bindgen]
pub fn json(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &|motd| serde_json::to_string(&motd.json_view()).unwrap_or_default())
}

/// The components of `Motd.parse`. Those of a loaded `Motd` come back simplified.
#[wasm_bindgen]
pub fn components(flags: u32, text_length: usize) -> Result<Array, Error> {
    to_array(&motd(flags, text_length)?.parsed)
}

fn layout_options(width: Option<u32>, max_lines: Option<usize>) -> LayoutOptions {
    let options = LayoutOptions::new();
    let options = width.into_iter().fold(options, LayoutOptions::width);
    max_lines.into_iter().fold(options, LayoutOptions::max_lines)
}

/// `layout`, as JSON text.
#[wasm_bindgen]
pub fn layout(flags: u32, text_length: usize, width: Option<u32>, max_lines: Option<usize>) -> i32 {
    write(flags, text_length, &|motd| {
        let layout = motd.layout(&layout_options(width, max_lines));
        let mut out = String::from(r#"{"lines":["#);
        for (index, line) in layout.lines.iter().enumerate() {
            out.push_str(if index == 0 { r#"{"spans":"# } else { r#",{"spans":"# });
            SpansJson::line(&line.spans, &mut out);
            let _ = write!(out, r#","width":{}}}"#, serde_json::Value::from(line.width));
        }
        let _ = write!(out, r#"],"overflow":{}}}"#, layout.overflow);
        out
    })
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

/// The components of `center`.
#[wasm_bindgen]
pub fn center(flags: u32, text_length: usize, width: Option<u32>, max_lines: Option<usize>) -> Result<Array, Error> {
    to_array(&motd(flags, text_length)?.center(&layout_options(width, max_lines)).parsed)
}

/// `lint`
#[wasm_bindgen]
pub fn lint(flags: u32, text_length: usize, width: Option<u32>, max_lines: Option<usize>) -> Result<JsValue, Error> {
    let mut linter = Linter::new(Flags(flags).edition());
    read_input(Flags(flags), text_length, &mut linter)?;
    to_js(&linter.finish(&layout_options(width, max_lines)))
}
