//! Answers RakNet pings, at a bounded rate.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use tracing::debug;

use super::datagrams::{Datagrams, Sender};
use super::{Responder, Visitor, answers};
use crate::net::Kind;
use crate::net::gate::origin;
use crate::protocol::raknet::{Ping, Pong};
use crate::protocol::{Decode, Encode};

/// Forged senders must not grow the table without end. Once it is full, new ones wait for the next second.
const MOST_ADDRESSES: usize = 10_000;
/// Pings that wait for an upstream or an extension. More wait in the socket.
const MOST_WAITING: usize = 256;

struct Rate {
    per_second: u32,
    since: Instant,
    replies: HashMap<IpAddr, u32>,
}

impl Rate {
    fn allows(&mut self, origin: IpAddr, now: Instant) -> bool {
        if now - self.since >= Duration::from_secs(1) {
            self.since = now;
            self.replies.clear();
        }
        if self.replies.len() == MOST_ADDRESSES && !self.replies.contains_key(&origin) {
            return false;
        }
        let replies = self.replies.entry(origin).or_default();
        *replies = replies.saturating_add(1);
        *replies <= self.per_second
    }
}

pub(super) async fn serve(socket: Datagrams, port: u16, responder: Arc<Responder>) {
    let per_second = responder.limits.udp_replies_per_second;
    let mut rate = Rate { per_second, since: Instant::now(), replies: HashMap::new() };
    let (server_id, mut datagram) = (fastrand::i64(1..), [0; 1500]);
    let (socket, responder, mut waiting) = (&socket, &responder, FuturesUnordered::new());
    let answer = |time, sender: Sender| async move {
        let Some(answer) = responder.answer_ping(&Visitor::anonymous(Kind::Bedrock, sender.peer)).await else { return };
        let text = answers::raknet(&answer.status, &responder.bedrock_version, server_id, port);
        if let Ok(pong) = (Pong { time, server_id, text }).to_bytes()
            && let Err(error) = socket.reply(&pong, sender).await
        {
            debug!(peer = %sender.peer, %error, "cannot send a pong");
        }
    };
    loop {
        let received = tokio::select! {
            biased;
            Some(()) = waiting.next() => continue,
            received = socket.receive(&mut datagram), if waiting.len() < MOST_WAITING => received,
        };
        // Windows reports here that an earlier pong bounced, which is no reason to stop.
        let Ok((length, sender)) = received else { continue };
        if let Ok(Ping { time, .. }) = Ping::from_bytes(&datagram[..length])
            && rate.allows(origin(sender.peer), Instant::now())
        {
            debug!(peer = %sender.peer, "Bedrock ping");
            waiting.push(answer(time, sender));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::net::Ipv4Addr;

    use super::*;

    #[test]
    fn each_address_has_its_own_allowance_each_second_and_the_table_is_bounded() {
        let (start, address) = (Instant::now(), |number| IpAddr::from(Ipv4Addr::from_bits(number)));
        let mut rate = Rate { per_second: 2, since: start, replies: HashMap::new() };
        assert_eq!([0, 0, 0, 1].map(|number| rate.allows(address(number), start)), [true, true, false, true]);
        assert_eq!((2..20_000).filter(|&number| rate.allows(address(number), start)).count(), MOST_ADDRESSES - 2);
        assert!(!rate.allows(address(0), start + Duration::from_millis(999)));
        assert!(rate.allows(address(0), start + Duration::from_secs(1)));
    }
}
