//! The status object as a value of its own, which can be read as well as written.

use std::net::SocketAddr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::{Map, Value};

use super::values::{is_default, motd};
use super::{Favicon, Forge, Players, Version, keys};
use crate::parse::json_text;
use crate::parse::limits::{MAX_JSON_DEPTH, MAX_STATUS_OBJECT_BYTES};
use crate::{Edition, Error, ErrorKind, Motd};

/// Declares the struct, and `Fields`: the functions that write it and read it field by field.
macro_rules! with_fields {
    ($(#[$about:meta])* pub struct StatusObject { $($(#[$doc:meta])* pub $field:ident: $type:ty,)* }) => {
        $(#[$about])*
        pub struct StatusObject {
            $($(#[$doc])* pub $field: $type,)*
        }

        #[derive(Serialize, Deserialize)]
        #[serde(remote = "StatusObject", rename_all = "camelCase")]
        pub(super) struct Fields {
            $(#[serde(default, skip_serializing_if = "is_default")] $field: $type,)*
        }
    };
}

with_fields! {
    /// What `motdkit status --json` prints, for a server of any kind, online or not. A line of `motdkit list --json` is
    /// one, and so is the JSON of each status of this module.
    ///
    /// ```
    /// use motdkit::status::StatusObject;
    ///
    /// let line = r#"{"address":"a.example","online":true,"players":{"online":3},"motd":{"raw":"§6Hi"}}"#;
    /// let status = StatusObject::from_json(line)?;
    /// assert_eq!((status.is_online(), status.players.online), (true, Some(3)));
    /// assert_eq!(status.parse_motd().to_plain(), "Hi");
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    ///
    /// What is unknown is `None` or empty, and is not written. A field that a later release adds is passed over.
    ///
    /// It reads back from every format of serde. A binary one, such as postcard, holds it as one string of JSON, since many
    /// could not read the free-form values that a server sends. `StatusObject::from(&status)` makes one to store.
    // Its fields are a released format, in the order in which they are written: add to them, and change none.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct StatusObject {
        /// The address, as it was typed.
        pub address: Option<String>,
        /// The name under which a list has the server.
        pub name: Option<String>,
        /// The address's line in its file, from 1.
        pub line: Option<usize>,
        /// Whether the server answered. `None` when no ping was made.
        pub online: Option<bool>,
        /// One round trip, in milliseconds.
        pub latency_ms: Option<f64>,
        /// The address that answered.
        pub peer: Option<SocketAddr>,
        /// The SRV record that was followed.
        pub srv: Option<SrvRecord>,
        /// The edition of the game.
        pub edition: Option<Edition>,
        /// The protocol that answered.
        pub via: Option<Via>,
        /// The game's version.
        pub version: Version,
        /// Who is online.
        pub players: Players,
        /// The MOTD as it was written. [`parse_motd`](Self::parse_motd) reads it.
        pub motd: Option<Description>,
        /// The icon.
        pub favicon: Option<Favicon>,
        /// Whether chat messages must be signed.
        pub enforces_secure_chat: Option<bool>,
        /// Whether the server previews chat.
        pub previews_chat: Option<bool>,
        /// Set by the No Chat Reports mod.
        pub prevents_chat_reports: Option<bool>,
        /// Set by NeoForge.
        pub is_modded: Option<bool>,
        /// How to reach the server's operator, in their own words.
        pub contact: Option<String>,
        /// The mods of a Forge or NeoForge server.
        pub forge: Option<Forge>,
        /// The top-level fields of a Java reply that motdkit does not read, such as `modpackData`.
        pub other: Map<String, Value>,
        /// A line for each thing that was left out: its name, and why.
        pub dropped: Vec<String>,
        /// `MCPE` or `MCEE` on Bedrock; over Query, the server's software.
        pub brand: Option<String>,
        /// Each plugin's name and version (Query).
        pub plugins: Vec<String>,
        /// The world's name (Bedrock and Query).
        pub level: Option<String>,
        /// The default game mode (Bedrock).
        pub game_mode: Option<String>,
        /// The server's random id, in decimal (Bedrock).
        pub server_id: Option<String>,
        /// The port that the server claims on IPv4 (Bedrock).
        pub port_v4: Option<u16>,
        /// The port that the server claims on IPv6 (Bedrock).
        pub port_v6: Option<u16>,
        /// Always `SMP` on a vanilla server (Query).
        pub game_type: Option<String>,
        /// `MINECRAFT` or `MINECRAFTPE` (Query).
        pub game_id: Option<String>,
        /// The address that the game listens on (Query).
        pub host_ip: Option<String>,
        /// The port that the game listens on (Query).
        pub host_port: Option<u16>,
        /// Why the ping failed.
        pub error: Option<Failure>,
    }
}

/// The protocol over which a status came.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Via {
    /// The status request of Java 1.7 and later.
    Status,
    /// The ping of Java before 1.7.
    Legacy,
    /// Bedrock's ping over UDP.
    RakNet,
    /// Bedrock's request over HTTP.
    NetherNet,
    /// The Query protocol.
    Query,
}

/// The `motd` of a [`StatusObject`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Description {
    /// What the server sent: a string or a component.
    pub raw: Value,
    /// The text alone.
    pub plain: String,
    /// As safe as the place from which the object was read. Of a stranger's file, draw
    /// [`parse_motd`](StatusObject::parse_motd) instead.
    pub html: String,
}

/// The `error` of a [`StatusObject`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Failure {
    /// The cause, such as `timeout`: the name of a `net::ErrorKind` in lower case.
    pub kind: String,
    /// The same for a person.
    pub message: String,
}

/// Where an SRV record points.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SrvRecord {
    /// The target, in lower case with no final dot.
    pub host: String,
    /// The record's port.
    pub port: u16,
}

