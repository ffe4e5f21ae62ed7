//! The small HTTP server behind the health probes and the control routes.

use std::convert::Infallible;
use std::pin::pin;
use std::time::Duration;

use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Request, Response, StatusCode};
use hyper_util::rt::TokioIo;
use tokio::net::TcpListener;
use tokio::task::JoinSet;
use tokio::time::timeout;

use crate::net::gate::Gate;

/// Counted apart from players, so that a full server still passes its probes.
const CONNECTIONS: usize = 64;
const CONNECTIONS_PER_ADDRESS: usize = 16;
const MAX_REQUEST_BYTES: usize = 8192;
/// For the reply to the request that stopped the server.
const TIME_FOR_LAST_REPLIES: Duration = Duration::from_millis(500);

pub(super) type Reply = (StatusCode, &'static str);

pub(super) async fn serve(
    listener: TcpListener,
    patience: Duration,
    until: impl Future<Output = ()>,
    respond: impl Fn(&Request<Incoming>) -> Reply + Clone + Send + 'static,
) {
    let (gate, mut open, mut until) = (Gate::new(CONNECTIONS, CONNECTIONS_PER_ADDRESS), JoinSet::new(), pin!(until));
    loop {
        let (stream, _, pass) = tokio::select! {
            accepted = gate.accept(&listener) => accepted,
            () = &mut until => break,
        };
        while open.try_join_next().is_some() {}
        let respond = respond.clone();
        let service = service_fn(move |request| {
            let (status, text) = respond(&request);
            let mut response = Response::new(format!("{text}\n"));
            *response.status_mut() = status;
            async { Ok::<_, Infallible>(response) }
        });
        let mut builder = http1::Builder::new();
        builder.keep_alive(false).half_close(true).max_buf_size(MAX_REQUEST_BYTES);
        let exchange = timeout(patience, builder.serve_connection(TokioIo::new(stream), service));
        open.spawn(async move {
            let _ = exchange.await;
            drop(pass);
        });
    }
    let _ = timeout(TIME_FOR_LAST_REPLIES, async { while open.join_next().await.is_some() {} }).await;
}
