//! A record read back into its parts, for the routes that give another shape than the status object.

use serde::Deserialize;
use serde_json::Value;

use super::record::Record;
use crate::status::Favicon;
use crate::{Edition, Motd, ParseOptions};

/// The fields of the status object that some route uses.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Snapshot {
    pub latency_ms: f64,
    pub edition: Edition,
    pub version: Version,
    pub players: Players,
    motd: Description,
    pub favicon: Option<String>,
    forge: Forge,
    pub brand: Option<String>,
    pub level: Option<String>,
    pub game_mode: Option<String>,
    pub server_id: Option<String>,
    plugins: Vec<String>,
    pub host_port: Option<u16>,
    pub error: Failure,
}

#[derive(Default, Deserialize)]
pub(super) struct Version {
    pub name: Option<String>,
    pub protocol: Option<i32>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Players {
    pub online: Option<i32>,
    pub max: Option<i32>,
    pub sample: Vec<Player>,
}

#[derive(Deserialize)]
pub(super) struct Player {
    pub name: String,
    pub id: Option<String>,
}

#[derive(Default, Deserialize)]
struct Description {
    raw: Value,
}

#[derive(Default, Deserialize)]
struct Forge {
    mods: Vec<Mod>,
}

#[derive(Deserialize)]
struct Mod {
    id: String,
    version: Option<String>,
}

#[derive(Default, Deserialize)]
pub(super) struct Failure {
    pub kind: String,
    pub message: String,
}

impl Snapshot {
    pub fn of(record: &Record) -> Self {
        let object = record.status_object("");
        let mut reader = serde_json::Deserializer::from_slice(&object);
        // A per-letter gradient nests deeper than the default allows. The client has bounded the depth.
        reader.disable_recursion_limit();
        Self::deserialize(&mut reader).unwrap_or_default()
    }

    pub fn motd(&self) -> Motd {
        Motd::parse(&self.motd.raw, &ParseOptions::server(self.edition)).unwrap_or_default()
    }

    /// A field that may hold `§` codes.
    pub fn coded(&self, text: &str) -> Motd {
        Motd::parse(text, &ParseOptions::server(self.edition)).unwrap_or_default()
    }

    pub fn icon(&self) -> Option<Favicon> {
        Favicon::from_data_url(self.favicon.as_deref()?).ok()
    }

    pub fn mods(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.forge.mods.iter().map(|entry| (&*entry.id, entry.version.as_deref()))
    }

    /// Query gives each plugin as its name, a space and its version.
    pub fn plugins(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.plugins
            .iter()
            .map(|plugin| plugin.split_once(' ').map_or((&**plugin, None), |(name, rest)| (name, Some(rest))))
    }

    /// The sample, and then those whom only Query names.
    pub fn everyone<'a>(&'a self, query: Option<&'a Self>) -> impl Iterator<Item = &'a Player> {
        let sampled: std::collections::HashSet<_> = self.players.sample.iter().map(|player| &player.name).collect();
        let others = query.into_iter().flat_map(|query| &query.players.sample);
        self.players.sample.iter().chain(others.filter(move |player| !sampled.contains(&player.name)))
    }
}
