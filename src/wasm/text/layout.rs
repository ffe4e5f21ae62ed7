//! The exports that fit a MOTD into the server list.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::components::Writer;
use super::flags::Flags;
use super::full::motd;
use super::output::respond;
use super::wire::read_input;
use crate::layout::lint::Linter;
use crate::motd::ComponentBuilder;
use crate::wasm::crossing::to_js;
use crate::{Color, Error, Formatting, LayoutOptions, ShadowColor, Span, WebColor};

fn layout_options(width: Option<u32>, max_lines: Option<usize>) -> LayoutOptions {
    let options = LayoutOptions::new();
    let options = width.into_iter().fold(options, LayoutOptions::width);
    max_lines.into_iter().fold(options, LayoutOptions::max_lines)
}

#[derive(Serialize)]
struct Layout<'a> {
    lines: Vec<Line<'a>>,
    overflow: bool,
}

#[derive(Serialize)]
struct Line<'a> {
    spans: Vec<LineSpan<'a>>,
    width: f32,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct LineSpan<'a> {
    text: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    color: Option<WebColor>,
    #[serde(skip_serializing_if = "Option::is_none")]
    color_name: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shadow_color: Option<ShadowColor>,
    #[serde(skip_serializing_if = "Option::is_none")]
    font: Option<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    bold: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    italic: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    underlined: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    strikethrough: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    obfuscated: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    sprite: bool,
}

fn line_span<'a>(Span { text, style, is_sprite }: &'a Span<'_>) -> LineSpan<'a> {
    LineSpan {
        text,
        color: style.color().map(Color::value),
        color_name: style.color().and_then(Color::named).map(|named| named.name()),
        shadow_color: style.shadow_color(),
        font: style.font(),
        bold: style.has(Formatting::Bold),
        italic: style.has(Formatting::Italic),
        underlined: style.has(Formatting::Underlined),
        strikethrough: style.has(Formatting::Strikethrough),
        obfuscated: style.has(Formatting::Obfuscated),
        sprite: *is_sprite,
    }
}

/// `layout`
#[wasm_bindgen]
pub fn layout(flags: u32, text_length: usize, width: Option<u32>, max_lines: Option<usize>) -> Result<JsValue, Error> {
    let motd = motd(flags, text_length)?;
    let layout = motd.layout(&layout_options(width, max_lines));
    let lines =
        layout.lines.iter().map(|line| Line { spans: line.spans.iter().map(line_span).collect(), width: line.width });
    to_js(&Layout { lines: lines.collect(), overflow: layout.overflow })
}

/// The components of `center`, in the form of every `Motd`'s.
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

/// `lint`
#[wasm_bindgen]
pub fn lint(flags: u32, text_length: usize, width: Option<u32>, max_lines: Option<usize>) -> Result<JsValue, Error> {
    let mut linter = Linter::new(Flags(flags).edition());
    read_input(Flags(flags), text_length, &mut linter)?;
    to_js(&linter.finish(&layout_options(width, max_lines)))
}
