//! The exports, called as JavaScript calls them. They make JavaScript values, so these tests run only as WebAssembly.

use js_sys::{JSON, Reflect};
use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test as test;

use super::{files, full, layout, output, render, tables, wire};
use crate::Error;
use crate::parse::tree::STRING;
use crate::wasm::crossing::{from_js, to_js};

const BEDROCK: u32 = 2;
const JSON_FORMAT: u32 = 2 << 3;

#[wasm_bindgen]
extern "C" {
    type Memory;

    #[wasm_bindgen(method, getter)]
    fn buffer(this: &Memory) -> JsValue;
}

fn view(address: *const u8, length: usize) -> js_sys::Uint8Array {
    let buffer = wasm_bindgen::memory().unchecked_into::<Memory>().buffer();
    js_sys::Uint8Array::new_with_byte_offset_and_length(&buffer, address as u32, length as u32)
}

/// Copies a string into the buffers, and gives its length.
fn write(text: &str) -> usize {
    view(wire::reserve_text(text.len()), text.len()).copy_from(text.as_bytes());
    let root = [STRING, 0, 0, text.len() as u32].map(u32::to_le_bytes).concat();
    view(wire::reserve_slots(1), root.len()).copy_from(&root);
    text.len()
}

fn read(length: i32) -> String {
    String::from_utf8(view(output::output_address(), length.try_into().unwrap()).to_vec()).unwrap()
}

fn json_of(value: Result<JsValue, Error>) -> Value {
    serde_json::from_str(&String::from(JSON::stringify(&value.unwrap()).unwrap())).unwrap()
}

fn code_of(error: &JsValue) -> String {
    assert!(error.is_instance_of::<js_sys::Error>());
    Reflect::get(error, &"code".into()).unwrap().as_string().unwrap()
}

#[test]
fn a_text_comes_back_in_the_output_buffer() {
    assert_eq!(read(render::plain(0, write("§6Hé"))), "Hé");
    assert!(read(render::html(0, write("§6<"))).ends_with(r#"<span style="color:#ffaa00">&lt;</span></span>"#));
    assert_eq!(read(full::mini_message(0, write("§6Hi"))), "<gold>Hi</gold>");
}

#[test]
fn the_flags_name_the_options() {
    assert_eq!(read(full::minecraft(BEDROCK, write("§gHi"))), "§gHi");
    assert_eq!(read(render::plain(JSON_FORMAT, write(r#"{"text":"Hi"}"#))), "Hi");
}

#[test]
fn a_translation_is_asked_of_the_caller() {
    // In tests the two imports are globals.
    let find = Closure::<dyn Fn(usize, usize) -> usize>::new(|address, length| {
        assert_eq!(view(address as *const u8, length).to_vec(), b"greeting");
        "Hi, %s".len()
    });
    let copy = Closure::<dyn Fn(usize)>::new(|address| view(address as *const u8, "Hi, %s".len()).copy_from(b"Hi, %s"));
    Reflect::set(&js_sys::global(), &"find_template".into(), find.as_ref()).unwrap();
    Reflect::set(&js_sys::global(), &"write_template".into(), copy.as_ref()).unwrap();
    assert_eq!(read(render::plain(JSON_FORMAT, write(r#"{"translate":"greeting","with":["you"]}"#))), "Hi, you");
}

#[test]
fn only_a_result_beyond_ascii_is_widened() {
    render::plain(0, write("plain ASCII, and more than sixteen bytes"));
    assert_eq!(output::widen_output(), 0);
    for padding in 0..20 {
        let text = format!("{}é漢😀 and some ASCII after", "a".repeat(padding));
        render::plain(0, write(&text));
        let length = output::widen_output();
        let expected: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(view(output::output_address(), length).to_vec(), expected);
    }
}

#[test]
fn a_failure_leaves_an_error_and_the_next_call_works() {
    assert_eq!(render::plain(JSON_FORMAT, write("{")), -1);
    assert_eq!(code_of(&output::take_error()), "syntax");
    assert_eq!(read(render::plain(0, write("ok"))), "ok");
    assert_eq!(code_of(&layout::layout(JSON_FORMAT, write("{"), None, None).unwrap_err().into()), "syntax");
}

#[test]
fn a_length_past_the_buffer_reads_as_empty() {
    write("a");
    assert_eq!(read(render::plain(0, usize::MAX)), "");
}

#[test]
fn a_layout_is_an_object_without_what_is_off() {
    let span = json!({ "text": "Hi", "color": "#ffaa00", "colorName": "gold", "bold": true });
    assert_eq!(
        json_of(layout::layout(0, write("§6§lHi\nlost"), None, Some(1))),
        json!({ "lines": [{ "spans": [span], "width": 10 }], "overflow": true })
    );
}

#[test]
fn warnings_and_tables_are_arrays_of_objects() {
    assert_eq!(json_of(layout::lint(0, write("§zHi"), None, None))[0]["code"], "unknown-code");
    assert_eq!(json_of(tables::colors(0))[6], json!({ "name": "gold", "code": "6", "hex": "#ffaa00" }));
}

#[test]
fn what_a_file_holds_is_an_object() {
    assert_eq!(json_of(files::detect_encoding(b"caf\xe9")), json!({ "name": "windows-1252", "isGuess": true }));
    assert_eq!(
        json_of(files::find_motd("motd=a b\npvp=true\nserver-port=25565\n")),
        json!({ "kind": "properties", "text": "a b", "format": "legacy", "edition": "java" })
    );
    assert!(files::find_motd("Hi").unwrap().is_undefined());
}

#[test]
fn a_value_of_the_wrong_type_is_an_input_error() {
    #[derive(Debug, PartialEq, Deserialize)]
    struct Request {
        scale: Option<u8>,
    }
    let cross = |value: Value| from_js::<Request>(to_js(&value).unwrap());
    assert_eq!(cross(json!({ "scale": 2 })).unwrap(), Request { scale: Some(2) });
    assert_eq!(cross(json!({ "scale": null })).unwrap(), Request { scale: None });
    assert_eq!(code_of(&cross(json!({ "scale": "2" })).unwrap_err().into()), "input");
}
