//! Moves bytes between the two sockets and the relay.

use std::sync::Arc;
use std::{io, mem};

use tokio::io::{AsyncWriteExt, Interest};
use tokio::net::TcpStream;
use tokio::task::{coop::consume_budget, yield_now};
use tokio::time::{Instant, sleep_until};
use tracing::warn;

use super::Direction;
use super::judges::Judges;
use super::relay::{Relay, Side, Turn};
use crate::net::serve::pipe::{self, CHUNK_BYTES, Ending};
use crate::net::serve::talk::{say_last, within};
use crate::net::serve::{Limits, Responder, Visitor};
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

fn is_blocked(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::WouldBlock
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
        self.write(side);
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

    /// Writes what the socket takes at once.
    fn write(&mut self, side: &mut Side) {
        if side.outbox.is_empty() {
            return;
        }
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

    fn unwritten(&self, side: &mut Side) -> Vec<u8> {
        side.outbox.split_off(self.written)
    }
}

/// Like [`pipe::run`], through the hooks. The first `opening` bytes that the client's buffer holds are no packets of theirs.
pub(in crate::net::serve) async fn run(
    client: &mut Connection,
    mut upstream: TcpStream,
    opening: usize,
    visitor: &Visitor,
    responder: &Responder,
) -> Result<Ending, Error> {
    let limits = &responder.limits;
    let (judges, share) = (Judges::new(visitor, responder), responder.hook_budget.share(limits.hook_bytes));
    let evicted = Arc::clone(&share.evicted);
    let mut relay =
        Relay { client: Side::default(), upstream: Side::default(), judges, share, limit: limits.packet_bytes };
    relay.client.inbox = client.received.split_off(opening);
    relay.upstream.outbox = mem::take(&mut client.received);
    let hooked = async {
        let (mut near, mut far) = (Socket::new(&mut client.stream)?, Socket::new(&mut upstream)?);
        let is_encrypted = pump(&mut relay, &mut near, &mut far, limits).await?;
        if !far.has_spoken {
            return Ok(None);
        }
        let rest = near.stream.write_all(&relay.client.outbox[near.written..]);
        within(limits.idle_timeout, async { rest.await.map_err(Error::io) }).await?;
        Ok(Some((is_encrypted, far.unwritten(&mut relay.upstream))))
    };
    let outcome: Result<_, Error> = tokio::select! {
        biased;
        () = evicted.notified() => Err(Error::new(ErrorKind::Limit, "hooked packets have used up their memory")),
        outcome = hooked => outcome,
    };
    drop(relay);
    let Some((is_encrypted, for_upstream)) = outcome? else { return Ok(Ending::Unanswered) };
    if is_encrypted {
        if let Some(times) = responder.hidden_packets.due() {
            warn!(peer = %visitor.peer, times, "the upstream's encryption hides the packets from hooks and plug-ins");
        }
        client.received = for_upstream;
        pipe::run(client, upstream, true, limits).await.map_err(Error::io)?;
    } else {
        within(limits.handshake_timeout, say_last(client, Vec::new())).await?;
    }
    Ok(Ending::Finished)
}

/// Runs until the upstream hangs up, never speaks or turns encryption on, and tells whether it was the last.
async fn pump(
    relay: &mut Relay<'_>,
    near: &mut Socket<'_>,
    far: &mut Socket<'_>,
    limits: &Limits,
) -> Result<bool, Error> {
    let (mut has_passed_on_the_end, first_word_due) = (false, Instant::now() + limits.upstream_silence);
    while !far.has_ended {
        if near.is_deaf {
            return Err(Error::closed());
        }
        let inbound = relay.advance(Direction::ToUpstream).await.map_err(Error::wire)?;
        let outbound = relay.advance(Direction::ToClient).await.map_err(Error::wire)?;
        relay.account();
        if outbound == Turn::Encrypted {
            return Ok(true);
        }
        if inbound == Turn::Busy || outbound == Turn::Busy {
            near.write(&mut relay.client);
            far.write(&mut relay.upstream);
            yield_now().await;
            continue;
        }
        if near.has_ended && relay.upstream.outbox.is_empty() && !mem::replace(&mut has_passed_on_the_end, true) {
            let _ = far.stream.shutdown().await;
        }
        // A socket that is always ready would otherwise keep the thread.
        consume_budget().await;
        let waits_for_upstream = relay.client.outbox.is_empty();
        let is_upstream_deaf = waits_for_upstream && !relay.upstream.outbox.is_empty();
        let mut deadline =
            Instant::now() + pipe::patience(limits, waits_for_upstream && near.has_ended, is_upstream_deaf);
        if !far.has_spoken {
            deadline = deadline.min(first_word_due);
        }
        let is_silent = tokio::select! {
            stepped = near.step(&mut relay.client) => stepped.map(|()| false).map_err(Error::io)?,
            stepped = far.step(&mut relay.upstream) => stepped.map(|()| false).map_err(Error::io)?,
            () = sleep_until(deadline) => true,
        };
        match (is_silent, far.has_spoken) {
            (true, true) => return Err(Error::new(ErrorKind::Timeout, "the pipe was silent")),
            (true, false) => break,
            (false, _) => {}
        }
    }
    Ok(false)
}
