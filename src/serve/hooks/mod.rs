//! Lets a program see and change the packets of a piped join.

mod budget;
mod judges;
mod pump;
mod relay;

pub(super) use budget::Budget;
pub(super) use pump::run;

use super::Visitor;
use crate::protocol::Packet;

pub(super) type Hook = Box<dyn FnMut(&Packet, &mut Link) -> Verdict + Send>;
pub(super) type MakeHook = Box<dyn Fn(&Visitor) -> Hook + Send + Sync>;

/// Which way a packet goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From the client.
    ToUpstream,
    /// From the upstream.
    ToClient,
}

/// What a [hook](super::Responder::packet_hook) makes of a packet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It goes on, to the next hook or to the other side.
    Pass,
    /// This one goes on in its place.
    Replace(Packet),
    /// No later hook sees it, nor does the other side.
    Drop,
    /// The connection ends here.
    Close,
}

/// The connection on which a [hook](super::Responder::packet_hook) sees a packet.
#[derive(Debug)]
pub struct Link {
    direction: Direction,
    is_logged_in: bool,
    extra: Vec<(Direction, Packet)>,
}

impl Link {
    /// Which way the packet goes.
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// Whether Login Success came before the packet. Until then, ids are those of the login.
    pub fn is_logged_in(&self) -> bool {
        self.is_logged_in
    }

    /// Sends a packet of the hook's own, after the one that it is looking at. No hook sees it.
    pub fn send(&mut self, direction: Direction, packet: Packet) {
        self.extra.push((direction, packet));
    }
}
