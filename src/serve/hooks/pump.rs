//! Moves bytes between the two sockets and the relay.

use std::{io, mem};

use tokio::io::{AsyncWriteExt, Interest};
use tokio::net::TcpStream;
use tokio::task::{coop::consume_budget, yield_now};
use tokio::time::sleep;

use super::relay::{Relay, Side, Turn};
use super::{Direction, Hook};
use crate::net::serve::Limits;
use crate::net::serve::pipe::{self, CHUNK_BYTES, Ending};
use crate::net::serve::talk::{say_last, within};
use crate::net::wire::Connection;
use crate::net::{Error, ErrorKind};

struct Socket<'a> {
    stream: &'a mut TcpStream,
    /// How much of its side's outbox has been written.
    written: usize,
    has_spoken: bool,
    has_ended: bool,
    is_deaf: bool,
}

impl<'a> Socket<'a> {
    fn new(stream: &'a mut TcpStream) -> Result<Self, Error> {
        stream.set_nodelay(true).map_err(Error::io)?;
        Ok(Self { stream, written: 0, has_spoken: false, has_ended: false, is_deaf: false })
    }

    /// Waits until it can read or write what `side` needs, and does so. A reset counts as the end of the stream, and
    /// what cannot be written is thrown away, since the peer's parting message may still be on its way.
    async fn step(&mut self, side: &mut Side) -> io::Result<()> {
        let interest = match (side.is_starved && !self.has_ended, !side.outbox.is_empty()) {
            (true, true) => Interest::READABLE | Interest::WRITABLE,
            (true, false) => Interest::READABLE,
            (false, true) => Interest::WRITABLE,
            (false, false) => std::future::pending().await,
        };
        self.stream.ready(interest).await?;
        let is_blocked = |error: &io::Error| error.kind() == io::ErrorKind::WouldBlock;
        if interest.is_writable() {
            match self.stream.try_write(&side.outbox[self.written..]) {
                Ok(length) => self.written += length,
                Err(error) if is_blocked(&error) => {}
                Err(_) => (self.written, self.is_deaf) = (side.outbox.len(), true),
            }
            if self.written == side.outbox.len() {
                self.written = 0;
                side.flushed();
            }
        }
        if interest.is_readable() {
            side.inbox.reserve(CHUNK_BYTES);
            match self.stream.try_read_buf(&mut side.inbox) {
                Ok(1..) => (side.is_starved, self.has_spoken) = (false, true),
                Err(error) if is_blocked(&error) => {}
                _ => self.has_ended = true,
            }
        }
        Ok(())
    }

    fn unwritten(&self, side: &mut Side) -> Vec<u8> {
        side.outbox.split_off(self.written)
    }
}

/// Like [`pipe::run`], through the hooks. The first `opening` bytes that the client's buffer holds are no packets of theirs.
pub(in crate::net::serve) async fn run(
    client: &mut Connection,
    mut upstream: TcpStream,
    opening: usize,
    hooks: Vec<Hook>,
    limits: &Limits,
) -> Result<Ending, Error> {
    let mut relay = Relay { client: Side::default(), upstream: Side::default(), hooks, limit: limits.packet_bytes };
    relay.client.inbox = client.received.split_off(opening);
    relay.upstream.outbox = mem::take(&mut client.received);
    let (mut near, mut far) = (Socket::new(&mut client.stream)?, Socket::new(&mut upstream)?);
    let is_encrypted = pump(&mut relay, &mut near, &mut far, limits).await?;
    if !far.has_spoken {
        return Ok(Ending::Unanswered);
    }
    let (for_client, for_upstream) = (near.unwritten(&mut relay.client), far.unwritten(&mut relay.upstream));
    drop(relay);
    within(limits.idle_timeout, async { client.stream.write_all(&for_client).await.map_err(Error::io) }).await?;
    if is_encrypted {
        client.received = for_upstream;
        pipe::run(client, upstream, limits).await.map_err(Error::io)?;
    } else {
        within(limits.handshake_timeout, say_last(client, Vec::new())).await?;
    }
    Ok(Ending::Finished)
}

/// Runs until the upstream hangs up or turns encryption on, and tells whether it was the latter.
async fn pump(relay: &mut Relay, near: &mut Socket<'_>, far: &mut Socket<'_>, limits: &Limits) -> Result<bool, Error> {
    let mut has_passed_on_the_end = false;
    while !far.has_ended {
        if near.is_deaf {
            return Err(Error::closed());
        }
        let inbound = relay.advance(Direction::ToUpstream).map_err(Error::wire)?;
        let outbound = relay.advance(Direction::ToClient).map_err(Error::wire)?;
        if outbound == Turn::Encrypted {
            return Ok(true);
        }
        if inbound == Turn::Busy || outbound == Turn::Busy {
            yield_now().await;
            continue;
        }
        if near.has_ended && relay.upstream.outbox.is_empty() && !mem::replace(&mut has_passed_on_the_end, true) {
            let _ = far.stream.shutdown().await;
        }
        // A socket that is always ready would otherwise keep the thread.
        consume_budget().await;
        tokio::select! {
            stepped = near.step(&mut relay.client) => stepped.map_err(Error::io)?,
            stepped = far.step(&mut relay.upstream) => stepped.map_err(Error::io)?,
            () = sleep(limits.idle_timeout) => return Err(Error::new(ErrorKind::Timeout, "the pipe was silent")),
        }
    }
    Ok(false)
}
