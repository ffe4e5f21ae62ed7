//! The real server behind a responder.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use tokio::net::TcpStream;
use tracing::{info, warn};

use super::Visitor;
use super::status_cache::{Key, StatusCache};
use crate::net::{Address, Client, Error, ErrorKind, HandshakeHost, Kind};
use crate::status::{JavaStatus, Status};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(2);
const DEFAULT_CACHE_TIME: Duration = Duration::from_secs(2);

type Hook = Box<dyn Fn(&Visitor, JavaStatus) -> Option<JavaStatus> + Send + Sync>;

/// A Java server that gives the status and takes the joins. It sees every player come from the responder's address,
/// unless it [reads PROXY headers](Self::send_proxy_protocol).
///
/// ```
/// use motdkit::net::serve::Upstream;
///
/// let upstream = Upstream::new("127.0.0.1:25566")?.hook(|_visitor, mut status| {
///     status.players.sample.clear();
///     Some(status)
/// });
/// # Ok::<(), motdkit::net::Error>(())
/// ```
pub struct Upstream {
    address: Address,
    client: Client,
    pub(super) hook: Hook,
    pub(super) sends_proxy_protocol: bool,
    cache: StatusCache,
    is_down: AtomicBool,
}

impl Upstream {
    /// The server at this [`Address`]. Write `legacy://` before that of one older than 1.7.
    pub fn new(address: &str) -> Result<Self, Error> {
        let address: Address = address.parse()?;
        if !matches!(address.kind(), None | Some(Kind::Java | Kind::Legacy)) {
            return Err(Error::new(
                ErrorKind::Address,
                format_args!("{address} is no Java server, as an upstream must be"),
            ));
        }
        Ok(Self {
            address,
            client: Client::new().tries(1).timeout(DEFAULT_TIMEOUT),
            hook: Box::new(|_, status| Some(status)),
            sends_proxy_protocol: false,
            cache: StatusCache::new(DEFAULT_CACHE_TIME),
            is_down: AtomicBool::new(false),
        })
    }

    /// Sets the client that reaches it. Default: one try of 2 seconds. The protocol number and the host in its
    /// handshake are the visitor's, where that has them.
    #[must_use]
    pub fn client(self, client: Client) -> Self {
        Self { client, ..self }
    }

    /// Sets how long its status, or its being down, is remembered. Default: 2 seconds.
    #[must_use]
    pub fn cache_time(self, cache_time: Duration) -> Self {
        Self { cache: StatusCache::new(cache_time), ..self }
    }

    /// Sets what becomes of its status: return it, changed or not, or `None` to leave the ping unanswered.
    #[must_use]
    pub fn hook(self, hook: impl Fn(&Visitor, JavaStatus) -> Option<JavaStatus> + Send + Sync + 'static) -> Self {
        Self { hook: Box::new(hook), ..self }
    }

    /// Starts each connection to it with a PROXY header of version 2. That of a join names the player. That of a ping
    /// names the responder, since visitors share one status. Default: off.
    #[must_use]
    pub fn send_proxy_protocol(self, sends_proxy_protocol: bool) -> Self {
        Self { sends_proxy_protocol, ..self }
    }

    /// Where it is.
    pub fn address(&self) -> &Address {
        &self.address
    }

    pub(super) async fn status(&self, visitor: &Visitor) -> Option<JavaStatus> {
        self.cache.get(Key::of(visitor), |key| self.fetch_for_visitor(key)).await
    }

    /// A server may hang up on a visitor's host or protocol, so only a ping of our own shows that it is down.
    async fn fetch_for_visitor(&self, key: Key) -> Option<JavaStatus> {
        let is_in_doubt = key != Key::default() && !self.is_down.load(Ordering::Relaxed);
        match self.fetch(key).await {
            Err(error) if is_in_doubt && error.kind() == ErrorKind::Closed => {
                self.cache.get(Key::default(), |key| async { self.observe(self.fetch(key).await) }).await;
                None
            }
            result => self.observe(result),
        }
    }

    async fn fetch(&self, Key { protocol, host }: Key) -> Result<JavaStatus, Error> {
        let mut client = self.client.clone();
        if self.sends_proxy_protocol {
            client = client.proxy_protocol(true);
        }
        if let Some(protocol) = protocol {
            client = client.protocol(protocol).handshake_host(host.map(HandshakeHost::Custom).unwrap_or_default());
        }
        Ok(match client.status(&self.address.to_string(), Kind::Java).await?.status {
            Status::Java(status) => status,
            other => {
                let (motd, version, players) = (other.motd().clone(), other.version().clone(), other.players().clone());
                JavaStatus { motd, version, players, ..JavaStatus::default() }
            }
        })
    }

    /// A server that is still loading takes connections too, so only a status shows that it is back.
    pub(super) async fn connect(&self) -> Option<TcpStream> {
        match self.client.connect(&self.address).await {
            Ok(connection) => Some(connection.stream),
            Err(error) => self.observe(Err(error)),
        }
    }

    /// Logs the changes between up and down, not every failure.
    fn observe<T>(&self, result: Result<T, Error>) -> Option<T> {
        // Our own shortage says nothing of the upstream.
        if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Busy) {
            return None;
        }
        match (&result, self.is_down.swap(result.is_err(), Ordering::Relaxed)) {
            (Err(error), false) => warn!(upstream = %self.address, %error, "the upstream is down"),
            (Ok(_), true) => info!(upstream = %self.address, "the upstream is back"),
            _ => {}
        }
        result.ok()
    }
}

impl fmt::Debug for Upstream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Upstream").field("address", &self.address).finish_non_exhaustive()
    }
}
