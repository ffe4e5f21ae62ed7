//! Forgiving readers of single fields: each gives `None` for what it cannot use.

use serde_json::Value;

use crate::{Edition, Input, Motd, ParseOptions};

pub(super) fn number(text: &str) -> Option<i32> {
    text.trim().parse().ok()
}

pub(super) fn non_empty(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| text.to_owned())
}

pub(super) fn integer(value: &Value) -> Option<i32> {
    match value {
        Value::String(text) => number(text),
        // JavaScript and Lua servers write 20.0.
        _ => value.as_f64().filter(|&float| f64::from(float as i32) == float).map(|float| float as i32),
    }
}

pub(super) fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

pub(super) fn flag(value: &Value) -> Option<bool> {
    value.as_bool().or_else(|| value.as_str()?.parse().ok())
}

/// The entries of an array that `read` can use.
pub(super) fn list<T>(value: &Value, read: impl FnMut(&Value) -> Option<T>) -> Vec<T> {
    value.as_array().into_iter().flatten().filter_map(read).collect()
}

/// A UUID as text, with or without hyphens, or as four integers.
pub(super) fn uuid(value: &Value) -> Option<String> {
    let mut digits: String = match value {
        Value::String(text) => text.chars().filter(|&c| c != '-').map(|c| c.to_ascii_lowercase()).collect(),
        Value::Array(parts) => {
            parts.iter().map(|part| Some(format!("{:08x}", integer(part)?))).collect::<Option<_>>()?
        }
        _ => return None,
    };
    if digits.len() != 32 || !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    for place in [20, 16, 12, 8] {
        digits.insert(place, '-');
    }
    Some(digits)
}

pub(super) fn empty_motd(edition: Edition) -> Motd {
    Motd { edition, ..Motd::default() }
}

/// For the protocols whose whole reply is far below the limits of a MOTD.
pub(super) fn motd<'a>(input: impl Into<Input<'a>>, edition: Edition) -> Motd {
    Motd::parse(input, &ParseOptions::server(edition)).unwrap_or_else(|_| empty_motd(edition))
}
