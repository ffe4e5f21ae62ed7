//! Lets a program decide on pings, joins and packets when that takes I/O.

use std::pin::Pin;
use std::sync::Arc;

use super::{Direction, Link, Pong, Upstream, Verdict, Visitor};
use crate::Motd;
use crate::protocol::Packet;
use crate::status::JavaStatus;

/// What the methods of an [`Extension`] return: `Box::pin(async move { … })`.
pub type Later<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// Handlers and hooks that may wait, for a database or for a server to wake. Each is called only while
/// [`wants`](Self::wants) says so. Its connection waits for it, so it must keep a deadline of its own.
///
/// ```
/// use motdkit::net::serve::{Admission, Extension, JoinRequest, Later, Responder, Topic, Visitor};
///
/// struct Bans;
///
/// impl Extension for Bans {
///     fn wants(&self, topic: Topic) -> bool {
///         topic == Topic::Join
///     }
///
///     fn join<'a>(&'a self, _: &'a Visitor, join: JoinRequest<'a>) -> Later<'a, Admission> {
///         Box::pin(async move {
///             if join.name == "Griefer" { Admission::Kick("No".parse().unwrap_or_default()) } else { Admission::Pass }
///         })
///     }
/// }
///
/// let responder = Responder::new(|_| Default::default()).extension(Bans);
/// ```
#[expect(unused_variables, reason = "the names are for the reader")]
pub trait Extension: Send + Sync + 'static {
    /// Whether to be called about this. It is asked each time, so the answer may change.
    fn wants(&self, topic: Topic) -> bool;

    /// May change the answer to a ping of any kind.
    fn ping<'a>(&'a self, visitor: &'a Visitor, answer: &'a mut PingAnswer) -> Later<'a, ()> {
        Box::pin(async {})
    }

    /// Judges a join, before it is piped, verified or refused. One whose name cannot be read is refused unasked.
    fn join<'a>(&'a self, visitor: &'a Visitor, join: JoinRequest<'a>) -> Later<'a, Admission> {
        Box::pin(async { Admission::Pass })
    }

    /// As a [packet hook](super::Responder::packet_hook), after all of those.
    fn packet<'a>(&'a self, visitor: &'a Visitor, packet: &'a Packet, link: &'a mut Link) -> Later<'a, Verdict> {
        Box::pin(async { Verdict::Pass })
    }

    /// Is told that the connection of a join has ended, whatever became of it. It must not block.
    fn leave(&self, visitor: &Visitor) {}
}

/// What an [`Extension`] can want.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// Pings.
    Ping,
    /// Joins.
    Join,
    /// Any packets, which is asked as a join is piped. If nobody wants any, its pipe reads nothing.
    Packets,
    /// The packets with this direction and id. Those that nobody wants are not even inflated.
    Packet(Direction, i32),
    /// The ends of joins.
    Leave,
}

/// What a ping is about to get.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PingAnswer {
    /// The status, before it is fitted to the client.
    pub status: JavaStatus,
    /// When a Java client gets its pong.
    pub pong: Pong,
    /// Whether the status came from an upstream.
    pub is_upstream_up: bool,
}

/// A join that is yet to be let in.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct JoinRequest<'a> {
    /// The name that the player claims. Nothing has checked it.
    pub name: &'a str,
    /// Where the join is to go.
    pub upstream: Option<&'a Upstream>,
    /// Whether that gives a status.
    pub is_upstream_up: bool,
}

/// What an [`Extension`] makes of a join.
#[derive(Debug)]
#[non_exhaustive]
pub enum Admission {
    /// It goes on as it would have.
    Pass,
    /// It is refused with this message, and no later extension is asked.
    Kick(Motd),
    /// It is to go to this upstream.
    Route(Arc<Upstream>),
}
