//! All that is scarce, shared so that no visitor can spoil it for another. Each is built on the one [`Pool`].

mod cache;
mod lane;
mod outbox;
mod pool;
mod turns;

use std::time::Duration;

pub(super) use cache::Cache;
pub(super) use lane::{Lane, Turn};
pub(super) use outbox::Outbox;
pub(super) use pool::{Bell, Lease, Pool};
pub(super) use turns::Turns;

/// How long anything waits for its share.
pub(super) const PATIENCE: Duration = Duration::from_secs(10);

/// What the service lacked. It says nothing of the server, and is never kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Busy {
    Connections,
    Pings,
    Files,
    Room,
    Target,
    Drawing,
    Unsent,
    Redis,
}

impl Busy {
    /// For a metric's label, and for the visitor.
    pub fn name_and_cause(self) -> (&'static str, &'static str) {
        match self {
            Self::Connections => ("connections", "the service is busy: too many connections are open"),
            Self::Pings => ("pings", "the service is busy: too many pings are under way"),
            Self::Files => ("files", "the service is busy: it is short of open files"),
            Self::Room => ("room", "the service is busy: too many large replies are arriving"),
            Self::Target => ("target", "this server's IP address has had too many pings"),
            Self::Drawing => ("drawing", "the service is busy: too much is waiting to be drawn"),
            Self::Unsent => ("unsent", "the service is busy: too many replies are waiting to be read"),
            Self::Redis => ("redis", "the service is busy: it is waiting for Redis"),
        }
    }
}
