//! What a row of the server list shows.

use std::time::Duration;

use crate::layout::row::is_other_version;
use crate::status::{Favicon, Status, Version};
use crate::{Edition, Motd};

const DEFAULT_NAME: &str = "Minecraft Server";
const OFFLINE: &str = "Offline";

/// What a row of the server list shows. [`Picture::banner`](super::Picture::banner) draws it.
#[derive(Debug, Clone)]
pub struct Banner<'a> {
    pub(super) body: Body<'a>,
    pub(crate) edition: Edition,
    pub(super) name: &'a str,
    pub(super) favicon: Option<&'a Favicon>,
    pub(super) players: Option<(i64, i64)>,
    pub(super) latency: Option<Duration>,
    version: Option<&'a Version>,
    client: Option<i32>,
    level: Option<&'a str>,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Body<'a> {
    Motd(&'a Motd),
    Problem { headline: &'a str, cause: &'a str },
}

impl<'a> Banner<'a> {
    /// The row of a server that answered.
    pub fn new(status: &'a Status) -> Self {
        let players = status.players();
        Self {
            favicon: if let Status::Java(status) = status { status.favicon.as_ref() } else { None },
            players: players.online.map(i64::from).zip(players.max.map(i64::from)),
            version: Some(status.version()),
            level: if let Status::Bedrock(status) = status { status.level.as_deref() } else { None },
            ..Self::from_motd(status.motd())
        }
    }

    /// A row with this MOTD, the default icon, and `???` for the players.
    pub fn from_motd(motd: &'a Motd) -> Self {
        Self { edition: motd.edition, ..Self::with_body(Body::Motd(motd)) }
    }

    /// The row of a server that did not answer. The cause may be empty; everyone who sees the banner can read it.
    pub fn offline(cause: &'a str) -> Self {
        Self::with_body(Body::Problem { headline: OFFLINE, cause })
    }

    /// A status object, unlike a [`Status`], may hold a MOTD that is refused.
    #[cfg(feature = "wasm-image")]
    pub(crate) fn unreadable(cause: &'a str) -> Self {
        Self::with_body(Body::Problem { headline: "Can't read this MOTD", cause })
    }

    fn with_body(body: Body<'a>) -> Self {
        Self {
            body,
            edition: Edition::Java,
            name: DEFAULT_NAME,
            favicon: None,
            players: None,
            latency: None,
            version: None,
            client: None,
            level: None,
        }
    }

    /// Sets the name, which is plain text. One that is too long ends in `…`.
    #[must_use]
    pub fn name(mut self, name: &'a str) -> Self {
        self.name = name;
        self
    }

    /// Sets the icon. In place of one that [`icon_png`](super::icon_png) refuses, the default icon is drawn.
    #[must_use]
    pub fn favicon(mut self, favicon: &'a Favicon) -> Self {
        self.favicon = Some(favicon);
        self
    }

    /// Sets how many players are online, and how many fit.
    #[must_use]
    pub fn players(mut self, online: i64, max: i64) -> Self {
        self.players = Some((online, max));
        self
    }

    /// Sets the latency. Without it, no ping bar is lit.
    #[must_use]
    pub fn latency(mut self, latency: Duration) -> Self {
        self.latency = Some(latency);
        self
    }

    /// Sets the version that the server claims. See [`protocol`](Self::protocol).
    #[must_use]
    pub fn version(mut self, version: &'a Version) -> Self {
        self.version = Some(version);
        self
    }

    /// Sets the protocol number of the client that the row is drawn for.
    ///
    /// A Java server with another number shows its version's name and crossed bars, in place of its players and its
    /// ping. Without this, only a server with a number that no client has does so, such as -1.
    #[must_use]
    pub fn protocol(mut self, protocol: i32) -> Self {
        self.client = Some(protocol);
        self
    }

    /// Sets the world's name, which a Bedrock row has under the first line of its MOTD. It may hold `§` codes.
    #[must_use]
    pub fn level(mut self, level: &'a str) -> Self {
        self.level = Some(level);
        self
    }

    pub(super) fn is_offline(&self) -> bool {
        matches!(self.body, Body::Problem { headline: OFFLINE, .. })
    }

    /// The text that stands in for the players, if any does.
    pub(super) fn other_version(&self) -> Option<&'a str> {
        let version = self.version.filter(|version| is_other_version(self.edition, version.protocol, self.client))?;
        Some(version.name.as_deref().unwrap_or_default())
    }

    /// The second line of a Bedrock row.
    pub(super) fn world(&self) -> Option<String> {
        let level = self.level.filter(|level| self.edition == Edition::Bedrock && !level.is_empty())?;
        Some(match self.version.and_then(|version| version.name.as_deref()) {
            None | Some("") => level.to_owned(),
            Some(version) => format!("{level}§r - {version}"),
        })
    }
}
