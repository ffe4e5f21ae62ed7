//! The `translations` option of the call in progress, which stays in JavaScript.

use std::borrow::Cow;

use wasm_bindgen::prelude::*;

use crate::parse::Translations;

// Plain numbers, because wasm-bindgen's code for strings would be a twentieth of the small build.
#[cfg_attr(not(test), wasm_bindgen(raw_module = "#translations"))]
#[cfg_attr(test, wasm_bindgen)]
extern "C" {
    /// The bytes that the key's template takes, or -1 when there is none.
    fn find_template(key: *const u8, length: usize) -> i32;
    fn write_template(room: *mut u8);
}

pub(super) struct CallerTranslations;

impl Translations for CallerTranslations {
    fn template(&self, key: &str) -> Option<Cow<'_, str>> {
        let mut bytes = vec![0; usize::try_from(find_template(key.as_ptr(), key.len())).ok()?];
        write_template(bytes.as_mut_ptr());
        String::from_utf8(bytes).ok().map(Cow::Owned)
    }
}
