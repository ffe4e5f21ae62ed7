//! The routes, a family in each file, and the layers around them.

mod hosted;
mod mcsrvstat;
mod mcstatus;
mod operation;
mod params;
mod pictures;
mod v1;

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::{CACHE_CONTROL, ETAG, RETRY_AFTER, X_CONTENT_TYPE_OPTIONS};
use axum::http::{HeaderValue, Method, StatusCode};
use axum::middleware::{Next, from_fn_with_state};
use axum::response::{IntoResponse, Response};
use tower_http::cors::{AllowOrigin, Any, CorsLayer};
use tower_http::services::ServeDir;
use tower_http::set_header::SetResponseHeader;

use super::costly::Lane;
use super::metrics::Metrics;
use super::response::{CACHE_HIT, CACHE_TIME_REMAINING, Outbox, Refusal};
use super::statuses::Statuses;
use super::{BlockList, Service, visitor};
use crate::net::gate::origin;
use crate::net::network::Network;
use crate::net::rate::Rate;

const DAY: Duration = Duration::from_secs(24 * 3600);

/// What the handlers share.
struct Shared {
    statuses: Arc<Statuses>,
    outbox: Outbox,
    /// For views. Pings have a lane of their own, so that neither holds up the other.
    lane: Lane,
    block_list: BlockList,
    metrics: Arc<Metrics>,
    rate: Option<Rate>,
    trusted_proxies: Vec<Network>,
    try_time: Duration,
}

type App = State<Arc<Shared>>;
type Answer = Result<Response, Refusal>;

pub(super) fn router(service: &Service) -> Router {
    let metrics = Arc::new(Metrics::new());
    let shared = Arc::new(Shared {
        statuses: Arc::new(Statuses::new(service, Arc::clone(&metrics))),
        outbox: Outbox::new(),
        lane: Lane::new(),
        block_list: service.block_list.clone(),
        metrics,
        rate: Rate::per_second(service.rate),
        trusted_proxies: service.trusted_proxies.clone(),
        try_time: service.timeout,
    });
    let origins = if service.origins.is_empty() { Any.into() } else { AllowOrigin::list(service.origins.clone()) };
    let cors = CorsLayer::new()
        .allow_origin(origins)
        .allow_methods([Method::GET, Method::HEAD])
        .allow_headers(Any)
        .expose_headers([ETAG, RETRY_AFTER, CACHE_HIT, CACHE_TIME_REMAINING])
        .max_age(DAY);
    let router = [v1::routes(), mcstatus::routes(), mcsrvstat::routes(), operation::routes()]
        .into_iter()
        .fold(Router::new(), Router::merge)
        .route_layer(from_fn_with_state(Arc::clone(&shared), admit))
        // Outside the limit, so that a page can read a 429.
        .route_layer(cors)
        // A probe must pass however busy its address is.
        .merge(operation::probes())
        .with_state(shared);
    match &service.site {
        Some(folder) => {
            let ask_again = HeaderValue::from_static("no-cache");
            router.fallback_service(SetResponseHeader::overriding(ServeDir::new(folder), CACHE_CONTROL, ask_again))
        }
        None => router,
    }
}

async fn admit(State(shared): App, request: Request, next: Next) -> Response {
    let visitor = origin(SocketAddr::new(visitor::address(&request, &shared.trusted_proxies), 0));
    let mut response = match shared.rate.as_ref().map(|rate| rate.take(visitor)) {
        Some(Err(wait)) => {
            let cause = "too many requests from this address";
            Refusal::new(StatusCode::TOO_MANY_REQUESTS, cause).retry_after(wait).into_response()
        }
        _ => next.run(request).await,
    };
    response.headers_mut().insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    shared.metrics.count_request(response.status());
    response
}
