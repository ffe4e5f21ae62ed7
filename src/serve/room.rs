//! Keeps a status or a kick message within what the game reads.

use std::collections::HashMap;
use std::mem;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use serde_json::{Map, Value};
use tracing::warn;

use crate::ping::lock;
use crate::status::{JavaStatus, Players, Version};
use crate::{Component, Motd};

/// The game refuses a longer text, counted in UTF-16 units.
const MAX_UNITS: usize = 32_767;
const MAX_VERSION_UNITS: usize = 256;
/// Every ping would repeat the warning.
const TIME_BETWEEN_WARNINGS: Duration = Duration::from_secs(60);

fn units(json: &Value) -> usize {
    json.to_string().encode_utf16().count()
}

fn fits(text: &str) -> bool {
    text.len() <= MAX_UNITS || text.encode_utf16().count() <= MAX_UNITS
}

/// The start of `text` that fits in `room`, without half a code at its end.
pub(super) fn cut(text: &str, mut room: usize, size: fn(char) -> usize) -> &str {
    let overflows = |c| room.checked_sub(size(c)).map(|left| room = left).is_none();
    text[..text.find(overflows).unwrap_or(text.len())].trim_end_matches('§')
}

/// Cuts answers down, and logs what they lost.
#[derive(Default)]
pub(super) struct Room {
    warned: Mutex<HashMap<Vec<&'static str>, Instant>>,
}

impl Room {
    /// The JSON of `status`, or of as much of it as fits. `given` is its description as the owner wrote it.
    pub fn status(&self, status: &JavaStatus, given: Option<Value>) -> String {
        let mut whole = status.to_json();
        let flat = given.map(|given| mem::replace(&mut whole["description"], given));
        let text = whole.to_string();
        if fits(&text) {
            return text;
        }
        // Generators spell out every flag, so the flat form may be short enough to save all else.
        let (json, lost) = match flat {
            Some(flat) if units(&whole) - units(&whole["description"]) + units(&flat) <= MAX_UNITS => {
                whole["description"] = flat;
                (whole, vec!["the MOTD's JSON as it was written"])
            }
            _ => rebuild(whole, status),
        };
        self.warn(&text, lost);
        json.to_string()
    }

    /// The text of `whole`, which is `message` as JSON, or of its start.
    pub fn kick(&self, whole: &Value, message: &Motd) -> String {
        let text = whole.to_string();
        if fits(&text) {
            return text;
        }
        self.warn(&text, vec!["the end of the kick message"]);
        shorten(message, MAX_UNITS).to_string()
    }

    fn warn(&self, whole: &str, lost: Vec<&'static str>) {
        let mut warned = lock(&self.warned);
        if warned.get(&lost).is_none_or(|when| when.elapsed() >= TIME_BETWEEN_WARNINGS) {
            let characters = whole.encode_utf16().count();
            warn!(characters, "the game reads {MAX_UNITS} characters of an answer, so leaving out {}", lost.join(", "));
            warned.insert(lost, Instant::now());
        }
    }
}

/// Starts from the version and the counts, and adds each other part that has room, the most important first.
fn rebuild(mut whole: Value, status: &JavaStatus) -> (Value, Vec<&'static str>) {
    let name = status.version.name.as_deref().map(|name| cut(name, MAX_VERSION_UNITS, char::len_utf16).to_owned());
    let version = Version { name, protocol: status.version.protocol };
    let mut lost = if version == status.version { Vec::new() } else { vec!["the end of the version's name"] };
    let players = Players { sample: Vec::new(), ..status.players.clone() };
    let mut json = JavaStatus { version, players, ..JavaStatus::default() }.to_json();
    let mut rest = if let Value::Object(members) = whole.take() { members } else { Map::new() };

    let room = MAX_UNITS - units(&json) + units(&json["description"]);
    json["description"] = rest.remove("description").filter(|given| units(given) <= room).unwrap_or_else(|| {
        lost.push("the end of the MOTD");
        shorten(&status.motd, room)
    });

    let ranked = [
        ("favicon", "the icon"),
        ("forgeData", "the mod list"),
        ("modinfo", "the mod list"),
        ("players", "the player sample"),
    ];
    let ranked = ranked.map(|(key, name)| rest.remove_entry(key).map(|member| (member, name)));
    let others = rest.into_iter().filter(|(key, _)| key != "version").map(|member| (member, "other fields"));
    let mut size = units(&json);
    for ((key, value), name) in ranked.into_iter().flatten().chain(others) {
        let without =
            json.get(&key).map_or_else(|| size + units(&key.as_str().into()) + ":,".len(), |old| size - units(old));
        match without + units(&value) {
            with @ ..=MAX_UNITS => (size, json[key]) = (with, value),
            _ if lost.contains(&name) => {}
            _ => lost.push(name),
        }
    }
    (json, lost)
}

/// The start of `motd`, as a flat component of at most `room` units.
fn shorten(motd: &Motd, room: usize) -> Value {
    let mut start = Motd::from_components(motd.parsed.clone(), motd.edition);
    let mut length = room;
    loop {
        let mut left = length;
        start.parsed.retain_mut(|component| {
            let is_kept = left > 0;
            if let Component::Text(text) = component {
                let kept = cut(text, left, char::len_utf16).len();
                left = left.saturating_sub(text.encode_utf16().count());
                text.truncate(kept);
            }
            is_kept
        });
        let json = start.to_json();
        if units(&json) <= room {
            return json;
        }
        length /= 2;
    }
}
