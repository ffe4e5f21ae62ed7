//! Bedrock's status over UDP.

use std::time::Duration;

use super::{BedrockAnswer, Exchange, Step};
use crate::ping::Error;
use crate::ping::driver::Link;
use crate::protocol::raknet::{Ping, Pong};
use crate::protocol::{self, Decode, Encode};
use crate::status::BedrockStatus;

pub(in crate::ping) struct RakNet(Ping);

impl RakNet {
    pub fn new(random: u64) -> Self {
        Self(Ping { time: (random >> 33) as i64, client_id: random as i64 })
    }
}

impl Exchange for RakNet {
    type Answer = BedrockAnswer;
    const LINK: Link = Link::Udp;

    fn request(&self) -> Result<Vec<u8>, protocol::Error> {
        self.0.to_bytes()
    }

    /// The time is not compared: a proxy may replay a cached pong, and this socket has sent one ping only.
    fn receive(&mut self, datagram: &mut Vec<u8>, waited: Duration) -> Result<Step<BedrockAnswer>, Error> {
        let Ok(Pong { text, server_id, .. }) = Pong::from_bytes(datagram) else { return Ok(Step::Listen) };
        Ok(Step::Done(BedrockAnswer { status: BedrockStatus::from_raknet(&text), guid: Some(server_id) }, waited))
    }
}
