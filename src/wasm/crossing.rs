//! Typed values to and from JavaScript, for every crossing that has no compact form of its own.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use crate::{Error, ErrorKind};

/// Plain objects and arrays, with `undefined` for `None`. Fails for an integer past 2⁵³.
///
/// Keys are assigned, so a stranger's keys, among which `__proto__` may be, must cross as JSON text.
#[allow(dead_code, reason = "a module may need only one direction")]
pub(super) fn to_js(value: &(impl Serialize + ?Sized)) -> Result<JsValue, Error> {
    value.serialize(&Serializer::new().serialize_maps_as_objects(true)).map_err(refused)
}

/// Takes `undefined` and `null` for `None`, replaces a lone surrogate, and does not see unknown fields.
#[allow(dead_code, reason = "a module may need only one direction")]
pub(super) fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(value).map_err(refused)
}

fn refused(error: serde_wasm_bindgen::Error) -> Error {
    Error::new(ErrorKind::Input, String::from(JsValue::from(error).unchecked_into::<js_sys::Error>().message()))
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = js_sys::Error)]
    type Refusal;

    #[wasm_bindgen(method, setter)]
    fn set_code(this: &Refusal, code: &str);
}

/// What an export's `Err` throws. By its name, pkg/src/module/instance.ts knows that the module returned in good
/// order, and makes a `MotdError` of it.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let refusal: Refusal = js_sys::Error::new(error.message()).unchecked_into();
        refusal.set_name("Refusal");
        refusal.set_code(super::code_of(&error));
        refusal.into()
    }
}
