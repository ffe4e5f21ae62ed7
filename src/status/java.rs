//! The status of Java 1.7 and later.

use serde_json::{Map, Value, json};

use super::reply::{FLAG_KEYS, Reply};
use super::{Favicon, Forge, Player, Players, Version, keys, members};
use crate::motd::ComponentBuilder;
use crate::parse::limits::check_status_size;
use crate::{Edition, Error, Motd, Raw};

const NIL_UUID: &str = "00000000-0000-0000-0000-000000000000";

/// The reply of a Java server, 1.7 or later.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct JavaStatus {
    /// The description; empty when the server sent none.
    pub motd: Motd,
    /// The game's version.
    pub version: Version,
    /// Who is online.
    pub players: Players,
    /// The icon.
    pub favicon: Option<Favicon>,
    /// Whether chat messages must be signed.
    pub enforces_secure_chat: Option<bool>,
    /// Whether the server previews chat (1.19 to 1.19.2).
    pub previews_chat: Option<bool>,
    /// Set by the No Chat Reports mod.
    pub prevents_chat_reports: Option<bool>,
    /// Set by NeoForge.
    pub is_modded: Option<bool>,
    /// How to reach the server's operator, in their own words (26.4 and later).
    pub contact: Option<String>,
    /// The mods of a Forge or NeoForge server.
    pub forge: Option<Forge>,
    /// The top-level fields that motdkit does not read, such as `modpackData`, up to 16 kB of JSON.
    pub other: Map<String, Value>,
    /// A line for each thing that was left out: its name, and why. That is a description or icon that was refused, a
    /// field that was no JSON or did not fit in `other`, or a key that can harm JavaScript's serializers.
    pub dropped: Vec<String>,
    /// The reply's JSON, unknown fields and harmful keys included.
    pub raw: Value,
}

impl JavaStatus {
    /// Reads the JSON of a status reply. Fails only when it is over 2 MiB, or no object with a readable field.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        check_status_size(json.len())?;
        Self::read(json)
    }

    fn read(json: &str) -> Result<Self, Error> {
        let mut members = members::read(json)?;
        let mut dropped = std::mem::take(&mut members.dropped);
        let reply = Reply::new(members.tree.root());
        let mut builder = ComponentBuilder::new(Edition::Java);
        let motd = reply.read_motd(&mut builder, &mut dropped).then(|| {
            let mut raw = reply.description.to_value();
            if keys::note_harmful(reply.description, "description", &mut dropped) {
                keys::remove_from(&mut raw, "description", &mut Vec::new());
            }
            let raw = match raw {
                Value::String(text) => Raw::Text(text),
                value => Raw::Json(value),
            };
            Motd { parsed: builder.finish(), raw, edition: Edition::Java }
        });
        let mut other = Map::new();
        reply.read_other(&mut dropped, &mut |field| _ = other.insert(field.name().to_owned(), field.to_value()));
        keys::remove_from_fields(&mut other, "other", &mut Vec::new());
        let raw = members.tree.root().to_value();
        Ok(Self { motd: motd.unwrap_or_default(), other, raw, ..reply.without_motd(None, dropped) })
    }

    pub(super) fn flags(&self) -> [Option<bool>; 4] {
        [self.enforces_secure_chat, self.previews_chat, self.prevents_chat_reports, self.is_modded]
    }

    /// The JSON for a server to send: [`raw`](Self::raw), with each field that you changed written anew.
    /// The mod lists can be kept or set to `None`; other changes to them are not written.
    ///
    /// ```
    /// use motdkit::status::JavaStatus;
    ///
    /// let mut status = JavaStatus::from_json(r#"{"description":"Hi","players":{"max":9,"online":1},"x":1}"#)?;
    /// status.players.max = Some(20);
    /// assert_eq!(status.to_json().to_string(), r#"{"description":"Hi","players":{"max":20,"online":1},"x":1}"#);
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn to_json(&self) -> Value {
        let mut received = Self::read(&self.raw.to_string()).unwrap_or_default();
        let mut object = if let Value::Object(object) = received.raw.take() { object } else { Map::new() };
        let mut set = |key: &str, value: Option<Value>| match value {
            Some(value) => object.insert(key.to_owned(), value),
            None => object.remove(key),
        };
        for key in received.other.keys().chain(self.other.keys()) {
            if self.other.get(key) != received.other.get(key) {
                set(key, self.other.get(key).cloned());
            }
        }
        // Old clients refuse a status with no description.
        if self.motd != received.motd || self.raw["description"].is_null() {
            set("description", Some(self.motd.to_json()));
        }
        if self.version != received.version {
            set("version", (self.version != Version::default()).then(|| version_json(&self.version)));
        }
        if self.players != received.players {
            set("players", (self.players != Players::default()).then(|| players_json(&self.players)));
        }
        if self.favicon != received.favicon {
            set("favicon", self.favicon.as_ref().map(|icon| icon.to_data_url().into()));
        }
        for ((key, flag), before) in FLAG_KEYS.into_iter().zip(self.flags()).zip(received.flags()) {
            if flag != before {
                set(key, flag.map(Value::Bool));
            }
        }
        if self.contact != received.contact {
            set("contact", self.contact.clone().map(Value::String));
        }
        if self.forge.is_none() && received.forge.is_some() {
            set("forgeData", None);
            set("modinfo", None);
        }
        Value::Object(object)
    }
}

/// The game needs every member of these objects, so unknown ones are filled in.
fn version_json(version: &Version) -> Value {
    json!({ "name": version.name.as_deref().unwrap_or(""), "protocol": version.protocol.unwrap_or(0) })
}

fn players_json(players: &Players) -> Value {
    let entry = |player: &Player| json!({ "name": player.name, "id": player.id.as_deref().unwrap_or(NIL_UUID) });
    let mut object = json!({ "online": players.online.unwrap_or(0), "max": players.max.unwrap_or(0) });
    if !players.sample.is_empty() {
        object["sample"] = players.sample.iter().map(entry).collect();
    }
    object
}
