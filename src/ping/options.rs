//! The client's settings.

use std::fmt;
use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::time::Duration;

use super::driver::Pending;
use super::{Address, Error, SrvRecord};
use crate::protocol::MAX_LENGTH;
use crate::status::Transport;

/// The protocol number of Java 26.3. Some servers drop -1 and others 47, and below 735 hex colours are lost.
pub(crate) const RECENT_PROTOCOL: i32 = 777;
/// Long enough to mean "never", and short enough to add to a clock.
pub(crate) const LONGEST_WAIT: Duration = Duration::from_secs(365 * 24 * 3600);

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

pub(crate) type Admission = Pending<'static, Result<Box<dyn Send>, Error>>;

/// Asked before each socket to a server is opened. What it gives is kept until that socket is closed.
type DialHook = dyn Fn(SocketAddr) -> Admission + Send + Sync;
/// Whether an IP address may be dialled, to which a typed address has led, maybe through an SRV record.
type Targets = dyn Fn(&Address, Option<&SrvRecord>, IpAddr) -> bool + Send + Sync;
/// Whether a try may hold this many bytes in all.
type Meter = dyn Fn(usize) -> bool + Send + Sync;

/// A function among the settings.
pub(crate) struct Hook<F: ?Sized>(pub Arc<F>);

impl<F: ?Sized> Clone for Hook<F> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<F: ?Sized> fmt::Debug for Hook<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Hook")
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub timeout: Duration,
    pub patience: Option<Duration>,
    pub tries: u32,
    pub protocol: i32,
    pub public_only: bool,
    /// Judges in place of `public_only`, which then only keeps errors discreet.
    pub targets: Option<Hook<Targets>>,
    pub max_reply_bytes: usize,
    pub handshake_host: HandshakeHost,
    pub transport: Option<Transport>,
    pub legacy_ping: Option<LegacyPing>,
    pub proxy_protocol: bool,
    pub follows_srv: bool,
    /// `None` takes a random one for each try.
    pub query_session: Option<u32>,
    pub before_dial: Option<Hook<DialHook>>,
    /// Bounds replies in place of the room.
    pub meter: Option<Hook<Meter>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            timeout: Duration::from_secs(3),
            patience: None,
            tries: 3,
            protocol: RECENT_PROTOCOL,
            public_only: false,
            targets: None,
            max_reply_bytes: MAX_LENGTH,
            handshake_host: HandshakeHost::Typed,
            transport: None,
            legacy_ping: None,
            proxy_protocol: false,
            follows_srv: true,
            query_session: None,
            before_dial: None,
            meter: None,
        }
    }
}
