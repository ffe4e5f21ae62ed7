//! One TCP connection, from its first byte to its close.

use std::net::SocketAddr;

use tokio::net::TcpStream;
use tokio::time::sleep;
use tracing::{debug, warn};

use super::greeting::{MAX_STATUS_PACKET_BYTES, Purpose, StatusPacket, greet, speaks_http};
use super::join::Join;
use super::talk::{discard_to_end, say_last, within};
use super::{PingAnswer, Pong, Responder, Visitor, answers, nethernet};
use crate::net::gate::Pass;
use crate::net::wire::Connection;
use crate::net::{Error, ErrorKind};
use crate::protocol::Encode;
use crate::protocol::java::StatusResponse;
use crate::protocol::legacy::{Kick, Request};
use crate::protocol::proxy::{Addresses, Header};

/// Which editions a port is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Port {
    Java,
    Bedrock,
    Both,
}

pub(super) async fn serve(
    stream: TcpStream,
    peer: SocketAddr,
    mut pass: Pass,
    port: Port,
    responder: &Responder,
) -> Result<(), Error> {
    let (mut client, limit) = (Connection::new(stream), responder.limits.handshake_bytes);
    let opening = async {
        let ends = identify(&mut client, peer, &mut pass, responder).await?;
        let is_http = port == Port::Bedrock || (port == Port::Both && speaks_http(&mut client).await?);
        Ok((ends, if is_http { None } else { Some(greet(&mut client, ends.source, limit).await?) }))
    };
    let (ends, greeting) = within(responder.limits.handshake_timeout, opening).await?;
    // Boxed, so that a connection that never gets this far holds little memory.
    let Some((visitor, purpose)) = greeting else {
        return Box::pin(nethernet::answer(client, ends.source, responder)).await;
    };
    if !matches!(purpose, Purpose::Join(_)) {
        let host = visitor.host.as_ref().map(tracing::field::debug);
        debug!(peer = %visitor.peer, protocol = visitor.protocol, host, "ping");
    }
    match purpose {
        Purpose::Status(first) => Box::pin(answer_status(client, &visitor, first, responder)).await,
        Purpose::LegacyPing(request) => Box::pin(answer_legacy(client, &visitor, request, responder)).await,
        Purpose::Join(handshake_size) => {
            Box::pin(Join { client, handshake_size, visitor: &visitor, ends, responder }.answer()).await
        }
    }
}

/// The connection's two ends. A trusted proxy must name them, and nobody else may.
async fn identify(
    client: &mut Connection,
    peer: SocketAddr,
    pass: &mut Pass,
    responder: &Responder,
) -> Result<Addresses, Error> {
    let own = Addresses { source: peer, destination: client.stream.local_addr().map_err(Error::io)? };
    if !pass.is_proxy() {
        return Ok(own);
    }
    let header = client.receive::<Header>(responder.limits.handshake_bytes).await.inspect_err(|error| {
        // A balancer's check connects and sends nothing.
        if let Some(times) = (!client.received.is_empty()).then(|| responder.missing_headers.due()).flatten() {
            warn!(%peer, %error, times, "closed a connection that must start with a PROXY header");
        }
    });
    let ends = header?.addresses.unwrap_or(own);
    let crowded = || Error::new(ErrorKind::Limit, format_args!("{} has too many connections open", ends.source.ip()));
    pass.assign(ends.source).then_some(ends).ok_or_else(crowded)
}

async fn answer_legacy(
    mut client: Connection,
    visitor: &Visitor,
    request: Request,
    responder: &Responder,
) -> Result<(), Error> {
    let answer = responder.answer_ping(visitor).await;
    let Some(text) = answer.map(|answer| answers::legacy(&answer.status, &request, visitor)) else { return Ok(()) };
    within(responder.limits.handshake_timeout, say_last(&mut client, Kick(text).to_bytes().map_err(Error::wire)?)).await
}

async fn answer_status(
    mut client: Connection,
    visitor: &Visitor,
    first: StatusPacket,
    responder: &Responder,
) -> Result<(), Error> {
    let Some(PingAnswer { status, pong, .. }) = responder.answer_ping(visitor).await else { return Ok(()) };
    let patience = responder.limits.handshake_timeout;
    // The status and its icon are freed before the wait for the ping, which a client can drag out.
    let exchange = async {
        if let StatusPacket::Ping(ping) = first {
            return Ok(ping);
        }
        client.send(&[&StatusResponse(answers::java(status, visitor, &responder.room))]).await?;
        client.receive(MAX_STATUS_PACKET_BYTES).await
    };
    let ping = within(patience, exchange).await?;
    match pong {
        Pong::Prompt => {}
        Pong::Delayed(delay) => sleep(delay).await,
        Pong::Withheld => return within(patience, discard_to_end(&mut client)).await,
    }
    within(patience, client.send(&[&ping])).await
}
