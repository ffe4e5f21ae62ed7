//! A listener, and the limits on its connections.

use std::net::SocketAddr;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::{ConnectInfo, Request};
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::{Service as _, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::TcpListener;
use tokio::sync::watch;
use tokio::task::JoinSet;
use tracing::debug;

use super::Service;
use super::connection::{Account, Connection};
use super::fair::{Bell, Busy, Pool};
use super::metrics::Metrics;
use super::visitor::Visitor;
use crate::net::gate::Gate;

/// The most that a request's line and headers may take. A site's cookies come along with them.
const MAX_REQUEST_BYTES: usize = 32 * 1024;
/// What the connections that wait with full buffers may hold together.
const BUFFER_BYTES: usize = 8 << 20;

pub(super) struct Door {
    listener: TcpListener,
    /// Counts each address. The total is `places`.
    gate: Gate,
    places: Pool,
    buffers: Pool,
    idle_timeout: Duration,
    metrics: Arc<Metrics>,
}

impl Door {
    pub fn new(listener: TcpListener, places: usize, service: &Service, metrics: Arc<Metrics>) -> Self {
        let gate = Gate::new(usize::MAX, service.connections_per_address).trusting(service.trusted_proxies.clone());
        let (places, buffers) = (Pool::new(places), Pool::new(BUFFER_BYTES));
        Self { listener, gate, places, buffers, idle_timeout: service.idle_timeout, metrics }
    }

    /// Accepts until `until` completes. The connections end once their request is answered when `closing` changes.
    pub async fn serve(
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
            let (visitor, bell, is_proxy) = (Visitor::at(peer.ip()), Bell::default(), pass.is_proxy());
            let Some(place) = self.places.try_take(visitor, 1, bell.recall().filter(|_| !is_proxy)) else {
                self.metrics.count_refusal(visitor, Busy::Connections);
                continue;
            };
            let account = (!is_proxy).then(|| Account { buffers: self.buffers.clone(), visitor, bell: bell.clone() });
            let connection = Connection::new(stream, self.idle_timeout, account);
            let (router, patience, closing) = (router.clone(), self.idle_timeout, closing.subscribe());
            connections.spawn(async move {
                match bell.unless_rung(converse(connection, peer, router, patience, closing)).await {
                    Some(Ok(())) => {}
                    Some(Err(error)) => debug!(%peer, %error, "a connection ended early"),
                    None => debug!(%peer, "closed a connection to make room for another visitor"),
                }
                drop((pass, place));
            });
        }
    }
}

async fn converse(
    connection: Connection,
    peer: SocketAddr,
    router: Router,
    patience: Duration,
    mut closing: watch::Receiver<bool>,
) -> hyper::Result<()> {
    let (router, on_request) = (TowerToHyperService::new(router), connection.on_request());
    let service = service_fn(move |mut request: Request<Incoming>| {
        on_request();
        request.extensions_mut().insert(ConnectInfo(peer));
        router.call(request)
    });
    let mut connection = pin!(
        http1::Builder::new()
            .timer(TokioTimer::new())
            // This clock also runs between requests, so it ends idle connections too.
            .header_read_timeout(patience)
            .max_buf_size(MAX_REQUEST_BYTES)
            .serve_connection(TokioIo::new(connection), service)
    );
    tokio::select! {
        biased;
        ended = &mut connection => return ended,
        _ = closing.changed() => connection.as_mut().graceful_shutdown(),
    }
    connection.await
}