impl StatusObject {
    /// Reads the object's JSON. Unlike `serde_json::from_str`, which stops at 128 levels, this takes a MOTD as deep as
    /// a server may send.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        if json.len() > MAX_STATUS_OBJECT_BYTES {
            return Err(Error::new(ErrorKind::Limit, "the status object is over 256 MiB"));
        }
        // What a reply has at its top lies one level deeper here, as `motd.raw` or in `other`.
        let tree = json_text::tree_within(crate::parse::without_mark(json), MAX_JSON_DEPTH + 1)?;
        if !tree.root().is_object() {
            return Err(Error::new(ErrorKind::Syntax, "a status must be a JSON object, which starts with {"));
        }
        // Serde's own message would quote the input.
        Fields::deserialize(tree.root().to_value())
            .map_err(|_| Error::new(ErrorKind::Syntax, "a field of the status object has a value of the wrong kind"))
    }

    /// Whether a ping was made and answered.
    pub fn is_online(&self) -> bool {
        self.online == Some(true)
    }

    /// The MOTD, read from `motd.raw` as the game reads it. It is empty when there is none.
    pub fn parse_motd(&self) -> Motd {
        let edition = self.edition.unwrap_or_default();
        self.motd.as_ref().map_or_else(|| motd("", edition), |description| motd(&description.raw, edition))
    }

    /// Drops the keys that can harm JavaScript's serializers, notes them in `dropped`, and gives whether there were any.
    /// Reading a reply does that already; this is for an object that a stranger or an earlier release wrote.
    pub fn drop_harmful_keys(&mut self) -> bool {
        let raw = self.motd.as_mut().map(|motd| &mut motd.raw);
        let in_motd = raw.is_some_and(|raw| keys::remove_from(raw, "description", &mut self.dropped));
        in_motd | keys::remove_from_fields(&mut self.other, "other", &mut self.dropped)
    }
}

impl Serialize for StatusObject {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return Fields::serialize(self, serializer);
        }
        serializer.serialize_str(&serde_json::to_string(self).map_err(ser::Error::custom)?)
    }
}

impl<'de> Deserialize<'de> for StatusObject {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return Fields::deserialize(deserializer);
        }
        Self::from_json(&String::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}
