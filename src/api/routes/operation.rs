//! The routes for those who run the service: its own figures, the probes, and the OpenAPI document.

use std::collections::HashMap;
use std::sync::atomic::Ordering;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use axum::Router;
use axum::extract::State;
use axum::http::StatusCode;
use axum::http::header::CACHE_CONTROL;
use axum::response::IntoResponse;
use axum::routing::get;
use prometheus::core::Collector;
use prometheus::proto::MetricFamily;
use prometheus::{Gauge, Opts, TEXT_FORMAT, TextEncoder};

use super::{Answer, App, DAY, Shared, Visit};
use crate::api::response::{Content, JSON, Refusal};

pub(super) fn open_api() -> Router<Arc<Shared>> {
    static DOCUMENT: LazyLock<Content> = LazyLock::new(|| Content::new(JSON, include_str!("../openapi.json")));
    Router::new().route("/openapi.json", get(async |visit: Visit| visit.answer_for(DAY, DOCUMENT.clone())))
}

pub(super) fn metrics() -> Router<Arc<Shared>> {
    Router::new().route("/metrics", get(figures))
}

pub(super) fn probes() -> Router<Arc<Shared>> {
    Router::new().route("/health", get(health)).route("/bound", get(bound))
}

async fn health(State(shared): App) -> impl IntoResponse {
    let is_redis_down = shared.statuses.redis.as_ref().is_some_and(|redis| redis.is_down());
    ([(CACHE_CONTROL, "no-store")], if is_redis_down { "ok, from memory: Redis is down or slow\n" } else { "ok\n" })
}

async fn bound(State(shared): App) -> Result<impl IntoResponse, Refusal> {
    if shared.is_shutting_down.load(Ordering::Relaxed) {
        return Err(Refusal::unavailable("shutting down"));
    }
    Ok(([(CACHE_CONTROL, "no-store")], "ok\n"))
}

/// Each gauge that has a value, from its name and its help.
pub(super) fn gauges(labels: &[(&str, &str)], list: &[(&str, &str, Option<f64>)]) -> Vec<MetricFamily> {
    let labels: HashMap<_, _> = labels.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect();
    let collect = |&(name, help, value): &(&str, &str, Option<f64>)| {
        let gauge = Gauge::with_opts(Opts::new(name, help).const_labels(labels.clone())).expect("the names are valid");
        gauge.set(value?);
        Some(gauge.collect())
    };
    list.iter().filter_map(collect).flatten().collect()
}

pub(super) fn exposition(families: &[MetricFamily]) -> Result<String, Refusal> {
    TextEncoder::new()
        .encode_to_string(families)
        .map_err(|error| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, error))
}

async fn figures(visit: Visit) -> Answer {
    let statuses = &visit.shared.statuses;
    let is_redis_up = match &statuses.redis {
        Some(redis) => Some(redis.takes_writes().await),
        None => None,
    };
    let levels = [
        ("motdkit_cache_bytes", "The memory that kept statuses take.", Some(statuses.cached_bytes() as f64)),
        ("motdkit_pings_in_flight", "Pings that run, or wait for their turn.", Some(statuses.in_flight() as f64)),
        ("motdkit_redis_up", "Whether Redis takes a write in time.", is_redis_up.map(f64::from)),
    ];
    let counted = visit.shared.metrics.collectors().into_iter().flat_map(Collector::collect);
    let families: Vec<_> =
        counted.filter(|family| !family.get_metric().is_empty()).chain(gauges(&[], &levels)).collect();
    visit.answer_for(Duration::ZERO, Content::new(TEXT_FORMAT, exposition(&families)?))
}
