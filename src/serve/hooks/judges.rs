//! The hooks and extensions of one connection, in their order.

use super::{Direction, Hook, Link, Verdict};
use crate::net::serve::{Responder, Topic, Visitor};
use crate::protocol::Packet;

pub(super) struct Judges<'a> {
    hooks: Vec<Hook>,
    visitor: &'a Visitor,
    responder: &'a Responder,
}

impl<'a> Judges<'a> {
    pub fn new(visitor: &'a Visitor, responder: &'a Responder) -> Self {
        Self { hooks: responder.packet_hooks.iter().map(|make| make(visitor)).collect(), visitor, responder }
    }

    pub fn want_every_packet(&self) -> bool {
        !self.hooks.is_empty()
    }

    pub fn may_wait_on(&self, direction: Direction, id: i32) -> bool {
        self.responder.wanting(Topic::Packet(direction, id)).next().is_some()
    }

    /// What all of them together make of a packet.
    pub async fn judge(&mut self, packet: &Packet, link: &mut Link) -> Verdict {
        let mut replacement = None;
        for hook in &mut self.hooks {
            match hook(replacement.as_ref().unwrap_or(packet), link) {
                Verdict::Pass => {}
                Verdict::Replace(other) => replacement = Some(other),
                last => return last,
            }
        }
        for extension in &self.responder.extensions {
            let packet = replacement.as_ref().unwrap_or(packet);
            if extension.wants(Topic::Packet(link.direction, packet.id)) {
                match extension.packet(self.visitor, packet, link).await {
                    Verdict::Pass => {}
                    Verdict::Replace(other) => replacement = Some(other),
                    last => return last,
                }
            }
        }
        replacement.map_or(Verdict::Pass, Verdict::Replace)
    }
}
