//! Takes packets from what each side has sent, runs the hooks, and frames the result for the other. It has no socket.

use std::mem;

use super::budget::Share;
use super::judges::Judges;
use super::{Direction, Link, Verdict};
use crate::protocol::login::ENCRYPTION;
use crate::protocol::{Encode, Error, Packet, Reader, VarInt, Writer, take_frame};

const LOGIN_SUCCESS: i32 = 2;
const SET_COMPRESSION: i32 = 3;
/// With this much queued for a side, what would add to it is left unread. It is also the work of one turn.
const BATCH_BYTES: usize = 64 * 1024;
/// What each of a connection's four buffers keeps, outside the budget.
const KEPT_BYTES: usize = 16 * 1024;
/// Starting to inflate a frame, to read its id, is about as much work as this many bytes.
const WORK_OF_A_LOOK: usize = 1024;
/// A packet that waits for an extension is also held as that one's question and answer.
const COPIES_WHILE_WAITING: usize = 3;

/// What the login has told one side. The two differ when a hook changes the login's packets.
#[derive(Default)]
struct Framing {
    threshold: Option<usize>,
    is_logged_in: bool,
}

impl Framing {
    /// Takes note of a packet on its way to a client.
    fn follow(&mut self, packet: &Packet) -> Result<(), Error> {
        match packet.id {
            _ if self.is_logged_in => {}
            LOGIN_SUCCESS => self.is_logged_in = true,
            SET_COMPRESSION => {
                let VarInt(threshold) = packet.reader().read().map_err(|_| Error::Invalid("a threshold is missing"))?;
                self.threshold = threshold.try_into().ok();
            }
            _ => {}
        }
        Ok(())
    }
}

/// The client, or the upstream.
#[derive(Default)]
pub(super) struct Side {
    /// What it sent that is not yet handled.
    pub inbox: Vec<u8>,
    /// What it is to be sent. Only [`flushed`](Self::flushed) takes from this.
    pub outbox: Vec<u8>,
    /// Whether its inbox is known to hold no whole frame.
    pub is_starved: bool,
    /// How much of the outbox answers its own packets. Only that may stop us from reading it: were the other side's
    /// packets to do so, two sides that both write before they read would wait for each other.
    replies: usize,
    framing: Framing,
}

impl Side {
    pub fn flushed(&mut self) {
        self.outbox.clear();
        self.outbox.shrink_to(KEPT_BYTES);
        self.replies = 0;
    }

    fn extra_bytes(&self) -> usize {
        self.inbox.capacity().saturating_sub(KEPT_BYTES) + self.outbox.capacity().saturating_sub(KEPT_BYTES)
    }

    fn queue(&mut self, packet: &Packet, direction: Direction) -> Result<(), Error> {
        let mut writer = Writer::new(&mut self.outbox);
        match self.framing.threshold {
            Some(threshold) => packet.encode_compressed(&mut writer, threshold)?,
            None => packet.encode(&mut writer)?,
        }
        if direction == Direction::ToClient { self.framing.follow(packet) } else { Ok(()) }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Turn {
    /// Nothing can be done before bytes come or go.
    Waiting,
    /// Other connections should have a turn before this one goes on.
    Busy,
    /// The upstream has asked for encryption. All that was received is in the outboxes, as it came.
    Encrypted,
}

pub(super) struct Relay<'a> {
    pub client: Side,
    pub upstream: Side,
    pub judges: Judges<'a>,
    pub share: Share<'a>,
    /// For a frame, and for what it inflates to.
    pub limit: usize,
}

impl Relay<'_> {
    /// Tells the budget what the buffers hold.
    pub fn account(&mut self) {
        self.share.hold(self.client.extra_bytes() + self.upstream.extra_bytes());
    }

    pub async fn advance(&mut self, direction: Direction) -> Result<Turn, Error> {
        let Self { client, upstream, judges, share, limit } = self;
        let (from, to) = if direction == Direction::ToClient { (upstream, client) } else { (client, upstream) };
        let (mut inbox, mut used, mut work) = (mem::take(&mut from.inbox), 0, 0);
        while !from.is_starved && to.outbox.len() < BATCH_BYTES && from.replies < BATCH_BYTES && work < BATCH_BYTES {
            let mut reader = Reader::new(&inbox[used..]).limit(*limit);
            let body = take_frame(&mut reader);
            if body == Err(Error::Incomplete) {
                from.is_starved = true;
                break;
            }
            let (body, frame) = (body?, &inbox[used..inbox.len() - reader.remaining().len()]);
            let is_compressed = from.framing.threshold.is_some();
            let is_of_the_login =
                direction == Direction::ToClient && !(from.framing.is_logged_in && to.framing.is_logged_in);
            let can_pass_unread = !is_of_the_login && from.framing.threshold == to.framing.threshold;
            if can_pass_unread
                && !judges.want_every_packet()
                && !judges.may_wait_on(direction, Packet::id_in(body, is_compressed)?)
            {
                to.outbox.extend_from_slice(frame);
                (used, work) = (used + frame.len(), work + frame.len() + WORK_OF_A_LOOK);
                continue;
            }
            let mut reader = Reader::new(frame);
            let packet = if is_compressed { Packet::decode_compressed(&mut reader, *limit) } else { reader.read() }?;
            if direction == Direction::ToClient && !from.framing.is_logged_in && packet.id == ENCRYPTION {
                to.outbox.extend_from_slice(&inbox[used..]);
                from.outbox.append(&mut to.inbox);
                return Ok(Turn::Encrypted);
            }
            (used, work) = (used + frame.len(), work + packet.size());
            if judges.may_wait_on(direction, packet.id) {
                let waiting = (inbox.capacity() + COPIES_WHILE_WAITING * packet.size()).saturating_sub(2 * KEPT_BYTES);
                share.hold(waiting + from.extra_bytes() + to.extra_bytes());
                // The turn ends with it, so that its outcome is sent before the next wait.
                work = BATCH_BYTES;
            }
            carry(judges, &packet, frame, direction, from, to).await?;
        }
        inbox.drain(..used);
        if used > 0 && inbox.len() <= KEPT_BYTES {
            inbox.shrink_to(KEPT_BYTES);
        }
        from.inbox = inbox;
        Ok(if work < BATCH_BYTES { Turn::Waiting } else { Turn::Busy })
    }
}

async fn carry(
    judges: &mut Judges<'_>,
    packet: &Packet,
    frame: &[u8],
    direction: Direction,
    from: &mut Side,
    to: &mut Side,
) -> Result<(), Error> {
    let (to_client, is_framed_alike) =
        (direction == Direction::ToClient, from.framing.threshold == to.framing.threshold);
    let mut link = Link { direction, is_logged_in: from.framing.is_logged_in, extra: Vec::new() };
    if to_client {
        from.framing.follow(packet)?;
    }
    match judges.judge(packet, &mut link).await {
        // The frame as it came, which saves compressing it again.
        Verdict::Pass if is_framed_alike => {
            to.outbox.extend_from_slice(frame);
            if to_client {
                to.framing.follow(packet)?;
            }
        }
        Verdict::Pass => to.queue(packet, direction)?,
        Verdict::Replace(other) => to.queue(&other, direction)?,
        Verdict::Drop => {}
        Verdict::Close => return Err(Error::Invalid("a hook closed the connection")),
    }
    let queued = from.outbox.len();
    for (way, extra) in link.extra {
        if way == direction { to.queue(&extra, way) } else { from.queue(&extra, way) }?;
    }
    from.replies += from.outbox.len() - queued;
    Ok(())
}
