//! Answers pings: a preview of a MOTD, a maintenance notice, or a MOTD in front of a real server.
//!
//! It answers Java's status and ping, the legacy pings, and Bedrock's over RakNet and NetherNet. A join is
//! refused, piped to an [`Upstream`], or verified (feature `login`). Logs go through `tracing`, with peers' text escaped.
//!
//! ```
//! use motdkit::net::{Client, serve::Responder};
//! use motdkit::status::JavaStatus;
//!
//! # #[tokio::main] async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let responder = Responder::new(|visitor| {
//!     let mut status = JavaStatus::default();
//!     status.motd = format!("Hello, {}", visitor.peer.ip()).parse().unwrap_or_default();
//!     status
//! });
//! let server = responder.bind("127.0.0.1:0".parse()?).await?;
//! let address = server.local_addr().to_string();
//! tokio::spawn(server.run(std::future::pending()));
//!
//! assert_eq!(Client::new().java(&address).await?.motd.to_plain(), "Hello, 127.0.0.1");
//! # Ok(()) }
//! ```

/// Compiles the Rust examples of the manual.
#[cfg(all(doctest, feature = "login"))]
#[doc = include_str!("../../docs/joins.md")]
struct Manual;

mod answers;
mod bedrock;
mod component;
mod control;
mod datagrams;
mod extension;
mod greeting;
mod health;
mod hooks;
mod http;
mod join;
mod limits;
#[cfg(feature = "login")]
mod login;
mod nethernet;
mod pipe;
mod pong;
mod room;
mod routes;
mod server;
mod session;
mod status_cache;
mod talk;
mod upstream;
mod visitor;

use std::fmt;
use std::net::SocketAddr;

use control::State;
pub use extension::{Admission, Extension, JoinRequest, Later, PingAnswer, Topic};
pub use hooks::{Direction, Link, Verdict};
pub use limits::Limits;
#[cfg(feature = "login")]
pub use login::{Profile, Property, SessionServer, Verifier};
pub use pong::Pong;
use room::Room;
use routes::Routes;
pub use server::Server;
pub use upstream::Upstream;
pub use visitor::{HostPattern, Visitor};

use crate::Motd;
use crate::net::Error;
use crate::net::gate::Seldom;
pub use crate::net::network::Network;
use crate::protocol::Packet;
use crate::status::JavaStatus;

const DEFAULT_KICK: &str = "This server is not open. Try again later.";
const BEDROCK_VERSION: &str = "1.21.100";
const BEDROCK_PROTOCOL: i32 = 827;

type Handler<T> = Box<dyn Fn(&Visitor) -> T + Send + Sync>;

/// What to answer, and where. Handlers run on the runtime's threads, so they must not block; what must
/// wait is an [`Extension`].
pub struct Responder {
    status: Handler<JavaStatus>,
    kick: Handler<Motd>,
    pong: Pong,
    routes: Routes,
    proxies: Vec<Network>,
    packet_hooks: Vec<hooks::MakeHook>,
    extensions: Vec<Box<dyn Extension>>,
    #[cfg(feature = "login")]
    verifier: Option<Verifier>,
    limits: Limits,
    bedrock: Option<SocketAddr>,
    bedrock_version: (String, i32),
    health: Option<SocketAddr>,
    control: Option<SocketAddr>,
    state: State,
    room: Room,
    hook_budget: hooks::Budget,
    missing_headers: Seldom,
    hidden_packets: Seldom,
}

impl Responder {
    /// Answers every kind of ping with what `status` returns.
    ///
    /// A status with no protocol number takes the client's, so that the game shows it as compatible. Clients before
    /// 1.16 and Bedrock get the nearest named colours. A MOTD that was read from JSON, and not changed since, is sent as
    /// that JSON. A status that is longer than the game reads loses its least important parts, which is logged.
    pub fn new(status: impl Fn(&Visitor) -> JavaStatus + Send + Sync + 'static) -> Self {
        Self {
            status: Box::new(status),
            kick: Box::new(|_| DEFAULT_KICK.parse().unwrap_or_default()),
            pong: Pong::Prompt,
            routes: Routes::default(),
            proxies: Vec::new(),
            packet_hooks: Vec::new(),
            extensions: Vec::new(),
            #[cfg(feature = "login")]
            verifier: None,
            limits: Limits::new(),
            bedrock: None,
            bedrock_version: (BEDROCK_VERSION.to_owned(), BEDROCK_PROTOCOL),
            health: None,
            control: None,
            state: State::default(),
            room: Room::default(),
            hook_budget: hooks::Budget::default(),
            missing_headers: Seldom::default(),
            hidden_packets: Seldom::default(),
        }
    }

    /// Sets the message with which a join is refused.
    #[must_use]
    pub fn kick(self, message: impl Fn(&Visitor) -> Motd + Send + Sync + 'static) -> Self {
        Self { kick: Box::new(message), ..self }
    }

    /// Sets when the pong is sent.
    #[must_use]
    pub fn pong(self, pong: Pong) -> Self {
        Self { pong, ..self }
    }

    /// Stands in front of a real server. The status and kick handlers then serve only while that is down.
    #[must_use]
    pub fn upstream(mut self, upstream: Upstream) -> Self {
        self.routes.default = Some(upstream);
        self
    }

