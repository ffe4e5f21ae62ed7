//! The colour and formatting tables of the npm package, as JSON arrays.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::flags::Flags;
use super::output::push_json;
use crate::{Formatting, MinecraftColor, WebColor};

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

fn json(entries: &[Entry]) -> String {
    let mut out = String::new();
    push_json(&mut out, entries);
    out
}

/// `MinecraftColor.all`
#[wasm_bindgen]
pub fn colors(flags: u32) -> String {
    json(&MinecraftColor::all(Flags(flags).edition()).map(|color| color_entry(color, flags)).collect::<Vec<_>>())
}

/// `MinecraftColor.nearest`
#[wasm_bindgen]
pub fn nearest_color(flags: u32, red: u8, green: u8, blue: u8) -> String {
    json(&[color_entry(MinecraftColor::nearest(WebColor::from_rgb(red, green, blue), Flags(flags).edition()), flags)])
}

/// `Formatting.all`
#[wasm_bindgen]
pub fn formattings(flags: u32) -> String {
    let entry = |formatting: Formatting| Entry { name: formatting.name(), code: formatting.code(), hex: None };
    json(&Formatting::all(Flags(flags).edition()).map(entry).collect::<Vec<_>>())
}

/// The channels of `WebColor.fromHex`.
#[wasm_bindgen]
pub fn rgb_of_hex(hex: &str) -> Option<Vec<u8>> {
    WebColor::from_hex(hex).map(|color| color.rgb().to_vec())
}
