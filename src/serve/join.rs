//! What becomes of a join: it is piped to an upstream, verified, or refused.

use std::sync::Arc;

use tokio::net::TcpStream;
use tracing::info;

use super::greeting::{MAX_LOGIN_PACKET_BYTES, UNREADABLE_LOGIN, legacy_name_and_host};
use super::pipe::{self, Ending};
use super::talk::{say_last, within};
use super::{Admission, JoinRequest, Responder, Topic, Upstream, Visitor, answers, hooks};
use crate::Motd;
use crate::net::Error;
use crate::net::wire::Connection;
use crate::protocol::Encode;
use crate::protocol::login::LoginStart;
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

/// Tells the extensions of a join's end, also when its task is dropped.
struct Leaving<'a>(&'a Visitor, &'a Responder);

impl Drop for Leaving<'_> {
    fn drop(&mut self) {
        self.1.wanting(Topic::Leave).for_each(|extension| extension.leave(self.0));
    }
}

impl Join<'_> {
    pub async fn answer(mut self) -> Result<(), Error> {
        let (visitor, responder) = (self.visitor, self.responder);
        let _leaving = Leaving(visitor, responder);
        let mut chosen = None;
        if !responder.state.is_paused() && responder.wanting(Topic::Join).next().is_some() {
            match Box::pin(self.judge()).await? {
                Admission::Pass => {}
                Admission::Kick(message) => return self.refuse(message).await,
                Admission::Route(upstream) => chosen = Some(upstream),
            }
        }
        // A pause may have begun while the extensions took their time.
        if responder.state.is_paused() {
            return self.refuse((responder.kick)(visitor)).await;
        }
        let upstream = chosen.as_deref().or_else(|| responder.routes.pick(visitor));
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

    /// What all the extensions together make of it.
    async fn judge(&mut self) -> Result<Admission, Error> {
        let (visitor, responder) = (self.visitor, self.responder);
        let Some(name) = &self.claimed_name().await? else {
            return Ok(Admission::Kick(UNREADABLE_LOGIN.parse().unwrap_or_default()));
        };
        let mut chosen: Option<Arc<Upstream>> = None;
        for extension in &responder.extensions {
            if !extension.wants(Topic::Join) {
                continue;
            }
            let upstream = chosen.as_deref().or_else(|| responder.routes.pick(visitor));
            let is_upstream_up = match upstream {
                Some(upstream) => upstream.status(visitor).await.is_some(),
                None => false,
            };
            match extension.join(visitor, JoinRequest { name, upstream, is_upstream_up }).await {
                Admission::Pass => {}
                Admission::Route(upstream) => chosen = Some(upstream),
                kick @ Admission::Kick(_) => return Ok(kick),
            }
        }
        Ok(chosen.map_or(Admission::Pass, Admission::Route))
    }

    /// Leaves all that it reads in the buffer, to be passed on as it came.
    async fn claimed_name(&mut self) -> Result<Option<String>, Error> {
        let Some(size) = self.handshake_size else {
            return Ok(legacy_name_and_host(&self.client.received).map(|(name, _)| name));
        };
        let handshake: Vec<u8> = self.client.received.drain(..size).collect();
        let (start, _) =
            within(self.responder.limits.handshake_timeout, self.client.peek(MAX_LOGIN_PACKET_BYTES)).await?;
        self.client.received.splice(..0, handshake);
        Ok(LoginStart::from_packet(&start, self.visitor.protocol.unwrap_or_default()).ok().map(|start| start.name))
    }

    async fn pipe(&mut self, upstream: TcpStream, sends_header: bool) -> Result<Ending, Error> {
        self.log("piping");
        let responder = self.responder;
        let header = sends_header.then(|| Header::new(self.ends.source, self.ends.destination).to_bytes());
        let header = header.transpose().map_err(Error::wire)?.unwrap_or_default();
        let opening = self.handshake_size.map(|size| header.len() + size);
        self.client.received.splice(..0, header);
        let is_hooked = !responder.packet_hooks.is_empty() || responder.wanting(Topic::Packets).next().is_some();
        match opening.filter(|_| is_hooked) {
            Some(opening) => Box::pin(hooks::run(&mut self.client, upstream, opening, self.visitor, responder)).await,
            None => pipe::run(&mut self.client, upstream, false, &responder.limits).await.map_err(Error::io),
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
