//! The service's settings.

use std::net::SocketAddr;
use std::path::PathBuf;
use std::time::Duration;

use axum::Router;
use axum::http::HeaderValue;

use super::target_lists::TargetLists;
use super::{BlockList, Server, TargetPattern, routes};
use crate::net::network::Network;
use crate::net::{Client, Error, ErrorKind};

/// Long enough for any setting, and short enough to add to a clock.
const LONGEST_TIME: Duration = Duration::from_secs(30 * 24 * 3600);
/// Eight times the length that the game takes, which leaves room for the mod lists of large packs.
pub(super) const MAX_REPLY_BYTES: usize = 256 * 1024;

/// Answers HTTP requests with the status of Minecraft servers. An "address" in its limits is an IPv4 address, or the
/// /64 of an IPv6 one.
#[derive(Clone, Debug)]
pub struct Service {
    pub(super) client: Client,
    pub(super) timeout: Duration,
    /// For the routes of mcstatus.io, whose own default is longer than ours.
    pub(super) hosted_timeout: Duration,
    pub(super) tries: u32,
    pub(super) lists: TargetLists,
    pub(super) cache_time: Duration,
    pub(super) cache_bytes: usize,
    pub(super) redis: Option<super::redis::Location>,
    pub(super) redis_timeout: Duration,
    pub(super) rate: u32,
    pub(super) target_rate: u32,
    pub(super) pings: usize,
    pub(super) trusted_proxies: Vec<Network>,
    pub(super) origins: Vec<HeaderValue>,
    pub(super) block_list: BlockList,
    pub(super) site: Option<PathBuf>,
    pub(super) admin: Option<SocketAddr>,
    pub(super) connections: usize,
    pub(super) connections_per_address: usize,
    pub(super) idle_timeout: Duration,
    pub(super) drain_timeout: Duration,
}

impl Default for Service {
    fn default() -> Self {
        Self {
            client: Client::new().max_reply_bytes(MAX_REPLY_BYTES),
            timeout: Duration::from_secs(3),
            hosted_timeout: Duration::from_secs(5),
            tries: 2,
            lists: TargetLists::default(),
            cache_time: Duration::from_secs(60),
            cache_bytes: 64 << 20,
            redis: None,
            redis_timeout: Duration::from_millis(250),
            rate: 50,
            target_rate: 50,
            pings: 1024,
            trusted_proxies: Vec::new(),
            origins: Vec::new(),
            block_list: BlockList::default(),
            site: None,
            admin: None,
            connections: 4096,
            connections_per_address: 512,
            idle_timeout: Duration::from_secs(10),
            drain_timeout: Duration::from_secs(30),
        }
    }
}

impl Service {
    /// The defaults: public servers only, cached in memory.
    pub fn new() -> Self {
        Self::default()
    }

    /// Changes the client that pings, such as its name server. Its timeout, tries and `public_only` are the service's
    /// own. It starts with replies limited to 256 KiB.
    #[must_use]
    pub fn client(self, change: impl FnOnce(Client) -> Client) -> Self {
        Self { client: change(self.client), ..self }
    }

