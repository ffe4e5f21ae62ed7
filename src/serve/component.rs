//! A MOTD that was given as JSON, kept as JSON, so that the game draws its sprites and translates its keys.

use serde_json::{Map, Value, json};

use crate::parse::json_text;
use crate::{Edition, Format, LayoutOptions, Motd, ParseOptions, Raw, WarningCode, lint};

/// The first protocols that know each thing: Java 1.12, 1.16, 1.19.4 and 1.21.9.
const KEYBINDS: i32 = 335;
pub(super) const HEX_COLORS: i32 = 735;
const FALLBACKS: i32 = 762;
pub(super) const OBJECTS: i32 = 773;
/// Java 26.1 and later show `...` for what lies deeper, which a flat component avoids.
const MAX_DEPTH: usize = 16;

const CHILD_KEYS: [&str; 4] = ["extra", "with", "fallback", "separator"];
const OBJECT_KEYS: [&str; 7] = ["sprite", "atlas", "player", "hat", "object", "type", "fallback"];
const OTHER_KEYS: [&str; 25] = [
    "text",
    "translate",
    "keybind",
    "score",
    "selector",
    "nbt",
    "source",
    "block",
    "entity",
    "storage",
    "interpret",
    "plain",
    "color",
    "shadow_color",
    "font",
    "bold",
    "italic",
    "underlined",
    "strikethrough",
    "obfuscated",
    "insertion",
    "clickEvent",
    "click_event",
    "hoverEvent",
    "hover_event",
];

/// The JSON that `motd` was read from, with what `protocol` does not know replaced. `None` when there is no such
/// JSON, when the game would refuse it, or when it no longer says what `motd` does.
pub(super) fn as_given(motd: &Motd, protocol: i32) -> Option<Value> {
    let mut json = match &motd.raw {
        Raw::Json(json) => json.clone(),
        Raw::Text(text) => {
            let text = text.trim_start_matches('\u{feff}');
            text.trim_start().starts_with(['{', '[']).then(|| json_text::read(text).ok())??
        }
    };
    // A whole status stands for its description.
    if read(&json)?.spans() != motd.spans() {
        json = json.get_mut("description").map(Value::take)?;
        (read(&json)?.spans() == motd.spans()).then_some(())?;
    }
    let warnings = lint(&json, &as_the_game_reads(), &LayoutOptions::new()).ok()?;
    if warnings.iter().any(|warning| warning.code == WarningCode::InvalidComponent) {
        return None;
    }
    adapt(&mut json, protocol, 0)?;
    Some(json)
}

fn as_the_game_reads() -> ParseOptions {
    ParseOptions::server(Edition::Java).format(Format::Json)
}

fn read(json: &Value) -> Option<Motd> {
    Motd::parse(json, &as_the_game_reads()).ok()
}

fn adapt(json: &mut Value, protocol: i32, depth: usize) -> Option<()> {
    (depth <= MAX_DEPTH).then_some(())?;
    match json {
        // The first is the parent of the rest.
        Value::Array(items) => {
            items.iter_mut().enumerate().try_for_each(|(index, item)| adapt(item, protocol, depth + index.min(1)))
        }
        Value::Object(fields) => {
            // The game ignores other keys, and a file may keep secrets under them.
            fields.retain(|key, _| {
                [&CHILD_KEYS[..], &OBJECT_KEYS, &OTHER_KEYS].iter().any(|keys| keys.contains(&&**key))
            });
            replace_unknown(fields, protocol)?;
            fields.iter_mut().filter(|(key, _)| CHILD_KEYS.contains(&key.as_str())).try_for_each(|(_, children)| {
                match children {
                    Value::Array(items) => items.iter_mut().try_for_each(|item| adapt(item, protocol, depth + 1)),
                    child => adapt(child, protocol, depth + 1),
                }
            })
        }
        _ => Some(()),
    }
}

fn replace_unknown(fields: &mut Map<String, Value>, protocol: i32) -> Option<()> {
    if protocol < OBJECTS && (fields.contains_key("sprite") || fields.contains_key("player")) {
        let is_shadowed = ["text", "translate", "keybind"].iter().any(|key| fields.contains_key(*key));
        (!is_shadowed).then_some(())?;
        let object: Map<_, _> = OBJECT_KEYS.iter().filter_map(|key| fields.remove_entry(*key)).collect();
        match object.get("fallback") {
            Some(fallback) => {
                fields.insert("text".into(), "".into());
                fields.entry("extra").or_insert(json!([])).as_array_mut()?.insert(0, fallback.clone());
            }
            None => _ = fields.insert("text".into(), read(&object.into())?.to_plain().into()),
        }
    }
    // A key with no translation is its own template.
    if protocol < FALLBACKS
        && fields.contains_key("translate")
        && let Some(fallback) = fields.remove("fallback")
    {
        fields.insert("translate".into(), fallback);
    }
    if protocol < KEYBINDS
        && let Some(id) = fields.remove("keybind")
    {
        fields.entry("text").or_insert(id);
    }
    if protocol < HEX_COLORS
        && let Some(color) = fields.get_mut("color")
    {
        *color = read(&json!({ "text": "x", "color": color }))?.with_named_colors().to_json()["color"].take();
    }
    Some(())
}
