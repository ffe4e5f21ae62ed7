//! The exports that tell about a file. JavaScript has the code pages, and hands in the text where the caller named one.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::flags::Flags;
use crate::files::{self, encoding};
use crate::parse::limits::check_size;
use crate::wasm::crossing::to_js;
use crate::{Edition, Error, Format};

/// `decodeText`
#[wasm_bindgen]
pub fn decode_text(bytes: &[u8], chosen: Option<String>) -> Result<String, Error> {
    encoding::decode(bytes, chosen).map(String::from)
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct DetectedEncoding {
    name: &'static str,
    is_guess: bool,
}

/// `detectEncoding`
#[wasm_bindgen]
pub fn detect_encoding(bytes: &[u8]) -> Result<JsValue, Error> {
    let found = files::detect_encoding(bytes)?;
    to_js(&DetectedEncoding { name: found.name, is_guess: found.is_guess })
}

fn format_name(format: Format) -> &'static str {
    match format {
        Format::Json => "json",
        Format::MiniMessage => "minimessage",
        Format::Properties => "properties",
        Format::Config => "config",
        Format::Legacy | Format::Auto => "legacy",
    }
}

/// `detectFormat`
#[wasm_bindgen]
pub fn detect_format(text: &str) -> Result<String, Error> {
    check_size(text.len())?;
    Ok(format_name(Format::detect(text)).into())
}

/// Whether the text is read as Bedrock, whatever the options say.
#[wasm_bindgen]
pub fn is_bedrock_file(flags: u32, text: &str) -> bool {
    files::edition_of(text, Flags(flags).settings().format, Edition::Java) == Edition::Bedrock
}

#[derive(Serialize)]
struct FoundMotd<'a> {
    kind: &'static str,
    text: &'a str,
    format: &'static str,
    edition: Edition,
}

/// `findMotd`
#[wasm_bindgen]
pub fn find_motd(text: &str) -> Result<JsValue, Error> {
    let Some(found) = files::find_motd(text)? else { return Ok(JsValue::UNDEFINED) };
    let kind = found.kind.as_str();
    to_js(&FoundMotd { kind, text: &found.text, format: format_name(found.format), edition: found.edition })
}
