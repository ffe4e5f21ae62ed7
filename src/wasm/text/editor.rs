//! The exports that only the page has. pkg/src/editor.ts gives their types.

use wasm_bindgen::prelude::*;

use crate::Error;
use crate::editor::{self, Document, Marks, Source};
use crate::wasm::crossing::{from_js, to_js};

/// `readDocument`
#[wasm_bindgen]
pub fn read_document(source: JsValue) -> Result<JsValue, Error> {
    to_js(&Document::read(&from_js(source)?)?)
}

/// `writeDocument`
#[wasm_bindgen]
pub fn write_document(document: JsValue, model: JsValue, edition: JsValue) -> Result<JsValue, Error> {
    to_js(&from_js::<Document>(document)?.write(&from_js::<Source>(model)?, from_js(edition)?)?)
}

/// `firstCode`
#[wasm_bindgen]
pub fn first_code(
    before: &str,
    typed: &str,
    marks: JsValue,
    edition: JsValue,
    used_ampersands: bool,
) -> Result<JsValue, Error> {
    to_js(&editor::first_code((before, typed), &from_js::<Marks>(marks)?, from_js(edition)?, used_ampersands))
}

/// `checksOf`
#[wasm_bindgen]
pub fn checks_of(source: JsValue) -> Result<JsValue, Error> {
    to_js(&editor::checks(&from_js(source)?)?)
}

/// `motdOnly`
#[wasm_bindgen]
pub fn motd_only(source: JsValue) -> Result<JsValue, Error> {
    to_js(&editor::motd_only(&from_js(source)?)?)
}

/// `storable`
#[wasm_bindgen]
pub fn storable(source: JsValue) -> Result<JsValue, Error> {
    to_js(&editor::storable(&from_js(source)?)?)
}

/// `hasBedrockCodes`
#[wasm_bindgen]
pub fn has_bedrock_codes(source: JsValue) -> Result<bool, Error> {
    editor::has_bedrock_codes(&from_js(source)?)
}

/// `reopened`
#[wasm_bindgen]
pub fn reopened(source: JsValue) -> Result<JsValue, Error> {
    to_js(&from_js::<Source>(source)?.reopened())
}

/// `withTags`
#[wasm_bindgen]
pub fn with_tags(source: JsValue) -> Result<String, Error> {
    editor::to_mini_message(&from_js(source)?)
}

/// `filledIn`
#[wasm_bindgen]
pub fn filled_in(source: JsValue, online: &str, max: &str) -> Result<JsValue, Error> {
    to_js(&editor::filled_in(&from_js(source)?, [online, max])?)
}