    /// The time for each try of a ping. Default: 3 seconds.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        let timeout = timeout.min(LONGEST_TIME);
        Self { timeout, hosted_timeout: timeout, ..self }
    }

    /// How often to try, from 1 to 100. Default: 2.
    #[must_use]
    pub fn tries(self, tries: u32) -> Self {
        Self { tries: tries.clamp(1, 100), ..self }
    }

    /// Also pings loopback, private and other non-public addresses, for anyone who asks. Default: off.
    #[must_use]
    pub fn allow_private(mut self, allow_private: bool) -> Self {
        self.lists.allow_private = allow_private;
        self
    }

    /// Pings nothing but these names and ranges, which may be private. Default: none, and then every public address.
    #[must_use]
    pub fn allowed_targets(mut self, targets: impl IntoIterator<Item = TargetPattern>) -> Self {
        self.lists.allowed = targets.into_iter().collect();
        self
    }

    /// Never pings these names and ranges, whatever else allows them. Default: none.
    #[must_use]
    pub fn denied_targets(mut self, targets: impl IntoIterator<Item = TargetPattern>) -> Self {
        self.lists.denied = targets.into_iter().collect();
        self
    }

    /// How long a status is kept. Default: 60 seconds.
    #[must_use]
    pub fn cache_time(self, time: Duration) -> Self {
        Self { cache_time: time.min(LONGEST_TIME), ..self }
    }

    /// The memory for kept statuses and their views. Default: 64 MiB.
    #[must_use]
    pub fn cache_bytes(self, cache_bytes: u64) -> Self {
        Self { cache_bytes: cache_bytes.min(usize::MAX as u64 / 2) as usize, ..self }
    }

    /// Shares the statuses and the pings with every service that uses this Redis. `rediss://` needs the `tls` feature.
    ///
    /// # Errors
    ///
    /// When the text is no Redis URL. A Redis that is down is no error: the service goes on without it.
    pub fn redis(self, url: &str) -> Result<Self, Error> {
        Ok(Self { redis: Some(url.parse()?), ..self })
    }

    /// How long Redis may take to answer before it counts as down. Default: a quarter of a second.
    #[must_use]
    pub fn redis_timeout(self, timeout: Duration) -> Self {
        Self { redis_timeout: timeout.min(LONGEST_TIME), ..self }
    }

    /// The requests a second for one visitor's address, with twice as many at once. 0 is no limit. Default: 50.
    #[must_use]
    pub fn rate(self, rate: u32) -> Self {
        Self { rate, ..self }
    }

    /// The pings a second to one address, under any name or port, with twice as many at once. 0 is no limit.
    /// Default: 50.
    #[must_use]
    pub fn target_rate(self, target_rate: u32) -> Self {
        Self { target_rate, ..self }
    }

    /// How many pings run at once. Four times as many may wait. Default: 1,024.
    #[must_use]
    pub fn pings(self, pings: usize) -> Self {
        Self { pings: pings.clamp(1, 1 << 20), ..self }
    }

    /// Believes the `X-Forwarded-For` of peers in these networks. Default: of none.
    #[must_use]
    pub fn trusted_proxies(self, networks: impl IntoIterator<Item = Network>) -> Self {
        Self { trusted_proxies: networks.into_iter().collect(), ..self }
    }

    /// Lets only pages of this origin read the replies. Call it once for each origin. Default: every page may.
    ///
    /// # Errors
    ///
    /// When the text is no origin, such as `https://example.com`.
    pub fn allow_origin(mut self, origin: &str) -> Result<Self, Error> {
        let trimmed = origin.trim_end_matches('/').to_ascii_lowercase();
        let is_origin = trimmed.split_once("://").is_some_and(|(_, host)| !host.contains(['/', '*', ' ']));
        let unusable =
            || Error::new(ErrorKind::Address, format_args!("{origin:?} is no origin, such as https://example.com"));
        self.origins.push(HeaderValue::from_str(&trimmed).ok().filter(|_| is_origin).ok_or_else(unusable)?);
        Ok(self)
    }

    /// The servers to report as `eula_blocked`. Default: none.
    #[must_use]
    pub fn block_list(self, block_list: BlockList) -> Self {
        Self { block_list, ..self }
    }

    /// Moves `/health`, `/bound` and `/metrics` to a listener of their own, which visitors cannot fill. It concerns
    /// [`bind`](Self::bind) alone.
    #[must_use]
    pub fn admin(self, address: SocketAddr) -> Self {
        Self { admin: Some(address), ..self }
    }

    /// Serves the files of this folder at every other path, but none that is hidden or that a link leads out to.
    #[must_use]
    pub fn site(self, folder: impl Into<PathBuf>) -> Self {
        Self { site: Some(folder.into()), ..self }
    }

    /// How many connections may be open. Past that, the address that has most loses one. Default: 4,096, or half of
    /// what the process's limit on open files allows.
    #[must_use]
    pub fn connections(self, connections: usize) -> Self {
        Self { connections, ..self }
    }

    /// How many connections one address may have open, unless it is a trusted proxy. Default: 512.
    #[must_use]
    pub fn connections_per_address(self, connections_per_address: usize) -> Self {
        Self { connections_per_address, ..self }
    }

    /// The time for a visitor to send its next request, and again to take the reply. Default: 10 seconds.
    #[must_use]
    pub fn idle_timeout(self, timeout: Duration) -> Self {
        Self { idle_timeout: timeout.min(LONGEST_TIME), ..self }
    }

    /// How long open requests may go on after the shutdown begins. Default: 30 seconds.
    #[must_use]
    pub fn drain_timeout(self, drain_timeout: Duration) -> Self {
        Self { drain_timeout, ..self }
    }

    /// The routes, to merge or nest into an axum 0.8 router. The limits on connections are then yours to set.
    ///
    /// Serve it with `into_make_service_with_connect_info::<SocketAddr>()`, or all visitors share one rate.
    pub fn router(&self) -> Router {
        routes::Routes::new(self).together()
    }

    /// Opens the listener. Nothing is answered before [`Server::run`].
    ///
    /// # Errors
    ///
    /// When the address cannot be bound.
    pub async fn bind(self, address: SocketAddr) -> Result<Server, Error> {
        Server::bind(self, address)
    }

    /// What the statuses may hold, and what their views may. The last eighth is what the allocator loses between them.
    pub(super) fn cache_parts(&self) -> (usize, usize) {
        let eighth = self.cache_bytes / 8;
        (6 * eighth, eighth)
    }
}

/// The longest that a ping takes once it has started.
pub(super) fn ping_time(try_time: Duration, tries: u32) -> Duration {
    const PAUSE_AND_SLACK: Duration = Duration::from_millis(250);
    (try_time + PAUSE_AND_SLACK) * tries
}
