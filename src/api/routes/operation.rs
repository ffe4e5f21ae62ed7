//! The routes for those who run the service: Prometheus, the probes, and the OpenAPI document.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::Router;
use axum::extract::State;
use axum::http::header::CACHE_CONTROL;
use axum::http::{HeaderMap, StatusCode};
use axum::response::IntoResponse;
use axum::routing::get;
use prometheus::core::Collector;
use prometheus::proto::MetricFamily;
use prometheus::{Gauge, Opts, TEXT_FORMAT, TextEncoder};

use super::params::{Params, seconds};
use super::v1::unless_refused;
use super::{Answer, App, DAY, Shared};
use crate::Edition;
use crate::api::response::{Content, JSON, Refusal};
use crate::api::snapshot::Snapshot;
use crate::api::statuses::Statuses;
use crate::api::target::Target;
use crate::net::Kind;

/// Of the time that Prometheus allows, a tenth is left for the reply.
const SHARE_OF_SCRAPE: f64 = 0.9;
/// The version is a stranger's text, and each series stays in the operator's database.
const MAX_LABEL_CHARACTERS: usize = 128;

pub(super) fn routes() -> Router<Arc<Shared>> {
    Router::new().route("/probe", get(probe)).route("/metrics", get(metrics)).route("/openapi.json", get(open_api))
}

pub(super) fn probes() -> Router<Arc<Shared>> {
    Router::new().route("/health", get(health)).route("/bound", get(async || ([(CACHE_CONTROL, "no-store")], "ok\n")))
}

async fn health(State(shared): App) -> impl IntoResponse {
    let is_redis_down = shared.statuses.is_redis_up().await == Some(false);
    ([(CACHE_CONTROL, "no-store")], if is_redis_down { "ok, from memory: Redis is down or slow\n" } else { "ok\n" })
}

async fn open_api(State(shared): App, request: HeaderMap) -> Answer {
    shared.outbox.lasting(&request, DAY, Content::new(JSON, include_str!("../openapi.json")))
}

fn gauge(name: &str, help: &str, labels: &HashMap<String, String>, value: f64) -> Vec<MetricFamily> {
    let gauge = Gauge::with_opts(Opts::new(name, help).const_labels(labels.clone())).expect("the names are valid");
    gauge.set(value);
    gauge.collect()
}

fn exposition(shared: &Shared, families: impl Iterator<Item = Vec<MetricFamily>>) -> Answer {
    let families: Vec<_> = families.flatten().filter(|family| !family.get_metric().is_empty()).collect();
    let text = TextEncoder::new().encode_to_string(&families);
    let text = text.map_err(|error| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, error))?;
    shared.outbox.lasting(&HeaderMap::new(), Duration::ZERO, Content::new(TEXT_FORMAT, text))
}

async fn metrics(State(shared): App) -> Answer {
    let (statuses, none) = (&shared.statuses, HashMap::new());
    let redis = statuses.is_redis_up().await;
    let gauges = [
        ("motdkit_cache_bytes", "The memory that kept statuses take.", Some(statuses.cached_bytes() as f64)),
        ("motdkit_pings_in_flight", "Pings that run, or wait for their turn.", Some(statuses.in_flight() as f64)),
        ("motdkit_redis_up", "Whether Redis answers in time.", redis.map(f64::from)),
    ];
    let gauges = gauges.into_iter().filter_map(|(name, help, value)| Some(gauge(name, help, &none, value?)));
    exposition(&shared, shared.metrics.collectors().into_iter().map(Collector::collect).chain(gauges))
}

async fn probe(State(shared): App, params: Params, request: HeaderMap) -> Answer {
    let start = Instant::now();
    let address = params.text("target").ok_or_else(|| Refusal::bad_request("add ?target=ADDRESS"))?;
    let target = Target::parse(address, params.kind()?).map_err(Refusal::bad_request)?;
    let scrape = request.get("x-prometheus-scrape-timeout-seconds").and_then(|value| seconds(value.to_str().ok()?));
    let patience = scrape.map(|scrape| scrape.mul_f64(SHARE_OF_SCRAPE));
    let record = unless_refused(Statuses::within(patience, shared.statuses.get(&target)).await?)?.record;
    let (is_online, size) = (record.is_online(), record.size());
    let read = move || {
        let status = Snapshot::of(&record);
        (status.coded(status.version.name.as_deref().unwrap_or("")).to_plain(), status)
    };
    let (version, status) = shared.lane.run(size, read).await;
    let is_bedrock = target.kind() == Kind::Bedrock || status.edition == Edition::Bedrock;
    let labels = [
        ("server_host", target.address.host().to_owned()),
        ("server_port", target.port().to_string()),
        ("server_edition", if is_bedrock { "bedrock" } else { "java" }.to_owned()),
        ("server_version", version.chars().take(MAX_LABEL_CHARACTERS).collect()),
    ];
    let (labels, none) = (labels.into_iter().map(|(name, value)| (name.to_owned(), value)).collect(), HashMap::new());
    let (up, seconds) = (Some(f64::from(is_online)), is_online.then_some(status.latency_ms / 1000.0));
    let (online, max) = (status.players.online.map(f64::from), status.players.max.map(f64::from));
    let gauges = [
        ("probe_success", "Whether the server is online.", &none, up),
        ("probe_duration_seconds", "How long this request took.", &none, Some(start.elapsed().as_secs_f64())),
        ("minecraft_status_healthy", "Whether the server is online.", &labels, up),
        ("minecraft_status_response_time_seconds", "One round trip to the server.", &labels, seconds),
        ("minecraft_status_players_online_count", "The players that the server claims.", &labels, online),
        ("minecraft_status_players_max_count", "The players that it claims to have room for.", &labels, max),
    ];
    exposition(
        &shared,
        gauges.into_iter().filter_map(|(name, help, labels, value)| Some(gauge(name, help, labels, value?))),
    )
}
