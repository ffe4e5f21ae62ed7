//! The real server behind a responder.

use std::collections::HashMap;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use tokio::net::TcpStream;
use tokio::sync::OnceCell;
use tracing::{info, warn};

use super::Visitor;
use crate::net::{Address, Client, Error, ErrorKind, HandshakeHost, Kind};
use crate::ping::lock;
use crate::status::{JavaStatus, Status};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(2);
const DEFAULT_CACHE_TIME: Duration = Duration::from_secs(2);
/// Visitors choose the keys. Past this many they share one, so they cannot make us flood the upstream.
const MOST_CACHED: usize = 32;

type Hook = Box<dyn Fn(&Visitor, JavaStatus) -> Option<JavaStatus> + Send + Sync>;
/// A proxy's status depends on the client's protocol number and on the host that it names.
type Key = Option<(i32, Option<String>)>;
/// When the upstream answered, and what; `None` while it is down.
type Entry = Arc<OnceCell<(Instant, Option<JavaStatus>)>>;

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
    cache_time: Duration,
    pub(super) hook: Hook,
    pub(super) sends_proxy_protocol: bool,
    cache: Mutex<HashMap<Key, Entry>>,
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
            cache_time: DEFAULT_CACHE_TIME,
            hook: Box::new(|_, status| Some(status)),
            sends_proxy_protocol: false,
            cache: Mutex::default(),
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
        Self { cache_time, ..self }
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

    /// Visitors who come while a status is being fetched wait for that one.
    pub(super) async fn status(&self, visitor: &Visitor) -> Option<JavaStatus> {
        let protocol = visitor.protocol.filter(|_| visitor.kind == Kind::Java);
        let (key, entry) = self.entry(protocol.map(|protocol| (protocol, visitor.host.clone())));
        let fetch = async || {
            let status = self.fetch(key).await;
            (Instant::now(), status)
        };
        entry.get_or_init(|| Box::pin(fetch())).await.1.clone()
    }

    fn entry(&self, key: Key) -> (Key, Entry) {
        let mut cache = lock(&self.cache);
        cache.retain(|_, entry| match entry.get() {
            Some((fetched, _)) => fetched.elapsed() < self.cache_time,
            None => Arc::strong_count(entry) > 1,
        });
        let key = if cache.len() < MOST_CACHED || cache.contains_key(&key) { key } else { None };
        (key.clone(), Arc::clone(cache.entry(key).or_default()))
    }

    async fn fetch(&self, key: Key) -> Option<JavaStatus> {
        let mut client = self.client.clone();
        if self.sends_proxy_protocol {
            client = client.proxy_protocol(true);
        }
        if let Some((protocol, host)) = key {
            client = client.protocol(protocol).handshake_host(host.map(HandshakeHost::Custom).unwrap_or_default());
        }
        Some(match self.observe(client.status(&self.address.to_string(), Kind::Java).await)?.status {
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
