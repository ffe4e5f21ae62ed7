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

mod address;
mod attempt;
mod blocking;
mod client;
mod dns;
mod error;
mod exchange;
mod guard;
mod nethernet;
mod options;
mod race;
#[cfg(any(feature = "api", feature = "login"))]
pub(crate) mod rate;
mod reply;
mod report;
pub mod serve;
mod sockets;
mod wire;

pub use address::{Address, Kind};
pub use blocking::BlockingClient;
pub use client::Client;
pub use error::{Error, ErrorKind};
pub use options::{HandshakeHost, LegacyPing};
pub use reply::{Reply, SrvRecord};
pub use report::Report;
