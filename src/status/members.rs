//! Reads a JSON object one member at a time, so that a member that is too deep, too large or no JSON costs only itself.

use super::keys;
use crate::parse::json_text::{self, Reader};
use crate::parse::limits::{Limit, MAX_JSON_DEPTH, MAX_STATUS_MEMBERS, MAX_STATUS_VALUES};
use crate::parse::tree::Tree;
use crate::{Error, ErrorKind};

/// An object, less the members that cannot be read.
pub(crate) struct Members<'a> {
    pub(crate) tree: Tree<'a>,
    /// A line for each of those.
    pub(crate) dropped: Vec<String>,
    /// Whether a string's spelling is not the JSON of what it was read as.
    #[cfg_attr(not(any(feature = "wasm", feature = "wasm-ping")), expect(dead_code))]
    pub(crate) has_mended: bool,
}

/// Whatever follows the object is ignored.
pub(crate) fn read(json: &str) -> Result<Members<'_>, Error> {
    let json = json.trim_start_matches('\u{feff}');
    read_members(json).map_err(|error| {
        // Only a read of the whole knows the line and column. It has no bound on values, so large texts go without.
        let is_worth_locating = error.kind() == ErrorKind::Syntax && json.len() <= 2 * MAX_STATUS_VALUES;
        is_worth_locating.then(|| json_text::tree(json).err()).flatten().unwrap_or(error)
    })
}

fn read_members(json: &str) -> Result<Members<'_>, Error> {
    // The game accepts a raw line break in a string, and servers that paste their JSON together send them.
    let mut reader = Reader::new(json, true);
    if reader.peek() != Some(b'{') {
        return Err(Error::new(ErrorKind::Syntax, "a status must be a JSON object, which starts with {"));
    }
    reader.open_root();
    reader.values_left = MAX_STATUS_VALUES;
    let (mut dropped, mut first_fault, mut count) = (Vec::new(), None, 0);
    while reader.peek() != Some(b'}') {
        reader.at += 1;
        if matches!(reader.peek(), Some(b',' | b'}')) {
            continue;
        }
        let (start, slots, values_left) = (reader.at, reader.tree.slots.len(), reader.values_left);
        if reader.member(MAX_JSON_DEPTH - 1).is_err() || !matches!(reader.peek(), Some(b',' | b'}')) {
            let (length, limit) = skip(&json[start..], values_left)?;
            reader.tree.slots.truncate(slots);
            (reader.at, reader.values_left) = (start + length, values_left);
            let key = json[start..reader.at].split('"').nth(1).unwrap_or("?");
            dropped.push(keys::shown(key) + ": " + limit.map_or("invalid JSON", Limit::message));
            first_fault.get_or_insert(if limit.is_some() { ErrorKind::Limit } else { ErrorKind::Syntax });
        }
        count += 1;
        if count > MAX_STATUS_MEMBERS {
            return Err(Limit::Members.into());
        }
    }
    reader.close_root();
    match first_fault {
        Some(kind) if dropped.len() == count => Err(Error::new(kind, format!("no field can be read ({})", dropped[0]))),
        _ => Ok(Members { tree: reader.tree, dropped, has_mended: reader.has_mended }),
    }
}

/// The length of a member that cannot be read, and the limit that it passes, if any.
#[cold]
fn skip(text: &str, values_left: usize) -> Result<(usize, Option<Limit>), Error> {
    let (mut depth, mut values, mut is_too_deep, mut in_string, mut escaped) = (0_usize, 0, false, false, false);
    for (place, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b',' | b'}' if depth == 0 => {
                return Ok((
                    place,
                    (values > values_left).then_some(Limit::Values).or(is_too_deep.then_some(Limit::Depth)),
                ));
            }
            b'{' | b'[' => (depth, values) = (depth + 1, values + 1),
            b'}' | b']' => depth = depth.saturating_sub(1),
            b',' | b':' => values += 1,
            _ => {}
        }
        is_too_deep |= depth >= MAX_JSON_DEPTH;
    }
    Err(Error::new(ErrorKind::Syntax, "the status ends before its JSON object does"))
}
