//! The async client.

use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::task::{Poll, ready};
use std::time::Duration;

use futures_util::stream::{self, Stream, StreamExt};
use tokio::task::JoinSet;

use super::driver::Tokio;
use super::options::{Admission, Hook, LONGEST_WAIT, Options};
use super::wire::Connection;
use super::{Address, Error, HandshakeHost, Kind, LegacyPing, Reply, SrvRecord};
use crate::ping::{Caller, Held};
use crate::protocol::query::Request;
use crate::status::{BedrockStatus, JavaStatus, LegacyStatus, QueryStatus, Status, Transport};

/// Pings servers. Clones are cheap, and share one DNS cache and one bound on the bytes that their pings hold.
///
/// Each call takes an [`Address`] as text. Dropping its future closes its sockets. Calls wait their turn when the
/// process is near its limit on open files or the client near that bound, and the wait does not count against the timeout.
///
/// ```no_run
/// use std::time::Duration;
/// use motdkit::net::{Client, Kind};
///
/// # async fn example() -> Result<(), motdkit::net::Error> {
/// let client = Client::new().timeout(Duration::from_secs(2)).tries(2);
/// let reply = client.status("localhost", Kind::Auto).await?;
/// println!("{}: {:?} online", reply.motd().to_plain(), reply.players().online);
/// # Ok(()) }
/// ```
#[derive(Clone, Debug)]
pub struct Client(pub(super) Caller);

impl Default for Client {
    fn default() -> Self {
        Self(Caller::new(Tokio::new(None)))
    }
}

impl Client {
    /// A client with the default settings.
    pub fn new() -> Self {
        Self::default()
    }

    fn with(mut self, change: impl FnOnce(&mut Options)) -> Self {
        change(Arc::make_mut(&mut self.0.options));
        self
    }

