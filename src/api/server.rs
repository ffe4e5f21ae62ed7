//! The listeners, and their shutdown.

use std::future::pending;
use std::net::SocketAddr;

use axum::Router;
use axum::http::StatusCode;
use axum::response::IntoResponse;
use axum::routing::get;
use tokio::net::TcpListener;
use tokio::sync::watch;
use tokio::task::JoinSet;
use tokio::time::timeout;
use tracing::{field, info, warn};

use super::Service;
use super::door::Door;
use super::response::Refusal;
use super::routes::Routes;
use crate::net::gate::listen;
use crate::net::sockets::free_files;
use crate::net::{Error, ErrorKind};

/// Counted apart from visitors, so that a full service still passes its probes.
const ADMIN_CONNECTIONS: usize = 64;

/// A [`Service`] with its listeners open.
#[derive(Debug)]
pub struct Server {
    service: Service,
    listener: TcpListener,
    address: SocketAddr,
    admin: Option<(TcpListener, SocketAddr)>,
}

impl Server {
    pub(super) fn bind(service: Service, address: SocketAddr) -> Result<Self, Error> {
        let open = |address| {
            listen(address)
                .map_err(|error| Error::new(ErrorKind::Io, format_args!("cannot listen on {address}: {error}")))
        };
        let ((listener, address), admin) = (open(address)?, service.admin.map(open).transpose()?);
        Ok(Self { service, listener, address, admin })
    }

    /// Where visitors connect, with the port that the system chose for port 0.
    pub fn local_addr(&self) -> SocketAddr {
        self.address
    }

    /// The same for the listener of [`Service::admin`].
    pub fn admin_addr(&self) -> Option<SocketAddr> {
        self.admin.as_ref().map(|(_, address)| *address)
    }

    /// Serves until `shutdown` completes. Then it takes no new request, and returns once the open ones are answered
    /// or [`Service::drain_timeout`] has passed. Dropping the future ends them at once.
    pub async fn run(self, shutdown: impl Future<Output = ()>) {
        let admin_address = self.admin_addr().map(field::display);
        let service = self.service.within_open_files();
        let routes = Routes::new(&service);
        let door = Door::new(self.listener, service.connections, &service, routes.metrics());
        let admin = async {
            let Some((listener, _)) = self.admin else { return pending().await };
            let service = service.clone().connections_per_address(ADMIN_CONNECTIONS);
            let door = Door::new(listener, ADMIN_CONNECTIONS, &service, routes.metrics());
            door.serve(routes.for_admin(), &watch::Sender::new(false), &mut JoinSet::new(), pending()).await;
        };
        info!(http = %self.address, admin = admin_address, "listening");
        tokio::select! {
            () = admin => {}
            () = serve_visitors(&service, &routes, &door, shutdown) => {}
        }
    }
}

async fn serve_visitors(service: &Service, routes: &Routes, door: &Door, shutdown: impl Future<Output = ()>) {
    let (closing, mut connections) = (watch::Sender::new(false), JoinSet::new());
    let router = if service.admin.is_some() { routes.for_visitors() } else { routes.together() };
    let router = if service.site.is_some() { router } else { router.fallback(signpost) };
    door.serve(router, &closing, &mut connections, shutdown).await;

    routes.begin_shutdown();
    while connections.try_join_next().is_some() {}
    info!(open = connections.len(), "shutting down");
    closing.send_replace(true);
    let drained = async {
        if timeout(service.drain_timeout, async { while connections.join_next().await.is_some() {} }).await.is_err() {
            warn!(open = connections.len(), "closing the connections that outlasted the deadline");
        }
    };
    // The probes may share this listener, so it stays open to tell them.
    let farewell = Router::new()
        .fallback(async || ([("connection", "close")], Refusal::unavailable("shutting down")).into_response());
    let farewell = if service.admin.is_some() { farewell } else { farewell.route("/health", get(async || "ok\n")) };
    door.serve(farewell, &watch::Sender::new(false), &mut JoinSet::new(), drained).await;
    connections.shutdown().await;
}

async fn signpost() -> Refusal {
    Refusal::new(StatusCode::NOT_FOUND, "try /v1/status/ADDRESS; /openapi.json has the other routes")
}

impl Service {
    /// Half of the files go to visitors, so that a crowd of them cannot make servers look offline.
    fn within_open_files(self) -> Self {
        /// `auto` asks in several ways at once.
        const SOCKETS_PER_PING: usize = 5;
        let half = (free_files() as usize / 2).max(SOCKETS_PER_PING);
        let (connections, pings) = (self.connections.min(half), self.pings.min(half / SOCKETS_PER_PING));
        if (connections, pings) != (self.connections, self.pings) {
            warn!(connections, pings, "the limit on open files allows fewer than were asked for");
        }
        Self { connections, pings, ..self }
    }
}
