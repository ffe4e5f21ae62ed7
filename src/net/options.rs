//! The client's settings.

use std::fmt;
use std::net::SocketAddr;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use super::Error;
use crate::protocol::MAX_LENGTH;
use crate::status::Transport;

/// The protocol number of Java 26.3. Some servers drop -1 and others 47, and below 735 hex colours are lost.
pub(super) const RECENT_PROTOCOL: i32 = 777;

/// The host that a Java handshake names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum HandshakeHost {
    /// The one in the address, as the game sends.
    #[default]
    Typed,
    /// The target of the SRV record, when there is one.
    SrvTarget,
    /// This text, whatever the address.
    Custom(String),
}

/// One of the three legacy pings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LegacyPing {
    /// Beta 1.8 to 1.3.
    Beta,
    /// 1.4 and 1.5.
    V1_4,
    /// 1.6.
    V1_6,
}

type Admission = Pin<Box<dyn Future<Output = Result<Box<dyn Send>, Error>> + Send>>;

/// Asked before each socket to a server is opened. What it gives is kept until that socket is closed.
#[derive(Clone)]
pub(super) struct DialHook(pub Arc<dyn Fn(SocketAddr) -> Admission + Send + Sync>);

impl fmt::Debug for DialHook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("DialHook")
    }
}

#[derive(Clone, Debug)]
pub(super) struct Options {
    pub timeout: Duration,
    pub tries: u32,
    pub protocol: i32,
    pub public_only: bool,
    pub max_reply_bytes: usize,
    pub handshake_host: HandshakeHost,
    pub transport: Option<Transport>,
    pub legacy_ping: Option<LegacyPing>,
    pub before_dial: Option<DialHook>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            timeout: Duration::from_secs(3),
            tries: 3,
            protocol: RECENT_PROTOCOL,
            public_only: false,
            max_reply_bytes: MAX_LENGTH,
            handshake_host: HandshakeHost::Typed,
            transport: None,
            legacy_ping: None,
            before_dial: None,
        }
    }
}
