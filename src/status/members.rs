//! Reads a JSON object one member at a time, so that a member that is too deep, too large or no JSON costs only itself.

use serde_json::{Map, Value};

use crate::parse::json_text;
use crate::{Error, ErrorKind};

/// A value in memory is up to a hundred times its text. The largest modpacks send about 10,000.
const MAX_VALUES: usize = 100_000;
const MAX_MEMBERS: usize = 1_000;

struct Member {
    /// The key and the value, as an object of their own.
    json: String,
    values: usize,
}

impl Member {
    fn key(&self) -> String {
        self.json.split('"').nth(1).unwrap_or("?").chars().take(40).collect()
    }
}

/// `None` when the object is never closed. Whatever follows it is ignored.
fn split(inside: &str) -> Option<Vec<Member>> {
    let (mut members, mut member) = (Vec::new(), Member { json: "{".into(), values: 0 });
    let (mut depth, mut in_string, mut escaped, mut copied) = (0_usize, false, false, 0);
    for (place, byte) in inside.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
            b'"' => in_string = !in_string,
            // The game accepts a raw line break in a string, and servers that paste their JSON together send them.
            ..0x20 if in_string => {
                member.json += &inside[copied..place];
                member.json += &format!("\\u{byte:04x}");
                copied = place + 1;
            }
            _ if in_string => {}
            b',' | b'}' if depth == 0 => {
                member.json += inside[copied..place].trim_ascii_end();
                copied = place + 1;
                if member.json != "{" {
                    member.json.push('}');
                    members.push(std::mem::replace(&mut member, Member { json: "{".into(), values: 0 }));
                }
                if byte == b'}' || members.len() > MAX_MEMBERS {
                    return Some(members);
                }
            }
            b'{' | b'[' => (depth, member.values) = (depth + 1, member.values + 1),
            b'}' | b']' => depth = depth.saturating_sub(1),
            b',' | b':' => member.values += 1,
            _ => {}
        }
    }
    None
}

/// The members that can be read, as an object, and a line for each of the others.
pub(super) fn read(json: &str) -> Result<(Value, Vec<String>), Error> {
    let json = json.trim_start_matches('\u{feff}');
    read_members(json).map_err(|error| {
        // Only a read of the whole knows the line and column. It has no bound on values, so large texts go without.
        let is_worth_locating = error.kind() == ErrorKind::Syntax && json.len() <= 2 * MAX_VALUES;
        is_worth_locating.then(|| json_text::read(json).err()).flatten().unwrap_or(error)
    })
}

fn read_members(json: &str) -> Result<(Value, Vec<String>), Error> {
    let Some(inside) = json.trim_ascii_start().strip_prefix('{') else {
        return Err(Error::new(ErrorKind::Syntax, "a status must be a JSON object, which starts with {"));
    };
    let members =
        split(inside).ok_or_else(|| Error::new(ErrorKind::Syntax, "the status ends before its JSON object does"))?;
    if members.len() > MAX_MEMBERS {
        return Err(Error::new(ErrorKind::Limit, format!("the status has more than {MAX_MEMBERS} fields")));
    }
    let (mut object, mut dropped, mut values_left, mut first_fault) = (Map::new(), Vec::new(), MAX_VALUES, None);
    for member in members {
        let read = if member.values > values_left {
            Err(Error::new(ErrorKind::Limit, format!("the status has more than {MAX_VALUES} values")))
        } else {
            json_text::read(&member.json)
        };
        match read {
            Ok(Value::Object(one)) => {
                values_left -= member.values;
                object.extend(one);
            }
            Ok(_) => {}
            Err(error) => {
                // A line and column would be those of the member alone.
                let cause = if error.kind() == ErrorKind::Syntax { "invalid JSON" } else { error.message() };
                dropped.push(format!("{}: {cause}", member.key()));
                first_fault.get_or_insert(error.kind());
            }
        }
    }
    match first_fault {
        Some(kind) if object.is_empty() => Err(Error::new(kind, format!("no field can be read ({})", dropped[0]))),
        _ => Ok((Value::Object(object), dropped)),
    }
}
