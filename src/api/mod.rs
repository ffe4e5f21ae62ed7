//! A status service over HTTP (feature `api`): what `motdkit api` runs, also as a router for your own program.
//!
//! ```no_run
//! # async fn example() -> Result<(), motdkit::net::Error> {
//! let server = motdkit::api::Service::new().bind("127.0.0.1:8080".parse().unwrap()).await?;
//! server.run(std::future::pending()).await;
//! # Ok(()) }
//! ```

/// Compiles the Rust examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../docs/service.md")]
struct Manual;

mod block_list;
mod connection;
mod door;
mod fair;
mod flight;
mod json;
mod metrics;
mod pinger;
mod recipe;
mod record;
mod redis;
mod response;
mod routes;
mod server;
mod service;
mod statuses;
mod target;
mod target_lists;
mod visitor;

pub use block_list::BlockList;
pub use server::Server;
pub use service::Service;
pub use target_lists::TargetPattern;
