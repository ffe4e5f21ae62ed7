//! One value of any file, by the path of keys that leads to it.

use serde_json::Value;
use toml::de::{DeTable, DeValue};

use super::container::before_comment;
use super::json::is_foreign_json;
use super::markdown::json_inside;
use super::settings::{Lines, is_quote};
use super::{FileKind, properties, yaml};
use crate::parse::limits::check_size;
use crate::parse::{is_json, json_text, without_mark};
use crate::{Edition, Error, ErrorKind};

/// What a path leads to.
pub(super) enum Found {
    Text(String),
    List,
    Table,
}

/// The value at `key` in a TOML, YAML, JSON, INI or properties file, without the file's quotes and escapes.
///
/// Dots part the keys, and a number picks an item of a list, from 0. A key may hold dots itself. Of several YAML
/// documents, the first that has the key counts. In JSON the value may be a component, which is given as JSON text.
///
/// ```
/// use motdkit::files::value_at;
///
/// assert_eq!(value_at("[java]\nmotd = [\"§6Hi\"]", "java.motd.0")?, "§6Hi");
/// # Ok::<(), motdkit::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Input`] if the key leads to nothing, to a list or to a table. No message quotes the file.
pub fn value_at(file: &str, key: &str) -> Result<String, Error> {
    check_size(file.len())?;
    let file = super::without_fences(without_mark(file));
    let found = if is_json(&file) {
        in_json(&json_text::tree(&file)?.root().to_value(), Some(key))
    } else if let Ok(table) = DeTable::parse(&file) {
        in_toml(&DeValue::Table(table.into_inner()), Some(key))
    } else if let Some(Ok(commented)) = json_inside(&file).map(json_text::tree) {
        in_json(&commented.root().to_value(), Some(key))
    } else {
        // Lines of `key=value` are one string to YAML.
        match yaml::at(&file, key) {
            Ok(Some(found)) => Some(found),
            Ok(None) => in_lines(&file, key)?,
            Err(error) => Some(in_lines(&file, key)?.ok_or(error).or_else(|error| missing_or(error, &file, key))?),
        }
    };
    match found {
        Some(Found::Text(text)) => Ok(text),
        Some(Found::List) => Err(error(key, &format!("is a list; pick an item, as in {}.0", key.escape_debug()))),
        Some(Found::Table) => Err(error(key, "holds other keys; add one of them after a dot")),
        None => Err(missing(key)),
    }
}

fn error(key: &str, cause: &str) -> Error {
    Error::new(ErrorKind::Input, format!("the key `{}` {cause}", key.escape_debug()))
}

fn missing(key: &str) -> Error {
    error(key, "is not in the file; write its whole path with dots, and mind the case")
}

/// A YAML parser's complaint is of use only for what was meant as YAML.
fn missing_or(syntax: Error, file: &str, key: &str) -> Result<Found, Error> {
    let first = Lines(file).find(|line| !line.is_remark()).and_then(|line| line.setting());
    Err(if first.is_some_and(|setting| !setting.is_assignment) { syntax } else { missing(key) })
}

/// The rest of a path after its first key, if that is `name`. The inner `None` is the path's end.
pub(super) fn after<'p>(path: &'p str, name: &str) -> Option<Option<&'p str>> {
    let rest = path.strip_prefix(name)?;
    if rest.is_empty() { Some(None) } else { rest.strip_prefix('.').map(Some) }
}

fn item<'p, 'v, T>(items: &'v [T], path: &'p str) -> Option<(&'v T, Option<&'p str>)> {
    let (index, rest) = path.split_once('.').map_or((path, None), |(index, rest)| (index, Some(rest)));
    Some((items.get(index.parse::<usize>().ok()?)?, rest))
}

