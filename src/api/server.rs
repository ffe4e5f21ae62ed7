//! The listener, the limits on its connections, and its shutdown.

use std::net::SocketAddr;
use std::pin::pin;
use std::time::Duration;

use axum::Router;
use axum::extract::{ConnectInfo, Request};
use axum::http::StatusCode;
use axum::response::IntoResponse;
use axum::routing::get;
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::{Service as _, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::watch;
use tokio::task::JoinSet;
use tokio::time::timeout;
use tracing::{debug, info, warn};

use super::Service;
use super::response::Refusal;
use super::write_deadline::WriteDeadline;
use crate::net::gate::{Gate, listen};
use crate::net::sockets::free_files;
use crate::net::{Error, ErrorKind};

/// The most that a request's line and headers may take. A site's cookies come along with them.
const MAX_REQUEST_BYTES: usize = 32 * 1024;

/// A [`Service`] with its listener open.
#[derive(Debug)]
pub struct Server {
    service: Service,
    listener: TcpListener,
    address: SocketAddr,
}

impl Server {
    pub(super) fn bind(service: Service, address: SocketAddr) -> Result<Self, Error> {
        let failed = |error| Error::new(ErrorKind::Io, format_args!("cannot listen on {address}: {error}"));
        let (listener, address) = listen(address).map_err(failed)?;
        Ok(Self { service, listener, address })
    }

    /// Where visitors connect, with the port that the system chose for port 0.
    pub fn local_addr(&self) -> SocketAddr {
        self.address
    }

    /// Serves until `shutdown` completes. Then it takes no new request, and returns once the open ones are answered
    /// or [`Service::drain_timeout`] has passed. Dropping the future ends them at once.
    pub async fn run(self, shutdown: impl Future<Output = ()>) {
        let service = self.service.within_open_files();
        let gate =
            Gate::new(service.connections, service.connections_per_address).trusting(service.trusted_proxies.clone());
        let door = Door { listener: self.listener, gate, idle_timeout: service.idle_timeout };
        let (closing, mut connections) = (watch::Sender::new(false), JoinSet::new());
        let router = if service.site.is_some() { service.router() } else { service.router().fallback(signpost) };
        info!(http = %self.address, "listening");
        door.serve(router, &closing, &mut connections, shutdown).await;

        while connections.try_join_next().is_some() {}
        info!(open = connections.len(), "shutting down");
        closing.send_replace(true);
        let drained = async {
            if timeout(service.drain_timeout, async { while connections.join_next().await.is_some() {} }).await.is_err()
            {
                warn!(open = connections.len(), "closing the connections that outlasted the deadline");
            }
        };
        // The probes share this listener, so it stays open to tell them.
        let farewell = Router::new()
            .route("/health", get(async || "ok\n"))
            .fallback(async || ([("connection", "close")], Refusal::unavailable("shutting down")).into_response());
        door.serve(farewell, &watch::Sender::new(false), &mut JoinSet::new(), drained).await;
        connections.shutdown().await;
    }
}

async fn signpost() -> Refusal {
    Refusal::new(StatusCode::NOT_FOUND, "try /v1/status/ADDRESS; /openapi.json has the other routes")
}

impl Service {
    /// Half of the files go to visitors, so that a crowd of them cannot make servers look offline.
    fn within_open_files(self) -> Self {
        /// `auto` asks in several ways at once.
        const SOCKETS_PER_PING: usize = 4;
        let half = (free_files() as usize / 2).max(SOCKETS_PER_PING);
        let (connections, pings) = (self.connections.min(half), self.pings.min(half / SOCKETS_PER_PING));
        if (connections, pings) != (self.connections, self.pings) {
            warn!(connections, pings, "the limit on open files allows fewer than were asked for");
        }
        Self { connections, pings, ..self }
    }
}

struct Door {
    listener: TcpListener,
    gate: Gate,
    idle_timeout: Duration,
}

impl Door {
    async fn serve(
        &self,
        router: Router,
        closing: &watch::Sender<bool>,
        connections: &mut JoinSet<()>,
        until: impl Future<Output = ()>,
    ) {
        let mut until = pin!(until);
        loop {
            let (stream, peer, pass) = tokio::select! {
                () = &mut until => return,
                accepted = self.gate.accept(&self.listener) => accepted,
            };
            while connections.try_join_next().is_some() {}
            let connection = converse(stream, peer, router.clone(), self.idle_timeout, closing.subscribe());
            connections.spawn(async move {
                if let Err(error) = connection.await {
                    debug!(%peer, %error, "a connection ended early");
                }
                drop(pass);
            });
        }
    }
}

async fn converse(
    stream: TcpStream,
    peer: SocketAddr,
    router: Router,
    patience: Duration,
    mut closing: watch::Receiver<bool>,
) -> hyper::Result<()> {
    let _ = stream.set_nodelay(true);
    let router = TowerToHyperService::new(router);
    let service = service_fn(move |mut request: Request<Incoming>| {
        request.extensions_mut().insert(ConnectInfo(peer));
        router.call(request)
    });
    let mut connection = pin!(
        http1::Builder::new()
            .timer(TokioTimer::new())
            // This clock also runs between requests, so it ends idle connections too.
            .header_read_timeout(patience)
            .max_buf_size(MAX_REQUEST_BYTES)
            .serve_connection(TokioIo::new(WriteDeadline::new(stream, patience)), service)
    );
    tokio::select! {
        biased;
        ended = &mut connection => return ended,
        _ = closing.changed() => connection.as_mut().graceful_shutdown(),
    }
    connection.await
}
