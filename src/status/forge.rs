//! The mod lists of Forge and NeoForge, in their three forms.

use serde::{Deserialize, Serialize};

use super::values::{flag, integer, list, text};
use crate::parse::limits::{MAX_CHANNELS, MAX_MOD_ID_BYTES};
use crate::parse::node::Node;
use crate::parse::tree::Branch;
use crate::protocol::{Count, Error, Reader, VarInt};

/// What a modded server says of itself.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Forge {
    /// The version of Forge's own handshake; 1 for `modinfo`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub network_version: Option<i32>,
    /// The mods, in the server's order.
    pub mods: Vec<Mod>,
    /// The network channels of mods and of the game.
    pub channels: Vec<Channel>,
    /// Whether the lists are incomplete: the server cut them, or they broke off.
    pub truncated: bool,
}

/// One mod.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mod {
    /// The mod's id.
    pub id: String,
    /// Its version, or another marker such as `ANY`. The packed form has none for a mod that clients do not need.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<String>,
}

/// One network channel.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Channel {
    /// The channel's id, with its namespace.
    pub id: String,
    /// Its version.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<String>,
    /// Whether a client must have it.
    pub required: bool,
}

/// How the packed form spells a channel's version. Nothing in it says which.
#[derive(Clone, Copy)]
enum ChannelVersion {
    /// Up to 1.20.1.
    Text,
    Number,
}

impl Forge {
    pub(super) fn read(status: Branch<'_>) -> Option<Self> {
        let (data, oldest) = (status.get("forgeData"), status.get("modinfo"));
        if !data.is_object() {
            // Proxies send an empty list whatever is behind them.
            let mods = list(oldest.get("modList"), read_mod);
            return (!mods.is_empty()).then(|| Self { network_version: Some(1), mods, ..Self::default() });
        }
        let mut forge = Self { network_version: integer(data.get("fmlNetworkVersion")), ..Self::default() };
        if let Some(packed) = data.get("d").as_str() {
            forge = forge.with_packed(&unpack(packed));
        } else {
            forge.mods = list(data.get("mods"), read_mod);
            forge.channels = list(data.get("channels"), |channel| {
                let required = flag(channel.get("required")).unwrap_or(false);
                Some(Channel { id: text(channel.get("res"))?, version: text(channel.get("version")), required })
            });
            forge.truncated = flag(data.get("truncated")).unwrap_or(false);
        }
        Some(forge)
    }

    /// Keeps the reading that uses up the bytes exactly. Of a list that breaks off, it keeps the one that meets nothing
    /// impossible, and then the one with more mods.
    fn with_packed(self, bytes: &[u8]) -> Self {
        let reading = |form| {
            let (mut forge, mut reader) = (self.clone(), Reader::new(bytes));
            let result = forge.read_packed(&mut reader, form);
            forge.truncated |= result.is_err();
            let is_exact = result.is_ok() && reader.remaining().is_empty();
            ((is_exact, !matches!(result, Err(Error::Invalid(_))), forge.mods.len()), forge)
        };
        // Forge set its network version back to 0 when it changed the form, which settles a tie.
        let [likely, other] = match self.network_version {
            Some(0) => [ChannelVersion::Number, ChannelVersion::Text],
            _ => [ChannelVersion::Text, ChannelVersion::Number],
        };
        match reading(likely) {
            ((true, ..), forge) => forge,
            likely => std::cmp::max_by_key(reading(other), likely, |(fit, _)| *fit).1,
        }
    }

    /// What was read before an error stays.
    fn read_packed(&mut self, reader: &mut Reader<'_>, form: ChannelVersion) -> Result<(), Error> {
        self.truncated = reader.read()?;
        for _ in 0..reader.read::<u16>()? {
            let (Count(flags), id) = (reader.read()?, reader.read::<String>()?);
            if id.len() > MAX_MOD_ID_BYTES {
                return Err(Error::Limit { length: id.len(), limit: MAX_MOD_ID_BYTES });
            }
            let version = if flags & 1 == 1 { None } else { Some(reader.read()?) };
            self.read_channels(reader, flags >> 1, &format!("{id}:"), form)?;
            self.mods.push(Mod { id, version });
        }
        let Count(others) = reader.read()?;
        self.read_channels(reader, others, "", form)
    }

    fn read_channels(
        &mut self,
        reader: &mut Reader<'_>,
        count: usize,
        namespace: &str,
        form: ChannelVersion,
    ) -> Result<(), Error> {
        if count > MAX_CHANNELS - self.channels.len() {
            return Err(Error::Limit { length: count, limit: MAX_CHANNELS });
        }
        for _ in 0..count {
            let id = namespace.to_owned() + &reader.read::<String>()?;
            let version = match form {
                ChannelVersion::Text => reader.read()?,
                ChannelVersion::Number => reader.read::<VarInt>()?.0.to_string(),
            };
            let required = match reader.read::<u8>()? {
                flag @ (0 | 1) => flag == 1,
                _ => return Err(Error::Invalid("a channel's flag is neither 0 nor 1")),
            };
            self.channels.push(Channel { id, version: Some(version), required });
        }
        Ok(())
    }
}

fn read_mod(entry: Branch<'_>) -> Option<Mod> {
    let either = |new, old| text(entry.get(new)).or_else(|| text(entry.get(old)));
    Some(Mod { id: either("modId", "modid")?, version: either("modmarker", "version") })
}

/// Each character holds 15 bits. The first two count the bytes.
fn unpack(packed: &str) -> Vec<u8> {
    let mut groups = packed.chars().map(|c| u32::from(c) & 0x7fff);
    let claimed = groups.next().unwrap_or(0) | groups.next().unwrap_or(0) << 15;
    let (mut bytes, mut pending, mut bits) = (Vec::new(), 0, 0);
    for group in groups {
        pending |= group << bits;
        bits += 15;
        while bits >= 8 {
            bytes.push(pending as u8);
            (pending, bits) = (pending >> 8, bits - 8);
        }
    }
    if bits > 0 {
        bytes.push(pending as u8);
    }
    bytes.truncate(claimed as usize);
    bytes
}
