//! All that a ping does, with no socket and no clock, so that tokio and Node's sockets run the same rules.
//!
//! An [`exchange`] is a state machine for one protocol: bytes in, bytes out. A [`Caller`] finds the addresses, guards
//! them, races the exchanges and tries again. It needs no runtime, and reaches the world through a [`Driver`] alone.
#![cfg_attr(not(feature = "net"), allow(dead_code, reason = "much of this is public only under `net`"))]

mod address;
mod attempt;
mod caller;
pub(crate) mod driver;
mod error;
pub(crate) mod exchange;
mod files;
pub(crate) mod guard;
mod names;
pub(crate) mod options;
mod patience;
mod race;
mod reply;
mod report;
mod room;
#[cfg(test)]
mod simulation;
#[cfg(feature = "net")]
mod stream;
mod talk;

pub use address::{Address, Kind};
pub(crate) use caller::{Answer, Caller};
pub(crate) use driver::Driver;
pub use error::{Error, ErrorKind};
pub(crate) use files::Files;
pub use options::{HandshakeHost, LegacyPing};
pub use reply::{Reply, SrvRecord};
pub use report::Report;
pub(crate) use room::Held;

/// No lock here is held across anything that can panic, so its data is whole either way.
pub(crate) fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
