//! The status of Bedrock, over either transport.

use super::values::{empty_motd, integer, motd, non_empty, number, text};
use super::{Players, Version, members};
use crate::parse::node::Node;
use crate::{Edition, Error, ErrorKind, Motd};

const GAME_MODES: [&str; 4] = ["Survival", "Creative", "Adventure", "Spectator"];

/// How a Bedrock server is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transport {
    /// A ping over UDP.
    RakNet,
    /// An HTTP request, the dedicated server's default since 1.26.50.
    NetherNet,
}

/// The reply of a Bedrock server.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BedrockStatus {
    /// The MOTD; empty when the server sent none.
    pub motd: Motd,
    /// The game's version.
    pub version: Version,
    /// The player counts.
    pub players: Players,
    /// `MCPE`, or `MCEE` for Education.
    pub brand: Option<String>,
    /// The world's name, or a second line of MOTD. It may hold `§` codes.
    pub level: Option<String>,
    /// The default game mode, such as `Survival`.
    pub game_mode: Option<String>,
    /// The server's random id, in decimal.
    pub server_id: Option<String>,
    /// The port that the server claims on IPv4.
    pub port_v4: Option<u16>,
    /// The port that the server claims on IPv6.
    pub port_v6: Option<u16>,
    /// How the reply came.
    pub transport: Transport,
    /// The text of the pong, or the body of the HTTP response. Empty when the server only showed that it is online.
    pub raw: String,
}

impl BedrockStatus {
    fn unknown(transport: Transport, raw: &str) -> Self {
        Self {
            motd: empty_motd(Edition::Bedrock),
            version: Version::default(),
            players: Players::default(),
            brand: None,
            level: None,
            game_mode: None,
            server_id: None,
            port_v4: None,
            port_v6: None,
            transport,
            raw: raw.to_owned(),
        }
    }

    /// Reads the text of a RakNet pong.
    ///
    /// ```
    /// let status = motdkit::status::BedrockStatus::from_raknet("MCPE;Fish; chips;712;1.21.20;3;10");
    /// assert_eq!(status.motd.to_plain(), "Fish; chips");
    /// assert_eq!(status.players.online, Some(3));
    /// ```
    pub fn from_raknet(text: &str) -> Self {
        let mut fields: Vec<&str> = text.split(';').collect();
        // A `;` in free text may come raw, so each free field runs up to the fields that must follow it.
        let brand = non_empty(fields.remove(0));
        let description = take_free_text(&mut fields, |next| {
            matches!(next, [protocol, version, online, max, ..]
                if [protocol, online, max].iter().all(|field| number(field).is_some()) && number(version).is_none())
        });
        let counts: Vec<&str> = fields.drain(..fields.len().min(5)).collect();
        let level = take_free_text(&mut fields, |next| GAME_MODES.contains(&next[0]));
        let count = |index| counts.get(index).copied();
        let port = |index: usize| fields.get(index)?.parse().ok();
        Self {
            motd: motd(&description, Edition::Bedrock),
            version: Version { protocol: count(0).and_then(number), name: count(1).and_then(non_empty) },
            players: Players::from_counts(count(2), count(3)),
            brand,
            server_id: count(4).and_then(non_empty),
            level: non_empty(&level),
            game_mode: fields.first().copied().and_then(non_empty),
            port_v4: port(2),
            port_v6: port(3),
            ..Self::unknown(Transport::RakNet, text)
        }
    }

    /// Reads the body of the response to `GET /v1/join`. Fails for what is neither empty nor a status in JSON.
    pub fn from_nethernet(body: &str) -> Result<Self, Error> {
        if body.trim().is_empty() {
            return Ok(Self::unknown(Transport::NetherNet, ""));
        }
        let members = members::read(body)?;
        let json = members.tree.root();
        let game_mode = integer(json.get("gameType")).and_then(|mode| GAME_MODES[..3].get(usize::try_from(mode).ok()?));
        let unknown = Self::unknown(Transport::NetherNet, body);
        let status = Self {
            motd: motd(text(json.get("name")).unwrap_or_default(), Edition::Bedrock),
            version: Version { name: text(json.get("version")), protocol: integer(json.get("protocol")) },
            players: Players {
                online: integer(json.get("players")),
                max: integer(json.get("maxPlayers")),
                sample: Vec::new(),
            },
            level: text(json.get("level")),
            game_mode: game_mode.map(|&mode| mode.to_owned()),
            ..unknown.clone()
        };
        if status == unknown && json.children().next().is_some() {
            return Err(Error::new(ErrorKind::Syntax, "the JSON has none of the fields of a Bedrock status"));
        }
        Ok(status)
    }
}

/// Removes the fields before those that `follows` accepts, else one field and its `\;` escapes, and joins them.
fn take_free_text(fields: &mut Vec<&str>, follows: impl Fn(&[&str]) -> bool) -> String {
    let end = (1..fields.len()).find(|&end| follows(&fields[end..]));
    let end = end.or_else(|| Some(1 + fields.iter().position(|field| !field.ends_with('\\'))?));
    fields.drain(..end.unwrap_or(fields.len())).collect::<Vec<_>>().join(";").replace("\\;", ";")
}