    /// Gives the pings and joins for one host their own upstream. Of the patterns that fit, the closest wins; with
    /// none, [`upstream`](Self::upstream) does.
    #[must_use]
    pub fn route(mut self, host: HostPattern, upstream: Upstream) -> Self {
        self.routes.by_host.push((host, upstream));
        self
    }

    /// Adds a hook that sees each packet of a piped join, after those added before it. `make` is called once for each
    /// join, so the hook that it returns can keep that connection's state.
    ///
    /// Hooks see nothing once the upstream asks for encryption, as one in online mode does, and nothing of a join
    /// before 1.7. They must not block. One that panics closes its own connection only.
    ///
    /// ```
    /// use motdkit::net::serve::{Link, Responder, Verdict};
    /// use motdkit::protocol::Packet;
    ///
    /// let responder = Responder::new(|_| Default::default()).packet_hook(|visitor| {
    ///     let peer = visitor.peer;
    ///     move |packet: &Packet, link: &mut Link| {
    ///         println!("{peer} {:?}: id {}, {} bytes", link.direction(), packet.id, packet.data.len());
    ///         Verdict::Pass
    ///     }
    /// });
    /// ```
    #[must_use]
    pub fn packet_hook<H>(mut self, make: impl Fn(&Visitor) -> H + Send + Sync + 'static) -> Self
    where
        H: FnMut(&Packet, &mut Link) -> Verdict + Send + 'static,
    {
        self.packet_hooks.push(Box::new(move |visitor| Box::new(make(visitor))));
        self
    }

    /// Adds an extension, which works on what the handlers, the hooks and the extensions before it have left.
    #[must_use]
    pub fn extension(mut self, extension: impl Extension) -> Self {
        self.extensions.push(Box::new(extension));
        self
    }

    /// Verifies the joins that have no upstream, in place of refusing them (feature `login`).
    #[cfg(feature = "login")]
    #[must_use]
    pub fn verify(self, verifier: Verifier) -> Self {
        Self { verifier: Some(verifier), ..self }
    }

    /// Requires a PROXY header on each TCP connection from this network, and takes the [`Visitor::peer`] from it.
    /// Other peers are served as before, and cannot send one. Call it once for each network.
    #[must_use]
    pub fn accept_proxy_protocol(mut self, proxies: Network) -> Self {
        self.proxies.push(proxies);
        self
    }

    /// Sets the limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Also answers Bedrock's pings at this address: RakNet over UDP, and NetherNet over plain HTTP.
    #[must_use]
    pub fn bedrock(self, address: SocketAddr) -> Self {
        Self { bedrock: Some(address), ..self }
    }

    /// Sets the version in Bedrock's pong, whose ping names none to repeat. Default: 1.21.100, protocol 827.
    #[must_use]
    pub fn bedrock_version(self, name: impl Into<String>, protocol: i32) -> Self {
        Self { bedrock_version: (name.into(), protocol), ..self }
    }

    /// Also serves `GET /health` and `GET /bound` on this address. The first is 200 while the server runs; the second
    /// is 200 while it accepts connections, and 503 once it is shutting down.
    #[must_use]
    pub fn health(self, address: SocketAddr) -> Self {
        Self { health: Some(address), ..self }
    }

    /// Also serves `POST /pause`, `/continue`, `/slow-stop` and `/stop` on this address. While paused, pings and joins
    /// are answered as when the upstream is down, and open pipes go on. There is no password, so keep it on loopback.
    #[must_use]
    pub fn control(self, address: SocketAddr) -> Self {
        Self { control: Some(address), ..self }
    }

    /// Opens the listeners, Java's on `address`. Nothing is answered until [`Server::run`].
    pub async fn bind(self, address: SocketAddr) -> Result<Server, Error> {
        Server::bind(self, address).await
    }

    /// Whether a connection may need a second socket.
    fn dials_out(&self) -> bool {
        #[cfg(feature = "login")]
        if self.verifier.is_some() {
            return true;
        }
        !self.routes.is_empty() || !self.extensions.is_empty()
    }

    fn wanting(&self, topic: Topic) -> impl Iterator<Item = &dyn Extension> {
        self.extensions.iter().map(Box::as_ref).filter(move |extension| extension.wants(topic))
    }

    /// `None` when the upstream's hook drops the ping.
    async fn answer_ping(&self, visitor: &Visitor) -> Option<PingAnswer> {
        let (status, is_upstream_up) = if let Some(upstream) = self.routes.pick(visitor)
            && !self.state.is_paused()
            && let Some(status) = upstream.status(visitor).await
        {
            ((upstream.hook)(visitor, status)?, true)
        } else {
            ((self.status)(visitor), false)
        };
        let mut answer = PingAnswer { status, pong: self.pong, is_upstream_up };
        for extension in &self.extensions {
            if extension.wants(Topic::Ping) {
                extension.ping(visitor, &mut answer).await;
            }
        }
        Some(answer)
    }
}

impl fmt::Debug for Responder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Responder").field("routes", &self.routes).field("limits", &self.limits).finish_non_exhaustive()
    }
}
