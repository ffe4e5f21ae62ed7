//! The fields of a Java reply, read from its JSON.

use super::values::{flag, integer, list, text, uuid};
use super::{Channel, Favicon, Forge, JavaStatus, Mod, Player, Players, Version, other};
use crate::motd::{Sink, is_same};
use crate::parse::node::Node;
use crate::parse::tree::Branch;
use crate::parse::{NoTranslations, Settings, component, legacy, limits};
use crate::{Ampersand, Edition};

pub(super) const FLAG_KEYS: [&str; 4] = ["enforcesSecureChat", "previewsChat", "preventsChatReports", "isModded"];

/// With the flags, the top-level fields that are read.
const READ_KEYS: [&str; 7] = ["description", "version", "players", "favicon", "contact", "forgeData", "modinfo"];

pub(crate) struct Reply<'a> {
    root: Branch<'a>,
    pub(crate) description: Branch<'a>,
    pub(crate) edition: Edition,
    is_status_object: bool,
}

impl<'a> Reply<'a> {
    pub(crate) fn new(root: Branch<'a>) -> Self {
        Self { root, description: root.get("description"), edition: Edition::Java, is_status_object: false }
    }

    /// For a tree from JavaScript, which has the description first and then an object of the other fields.
    #[cfg(feature = "wasm")]
    pub(crate) fn of_parts(description: Branch<'a>) -> Self {
        Self { root: description.after(), description, edition: Edition::Java, is_status_object: false }
    }

    /// For JSON that is already a status object. A server could send one, so nothing in it is trusted.
    #[cfg(feature = "wasm")]
    pub(crate) fn of_status_object(root: Branch<'a>) -> Option<Self> {
        let is_one = root.get("description").is_null() && root.get("via").as_str().is_some();
        is_one.then(|| {
            let edition =
                if root.get("edition").as_str() == Some("bedrock") { Edition::Bedrock } else { Edition::Java };
            Self { root, description: root.get("motd").get("raw"), edition, is_status_object: true }
        })
    }

    /// Reads the description as the game does. Gives whether there is one, and it was read to its end.
    pub(crate) fn read_motd(&self, sink: &mut dyn Sink, dropped: &mut Vec<String>) -> bool {
        let rules = Settings { edition: self.edition, hex: Some(false), ..Settings::default() }.rules(&NoTranslations);
        let read = match self.description.as_str() {
            Some(text) => limits::check_size(text.len()).map(|()| legacy::read(text, Ampersand::Off, rules, sink)),
            None => component::read(self.description, rules, sink),
        };
        dropped.extend(read.err().map(|limit| String::from("description: ") + limit.message()));
        read.is_ok() && !self.description.is_null()
    }

    /// The JSON of `other`, or nothing when it is empty. `keep` gets each of its fields.
    pub(crate) fn read_other(&self, dropped: &mut Vec<String>, keep: &mut dyn FnMut(Branch<'_>)) -> String {
        let holder = if self.is_status_object { self.root.get("other") } else { self.root };
        let is_read = |name: &str| READ_KEYS.iter().chain(&FLAG_KEYS).any(|known| is_same(known, name));
        let fields =
            holder.children().map(|(_, field)| field).filter(|field| holder.is_object() && !is_read(field.name()));
        other::write(fields, dropped, keep)
    }

    /// The status with an empty MOTD, and no `other` or `raw`. `icon` stands in for the field of the JSON.
    pub(crate) fn without_motd(&self, icon: Option<&str>, mut dropped: Vec<String>) -> JavaStatus {
        let root = self.root;
        let mut refuse = |error: crate::Error| dropped.push(String::from("favicon: ") + error.message());
        let icon = icon.or_else(|| root.get("favicon").as_str()).filter(|url| !url.is_empty());
        let favicon = icon.and_then(|url| Favicon::from_data_url(url).map_err(&mut refuse).ok());
        let (version, players) = (root.get("version"), root.get("players"));
        let player = |entry: Branch<'_>| Some(Player { name: text(entry.get("name"))?, id: uuid(entry.get("id")) });
        let [enforces_secure_chat, previews_chat, prevents_chat_reports, is_modded] =
            FLAG_KEYS.map(|key| flag(root.get(key)));
        if self.is_status_object {
            dropped.extend(list(root.get("dropped"), text));
        }
        JavaStatus {
            motd: super::values::empty_motd(self.edition),
            version: Version { name: text(version.get("name")), protocol: integer(version.get("protocol")) },
            players: Players {
                online: integer(players.get("online")),
                max: integer(players.get("max")),
                sample: list(players.get("sample"), player),
            },
            favicon,
            enforces_secure_chat,
            previews_chat,
            prevents_chat_reports,
            is_modded,
            contact: text(root.get("contact")).filter(|contact| !contact.is_empty()),
            forge: if self.is_status_object { own_forge(root.get("forge")) } else { Forge::read(root) },
            other: serde_json::Map::new(),
            dropped,
            raw: serde_json::Value::Null,
        }
    }
}

/// The `forge` of a status object.
fn own_forge(forge: Branch<'_>) -> Option<Forge> {
    let is_set = |value: Branch<'_>| flag(value).unwrap_or(false);
    forge.is_object().then(|| Forge {
        network_version: integer(forge.get("networkVersion")),
        mods: list(forge.get("mods"), |entry| {
            Some(Mod { id: text(entry.get("id"))?, version: text(entry.get("version")) })
        }),
        channels: list(forge.get("channels"), |entry| {
            let required = is_set(entry.get("required"));
            Some(Channel { id: text(entry.get("id"))?, version: text(entry.get("version")), required })
        }),
        truncated: is_set(forge.get("truncated")),
    })
}
