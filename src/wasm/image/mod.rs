//! The exports behind `motdkit/image`, whose other half is pkg/src/image.ts.
//!
//! This module has no reader of MOTDs: it is given the lines that `motdkit` laid out.

mod request;
#[cfg(all(test, target_arch = "wasm32"))]
mod tests;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::crossing::{from_js, to_js};
use crate::image::Picture;
use crate::image::font::sheets;
use crate::layout::advance::Metrics;
use crate::{Error, ErrorKind};
use request::{Options, Request, Row};

/// Comes before the layout, which needs a sound width.
#[wasm_bindgen]
pub fn check_options(options: JsValue) -> Result<(), Error> {
    from_js::<Options>(options)?.checked().map(drop)
}

/// `toPng` and `toSvg`
#[wasm_bindgen]
pub fn draw_motd(request: JsValue) -> Result<Vec<u8>, Error> {
    let request: Request = from_js(request)?;
    Ok(request.file(&Picture::motd(&request.motd(), &request.options.checked()?)?))
}

/// `bannerPng` and `bannerSvg`
#[wasm_bindgen]
pub fn draw_banner(request: JsValue, row: JsValue) -> Result<Vec<u8>, Error> {
    let request: Request = from_js(request)?;
    Ok(request.file(&from_js::<Row>(row)?.draw(&request.motd(), &request.options.checked()?)?))
}

/// In dots. Ink is rectangles: x, y, width and height.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct FontGlyph {
    character: char,
    advance: i32,
    bold_offset: u8,
    regular: Vec<[i32; 4]>,
    bold: Vec<[i32; 4]>,
}

/// For scripts/font.
#[wasm_bindgen]
pub fn font_glyphs() -> Result<JsValue, Error> {
    let glyphs = sheets::read().map_err(|fault| Error::new(ErrorKind::Syntax, fault))?;
    let glyphs = glyphs.into_iter().map(|(character, glyph)| {
        let [regular, bold] = [glyph.regular, glyph.bold].map(|bitmap| {
            let mut rects = Vec::new();
            bitmap.for_each_rect(|rect| rects.push([rect.x, rect.y, rect.width, rect.height]));
            rects
        });
        let bold_offset = (2.0 * Metrics::of(character).bold_offset()) as u8;
        FontGlyph { character, advance: glyph.advance, bold_offset, regular, bold }
    });
    to_js(&glyphs.collect::<Vec<_>>())
}
