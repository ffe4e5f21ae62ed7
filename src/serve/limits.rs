//! What one peer, and all together, may cost.

use std::time::Duration;

use crate::ping::options::LONGEST_WAIT;
use crate::protocol::Packet;

/// The responder's limits. An "address" is an IPv4 address, or the /64 of an IPv6 one.
///
/// ```
/// let limits = motdkit::net::serve::Limits::new().connections(500).connections_per_address(8);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(super) handshake_bytes: usize,
    pub(super) handshake_timeout: Duration,
    pub(super) connections: usize,
    pub(super) connections_per_address: usize,
    pub(super) udp_replies_per_second: u32,
    pub(super) packet_bytes: usize,
    pub(super) hook_bytes: usize,
    pub(super) upstream_silence: Duration,
    pub(super) idle_timeout: Duration,
    pub(super) drain_timeout: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

impl Limits {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            handshake_bytes: 8192,
            handshake_timeout: Duration::from_secs(5),
            connections: 4096,
            connections_per_address: 64,
            udp_replies_per_second: 10,
            packet_bytes: Packet::MAX_INFLATED_BYTES,
            hook_bytes: 64 << 20,
            upstream_silence: Duration::from_secs(10),
            idle_timeout: Duration::from_secs(300),
            drain_timeout: Duration::from_secs(30),
        }
    }

    /// The longest handshake. Default: 8,192, which has room for what proxies append.
    #[must_use]
    pub fn handshake_bytes(self, handshake_bytes: usize) -> Self {
        Self { handshake_bytes, ..self }
    }

    /// The time for a client's whole handshake, and again for the status exchange after it. Default: 5 seconds.
    #[must_use]
    pub fn handshake_timeout(self, timeout: Duration) -> Self {
        Self { handshake_timeout: timeout.min(LONGEST_WAIT), ..self }
    }

    /// How many connections may be open, piped ones included; more are closed at once. Default: 4,096, or as many as
    /// the process's limit on open files allows.
    #[must_use]
    pub fn connections(self, connections: usize) -> Self {
        Self { connections, ..self }
    }

    /// How many connections one address may have open. Default: 64.
    #[must_use]
    pub fn connections_per_address(self, connections_per_address: usize) -> Self {
        Self { connections_per_address, ..self }
    }

    /// How many Bedrock pongs one address gets in a second, since a UDP sender can be forged. Default: 10.
    #[must_use]
    pub fn udp_replies_per_second(self, udp_replies_per_second: u32) -> Self {
        Self { udp_replies_per_second, ..self }
    }

    /// The longest packet that [hooks](super::Responder::packet_hook) are shown, as a frame and once inflated. A longer
    /// one closes its connection. The default is the game's own limit: 2 MiB for a frame, and 8 MiB once inflated.
    #[must_use]
    pub fn packet_bytes(self, packet_bytes: usize) -> Self {
        Self { packet_bytes, ..self }
    }

    /// The memory that hooked connections share for packets, beyond 64 KiB each. When it runs out, those that have held
    /// some for longest are closed. Default: 64 MiB.
    #[must_use]
    pub fn hook_bytes(self, hook_bytes: usize) -> Self {
        Self { hook_bytes, ..self }
    }

    /// How long an upstream may take to say a first word to a join, which then gets the kick message. A pipe whose
    /// upstream later neither reads nor writes for this long, with bytes waiting for it, is closed. Default: 10 seconds.
    #[must_use]
    pub fn upstream_silence(self, timeout: Duration) -> Self {
        Self { upstream_silence: timeout.min(LONGEST_WAIT), ..self }
    }

    /// How long a piped connection may carry nothing in either direction. Default: 5 minutes.
    #[must_use]
    pub fn idle_timeout(self, timeout: Duration) -> Self {
        Self { idle_timeout: timeout.min(LONGEST_WAIT), ..self }
    }

    /// How long open connections may go on after the shutdown begins. Default: 30 seconds.
    #[must_use]
    pub fn drain_timeout(self, drain_timeout: Duration) -> Self {
        Self { drain_timeout, ..self }
    }
}
