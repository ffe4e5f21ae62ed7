//! The memory that hooked connections share.
//!
//! A player holds a large packet for a moment, and one who stalls holds it for good. So when the memory runs out, the
//! connections that have held some for longest are closed, not the one that asks.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use tokio::sync::Notify;
use tracing::warn;

use crate::net::gate::Seldom;
use crate::ping::lock;

#[derive(Default)]
pub(in crate::net::serve) struct Budget {
    ledger: Mutex<Ledger>,
    evictions: Seldom,
}

#[derive(Default)]
struct Ledger {
    total: usize,
    tickets: u64,
    /// By ticket, so the oldest is first.
    holders: BTreeMap<u64, (usize, Arc<Notify>)>,
}

/// What one connection holds, which is given back on drop.
pub(super) struct Share<'a> {
    budget: &'a Budget,
    limit: usize,
    bytes: usize,
    ticket: u64,
    /// Notified when the connection must close.
    pub evicted: Arc<Notify>,
}

impl Budget {
    pub(super) fn share(&self, limit: usize) -> Share<'_> {
        Share { budget: self, limit, bytes: 0, ticket: 0, evicted: Arc::default() }
    }
}

impl Share<'_> {
    /// Sets how much it holds in all.
    pub fn hold(&mut self, bytes: usize) {
        if bytes == self.bytes {
            return;
        }
        let mut ledger = lock(&self.budget.ledger);
        if self.bytes == 0 {
            ledger.tickets += 1;
            self.ticket = ledger.tickets;
        }
        self.bytes = bytes;
        ledger.total -= ledger.holders.remove(&self.ticket).map_or(0, |(held, _)| held);
        if bytes > self.limit {
            self.evict(&self.evicted);
        } else if bytes > 0 {
            ledger.total += bytes;
            ledger.holders.insert(self.ticket, (bytes, Arc::clone(&self.evicted)));
        }
        while ledger.total > self.limit
            && let Some((_, (held, oldest))) = ledger.holders.pop_first()
        {
            ledger.total -= held;
            self.evict(&oldest);
        }
    }

    fn evict(&self, connection: &Notify) {
        connection.notify_one();
        if let Some(times) = self.budget.evictions.due() {
            warn!(limit = self.limit, times, "closed a connection, because hooked packets have used up their memory");
        }
    }
}

impl Drop for Share<'_> {
    fn drop(&mut self) {
        self.hold(0);
    }
}
