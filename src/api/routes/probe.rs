//! A server's gauges for Prometheus: the blackbox exporter's, and mc-monitor's.

use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::Router;
use axum::http::HeaderMap;
use axum::routing::get;
use prometheus::TEXT_FORMAT;

use super::operation::{exposition, gauges};
use super::params::{Params, seconds};
use super::v1::unless_refused;
use super::views::{Shape, honest_part};
use super::{Answer, Shared, Visit};
use crate::api::record::Record;
use crate::api::response::{Content, Refusal};
use crate::api::target::Target;
use crate::net::Kind;
use crate::status::StatusObject;
use crate::{Edition, Motd, ParseOptions};

/// Of the time that Prometheus allows, a tenth is left for the reply.
const SHARE_OF_SCRAPE: f64 = 0.9;
/// The version is a stranger's text, and each series stays in the operator's database.
const MAX_LABEL_CHARACTERS: usize = 128;

pub(super) fn routes() -> Router<Arc<Shared>> {
    Router::new().route("/probe", get(probe))
}

async fn probe(visit: Visit, params: Params, request: HeaderMap) -> Answer {
    let start = Instant::now();
    let address = params.text("target").ok_or_else(|| Refusal::bad_request("add ?target=ADDRESS"))?;
    let target = Target::parse(address, params.kind()?).map_err(Refusal::bad_request)?;
    let scrape = request.get("x-prometheus-scrape-timeout-seconds").and_then(|value| seconds(value.to_str().ok()?));
    let patience = scrape.map(|scrape| scrape.mul_f64(SHARE_OF_SCRAPE));
    let found = visit.shared.statuses.look_up(visit.visitor(), &target, Duration::ZERO).wait(patience).await?;
    let record = unless_refused(found)?.record;
    let read = Arc::clone(&record);
    let of_server = visit.view((&record, None), Shape::Gauges, move || server_gauges(&target, &read)).await?;
    let of_probe = [
        ("probe_success", "Whether the server is online.", Some(f64::from(record.is_online()))),
        ("probe_duration_seconds", "How long this request took.", Some(start.elapsed().as_secs_f64())),
    ];
    let text = [exposition(&gauges(&[], &of_probe))?.as_bytes(), &of_server.body].concat();
    visit.answer_for(Duration::ZERO, Content::new(TEXT_FORMAT, text))
}

fn server_gauges(target: &Target, record: &Record) -> Result<Content, Refusal> {
    let status = honest_part(record);
    let is_bedrock = target.kind() == Kind::Bedrock || status.edition == Some(Edition::Bedrock);
    // To mc-monitor, a server with room for nobody is still starting.
    let is_healthy = record.is_online() && status.players.max != Some(0);
    let status = if is_healthy { status } else { StatusObject::default() };
    let options = ParseOptions::server(status.edition.unwrap_or_default());
    let version = Motd::parse(status.version.name.as_deref().unwrap_or(""), &options).unwrap_or_default().to_plain();
    let (port, version) = (target.port().to_string(), version.chars().take(MAX_LABEL_CHARACTERS).collect::<String>());
    let labels = [
        ("server_host", target.address.host()),
        ("server_port", &port),
        ("server_edition", if is_bedrock { "bedrock" } else { "java" }),
        ("server_version", &version),
    ];
    let seconds = status.latency_ms.map(|time| time / 1000.0);
    let (online, max) = (status.players.online.map(f64::from), status.players.max.map(f64::from));
    let list = [
        (
            "minecraft_status_healthy",
            "Whether the server is online, with room for players.",
            Some(f64::from(is_healthy)),
        ),
        ("minecraft_status_response_time_seconds", "One round trip to the server.", seconds),
        ("minecraft_status_players_online_count", "The players that the server claims.", online),
        ("minecraft_status_players_max_count", "The players that it claims to have room for.", max),
    ];
    Ok(Content::new(TEXT_FORMAT, exposition(&gauges(&labels, &list))?))
}
