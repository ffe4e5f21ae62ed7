//! The probes of a container's runtime.

use std::convert::Infallible;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Response, StatusCode};
use hyper_util::rt::TokioIo;
use tokio::net::TcpListener;
use tokio::task::JoinSet;
use tokio::time::timeout;

use crate::net::gate::Gate;

/// Counted apart from players, so that a full server still passes its probes.
const CONNECTIONS: usize = 64;
const CONNECTIONS_PER_ADDRESS: usize = 16;
const MAX_REQUEST_BYTES: usize = 8192;

pub(super) async fn serve(listener: TcpListener, patience: Duration, accepting: Arc<AtomicBool>) {
    let (gate, mut probes) = (Gate::new(CONNECTIONS, CONNECTIONS_PER_ADDRESS), JoinSet::new());
    loop {
        let (stream, _, pass) = gate.accept(&listener).await;
        while probes.try_join_next().is_some() {}
        let accepting = Arc::clone(&accepting);
        let service = service_fn(move |request| {
            let response = respond(request.method(), request.uri().path(), accepting.load(Ordering::Relaxed));
            async { Ok::<_, Infallible>(response) }
        });
        let mut builder = http1::Builder::new();
        builder.keep_alive(false).half_close(true).max_buf_size(MAX_REQUEST_BYTES);
        let probe = timeout(patience, builder.serve_connection(TokioIo::new(stream), service));
        probes.spawn(async move {
            let _ = probe.await;
            drop(pass);
        });
    }
}

fn respond(method: &Method, path: &str, accepting: bool) -> Response<String> {
    let (status, text) = match path {
        "/health" | "/bound" if !matches!(*method, Method::GET | Method::HEAD) => {
            (StatusCode::METHOD_NOT_ALLOWED, "use GET\n")
        }
        "/bound" if !accepting => (StatusCode::SERVICE_UNAVAILABLE, "shutting down\n"),
        "/health" | "/bound" => (StatusCode::OK, "ok\n"),
        _ => (StatusCode::NOT_FOUND, "try /health or /bound\n"),
    };
    let mut response = Response::new(text.to_owned());
    *response.status_mut() = status;
    response
}
