//! The routes, a family in each file, and the layers around them.

mod hosted;
mod mcsrvstat;
mod mcstatus;
mod operation;
mod params;
mod pictures;
mod probe;
mod site;
mod survey;
mod v1;
mod views;

use std::convert::Infallible;
use std::net::IpAddr;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use axum::Router;
use axum::extract::{FromRequestParts, Request, State};
use axum::http::header::{ETAG, RETRY_AFTER, X_CONTENT_TYPE_OPTIONS};
use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode};
use axum::middleware::{Next, from_fn_with_state};
use axum::response::{IntoResponse, Response};
use tower_http::cors::{AllowOrigin, Any, CorsLayer};
use tracing::{Level, debug, enabled};

use self::views::Views;
use super::fair::{Busy, Outbox};
use super::metrics::Metrics;
use super::response::{CACHE_HIT, CACHE_TIME_REMAINING, Content, Recipient, Refusal};
use super::statuses::{Found, Statuses};
use super::visitor::{self, Visitor};
use super::{BlockList, Service};
use crate::net::network::Network;
use crate::net::rate::Rate;

const DAY: Duration = Duration::from_secs(24 * 3600);
/// Room for the longest host, and a route before it.
const MAX_LOGGED_CHARACTERS: usize = 400;

/// What the handlers share.
struct Shared {
    statuses: Arc<Statuses>,
    views: Views,
    outbox: Outbox,
    block_list: BlockList,
    metrics: Arc<Metrics>,
    rate: Option<Rate>,
    trusted_proxies: Vec<Network>,
    try_time: Duration,
    hosted_try_time: Duration,
    is_shutting_down: AtomicBool,
}

type App = State<Arc<Shared>>;
type Answer = Result<Response, Refusal>;

/// One request's way to the service.
struct Visit {
    shared: Arc<Shared>,
    recipient: Recipient,
}

impl FromRequestParts<Arc<Shared>> for Visit {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, shared: &Arc<Shared>) -> Result<Self, Infallible> {
        let visitor = Visitor::at(visitor::address(&parts.extensions, &parts.headers, &shared.trusted_proxies));
        Ok(Self { shared: Arc::clone(shared), recipient: Recipient::new(visitor, &parts.headers) })
    }
}

impl Visit {
    fn visitor(&self) -> Visitor {
        self.recipient.visitor
    }

    fn answer(&self, found: &Found, content: Content) -> Answer {
        self.recipient.view(&self.shared.outbox, found, content)
    }

    fn answer_for(&self, life: Duration, content: Content) -> Answer {
        self.recipient.lasting(&self.shared.outbox, life, content)
    }
}

/// The routes of one service, for one listener or two.
pub(super) struct Routes {
    shared: Arc<Shared>,
    cors: CorsLayer,
    site: Option<PathBuf>,
}

impl Routes {
    pub fn new(service: &Service) -> Self {
        let metrics = Arc::new(Metrics::new());
        let shared = Arc::new(Shared {
            statuses: Arc::new(Statuses::new(service, Arc::clone(&metrics))),
            views: Views::new(service.cache_parts().1),
            outbox: Outbox::new(),
            block_list: service.block_list.clone(),
            metrics,
            rate: Rate::per_second(service.rate),
            trusted_proxies: service.trusted_proxies.clone(),
            try_time: service.timeout,
            hosted_try_time: service.hosted_timeout,
            is_shutting_down: AtomicBool::new(false),
        });
        let origins = if service.origins.is_empty() { Any.into() } else { AllowOrigin::list(service.origins.clone()) };
        let cors = CorsLayer::new()
            .allow_origin(origins)
            .allow_methods([Method::GET, Method::HEAD])
            .allow_headers(Any)
            .expose_headers([ETAG, RETRY_AFTER, CACHE_HIT, CACHE_TIME_REMAINING])
            .max_age(DAY);
        Self { shared, cors, site: service.site.clone() }
    }

    pub fn together(&self) -> Router {
        // A probe must pass however busy its address is.
        self.limited(operation::metrics()).merge(operation::probes()).with_state(Arc::clone(&self.shared))
    }

    pub fn for_visitors(&self) -> Router {
        self.limited(Router::new()).with_state(Arc::clone(&self.shared))
    }

    pub fn for_admin(&self) -> Router {
        operation::metrics().merge(operation::probes()).with_state(Arc::clone(&self.shared))
    }

    fn limited(&self, more: Router<Arc<Shared>>) -> Router<Arc<Shared>> {
        let admit = from_fn_with_state(Arc::clone(&self.shared), admit);
        let router = [v1::routes(), mcstatus::routes(), mcsrvstat::routes(), probe::routes(), operation::open_api()]
            .into_iter()
            .fold(more, Router::merge)
            .route_layer(admit.clone())
            // Outside the limit, so that a page can read a 429.
            .route_layer(self.cors.clone());
        match &self.site {
            Some(folder) => router.fallback_service(site::files(folder).layer(admit)),
            None => router,
        }
    }

    pub fn metrics(&self) -> Arc<Metrics> {
        Arc::clone(&self.shared.metrics)
    }

    pub fn begin_shutdown(&self) {
        self.shared.is_shutting_down.store(true, Ordering::Relaxed);
    }
}

async fn admit(State(shared): App, request: Request, next: Next) -> Response {
    let address = visitor::address(request.extensions(), request.headers(), &shared.trusted_proxies);
    let (visitor, start) = (Visitor::at(address), Instant::now());
    let mut line = enabled!(Level::DEBUG).then(|| LogLine::new(address, &request));
    let mut response = match shared.rate.as_ref().map(|rate| rate.take(visitor.address())) {
        Some(Err(wait)) => {
            let cause = "too many requests from this address";
            Refusal::new(StatusCode::TOO_MANY_REQUESTS, cause).retry_after(wait).into_response()
        }
        _ => next.run(request).await,
    };
    response.headers_mut().insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    shared.metrics.count_request(response.status(), start.elapsed());
    if let Some(&lacking) = response.extensions().get::<Busy>() {
        shared.metrics.count_refusal(visitor, lacking);
    }
    if let Some(line) = &mut line {
        line.status = Some(response.status().as_u16());
    }
    response
}

/// Written on drop, so that a visitor who hangs up before the reply is logged too.
struct LogLine {
    visitor: IpAddr,
    path: String,
    status: Option<u16>,
    start: Instant,
}

impl LogLine {
    fn new(visitor: IpAddr, request: &Request) -> Box<Self> {
        let path = request.uri().path_and_query().map_or("", |path| path.as_str());
        let path = path.chars().take(MAX_LOGGED_CHARACTERS).collect();
        Box::new(Self { visitor, path, status: None, start: Instant::now() })
    }
}

impl Drop for LogLine {
    fn drop(&mut self) {
        debug!(visitor = %self.visitor, path = ?self.path, status = self.status, time = ?self.start.elapsed(), "request");
    }
}
