//! The packets by which a Java client proves who it is. Their form depends on the handshake's protocol number.
//!
//! ```
//! use motdkit::protocol::{Packet, login::LoginStart};
//!
//! let packet = Packet::new(0, []).with("Player1")?;
//! assert_eq!(LoginStart::from_packet(&packet, 47)?.name, "Player1");
//! # Ok::<(), motdkit::protocol::Error>(())
//! ```

use std::ops::RangeInclusive;

use super::codec::within;
use super::packet::cut_short;
use super::{Count, Error, Packet, Reader};

/// Java 1.7 counts bytes with a u16.
const SHORT_LENGTHS: RangeInclusive<i32> = 0..=5;
/// In Java 1.19 to 1.19.2 a player may have a key, and sign the token with it.
const PLAYER_KEYS: RangeInclusive<i32> = 759..=760;
/// From Java 1.20.5 a server says whether it will ask the session server.
const FIRST_WITH_AUTHENTICATE_FLAG: i32 = 766;
const MAX_NAME_CHARACTERS: usize = 16;

const LOGIN_START: i32 = 0;
/// The request and the response.
pub(crate) const ENCRYPTION: i32 = 1;

fn read_fields<T>(
    packet: &Packet,
    id: i32,
    fields: impl FnOnce(&mut Reader<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    if packet.id != id {
        return Err(Error::Invalid("a packet has an unexpected id"));
    }
    fields(&mut packet.reader()).map_err(cut_short)
}

fn read_bytes(reader: &mut Reader<'_>, protocol: i32) -> Result<Vec<u8>, Error> {
    let length =
        if SHORT_LENGTHS.contains(&protocol) { reader.read::<u16>()?.into() } else { reader.read::<Count>()?.0 };
    Ok(reader.take(length)?.to_vec())
}

fn with_bytes(packet: Packet, bytes: &[u8], protocol: i32) -> Result<Packet, Error> {
    let length = within(bytes.len(), u16::MAX.into())?;
    let mut packet =
        if SHORT_LENGTHS.contains(&protocol) { packet.with(&(length as u16)) } else { packet.with(&Count(length)) }?;
    packet.data.extend_from_slice(bytes);
    Ok(packet)
}

/// A client's first packet after the handshake of a join. All of it is only a claim, so its id is not even read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoginStart {
    /// 1 to 16 characters.
    pub name: String,
    /// The player's RSA key in X.509 DER, from Java 1.19 to 1.19.2.
    pub public_key: Option<Vec<u8>>,
}

impl LoginStart {
    /// Reads the form of this protocol.
    pub fn from_packet(packet: &Packet, protocol: i32) -> Result<Self, Error> {
        read_fields(packet, LOGIN_START, |reader| {
            let name: String = reader.read()?;
            if !(1..=MAX_NAME_CHARACTERS).contains(&name.chars().count()) {
                return Err(Error::Invalid("a player's name must have 1 to 16 characters"));
            }
            let mut public_key = None;
            if PLAYER_KEYS.contains(&protocol) && reader.read()? {
                let _expiry: i64 = reader.read()?;
                public_key = Some(read_bytes(reader, protocol)?);
            }
            Ok(Self { name, public_key })
        })
    }
}

/// Asks a client to tell the session server that it joins, and to turn encryption on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EncryptionRequest {
    /// The server's RSA key in X.509 DER.
    pub public_key: Vec<u8>,
    /// Random bytes, for the client to give back.
    pub token: Vec<u8>,
    /// Up to 20 ASCII characters, with which the hash for the session server starts.
    pub server_id: String,
}

impl EncryptionRequest {
    /// A request with these fields, and the empty server id of the game's own server.
    pub fn new(public_key: impl Into<Vec<u8>>, token: impl Into<Vec<u8>>) -> Self {
        Self { public_key: public_key.into(), token: token.into(), server_id: String::new() }
    }

    /// Sets the server id. With a random one for each login, no hash repeats, so a recorded login cannot be replayed.
    #[must_use]
    pub fn server_id(self, server_id: impl Into<String>) -> Self {
        Self { server_id: server_id.into(), ..self }
    }

    /// Writes the form of this protocol.
    pub fn to_packet(&self, protocol: i32) -> Result<Packet, Error> {
        let packet = with_bytes(Packet::new(ENCRYPTION, []).with(&self.server_id)?, &self.public_key, protocol)?;
        let packet = with_bytes(packet, &self.token, protocol)?;
        if protocol >= FIRST_WITH_AUTHENTICATE_FLAG { packet.with(&true) } else { Ok(packet) }
    }
}

/// How a client shows that it answers this very request.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// The token, encrypted with the server's key.
    Token(Vec<u8>),
    /// SHA256withRSA by the player's key, over the token and the salt.
    Signature {
        /// Chosen by the client.
        salt: i64,
        /// The signature's bytes.
        signature: Vec<u8>,
    },
}

/// A client's answer to an [`EncryptionRequest`]. All that follows it is encrypted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EncryptionResponse {
    /// The connection's AES key, encrypted with the server's key.
    pub secret: Vec<u8>,
    /// The token, in one of its forms.
    pub proof: Proof,
}

impl EncryptionResponse {
    /// Reads the form of this protocol.
    pub fn from_packet(packet: &Packet, protocol: i32) -> Result<Self, Error> {
        read_fields(packet, ENCRYPTION, |reader| {
            let secret = read_bytes(reader, protocol)?;
            let proof = if PLAYER_KEYS.contains(&protocol) && !reader.read::<bool>()? {
                Proof::Signature { salt: reader.read()?, signature: read_bytes(reader, protocol)? }
            } else {
                Proof::Token(read_bytes(reader, protocol)?)
            };
            Ok(Self { secret, proof })
        })
    }
}
