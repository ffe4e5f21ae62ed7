//! One conversation with one socket address, for each protocol. None has a deadline or a retry of its own.

use std::net::SocketAddr;
use std::time::Duration;

use tokio::time::{Instant, timeout};

use super::wire::{Connection, Datagrams};
use super::{Error, Reply};
use crate::protocol::java::{Handshake, Ping, StatusRequest, StatusResponse};
use crate::protocol::query::{Request, Response, Session};
use crate::protocol::{legacy, raknet};
use crate::status::{BedrockStatus, LegacyStatus, QueryStatus};

/// How much longer than the status a pong may take, so that a server that sends none costs little time.
const PONG_PATIENCE: Duration = Duration::from_millis(500);
const MAX_PONG_BYTES: usize = 64;

/// The status stays JSON text, its smallest form, until the caller is ready for it.
pub(super) async fn java(
    peer: SocketAddr,
    handshake: Handshake,
    limit: usize,
    deadline: Instant,
) -> Result<Reply<String>, Error> {
    let mut connection = Connection::open(peer).await?;
    let asked = Instant::now();
    connection.send(&[&handshake, &StatusRequest]).await?;
    let StatusResponse(json) = connection.receive(limit).await?;
    let status_time = asked.elapsed();
    // The status counts with or without a pong, so the wait must end well before the try does.
    let patience = (2 * status_time + PONG_PATIENCE).min(deadline.duration_since(Instant::now()) / 2);
    let pong_time = timeout(patience, round_trip(&mut connection)).await.ok().flatten();
    Ok(Reply { status: json, latency: pong_time.unwrap_or(status_time), peer, srv: None })
}

async fn round_trip(connection: &mut Connection) -> Option<Duration> {
    let (ping, asked) = (Ping(fastrand::i64(0..)), Instant::now());
    connection.send(&[&ping]).await.ok()?;
    (connection.receive::<Ping>(MAX_PONG_BYTES).await.ok()? == ping).then(|| asked.elapsed())
}

pub(super) async fn legacy(
    peer: SocketAddr,
    request: legacy::Request,
    limit: usize,
) -> Result<Reply<LegacyStatus>, Error> {
    let mut connection = Connection::open(peer).await?;
    let asked = Instant::now();
    connection.send(&[&request]).await?;
    let legacy::Kick(text) = connection.receive(limit).await?;
    Reply { status: text, latency: asked.elapsed(), peer, srv: None }.parse(|text| LegacyStatus::from_text(&text))
}

pub(super) async fn raknet(peer: SocketAddr) -> Result<Reply<BedrockStatus>, Error> {
    let socket = Datagrams::open(peer).await?;
    let (ping, asked) =
        (raknet::Ping { time: fastrand::i32(0..).into(), client_id: fastrand::i64(..) }, Instant::now());
    // The time is not compared: a proxy may replay a cached pong, and this socket has sent one ping only.
    let text = socket.ask(ping, |pong: raknet::Pong| Some(pong.text)).await?;
    Ok(Reply { status: text, latency: asked.elapsed(), peer, srv: None }.map(|text| BedrockStatus::from_raknet(&text)))
}

pub(super) async fn query(peer: SocketAddr, request: fn(Session, i32) -> Request) -> Result<Reply<QueryStatus>, Error> {
    let socket = Datagrams::open(peer).await?;
    let ours = Session::new(fastrand::u32(..));
    let challenge = socket.ask(Request::Challenge(ours), |response| match response {
        Response::Challenge(session, challenge) if session == ours => Some(challenge),
        _ => None,
    });
    let (challenge, asked) = (challenge.await?, Instant::now());
    let body = socket.ask(request(ours, challenge), |response| match response {
        Response::Stat(session, body) if session == ours => Some(body),
        _ => None,
    });
    Reply { status: body.await?, latency: asked.elapsed(), peer, srv: None }
        .parse(|body| QueryStatus::from_bytes(&body))
}
