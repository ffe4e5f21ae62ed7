//! A connection's first bytes, which say who is there and what they want.

use std::net::SocketAddr;
use std::time::Duration;

use tokio::time::timeout;

use super::Visitor;
use crate::net::wire::Connection;
use crate::net::{Error, Kind};
use crate::protocol::java::{Handshake, Intent, Ping, StatusRequest};
use crate::protocol::legacy::Request;
use crate::protocol::{self, Decode, Reader};

/// The two oldest pings are the start of newer ones, and only silence tells them apart.
const LEGACY_SILENCE: Duration = Duration::from_millis(150);
/// The first byte of a join before 1.7. As a length it is too short for any later handshake.
const LEGACY_JOIN: u8 = 0x02;
const HTTP_GET: &[u8] = b"GET ";
pub(super) const MAX_STATUS_PACKET_BYTES: usize = 64;
/// Room for a name, a player's key and Mojang's signature.
pub(super) const MAX_LOGIN_PACKET_BYTES: usize = 8192;
pub(super) const UNREADABLE_LOGIN: &str =
    "Your game's login could not be read. Check your name, or try another version.";

pub(super) enum Purpose {
    Status(StatusPacket),
    LegacyPing(Request),
    /// With the size of its handshake, from 1.7 on.
    Join(Option<usize>),
}

/// Some tools ask for the pong with no status before it.
pub(super) enum StatusPacket {
    Request,
    Ping(Ping),
}

impl Decode for StatusPacket {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, protocol::Error> {
        match reader.clone().read::<StatusRequest>() {
            Err(protocol::Error::Invalid(_)) => reader.read().map(Self::Ping),
            _ => reader.read().map(|StatusRequest| Self::Request),
        }
    }
}

/// No handshake starts so, since its second byte would be its id.
pub(super) async fn speaks_http(client: &mut Connection) -> Result<bool, Error> {
    while client.received.len() < HTTP_GET.len() && HTTP_GET.starts_with(&client.received) {
        client.fill().await?;
    }
    Ok(client.received.starts_with(HTTP_GET))
}

/// Reads the handshake. That of a join stays in the connection's buffer, to be passed on as it came.
pub(super) async fn greet(
    client: &mut Connection,
    peer: SocketAddr,
    limit: usize,
) -> Result<(Visitor, Purpose), Error> {
    if client.received.is_empty() {
        client.fill().await?;
    }
    while [0xfe, 0x01, 0xfa].starts_with(&client.received)
        && matches!(timeout(LEGACY_SILENCE, client.fill()).await, Ok(Ok(())))
    {}
    match client.received[..] {
        [LEGACY_JOIN, ..] => {
            let host = legacy_name_and_host(&client.received).map(|(_, host)| host);
            Ok((Visitor { host, ..Visitor::anonymous(Kind::Legacy, peer) }, Purpose::Join(None)))
        }
        // A handshake of 254 bytes also starts with FE 01, but goes on with 00.
        [0xfe] | [0xfe, 0x01] | [0xfe, 0x01, 0xfa, ..] => {
            let request = client.receive(limit).await?;
            let visitor = match &request {
                Request::V1_6 { protocol, host, .. } => Visitor::named(Kind::Legacy, peer, (*protocol).into(), host),
                _ => Visitor::anonymous(Kind::Legacy, peer),
            };
            Ok((visitor, Purpose::LegacyPing(request)))
        }
        _ => {
            let (handshake, size) = client.peek::<Handshake>(limit).await?;
            let visitor = Visitor::named(Kind::Java, peer, handshake.protocol, &handshake.host);
            if handshake.intent != Intent::Status {
                return Ok((visitor, Purpose::Join(Some(size))));
            }
            client.received.drain(..size);
            Ok((visitor, Purpose::Status(client.receive(MAX_STATUS_PACKET_BYTES).await?)))
        }
    }
}

/// A join of 1.3 to 1.6 has a protocol number, a name and a host, in one write. Older ones differ, so none is waited for.
pub(super) fn legacy_name_and_host(join: &[u8]) -> Option<(String, String)> {
    let mut reader = Reader::new(join.get(2..)?);
    let mut text = || {
        let bytes = reader.read::<u16>().and_then(|units| reader.take(2 * usize::from(units))).ok()?;
        let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&unit| u16::from_be_bytes(unit)).collect();
        Some(String::from_utf16_lossy(units.split(|&unit| unit == 0).next()?))
    };
    text().zip(text())
}
