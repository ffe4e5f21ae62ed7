//! The flags that set the responder's limits.

use std::time::Duration;

use clap::{Args, value_parser};
use motdkit::net::serve::Limits;

use crate::cli::flags::{Builder, positive_seconds, seconds};

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitFlags {
    /// The longest handshake [default: 8192]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    max_handshake_bytes: Option<u32>,
    /// The time for a handshake, and again for the status exchange [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = positive_seconds)]
    handshake_timeout: Option<Duration>,
    /// Open connections in all [default: 4096]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    max_connections: Option<u32>,
    /// Open connections of one address [default: 64]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    max_connections_per_address: Option<u32>,
    /// Bedrock pongs a second for one address [default: 10]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    max_udp_replies: Option<u32>,
    /// The memory that connections share for the packets that plug-ins see [default: 64]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    max_packet_megabytes: Option<u32>,
    /// How long an upstream may ignore a join before the player gets the kick message [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = positive_seconds)]
    upstream_silence: Option<Duration>,
    /// How long a piped connection may be silent [default: 300]
    #[arg(long, value_name = "SECONDS", value_parser = positive_seconds)]
    idle_timeout: Option<Duration>,
    /// How long piped connections may go on after SIGTERM [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    drain_timeout: Option<Duration>,
}

impl LimitFlags {
    pub fn limits(&self) -> Limits {
        let size = |count: Option<u32>| count.map(|count| count as usize);
        Limits::new()
            .set(size(self.max_handshake_bytes), Limits::handshake_bytes)
            .set(self.handshake_timeout, Limits::handshake_timeout)
            .set(size(self.max_connections), Limits::connections)
            .set(size(self.max_connections_per_address), Limits::connections_per_address)
            .set(self.max_udp_replies, Limits::udp_replies_per_second)
            .set(size(self.max_packet_megabytes).map(|count| count.saturating_mul(1 << 20)), Limits::hook_bytes)
            .set(self.upstream_silence, Limits::upstream_silence)
            .set(self.idle_timeout, Limits::idle_timeout)
            .set(self.drain_timeout, Limits::drain_timeout)
    }
}
