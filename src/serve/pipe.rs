//! Carries a join to the upstream and back, unread.

use std::io;
use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use futures_util::future::{Either, select};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::time::{Instant, sleep, timeout};

use super::Limits;
use crate::net::wire::Connection;

pub(super) const CHUNK_BYTES: usize = 8192;
/// A client that has only closed its sending half still gets what the upstream says without such a pause.
const SILENCE_AFTER_CLIENT: Duration = Duration::from_secs(4);
/// A look now and then costs less than a timer for each chunk.
const TIME_BETWEEN_LOOKS: Duration = Duration::from_millis(500);

#[derive(PartialEq)]
pub(super) enum Ending {
    Finished,
    /// The upstream said nothing. It is frozen, or it hung up, as a container's published port does while its server
    /// starts. The client's side is still open.
    Unanswered,
}

/// How long a pipe may carry nothing. Behind bytes that the upstream does not take, a client's leaving would not show.
pub(super) fn patience(limits: &Limits, has_client_left: bool, is_upstream_deaf: bool) -> Duration {
    limits.idle_timeout.min(match (has_client_left, is_upstream_deaf) {
        (true, _) => SILENCE_AFTER_CLIENT,
        (_, true) => limits.upstream_silence,
        _ => Duration::MAX,
    })
}

/// What one direction is doing.
#[derive(Default)]
struct Flow {
    has_moved: AtomicBool,
    is_writing: AtomicBool,
    has_ended: AtomicBool,
}

/// `has_answered` tells that the upstream has spoken before this call.
pub(super) async fn run(
    client: &mut Connection,
    mut upstream: TcpStream,
    has_answered: bool,
    limits: &Limits,
) -> io::Result<Ending> {
    let Connection { stream, received } = client;
    stream.set_nodelay(true)?;
    upstream.set_nodelay(true)?;
    let ((from_client, to_client), (mut from_upstream, to_upstream)) = (stream.split(), upstream.split());
    let (up, down, has_answered) = (Flow::default(), Flow::default(), AtomicBool::new(has_answered));
    let inbound = pin!(copy(received.as_slice().chain(from_client), to_upstream, &up));
    let outbound = pin!(async {
        if !has_answered.load(Relaxed)
            && !matches!(timeout(limits.upstream_silence, from_upstream.peek(&mut [0])).await, Ok(Ok(1..)))
        {
            return Ok(Ending::Unanswered);
        }
        has_answered.store(true, Relaxed);
        copy(from_upstream, to_client, &down).await.map(|()| Ending::Finished)
    });
    let both = async {
        match select(inbound, outbound).await {
            // Even when the client's last bytes were refused, the upstream's parting message is on its way.
            Either::Left((_, outbound)) => outbound.await,
            // A client that ignores the upstream's close must not keep its place.
            Either::Right((Ok(Ending::Finished), inbound)) => {
                timeout(limits.handshake_timeout, inbound).await.unwrap_or(Ok(())).map(|()| Ending::Finished)
            }
            Either::Right((ending, _)) => ending,
        }
    };
    tokio::select! {
        result = both => result,
        () = silence(&up, &down, limits) => {
            if has_answered.load(Relaxed) { Err(io::ErrorKind::TimedOut.into()) } else { Ok(Ending::Unanswered) }
        }
    }
}

async fn silence(up: &Flow, down: &Flow, limits: &Limits) {
    let mut since = Instant::now();
    loop {
        sleep(TIME_BETWEEN_LOOKS.min(limits.idle_timeout)).await;
        // While the client is the one who does not read, the upstream is not to blame.
        let waits_for_upstream = |flag: &AtomicBool| flag.load(Relaxed) && !down.is_writing.load(Relaxed);
        let allowed = patience(limits, waits_for_upstream(&up.has_ended), waits_for_upstream(&up.is_writing));
        if up.has_moved.swap(false, Relaxed) | down.has_moved.swap(false, Relaxed) {
            since = Instant::now();
        } else if since.elapsed() >= allowed {
            return;
        }
    }
}

/// The end of the stream is passed on, and a reset counts as one.
async fn copy(mut from: impl AsyncRead + Unpin, mut to: impl AsyncWrite + Unpin, flow: &Flow) -> io::Result<()> {
    let mut chunk = vec![0; CHUNK_BYTES];
    while let Ok(length @ 1..) = from.read(&mut chunk).await {
        flow.is_writing.store(true, Relaxed);
        flow.has_moved.store(true, Relaxed);
        to.write_all(&chunk[..length]).await?;
        flow.is_writing.store(false, Relaxed);
    }
    flow.has_ended.store(true, Relaxed);
    flow.has_moved.store(true, Relaxed);
    to.shutdown().await
}
