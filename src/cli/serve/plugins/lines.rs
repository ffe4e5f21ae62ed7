//! What a plug-in writes: a first line that names what it wants, and then answers. The fuzzer includes this file.

use std::collections::HashSet;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use motdkit::net::serve::{Direction, Pong};
use motdkit::protocol::Packet;
use motdkit::status::JavaStatus;
use motdkit::{Format, Motd, ParseOptions};
use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Error, Value};

const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Event {
    Ping,
    Join,
    Verified,
    Packet,
    Leave,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    Upstream,
    Client,
}

impl From<Direction> for Side {
    fn from(direction: Direction) -> Self {
        if direction == Direction::ToClient { Self::Client } else { Self::Upstream }
    }
}

impl From<Side> for Direction {
    fn from(side: Side) -> Self {
        if side == Side::Client { Self::ToClient } else { Self::ToUpstream }
    }
}

#[derive(Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PacketKind {
    pub to: Side,
    pub packet_id: i32,
}

/// The first line. An unknown event is an error, since a misspelt `join` would let everyone in.
#[derive(Debug, Deserialize)]
pub struct Wants {
    pub events: HashSet<Event>,
    #[serde(default)]
    pub packets: HashSet<PacketKind>,
}

impl Wants {
    pub fn read(line: &[u8]) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
        let Versioned { version } = object(line)?;
        if version != VERSION {
            return Err(Error::custom(format_args!("version {version} is unknown; this program speaks {VERSION}")));
        }
        let mut wants: Self = object(line)?;
        if !wants.events.contains(&Event::Packet) {
            wants.packets.clear();
        }
        Ok(wants)
    }
}

/// The answer to any event. Other members are ignored, so a plug-in may send back the event that it has changed.
#[derive(Debug, Deserialize)]
pub struct Answer {
    pub id: u64,
    pub status: Option<Status>,
    pub pong: Option<When>,
    pub kick: Option<Message>,
    pub upstream: Option<String>,
    pub drop: Option<bool>,
    pub data: Option<Bytes>,
    pub send: Option<Vec<Extra>>,
}

impl Answer {
    pub fn read(line: &[u8]) -> Result<Self, Error> {
        object(line)
    }
}

/// Serde would take an array for a struct too.
fn object<T: DeserializeOwned>(line: &[u8]) -> Result<T, Error> {
    if !line.trim_ascii_start().starts_with(b"{") {
        return Err(Error::custom("a line must be a JSON object; write anything else to standard error"));
    }
    serde_json::from_slice(line)
}

#[derive(Debug)]
pub struct Status(pub Box<JavaStatus>);

impl<'de> Deserialize<'de> for Status {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Result<Self, D::Error> {
        let status = JavaStatus::from_json(&Value::deserialize(json)?.to_string());
        status.map(|status| Self(Box::new(status))).map_err(|error| D::Error::custom(format_args!("status: {error}")))
    }
}

#[derive(Debug)]
pub struct When(pub Pong);

impl<'de> Deserialize<'de> for When {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Result<Self, D::Error> {
        let pong = Value::deserialize(json)?.to_string().trim_matches('"').parse();
        pong.map(Self).map_err(|error| D::Error::custom(format_args!("pong: {error}")))
    }
}

#[derive(Debug)]
pub struct Message(pub Motd);

impl<'de> Deserialize<'de> for Message {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Result<Self, D::Error> {
        let read_as = |format| ParseOptions::new().format(format);
        let motd = match Value::deserialize(json)? {
            component @ (Value::Object(_) | Value::Array(_)) => Motd::parse(component, &read_as(Format::Json)),
            // A stranger's name can make a message look like broken JSON, which must not stop the plug-in.
            Value::String(text) => {
                Motd::parse(&text, &read_as(Format::Auto)).or_else(|_| Motd::parse(&text, &read_as(Format::Legacy)))
            }
            _ => return Err(D::Error::custom("kick must be a text or a component")),
        };
        motd.map(Self).map_err(|error| D::Error::custom(format_args!("kick: {error}")))
    }
}

#[derive(Debug)]
pub struct Bytes(pub Vec<u8>);

impl<'de> Deserialize<'de> for Bytes {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Result<Self, D::Error> {
        let bytes = STANDARD.decode(String::deserialize(json)?);
        bytes.map(Self).map_err(|error| D::Error::custom(format_args!("data is not base64: {error}")))
    }
}

/// A packet of the plug-in's own.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Extra {
    to: Side,
    packet_id: i32,
    data: Bytes,
}

impl Extra {
    pub fn into_parts(self) -> (Direction, Packet) {
        (self.to.into(), Packet::new(self.packet_id, self.data.0))
    }
}
