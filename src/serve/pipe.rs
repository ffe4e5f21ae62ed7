//! Carries a join to the upstream and back, unread.

use std::io;
use std::pin::pin;
use std::time::Duration;

use futures_util::future::{Either, select};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::sync::Notify;
use tokio::time::timeout;

use super::Limits;
use crate::net::wire::Connection;

pub(super) const CHUNK_BYTES: usize = 8192;

#[derive(PartialEq)]
pub(super) enum Ending {
    Finished,
    /// The upstream hung up without a byte, as a container's published port does while its server starts.
    /// The client's side is still open.
    Unanswered,
}

pub(super) async fn run(client: &mut Connection, mut upstream: TcpStream, limits: &Limits) -> io::Result<Ending> {
    let Connection { stream, received } = client;
    stream.set_nodelay(true)?;
    upstream.set_nodelay(true)?;
    let ((from_client, to_client), (mut from_upstream, to_upstream)) = (stream.split(), upstream.split());
    let progress = Notify::new();
    let inbound = pin!(copy(received.as_slice().chain(from_client), to_upstream, &progress));
    let outbound = pin!(async {
        match from_upstream.peek(&mut [0]).await {
            Ok(1..) => copy(from_upstream, to_client, &progress).await.map(|()| Ending::Finished),
            _ => Ok(Ending::Unanswered),
        }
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
        () = silence(limits.idle_timeout, &progress) => Err(io::ErrorKind::TimedOut.into()),
    }
}

async fn silence(length: Duration, progress: &Notify) {
    while timeout(length, progress.notified()).await.is_ok() {}
}

/// The end of the stream is passed on, and a reset counts as one.
async fn copy(mut from: impl AsyncRead + Unpin, mut to: impl AsyncWrite + Unpin, progress: &Notify) -> io::Result<()> {
    let mut chunk = vec![0; CHUNK_BYTES];
    while let Ok(length @ 1..) = from.read(&mut chunk).await {
        to.write_all(&chunk[..length]).await?;
        progress.notify_one();
    }
    to.shutdown().await
}
