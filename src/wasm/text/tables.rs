//! The colour and formatting tables of the npm package.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::flags::Flags;
use crate::wasm::crossing::to_js;
use crate::{Error, Formatting, MinecraftColor, WebColor};

#[derive(Serialize)]
struct Entry {
    name: &'static str,
    code: char,
    #[serde(skip_serializing_if = "Option::is_none")]
    hex: Option<WebColor>,
}

fn color_entry(color: MinecraftColor, flags: u32) -> Entry {
    let [red, green, blue] = color.rgb(Flags(flags).edition());
    Entry { name: color.name(), code: color.code(), hex: Some(WebColor::from_rgb(red, green, blue)) }
}

/// `MinecraftColor.all`
#[wasm_bindgen]
pub fn colors(flags: u32) -> Result<JsValue, Error> {
    to_js(&MinecraftColor::all(Flags(flags).edition()).map(|color| color_entry(color, flags)).collect::<Vec<_>>())
}

/// `MinecraftColor.nearest`
#[wasm_bindgen]
pub fn nearest_color(flags: u32, red: u8, green: u8, blue: u8) -> Result<JsValue, Error> {
    to_js(&color_entry(MinecraftColor::nearest(WebColor::from_rgb(red, green, blue), Flags(flags).edition()), flags))
}

/// `Formatting.all`
#[wasm_bindgen]
pub fn formattings(flags: u32) -> Result<JsValue, Error> {
    let entry = |formatting: Formatting| Entry { name: formatting.name(), code: formatting.code(), hex: None };
    to_js(&Formatting::all(Flags(flags).edition()).map(entry).collect::<Vec<_>>())
}

/// The channels of `WebColor.fromHex`.
#[wasm_bindgen]
pub fn rgb_of_hex(hex: &str) -> Option<Vec<u8>> {
    WebColor::from_hex(hex).map(|color| color.rgb().to_vec())
}
