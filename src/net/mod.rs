//! Pings servers of every kind, and [answers pings](serve) too (feature `net`).
//!
//! [`Client`] is async, on tokio; [`BlockingClient`] wraps it for programs that are not.
//!
//! ```no_run
//! # async fn example() -> Result<(), motdkit::net::Error> {
//! let reply = motdkit::net::Client::new().java("localhost").await?;
//! println!("{} in {:?}", reply.motd.to_ansi(), reply.latency);
//! # Ok(()) }
//! ```

/// Compiles the Rust examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../docs/network.md")]
#[doc = include_str!("../../docs/serve.md")]
struct Manual;

mod blocking;
mod client;
mod dns;
mod driver;
pub(crate) mod gate;
pub(crate) mod network;
#[cfg(any(feature = "api", feature = "login"))]
pub(crate) mod rate;
// The responder is a floor above this one. Only its public path is here.
#[path = "../serve/mod.rs"]
pub mod serve;
pub(crate) mod sockets;
mod stream;
mod system;
#[cfg(feature = "tls")]
mod tls;
mod wire;

pub use blocking::BlockingClient;
pub use client::Client;

use crate::ping::options;
pub use crate::ping::{Address, Error, ErrorKind, HandshakeHost, Kind, LegacyPing, Reply, Report, SrvRecord};
