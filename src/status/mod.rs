//! Typed status replies, read from JSON, text or bytes. Nothing here opens a socket.
//!
//! Every field of a reply is optional, and a malformed one is dropped alone. Each status serializes as the object that
//! `motdkit status --json` prints, less the fields that need a connection. [`StatusObject`] is that object as a value,
//! to cache or to read.
//!
//! ```
//! use motdkit::status::JavaStatus;
//!
//! let status = JavaStatus::from_json(r#"{"description":"§6Hi","players":{"online":"3","max":null}}"#)?;
//! assert_eq!(status.motd.to_plain(), "Hi");
//! assert_eq!((status.players.online, status.players.max), (Some(3), None));
//! # Ok::<(), motdkit::Error>(())
//! ```

mod bedrock;
mod convert;
mod favicon;
mod forge;
mod java;
mod keys;
mod legacy;
pub(crate) mod members;
mod object;
mod other;
#[cfg(any(feature = "wasm", feature = "wasm-ping"))]
pub(crate) mod packed;
mod query;
pub(crate) mod reply;
pub(crate) mod values;
mod view;

use serde::{Deserialize, Serialize};

pub use bedrock::{BedrockStatus, Transport};
pub use favicon::Favicon;
pub use forge::{Channel, Forge, Mod};
pub use java::JavaStatus;
pub use legacy::LegacyStatus;
pub use object::{Description, Failure, SrvRecord, StatusObject, Via};
pub use query::QueryStatus;

use crate::Motd;

/// The status of any kind of server.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Status {
    /// Java 1.7 or later.
    Java(JavaStatus),
    /// Java before 1.7.
    Legacy(LegacyStatus),
    /// Bedrock.
    Bedrock(BedrockStatus),
}

impl Status {
    fn common(&self) -> (&Motd, &Version, &Players) {
        match self {
            Self::Java(status) => (&status.motd, &status.version, &status.players),
            Self::Legacy(status) => (&status.motd, &status.version, &status.players),
            Self::Bedrock(status) => (&status.motd, &status.version, &status.players),
        }
    }

    /// The MOTD, which also knows the edition.
    pub fn motd(&self) -> &Motd {
        self.common().0
    }

    /// The game's version.
    pub fn version(&self) -> &Version {
        self.common().1
    }

    /// Who is online.
    pub fn players(&self) -> &Players {
        self.common().2
    }
}

/// The version that a server claims.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Version {
    /// Free text, such as `Paper 1.21.10`. It may hold `§` codes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The protocol number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub protocol: Option<i32>,
}

/// The players that a server claims. Counts may be negative.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Players {
    /// How many are online.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub online: Option<i32>,
    /// How many fit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<i32>,
    /// Some of those online, or lines of advertising in their place.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sample: Vec<Player>,
}

impl Players {
    fn from_counts(online: Option<&str>, max: Option<&str>) -> Self {
        Self { online: online.and_then(values::number), max: max.and_then(values::number), sample: Vec::new() }
    }
}

/// One entry of [`Players::sample`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Player {
    /// The name. It may hold `§` codes.
    pub name: String,
    /// The UUID, in lower case with hyphens.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
}

impl Player {
    /// A player with no id.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), id: None }
    }
}
