//! Forgiving readers of single fields: each gives `None` for what it cannot use.

use crate::append::push_ascii;
use crate::motd::hex_digits;
use crate::parse::node::{Node, Shape};
use crate::parse::tree::Branch;
use crate::{Edition, Input, Motd, ParseOptions};

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub(super) fn number(text: &str) -> Option<i32> {
    text.trim().parse().ok()
}

pub(super) fn non_empty(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| text.to_owned())
}

pub(crate) fn integer(value: Branch<'_>) -> Option<i32> {
    match value.shape() {
        Shape::String(text) => number(text),
        // JavaScript and Lua servers write 20.0.
        Shape::Number(float) => (f64::from(float as i32) == float).then_some(float as i32),
        _ => None,
    }
}

pub(crate) fn text(value: Branch<'_>) -> Option<String> {
    match value.shape() {
        Shape::String(text) => Some(text.to_owned()),
        Shape::Number(_) => Some(value.shortest()),
        _ => None,
    }
}

pub(super) fn flag(value: Branch<'_>) -> Option<bool> {
    match value.shape() {
        Shape::Bool(flag) => Some(flag),
        Shape::String(text) => text.parse().ok(),
        _ => None,
    }
}

/// The entries of an array that `read` can use.
pub(super) fn list<T>(value: Branch<'_>, mut read: impl FnMut(Branch<'_>) -> Option<T>) -> Vec<T> {
    let mut entries = Vec::new();
    value.items().for_each(|item| entries.extend(read(item)));
    entries
}

/// A UUID as text, with or without hyphens, or as four integers.
pub(super) fn uuid(value: Branch<'_>) -> Option<String> {
    let mut spelt = String::new();
    for part in value.items() {
        push_ascii(&mut spelt, hex_digits(integer(part)? as u32), 8);
    }
    let mut digits = value.as_str().unwrap_or(&spelt).bytes().filter(|&byte| byte != b'-');
    let mut id = *b"xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
    for place in id.iter_mut().filter(|place| **place == b'x') {
        *place = digits.next().filter(u8::is_ascii_hexdigit)?.to_ascii_lowercase();
    }
    str::from_utf8(&id).ok().filter(|_| digits.next().is_none()).map(String::from)
}

pub(super) fn empty_motd(edition: Edition) -> Motd {
    Motd { edition, ..Motd::default() }
}

/// For the protocols whose whole reply is far below the limits of a MOTD.
pub(super) fn motd<'a>(input: impl Into<Input<'a>>, edition: Edition) -> Motd {
    Motd::parse(input, &ParseOptions::server(edition)).unwrap_or_else(|_| empty_motd(edition))
}
