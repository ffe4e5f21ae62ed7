//! What a server sent, written anew as JSON: the `other` of a status, and a description that cannot be passed on as it is.

use super::keys;
use crate::parse::limits::MAX_OTHER_BYTES;
use crate::parse::node::{Node, Shape};
use crate::parse::tree::Branch;

/// An object of those fields that are harmless and fit, or nothing if none is. `keep` gets each.
pub(super) fn write<'a>(
    fields: impl Iterator<Item = Branch<'a>>,
    dropped: &mut Vec<String>,
    keep: &mut dyn FnMut(Branch<'_>),
) -> String {
    let mut json = String::new();
    for field in fields {
        if keys::refuse(field.name(), "other", dropped) {
            continue;
        }
        let start = json.len();
        json.push(if start == 0 { '{' } else { ',' });
        push_field(field, &mut json);
        if json.len() + "}".len() > MAX_OTHER_BYTES {
            json.truncate(start);
            keys::note(dropped, &|| keys::shown(field.name()) + ": it does not fit in the 16 kB of `other`");
        } else {
            keys::note_harmful(field, "other", dropped);
            keep(field);
        }
    }
    if json.is_empty() { json } else { json + "}" }
}

/// Writes a value as it was read, less its harmful keys.
pub(super) fn push_value(value: Branch<'_>, out: &mut String) {
    let (open, close) = match value.shape() {
        Shape::Object => ('{', '}'),
        Shape::Array => ('[', ']'),
        Shape::String(text) => return push_string(text, out),
        Shape::Number(_) => return out.push_str(&value.number_text()),
        Shape::Bool(flag) => return out.push_str(if flag { "true" } else { "false" }),
        Shape::Null => return out.push_str("null"),
    };
    out.push(open);
    let start = out.len();
    for (_, child) in value.children().filter(|(_, child)| !keys::is_harmful(child.name())) {
        out.push_str(if out.len() == start { "" } else { "," });
        if value.is_object() { push_field(child, out) } else { push_value(child, out) }
    }
    out.push(close);
}

fn push_field(field: Branch<'_>, out: &mut String) {
    push_string(field.name(), out);
    out.push(':');
    push_value(field, out);
}

fn push_string(text: &str, out: &mut String) {
    out.push_str(&serde_json::to_string(text).unwrap_or_default());
}
