//! The exports for files. JavaScript has the code pages, and hands in the text where the caller named one.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use super::flags::Flags;
use super::full::write;
use crate::files::{self, File, FileKind, encoding};
use crate::parse::Settings;
use crate::parse::limits::check_size;
use crate::{Edition, Error, Format, Motd};

thread_local! {
    static CHOSEN_TEXT: Cell<Option<String>> = const { Cell::new(None) };
}

/// The text of the next call's bytes, in the encoding that its options name.
#[wasm_bindgen]
pub fn load_chosen_text(text: Option<String>) {
    CHOSEN_TEXT.set(text);
}

pub(super) fn file(bytes: &[u8], settings: Settings) -> Result<File, Error> {
    File::read(bytes, CHOSEN_TEXT.take(), settings.format)
}

/// `decodeText`
#[wasm_bindgen]
pub fn decode_text(bytes: &[u8], chosen: Option<String>) -> Result<String, Error> {
    encoding::decode(bytes, chosen).map(String::from)
}

/// `detectEncoding`: the name, with a question mark after a guess.
#[wasm_bindgen]
pub fn detect_encoding(bytes: &[u8]) -> Result<String, Error> {
    files::detect_encoding(bytes).map(|found| String::from(found.name) + if found.is_guess { "?" } else { "" })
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

/// `findMotd`: the kind, the format, the edition and the text, parted by spaces. Empty for no file.
#[wasm_bindgen]
pub fn find_motd(text: &str) -> Result<String, Error> {
    let Some(found) = files::find_motd(text)? else { return Ok(String::new()) };
    let kind = match found.kind {
        FileKind::ServerProperties => "properties ",
        FileKind::BedrockProperties => "bedrock-properties ",
        FileKind::Velocity => "velocity ",
        // The others give no MOTD without the `files` feature.
        _ => "markdown ",
    };
    let edition = if found.edition == Edition::Java { " java " } else { " bedrock " };
    Ok(String::from(kind) + format_name(found.format) + edition + &found.text)
}

/// `toBedrockProperties`
#[wasm_bindgen]
pub fn bedrock_properties(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &Motd::to_bedrock_properties)
}

/// `toVelocity`
#[wasm_bindgen]
pub fn velocity(flags: u32, text_length: usize) -> i32 {
    write(flags, text_length, &Motd::to_velocity)
}
