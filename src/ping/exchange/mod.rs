//! One conversation with one socket address, as a state machine for each protocol.

mod http;
mod java;
mod legacy;
mod nethernet;
mod query;
mod raknet;

use std::time::Duration;

pub(super) use java::Java;
pub(super) use legacy::Legacy;
pub(super) use nethernet::NetherNet;
pub(super) use query::Query;
pub(crate) use query::QueryForm;
pub(super) use raknet::RakNet;

use super::driver::Link;
use super::{Error, ErrorKind};
use crate::protocol::{self, Decode, Reader};
use crate::status::BedrockStatus;

/// What to do next.
pub(super) enum Step<T> {
    Listen,
    Ask(Vec<u8>),
    /// Ask for what the answer can do without, and wait for it this long at most.
    AskBriefly(Vec<u8>, Duration),
    /// The answer and its latency.
    Done(T, Duration),
}

pub(super) trait Exchange: Send {
    type Answer: Send;
    const LINK: Link;

    /// The first bytes to send.
    fn request(&self) -> Result<Vec<u8>, protocol::Error>;

    /// `received` is one datagram, or all of a stream that the exchange has not taken out of it yet. `waited` is the
    /// time since the last request.
    fn receive(&mut self, received: &mut Vec<u8>, waited: Duration) -> Result<Step<Self::Answer>, Error>;

    /// Nothing more will come, for this `cause`.
    fn end(&mut self, cause: Error, _waited: Duration) -> Result<(Self::Answer, Duration), Error> {
        Err(cause)
    }
}

/// The answer of a Bedrock server.
pub(crate) struct BedrockAnswer {
    pub status: BedrockStatus,
    /// The server's id in the head of a RakNet pong.
    #[cfg_attr(not(feature = "wasm-ping"), allow(dead_code, reason = "only motdkit/server-util shows it"))]
    pub guid: Option<i64>,
}

/// The packet at the start of a stream and its size, once it is whole.
pub(crate) fn peek<T: Decode>(received: &[u8], limit: usize) -> Result<Option<(T, usize)>, Error> {
    let mut reader = Reader::new(received).limit(limit);
    match reader.read() {
        Ok(packet) => Ok(Some((packet, received.len() - reader.remaining().len()))),
        Err(protocol::Error::Incomplete) => Ok(None),
        Err(error) => Err(name_stranger(received).unwrap_or_else(|| Error::wire(error))),
    }
}

fn name_stranger(received: &[u8]) -> Option<Error> {
    let other = match received {
        [b'H', b'T', b'T', b'P', ..] => "HTTP",
        [b'S', b'S', b'H', b'-', ..] => "SSH",
        [0xff, 0, ..] => "the protocol of Minecraft before 1.7",
        _ => return None,
    };
    Some(Error::new(ErrorKind::Protocol, format_args!("the other side speaks {other}")))
}