    /// The time for each try, over DNS, connecting and every read. Default: 3 seconds.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        self.with(|options| options.timeout = timeout.min(LONGEST_WAIT))
    }

    /// How long a call may wait in all for open files, local ports or room for its reply. Then it fails as
    /// [`Busy`](super::ErrorKind::Busy). Default: for as long as other pings are getting through.
    #[must_use]
    pub fn patience(self, patience: Duration) -> Self {
        self.with(|options| options.patience = Some(patience.min(LONGEST_WAIT)))
    }

    /// How often to try, at least once. Default: 3.
    #[must_use]
    pub fn tries(self, tries: u32) -> Self {
        self.with(|options| options.tries = tries)
    }

    /// The protocol number in a Java handshake. Default: that of a recent release.
    #[must_use]
    pub fn protocol(self, protocol: i32) -> Self {
        self.with(|options| options.protocol = protocol)
    }

    /// Asks this name server, not the system's.
    #[must_use]
    pub fn name_server(mut self, address: SocketAddr) -> Self {
        self.0.resolve_as(&Caller::new(Tokio::new(Some(address))));
        self
    }

    /// Refuses loopback, private, link-local and other non-public targets. Each address is judged as it is about to be
    /// dialled, after SRV and DNS. Turn this on when visitors choose the addresses. Default: off.
    #[must_use]
    pub fn public_only(self, public_only: bool) -> Self {
        self.with(|options| options.public_only = public_only)
    }

    /// The longest reply to read over TCP. Default: 2,097,151, which is also the most that the protocol allows.
    #[must_use]
    pub fn max_reply_bytes(self, bytes: usize) -> Self {
        self.with(|options| options.max_reply_bytes = bytes)
    }

    /// The host that a Java handshake names. Default: the one in the address.
    #[must_use]
    pub fn handshake_host(self, host: HandshakeHost) -> Self {
        self.with(|options| options.handshake_host = host)
    }

    /// Asks Bedrock servers this way only. Default: both ways at once.
    #[must_use]
    pub fn transport(self, transport: Transport) -> Self {
        self.with(|options| options.transport = Some(transport))
    }

    /// Sends this legacy ping only. Default: that of 1.6, and an older one with each further try.
    #[must_use]
    pub fn legacy_ping(self, ping: LegacyPing) -> Self {
        self.with(|options| options.legacy_ping = Some(ping))
    }

    /// Starts each TCP connection with a PROXY protocol header, version 2, for a server that requires one. Default: off.
    #[must_use]
    pub fn proxy_protocol(self, proxy_protocol: bool) -> Self {
        self.with(|options| options.proxy_protocol = proxy_protocol)
    }

    /// Runs `hook` before each socket to a server is opened, after the guard and within the try's deadline. Its error
    /// refuses that address, and its value is kept until the socket is closed.
    #[cfg_attr(not(feature = "api"), allow(dead_code, reason = "only the service limits the pings to a target"))]
    pub(crate) fn before_dial<P: Send + 'static, F: Future<Output = Result<P, Error>> + Send + 'static>(
        self,
        hook: impl Fn(SocketAddr) -> F + Send + Sync + 'static,
    ) -> Self {
        let hook = move |peer| -> Admission {
            let admission = hook(peer);
            Box::pin(async { Ok(Box::new(admission.await?) as Box<dyn Send>) })
        };
        self.with(|options| options.before_dial = Some(Hook(Arc::new(hook))))
    }

    /// Judges each address as it is about to be dialled, in place of [`public_only`](Self::public_only).
    #[allow(dead_code, reason = "only the service has lists of targets")]
    pub(crate) fn targets(
        self,
        allows: impl Fn(&Address, Option<&SrvRecord>, IpAddr) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.with(|options| options.targets = Some(Hook(Arc::new(allows))))
    }

    /// Bounds replies by `allows`, and not by the client's room. It hears a try's total as bytes arrive, and `false`
    /// fails the call as busy.
    #[allow(dead_code, reason = "only the service shares its room out")]
    pub(crate) fn meter(self, allows: impl Fn(usize) -> bool + Send + Sync + 'static) -> Self {
        self.with(|options| options.meter = Some(Hook(Arc::new(allows))))
    }

    /// The status of a Java server, 1.7 or later.
    pub async fn java(&self, address: &str) -> Result<Reply<JavaStatus>, Error> {
        self.0.java(address).await
    }

    /// The status of a Java server before 1.7.
    pub async fn legacy(&self, address: &str) -> Result<Reply<LegacyStatus>, Error> {
        self.0.legacy(address).await
    }

    /// The status of a Bedrock server.
    pub async fn bedrock(&self, address: &str) -> Result<Reply<BedrockStatus>, Error> {
        Ok(self.0.bedrock(address).await?.map(|answer| answer.status))
    }

    /// The full Query: every player's name, and the plugins. The server needs `enable-query=true`.
    pub async fn query(&self, address: &str) -> Result<Reply<QueryStatus>, Error> {
        self.0.query(address, Kind::Java, Request::Full).await
    }

    /// The basic Query: the MOTD, the world and the counts.
    pub async fn query_basic(&self, address: &str) -> Result<Reply<QueryStatus>, Error> {
        self.0.query(address, Kind::Java, Request::Basic).await
    }

    /// The status of a server of the given kind. A prefix of the address, such as `bedrock://`, overrides `kind`.
    pub async fn status(&self, address: &str, kind: Kind) -> Result<Reply<Status>, Error> {
        self.0.status(address, kind).await?.into_status()
    }

    /// [`status`](Self::status), for a caller that parses a large reply on another thread.
    #[cfg(feature = "api")]
    pub(crate) async fn unparsed_status(
        &self,
        address: &str,
        kind: Kind,
    ) -> Result<Held<Reply<crate::ping::Answer>>, Error> {
        self.0.status(address, kind).await
    }

    /// Like [`status`](Self::status), for the round trip alone.
    pub async fn latency(&self, address: &str, kind: Kind) -> Result<Duration, Error> {
        Ok(self.status(address, kind).await?.latency)
    }

    /// Pings many servers, `concurrency` at a time, and gives each item back with its result as that arrives.
    ///
    /// Addresses are taken only as there is room, so memory does not grow with their number. The pings run as tasks,
    /// so a slow reader times none of them out. Replies are parsed as the stream is polled: use a multi-threaded
    /// runtime, so that huge ones cannot hold up the rest. Dropping the stream cancels the pings.
    ///
    /// ```no_run
    /// use futures_util::{StreamExt, stream};
    /// use motdkit::net::{Client, Kind};
    ///
    /// # async fn example() {
    /// let addresses = stream::iter(["localhost", "bedrock://localhost"]);
    /// let mut results = Client::new().status_many(addresses, Kind::Java, 256);
    /// while let Some((address, result)) = results.next().await {
    ///     println!("{address}: {}", if result.is_ok() { "online" } else { "offline" });
    /// }
    /// # }
    /// ```
    pub fn status_many<S>(
        &self,
        addresses: S,
        kind: Kind,
        concurrency: usize,
    ) -> impl Stream<Item = (S::Item, Result<Reply<Status>, Error>)> + Unpin + use<S>
    where
        S: Stream<Item: AsRef<str> + Send + 'static>,
    {
        let (client, mut addresses, mut running) =
            (self.0.clone().with_own_room(), Box::pin(addresses.fuse()), JoinSet::new());
        stream::poll_fn(move |context| {
            while running.len() < concurrency.max(1)
                && let Poll::Ready(Some(item)) = addresses.poll_next_unpin(context)
            {
                let client = client.clone();
                running.spawn(async move {
                    let address = item.as_ref().to_owned();
                    (item, client.status(&address, kind).await)
                });
            }
            match ready!(running.poll_join_next(context)) {
                Some(Ok((item, answer))) => Poll::Ready(Some((item, answer.and_then(Held::into_status)))),
                Some(Err(failure)) if failure.is_panic() => std::panic::resume_unwind(failure.into_panic()),
                None if !addresses.is_done() => Poll::Pending,
                // A task is cancelled only when its runtime shuts down.
                None | Some(Err(_)) => Poll::Ready(None),
            }
        })
    }

    /// A connection to a Java server, found as for a ping. It has no PROXY header.
    pub(super) async fn connect(&self, address: &Address) -> Result<Connection, Error> {
        self.0.connect(address, |peer| Box::pin(Connection::open(peer))).await
    }
}
