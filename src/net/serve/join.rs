//! What becomes of a join: it is piped to an upstream, or refused.

use tracing::info;

use super::pipe::{self, Ending};
use super::talk::{say_last, within};
use super::{Responder, Visitor, answers};
use crate::net::Error;
use crate::net::wire::Connection;
use crate::protocol::Encode;
use crate::protocol::proxy::{Addresses, Header};

/// The handshake is still in the connection's buffer. A join before 1.7 has no frames, and so no `handshake_size`.
pub(super) async fn answer(
    mut client: Connection,
    visitor: &Visitor,
    ends: Addresses,
    _handshake_size: Option<usize>,
    responder: &Responder,
) -> Result<(), Error> {
    let log = |action: &str| {
        let host = visitor.host.as_ref().map(tracing::field::debug);
        info!(peer = %visitor.peer, protocol = visitor.protocol, host, "{action} a join");
    };
    if let Some(upstream) = responder.routes.pick(visitor)
        && let Some(stream) = upstream.connect().await
    {
        log("piping");
        if upstream.sends_proxy_protocol {
            client.received.splice(..0, Header::new(ends.source, ends.destination).to_bytes().map_err(Error::wire)?);
        }
        if pipe::run(&mut client, stream, &responder.limits).await.map_err(Error::io)? == Ending::Finished {
            return Ok(());
        }
    }
    log("refusing");
    let kick = answers::kick((responder.kick)(visitor), visitor, &responder.room).map_err(Error::wire)?;
    within(responder.limits.handshake_timeout, say_last(client, kick)).await
}