fn in_json(value: &Value, path: Option<&str>) -> Option<Found> {
    match (value, path) {
        (Value::Object(object), Some(path)) => {
            object.iter().find_map(|(name, value)| in_json(value, after(path, name)?))
        }
        (Value::Array(items), Some(path)) => item(items, path).and_then(|(value, rest)| in_json(value, rest)),
        (_, Some(_)) | (Value::Null, None) => None,
        (Value::String(text), None) => Some(Found::Text(text.clone())),
        (Value::Array(items), None) if !items.iter().any(Value::is_object) => Some(Found::List),
        (_, None) => Some(match value.to_string() {
            json if !is_foreign_json(&json) => Found::Text(json),
            _ if value.is_array() => Found::List,
            _ => Found::Table,
        }),
    }
}

fn in_toml(value: &DeValue<'_>, path: Option<&str>) -> Option<Found> {
    match (value, path) {
        (DeValue::Table(table), Some(path)) => {
            table.iter().find_map(|(name, value)| in_toml(value.get_ref(), after(path, name.get_ref())?))
        }
        (DeValue::Array(items), Some(path)) => {
            item(items, path).and_then(|(value, rest)| in_toml(value.get_ref(), rest))
        }
        (_, Some(_)) => None,
        (DeValue::Table(_), None) => Some(Found::Table),
        (DeValue::Array(_), None) => Some(Found::List),
        (DeValue::String(text), None) => Some(Found::Text(text.to_string())),
        (DeValue::Integer(number), None) => Some(Found::Text(number.to_string())),
        (DeValue::Float(number), None) => Some(Found::Text(number.to_string())),
        (DeValue::Boolean(flag), None) => Some(Found::Text(flag.to_string())),
        (DeValue::Datetime(time), None) => Some(Found::Text(time.to_string())),
    }
}

/// INI, properties and .env files. The last of a key wins.
fn in_lines(file: &str, path: &str) -> Result<Option<Found>, Error> {
    let (mut key, mut has_sections, mut found) = (Some(path), false, None);
    for line in Lines(file).filter(|line| !line.is_remark()) {
        let text = line.text.trim_end();
        if let Some(name) = text.strip_prefix('[').and_then(|rest| Some(rest.split_once(']')?.0.trim())) {
            has_sections = true;
            key = after(path, name).flatten();
            found = found.or((name == path).then_some(Err(Found::Table)));
        } else if let Some((name, value)) = text.split_once(['=', ':']) {
            // That of a broken YAML file may be any `motd` at all.
            let is_nested = line.is_indented && !has_sections && !text[name.len()..].starts_with('=');
            if !is_nested && key == Some(name.trim_start_matches("export ").trim()) {
                found = Some(Ok(value.trim_start()));
            }
        }
    }
    let is_raw = has_sections || FileKind::of(file).is_some_and(|kind| kind.edition() == Edition::Bedrock);
    Ok(Some(match found {
        Some(Err(table)) => table,
        Some(Ok(value)) if value.bytes().next().is_some_and(is_quote) => {
            let (quote, body) = value.split_at(1);
            let end = body.match_indices(quote).map(|(at, _)| at).find(|&at| !body[..at].ends_with('\\'));
            let end = end.ok_or_else(|| error(path, "has a quote that is not closed"))?;
            let text = &body[..end];
            let unescaped = super::escapes::unescape(text, super::escapes::Escapes::Toml).filter(|_| quote == "\"");
            Found::Text(unescaped.unwrap_or_else(|| text.to_owned()))
        }
        Some(Ok(value)) if has_sections => {
            let value = before_comment(value);
            Found::Text(value.split_once(" ; ").map_or(value, |(value, _)| value).trim_end().to_owned())
        }
        Some(Ok(value)) if is_raw => Found::Text(value.to_owned()),
        None if is_raw => return Ok(None),
        // Java also takes a space for `=`, which in a file of another syntax would find any line's first word.
        None if Lines(file).any(|line| line.is_indented) => return Ok(None),
        found => match (properties::value(file, path)?, found) {
            (Some(text), _) => Found::Text(text),
            (None, Some(Ok(exported))) => Found::Text(exported.to_owned()),
            (None, _) => return Ok(None),
        },
    }))
}
