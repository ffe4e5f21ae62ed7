//! The exports that `motdkit/lite` leaves out.

use wasm_bindgen::prelude::*;

use super::flags::Flags;
use super::output::{push_json, respond};
use super::wire::read_input;
use super::{components::Writer, spans};
use crate::layout::advance::Metrics;
use crate::layout::lint::Linter;
use crate::motd::ComponentBuilder;
use crate::{AnsiTransformer, Edition, Error, Formatting, LayoutOptions, MinecraftTransformer, Motd, Style};

/// JavaScript keeps `raw` on its side.
fn motd(flags: u32, text_length: usize) -> Result<Motd, Error> {
    let edition = Flags(flags).edition();
    let mut builder = ComponentBuilder::new(edition);
    read_input(Flags(flags), text_length, &mut builder)?;
    Ok(Motd::from_components(builder.finish(), edition))
}

pub(super) fn write(flags: u32, text_length: usize, output: &dyn Fn(&Motd) -> String) -> i32 {
    respond(&mut |out| motd(flags, text_length).map(|motd| *out = output(&motd)))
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

/// The components of `Motd.parse`. Those of a `Motd` come back simplified.
#[wasm_bindgen]
pub fn components(flags: u32, text_length: usize) -> i32 {
    let flags = Flags(flags);
    respond(&mut |out| {
        read_input(flags, text_length, &mut ComponentBuilder::adding_to(Writer::new(out), flags.edition()))
    })
}

fn layout_options(width: Option<u32>, max_lines: Option<usize>) -> LayoutOptions {
    let options = LayoutOptions::new();
    let options = width.into_iter().fold(options, LayoutOptions::width);
    max_lines.into_iter().fold(options, LayoutOptions::max_lines)
}

/// `layout`: a 1 if it overflows, else a 0. Then for each line U+0001, its width in half pixels, U+0001 and its spans.
#[wasm_bindgen]
pub fn layout(flags: u32, text_length: usize, width: Option<u32>, max_lines: Option<usize>) -> i32 {
    write(flags, text_length, &|motd| {
        let layout = motd.layout(&layout_options(width, max_lines));
        let mut out = String::from(if layout.overflow { "1" } else { "0" });
        for line in &layout.lines {
            out.extend(["\x01", &((2.0 * line.width) as usize).to_string(), "\x01"]);
            for span in &line.spans {
                spans::open(&span.style, span.is_sprite, &mut out);
                out.push_str(&span.text);
                spans::end_field(&mut out);
            }
        }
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
pub fn center(flags: u32, text_length: usize, width: Option<u32>, max_lines: Option<usize>) -> i32 {
    respond(&mut |out| {
        let motd = motd(flags, text_length)?;
        motd.write_centered(
            &layout_options(width, max_lines),
            &mut ComponentBuilder::adding_to(Writer::new(out), motd.edition),
        );
        Ok(())
    })
}

/// `lint`, as JSON text.
#[wasm_bindgen]
pub fn lint(flags: u32, text_length: usize, width: Option<u32>, max_lines: Option<usize>) -> i32 {
    respond(&mut |out| {
        let mut linter = Linter::new(Flags(flags).edition());
        read_input(Flags(flags), text_length, &mut linter)?;
        push_json(out, &linter.finish(&layout_options(width, max_lines)));
        Ok(())
    })
}
