//! The `parsed` of a JavaScript `Motd`, in both directions.

use std::cell::Cell;

use js_sys::{Array, Object, Reflect};
use wasm_bindgen::prelude::*;

use super::full::to_js;
use crate::{Component, Edition, Error, ErrorKind, Formatting, MinecraftColor, ShadowColor, TranslationTag, WebColor};

thread_local! {
    static LOADED: Cell<Option<Vec<Component>>> = const { Cell::new(None) };
}

/// Equal codes share one frozen object, because a Java colour repeats every decoration after it.
pub(super) fn to_array(components: &[Component]) -> Result<Array, Error> {
    let array = Array::new();
    let mut codes: Vec<(&Component, JsValue)> = Vec::new();
    for component in components {
        if let Some((_, object)) = codes.iter().find(|(code, _)| *code == component) {
            array.push(object);
            continue;
        }
        let object = to_js(component)?;
        array.push(&object);
        if matches!(component, Component::Formatting(_) | Component::MinecraftColor(_)) {
            codes.push((component, Object::freeze(object.unchecked_ref::<Object>()).into()));
        }
    }
    Ok(array)
}

/// Makes these components the input of the next call, in place of the buffers.
#[wasm_bindgen]
pub fn load_components(parsed: &Array) -> Result<(), Error> {
    let keys = ["type", "text", "name", "hex", "key", "id"].map(JsValue::from_str);
    let components = parsed.iter().map(|item| component(&item, &keys)).collect::<Option<_>>();
    let invalid = || Error::new(ErrorKind::Input, "the Motd's `parsed` holds an invalid component");
    LOADED.set(Some(components.ok_or_else(invalid)?));
    Ok(())
}

pub(super) fn take_loaded() -> Option<Vec<Component>> {
    LOADED.take()
}

/// Read by hand, because serde's code for a tagged enum would be a sixth of the module.
fn component(item: &JsValue, [kind, text, name, hex, key, id]: &[JsValue; 6]) -> Option<Component> {
    let field = |key| Reflect::get(item, key).ok()?.as_string();
    Some(match field(kind)?.as_str() {
        "text" => Component::Text(field(text)?),
        "formatting" => {
            let name = field(name)?;
            Component::Formatting(Formatting::all(Edition::Java).find(|formatting| formatting.name() == name)?)
        }
        "minecraftColor" => Component::MinecraftColor(MinecraftColor::from_name(&field(name)?, Edition::Bedrock)?),
        "webColor" => Component::WebColor(WebColor::from_hex(&field(hex)?)?),
        "translationTag" => Component::TranslationTag(TranslationTag::new(field(key)?)),
        "shadowColor" => Component::ShadowColor(ShadowColor::from_hex(&field(hex)?)?),
        "font" => Component::Font(field(id)?),
        "spriteStart" => Component::SpriteStart,
        "spriteEnd" => Component::SpriteEnd,
        _ => return None,
    })
}
