//! One TCP connection, from its first byte to its close.

use std::net::SocketAddr;
use std::time::Duration;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::time::{sleep, timeout};
use tracing::{debug, info};

use super::{Pong, Responder, Visitor, answers, pipe};
use crate::net::wire::Connection;
use crate::net::{Error, ErrorKind, Kind};
use crate::protocol::java::{Disconnect, Handshake, Intent, Ping, StatusRequest, StatusResponse};
use crate::protocol::legacy::{Kick, Request};
use crate::protocol::{self, Decode, Encode, Reader};

/// The two oldest pings are the start of newer ones, and only silence tells them apart.
const LEGACY_SILENCE: Duration = Duration::from_millis(150);
/// The first byte of a join before 1.7. As a length it is too short for any later handshake.
const LEGACY_JOIN: u8 = 0x02;
const MAX_STATUS_PACKET_BYTES: usize = 64;

enum Purpose {
    Status(StatusPacket),
    LegacyPing(Request),
    Join,
}

/// Some tools ask for the pong with no status before it.
enum StatusPacket {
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

async fn within<T>(time: Duration, work: impl Future<Output = Result<T, Error>>) -> Result<T, Error> {
    timeout(time, work).await.unwrap_or_else(|_| Err(Error::new(ErrorKind::Timeout, "the client took too long")))
}

pub(super) async fn serve(stream: TcpStream, peer: SocketAddr, responder: &Responder) -> Result<(), Error> {
    let mut client = Connection::new(stream);
    let greeting = greet(&mut client, peer, responder.limits.handshake_bytes);
    let (visitor, purpose) = within(responder.limits.handshake_timeout, greeting).await?;
    if !matches!(purpose, Purpose::Join) {
        debug!(%peer, protocol = visitor.protocol, host = visitor.host.as_ref().map(tracing::field::debug), "ping");
    }
    // Boxed, so that a connection that never gets this far holds little memory.
    match purpose {
        Purpose::Status(first) => Box::pin(answer_status(client, &visitor, first, responder)).await,
        Purpose::LegacyPing(request) => Box::pin(answer_legacy(client, &visitor, request, responder)).await,
        Purpose::Join => Box::pin(join(client, &visitor, responder)).await,
    }
}

/// Reads the handshake. That of a join stays in the connection's buffer, to be passed on as it came.
async fn greet(client: &mut Connection, peer: SocketAddr, limit: usize) -> Result<(Visitor, Purpose), Error> {
    let named = |kind, protocol, host: &str| {
        let host = host.split('\0').next().map(str::to_owned);
        Visitor { protocol: Some(protocol), host, ..Visitor::anonymous(kind, peer) }
    };
    client.fill().await?;
    while [0xfe, 0x01, 0xfa].starts_with(&client.received)
        && matches!(timeout(LEGACY_SILENCE, client.fill()).await, Ok(Ok(())))
    {}
    match client.received[..] {
        [LEGACY_JOIN, ..] => Ok((Visitor::anonymous(Kind::Legacy, peer), Purpose::Join)),
        // A handshake of 254 bytes also starts with FE 01, but goes on with 00.
        [0xfe] | [0xfe, 0x01] | [0xfe, 0x01, 0xfa, ..] => {
            let request = client.receive(limit).await?;
            let visitor = match &request {
                Request::V1_6 { protocol, host, .. } => named(Kind::Legacy, (*protocol).into(), host),
                _ => Visitor::anonymous(Kind::Legacy, peer),
            };
            Ok((visitor, Purpose::LegacyPing(request)))
        }
        _ => {
            let (handshake, size) = client.peek::<Handshake>(limit).await?;
            let visitor = named(Kind::Java, handshake.protocol, &handshake.host);
            if handshake.intent != Intent::Status {
                return Ok((visitor, Purpose::Join));
            }
            client.received.drain(..size);
            Ok((visitor, Purpose::Status(client.receive(MAX_STATUS_PACKET_BYTES).await?)))
        }
    }
}

async fn answer_legacy(
    client: Connection,
    visitor: &Visitor,
    request: Request,
    responder: &Responder,
) -> Result<(), Error> {
    let status = responder.status_for(visitor).await;
    let Some(text) = status.map(|status| answers::legacy(&status, &request, visitor)) else { return Ok(()) };
    within(responder.limits.handshake_timeout, say_last(client, &Kick(text))).await
}

async fn answer_status(
    mut client: Connection,
    visitor: &Visitor,
    first: StatusPacket,
    responder: &Responder,
) -> Result<(), Error> {
    let Some(status) = responder.status_for(visitor).await else { return Ok(()) };
    let patience = responder.limits.handshake_timeout;
    // The status and its icon are freed before the wait for the ping, which a client can drag out.
    let exchange = async {
        if let StatusPacket::Ping(ping) = first {
            return Ok(ping);
        }
        client.send(&[&StatusResponse(answers::java(status, visitor))]).await?;
        client.receive(MAX_STATUS_PACKET_BYTES).await
    };
    let ping = within(patience, exchange).await?;
    match responder.pong {
        Pong::Prompt => {}
        Pong::Delayed(delay) => sleep(delay).await,
        Pong::Withheld => return within(patience, discard_to_end(client)).await,
    }
    within(patience, client.send(&[&ping])).await
}

async fn join(mut client: Connection, visitor: &Visitor, responder: &Responder) -> Result<(), Error> {
    let log = |action: &str| {
        let host = visitor.host.as_ref().map(tracing::field::debug);
        info!(peer = %visitor.peer, protocol = visitor.protocol, host, "{action} a join");
    };
    if let Some(upstream) = &responder.upstream
        && let Some(stream) = upstream.connect().await
    {
        log("piping");
        if pipe::run(&mut client, stream, &responder.limits).await.map_err(Error::io)? == pipe::Ending::Finished {
            return Ok(());
        }
    }
    log("refusing");
    let (message, patience) = ((responder.kick)(visitor), responder.limits.handshake_timeout);
    if visitor.kind == Kind::Legacy {
        within(patience, say_last(client, &Kick(answers::legacy_kick(&message)))).await
    } else {
        within(patience, say_last(client, &Disconnect(answers::java_kick(message, visitor)))).await
    }
}

/// Closing with unread bytes would reset the connection, and the client could lose the packet.
async fn say_last(mut client: Connection, packet: &(dyn Encode + Sync)) -> Result<(), Error> {
    client.send(&[packet]).await?;
    client.stream.shutdown().await.map_err(Error::io)?;
    discard_to_end(client).await
}

async fn discard_to_end(mut client: Connection) -> Result<(), Error> {
    let mut discarded = [0; 256];
    while client.stream.read(&mut discarded).await.map_err(Error::io)? > 0 {}
    Ok(())
}
