//! `parseStatus`

use wasm_bindgen::prelude::*;

use super::output::respond;
use crate::status::JavaStatus;

/// The status object, as JSON text. `JSON.parse` makes a server's `__proto__` key an ordinary one.
#[wasm_bindgen]
pub fn parse_status(json: &str) -> i32 {
    respond(|out| {
        out.push_str(&serde_json::to_string(&JavaStatus::from_json(json)?).unwrap_or_default());
        Ok(())
    })
}
