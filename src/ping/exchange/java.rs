//! The status of Java 1.7 and later, and then the pong.

use std::time::Duration;

use serde_json::Value;

use super::{Exchange, Step, peek};
use crate::ping::driver::Link;
use crate::ping::{Error, ErrorKind};
use crate::protocol::java::{Handshake, Ping, StatusRequest, StatusResponse};
use crate::protocol::{self, Encode, MAX_LENGTH, Writer};
use crate::{Edition, Motd, ParseOptions};

/// How much longer than the status a pong may take, so that a server that sends none costs little time.
const PONG_PATIENCE: Duration = Duration::from_millis(500);
const MAX_PONG_BYTES: usize = 64;
/// The game's own limit on the reason of a kick, in characters.
const MAX_KICK_BYTES: usize = 262_144;
const KICK_CHARACTERS_SHOWN: usize = 256;
const STATUS_KEYS: [&str; 6] = ["version", "description", "players", "favicon", "forgeData", "modinfo"];
const COMPONENT_KEYS: [&str; 8] = ["text", "translate", "extra", "keybind", "score", "selector", "sprite", ""];

pub(in crate::ping) struct Java {
    handshake: Handshake,
    ping: Ping,
    limit: usize,
    /// The status and the time that it took, during the wait for the pong.
    status: Option<(String, Duration)>,
}

impl Java {
    pub fn new(handshake: Handshake, limit: usize, random: u64) -> Self {
        Self { handshake, ping: Ping((random >> 1) as i64), limit, status: None }
    }
}

impl Exchange for Java {
    /// The status stays JSON text, its smallest form, until the caller is ready for it.
    type Answer = String;
    const LINK: Link = Link::Tcp;

    fn request(&self) -> Result<Vec<u8>, protocol::Error> {
        let mut bytes = Vec::with_capacity(self.handshake.host.len() + 16);
        Writer::new(&mut bytes).write(&self.handshake)?.write(&StatusRequest)?;
        Ok(bytes)
    }

    fn receive(&mut self, received: &mut Vec<u8>, waited: Duration) -> Result<Step<String>, Error> {
        if let Some((json, status_time)) = &mut self.status {
            let latency = match peek::<Ping>(received, MAX_PONG_BYTES) {
                Ok(None) => return Ok(Step::Listen),
                Ok(Some((pong, _))) if pong == self.ping => waited,
                _ => *status_time,
            };
            return Ok(Step::Done(std::mem::take(json), latency));
        }
        let Some((StatusResponse(json), size)) = peek(received, self.limit)? else { return Ok(Step::Listen) };
        // A new buffer, so that a large packet's memory is given back.
        *received = received[size..].to_vec();
        // Each bad byte has become three, and so the text may have outgrown its room.
        if json.len() > MAX_LENGTH {
            return Err(Error::wire(protocol::Error::Limit { length: json.len(), limit: MAX_LENGTH }));
        }
        if let Some(words) = kick_words(&json) {
            let message = format!("the server answered with a kick and no status: {words}");
            return Err(Error::new(ErrorKind::Protocol, message).permanent(true).decisive());
        }
        self.status = Some((json, waited));
        Ok(Step::AskBriefly(self.ping.to_bytes().map_err(Error::wire)?, 2 * waited + PONG_PATIENCE))
    }

    /// The status counts with or without a pong.
    fn end(&mut self, cause: Error, _waited: Duration) -> Result<(String, Duration), Error> {
        self.status.take().ok_or(cause)
    }
}

/// A login's disconnect has the id of a status, and holds a text component. Forge sends one while it loads.
fn kick_words(json: &str) -> Option<String> {
    let first_key = json.trim_start().strip_prefix('{').and_then(|members| members.split('"').nth(1));
    if json.len() > MAX_KICK_BYTES || first_key.is_some_and(|key| STATUS_KEYS.contains(&key)) {
        return None;
    }
    // The game accepts a raw line break in a string.
    let component: Value = serde_json::from_str(&json.replace(['\n', '\r', '\t', '\u{feff}'], " ")).ok()?;
    let has_any = |keys: &[&str]| keys.iter().any(|key| component.get(key).is_some());
    if !(component.is_string() || component.is_array() || has_any(&COMPONENT_KEYS) && !has_any(&STATUS_KEYS)) {
        return None;
    }
    let plain = Motd::parse(&component, &ParseOptions::server(Edition::Java)).unwrap_or_default().to_plain();
    Some(plain.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(KICK_CHARACTERS_SHOWN).collect())
}
