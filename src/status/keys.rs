//! The keys of a server's JSON that must not reach a program's objects.
//!
//! A page's framework serializes whatever a loader returns, and tells its own objects by their keys. devalue and
//! superjson throw at `__proto__`, Nuxt takes `__nuxt_error` for an error, and Vue takes `__v_isRef` for a ref. No list
//! of such marks stays whole, so the prefixes that they are made with go altogether.

use serde_json::{Map, Value};

use crate::parse::tree::Branch;

const PREFIXES: [&str; 3] = ["__", "$", "@@"];

/// What every JavaScript object inherits, and what serializers call or test when an object has it.
const NAMES: [&str; 12] = [
    "constructor",
    "prototype",
    "hasOwnProperty",
    "isPrototypeOf",
    "propertyIsEnumerable",
    "toLocaleString",
    "toString",
    "valueOf",
    "toJSON",
    "then",
    "nodeType",
    "_bsontype",
];

/// A reply can hold thousands of keys to drop, and a line is many times a key.
const MAX_NOTES: usize = 32;

pub(super) fn is_harmful(key: &str) -> bool {
    PREFIXES.iter().any(|prefix| key.starts_with(prefix)) || NAMES.contains(&key)
}

/// A key as a line of `dropped` may quote it.
pub(super) fn shown(key: &str) -> String {
    key.chars().take(40).map(|character| if character.is_control() { '\u{FFFD}' } else { character }).collect()
}

/// Adds a line to `dropped`, unless it is there or there are too many.
pub(super) fn note(dropped: &mut Vec<String>, line: &dyn Fn() -> String) {
    const MORE: &str = "…: more was dropped than is listed";
    if dropped.last().is_some_and(|last| last == MORE) {
        return;
    }
    let line = if dropped.len() < MAX_NOTES { line() } else { MORE.to_owned() };
    if !dropped.contains(&line) {
        dropped.push(line);
    }
}

/// Whether a key of this field of the status is harmful. If so, it is noted.
pub(super) fn refuse(key: &str, field: &str, dropped: &mut Vec<String>) -> bool {
    let is_harmful = is_harmful(key);
    if is_harmful {
        note(dropped, &|| String::from(field) + ": the key \"" + &shown(key) + "\" can harm a serializer");
    }
    is_harmful
}

/// Notes the harmful keys at any depth of a value, and gives whether there are any.
pub(super) fn note_harmful(value: Branch<'_>, field: &str, dropped: &mut Vec<String>) -> bool {
    value.unknown_names().fold(false, |found, key| found | refuse(key, field, dropped))
}

/// The same for a value of serde_json, from which they are removed too.
pub(super) fn remove_from(value: &mut Value, field: &str, dropped: &mut Vec<String>) -> bool {
    match value {
        Value::Array(items) => items.iter_mut().fold(false, |found, item| found | remove_from(item, field, dropped)),
        Value::Object(fields) => remove_from_fields(fields, field, dropped),
        _ => false,
    }
}

pub(super) fn remove_from_fields(fields: &mut Map<String, Value>, field: &str, dropped: &mut Vec<String>) -> bool {
    let count = fields.len();
    fields.retain(|key, _| !refuse(key, field, dropped));
    let found = fields.len() < count;
    fields.values_mut().fold(found, |found, value| found | remove_from(value, field, dropped))
}
