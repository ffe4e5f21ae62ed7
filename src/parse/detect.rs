//! Whether a text is meant as JSON.

use super::json_text;
use super::node::{Node, Shape};
use crate::ErrorKind;
use crate::motd::SECTION;

pub(crate) fn is_json(text: &str) -> bool {
    let text = text.trim();
    // What starts as only JSON does is JSON even when broken: its author wants the syntax error.
    let opens_object = |text: &str| text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'));
    let inside = text.trim_start_matches(|character: char| character == '[' || character.is_whitespace());
    if opens_object(inside) || (text.starts_with('[') && inside.starts_with('"') && text.contains("\":")) {
        return true;
    }
    if !text.starts_with(['{', '[', '"']) {
        return false;
    }
    match json_text::tree(text).as_ref().map(|tree| (tree.root(), tree.root().shape())) {
        // `[1.21]` is a version, and `"Best server"` a quotation.
        Ok((root, Shape::Array)) => {
            root.items().next().is_none() || !root.items().all(|item| matches!(item.shape(), Shape::Number(_)))
        }
        Ok((_, Shape::String(_))) => text.contains(['\\', SECTION]),
        Ok(_) => true,
        Err(error) => error.kind() == ErrorKind::Limit && text.ends_with([']', '}']),
    }
}
