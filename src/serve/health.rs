//! The probes of a container's runtime.

use hyper::{Method, Request, StatusCode};

use super::control::{Phase, State};
use super::http::Reply;

pub(super) fn respond<B>(request: &Request<B>, state: &State) -> Reply {
    match request.uri().path() {
        "/health" | "/bound" if !matches!(*request.method(), Method::GET | Method::HEAD) => {
            (StatusCode::METHOD_NOT_ALLOWED, "use GET")
        }
        "/bound" if state.phase() >= Phase::Draining => (StatusCode::SERVICE_UNAVAILABLE, "shutting down"),
        "/health" | "/bound" => (StatusCode::OK, "ok"),
        _ => (StatusCode::NOT_FOUND, "try /health or /bound"),
    }
}
