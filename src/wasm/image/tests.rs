//! The exports, called as JavaScript calls them.

use js_sys::{JSON, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test as test;

use super::{check_options, draw_banner, draw_motd};
use crate::image::{ImageOptions, Picture};
use crate::{Error, Motd};

const SVG: &str = r#"{"isSvg":true,"options":{},"lines":[[{"text":"One"}],[{"text":"Two"}]]}"#;

fn value(json: &str) -> JsValue {
    JSON::parse(json).unwrap()
}

/// The code and the message of what JavaScript catches.
fn thrown(error: Error) -> (String, String) {
    let error: js_sys::Error = JsValue::from(error).dyn_into().unwrap();
    (Reflect::get(&error, &"code".into()).unwrap().as_string().unwrap(), error.message().into())
}

fn title(row: JsValue) -> String {
    let svg = String::from_utf8(draw_banner(value(SVG), row).unwrap()).unwrap();
    svg.split_once("<title>").unwrap().1.split_once("</title>").unwrap().0.to_owned()
}

#[test]
fn lines_and_options_give_the_picture_that_the_crate_draws() {
    let request = r##"{"isSvg":false,"options":{"scale":3},"lines":[[{"text":"Hi","color":"#ffaa00","bold":true}]]}"##;
    let motd: Motd = "§6§lHi".parse().unwrap();
    let expected = Picture::motd(&motd, &ImageOptions::new().scale(3)).unwrap();
    assert_eq!(draw_motd(value(request)).unwrap(), expected.to_png());
}

#[test]
fn a_row_crosses_with_each_of_its_fields() {
    let old = r#""name":"Mine","players":{"online":1,"max":2},"version":{"name":"1.8","protocol":47}"#;
    assert_eq!(title(value(&format!("{{{old}}}"))), "Mine\n1/2 players\nOne\nTwo");
    assert_eq!(title(value(&format!(r#"{{{old},"client":777}}"#))), "Mine\n1.8\nOne\nTwo");
    let bedrock = format!(r#"{{{old},"client":777,"isBedrock":true,"level":"World"}}"#);
    assert_eq!(title(value(&bedrock)), "Mine\n1/2 players\nOne\nWorld - 1.8");
    assert_eq!(title(value(r#"{"name":"\ud800","failure":"refused"}"#)), "\u{fffd}\nOffline\nrefused");
}

#[test]
fn a_refusal_is_an_error_with_its_code() {
    for scale in ["0", "1.5", "-2", "4294967298", "null", "\"2\"", "[2]"] {
        let (code, message) = thrown(check_options(value(&format!(r#"{{"scale":{scale}}}"#))).unwrap_err());
        assert_eq!((&*code, &*message), ("option", "a picture's scale must be a whole number from 1 to 16"));
    }
    let huge = r#"{"isSvg":false,"options":{"scale":16,"width":1000},"lines":[]}"#;
    assert_eq!(thrown(draw_banner(value(huge), value("{}")).unwrap_err()).0, "limit");
    assert_eq!(thrown(draw_motd(value(r#"{"lines":7}"#)).unwrap_err()).0, "input");
}
