//! What becomes of a join: it is piped to an upstream, verified, or refused.

use tokio::net::TcpStream;
use tracing::info;

use super::pipe::{self, Ending};
use super::talk::{say_last, within};
use super::{Responder, Visitor, answers, hooks};
use crate::Motd;
use crate::net::Error;
use crate::net::wire::Connection;
use crate::protocol::Encode;
use crate::protocol::proxy::{Addresses, Header};

#[cfg(feature = "login")]
const TOO_OLD_TO_VERIFY: &str = "Join with Minecraft 1.7 or later to be verified.";

pub(super) struct Join<'a> {
    /// Its buffer still holds the handshake.
    pub client: Connection,
    /// `None` before 1.7, when there are no frames.
    pub handshake_size: Option<usize>,
    pub visitor: &'a Visitor,
    pub ends: Addresses,
    pub responder: &'a Responder,
}

impl Join<'_> {
    pub async fn answer(mut self) -> Result<(), Error> {
        let (visitor, responder) = (self.visitor, self.responder);
        let upstream = responder.routes.pick(visitor);
        if let Some(upstream) = upstream
            && let Some(stream) = upstream.connect().await
            && self.pipe(stream, upstream.sends_proxy_protocol).await? == Ending::Finished
        {
            return Ok(());
        }
        #[cfg(feature = "login")]
        if let (None, Some(verifier)) = (upstream, &responder.verifier) {
            let Some(size) = self.handshake_size else {
                return self.refuse(TOO_OLD_TO_VERIFY.parse().unwrap_or_default()).await;
            };
            self.client.received.drain(..size);
            return Box::pin(verifier.answer(self.client, visitor, responder)).await;
        }
        self.refuse((responder.kick)(visitor)).await
    }

    async fn pipe(&mut self, upstream: TcpStream, sends_header: bool) -> Result<Ending, Error> {
        self.log("piping");
        let Responder { limits, packet_hooks, .. } = self.responder;
        let header = sends_header.then(|| Header::new(self.ends.source, self.ends.destination).to_bytes());
        let header = header.transpose().map_err(Error::wire)?.unwrap_or_default();
        let opening = self.handshake_size.map(|size| header.len() + size);
        self.client.received.splice(..0, header);
        match opening.filter(|_| !packet_hooks.is_empty()) {
            Some(opening) => {
                let hooks = packet_hooks.iter().map(|make| make(self.visitor)).collect();
                Box::pin(hooks::run(&mut self.client, upstream, opening, hooks, limits)).await
            }
            None => pipe::run(&mut self.client, upstream, limits).await.map_err(Error::io),
        }
    }

    async fn refuse(mut self, message: Motd) -> Result<(), Error> {
        self.log("refusing");
        let kick = answers::kick(message, self.visitor, &self.responder.room).map_err(Error::wire)?;
        within(self.responder.limits.handshake_timeout, say_last(&mut self.client, kick)).await
    }

    fn log(&self, action: &str) {
        let host = self.visitor.host.as_ref().map(tracing::field::debug);
        info!(peer = %self.visitor.peer, protocol = self.visitor.protocol, host, "{action} a join");
    }
}
