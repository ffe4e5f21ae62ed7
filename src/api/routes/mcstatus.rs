//! The routes of mcstatus.io, version 2. Unknown values are null, and lists are never.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::{Path, State};
use axum::http::HeaderMap;
use axum::routing::get;
use serde_json::{Value, json};

use super::hosted::{Forms, Parts, Survey, whole_motd};
use super::params::Params;
use super::{Answer, App, DAY, Shared, pictures};
use crate::api::response::{PNG, Refusal};
use crate::api::snapshot::Snapshot;
use crate::net::Kind;

const USUAL_TIMEOUT: Duration = Duration::from_secs(5);

pub(super) fn routes() -> Router<Arc<Shared>> {
    Router::new()
        .route("/v2/status/java/{*address}", get(java))
        .route("/v2/status/bedrock/{*address}", get(bedrock))
        .route("/v2/icon", get(default_icon))
        .route("/v2/icon/{*address}", get(icon))
        .route("/v2/widget/java/{*address}", get(widget))
}

async fn survey(shared: &Shared, address: &str, kind: Kind, query: bool, params: &Params) -> Result<Survey, Refusal> {
    Survey::make(shared, address, kind, query, params.timeout()?.or(Some(USUAL_TIMEOUT))).await
}

async fn java(State(shared): App, Path(address): Path<String>, params: Params, request: HeaderMap) -> Answer {
    let with_query = params.switch("query")?.unwrap_or(true);
    survey(&shared, &address, Kind::Java, with_query, &params).await?.answer(&shared, &request, java_shape).await
}

async fn bedrock(State(shared): App, Path(address): Path<String>, params: Params, request: HeaderMap) -> Answer {
    survey(&shared, &address, Kind::Bedrock, false, &params).await?.answer(&shared, &request, bedrock_shape).await
}

async fn default_icon(State(shared): App, request: HeaderMap) -> Answer {
    shared.outbox.lasting(&request, DAY, pictures::default_icon())
}

async fn icon(State(shared): App, Path(address): Path<String>, params: Params, request: HeaderMap) -> Answer {
    let Survey { found, .. } = survey(&shared, &address, Kind::Java, false, &params).await?;
    shared.outbox.view(&request, &found, pictures::icon(&shared, &found).await)
}

async fn widget(State(shared): App, Path(address): Path<String>, params: Params, request: HeaderMap) -> Answer {
    let look = pictures::Look::new(&address, &params)?.light(params.switch("dark")? == Some(false));
    let Survey { found, .. } = survey(&shared, &address, Kind::Java, false, &params).await?;
    shared.outbox.view(&request, &found, pictures::banner(&shared, &found, look, PNG).await?)
}

fn common(parts: &Parts<'_>) -> Value {
    let facts = &parts.record.facts;
    json!({
        "online": parts.record.is_online(),
        "host": parts.target.address.host(),
        "port": parts.target.port(),
        "ip_address": facts.peer.map(|peer| peer.ip()),
        "eula_blocked": parts.is_blocked,
        "retrieved_at": facts.retrieved_at,
        "expires_at": facts.expires_at,
    })
}

/// `name_raw`, `name_clean` and `name_html`, and one more field.
fn named(status: &Snapshot, name: &str, key: &str, value: impl Into<Value>) -> Value {
    let Forms { raw, clean, html } = Forms::of(&status.coded(name));
    json!({ "name_raw": raw, "name_clean": clean, "name_html": html, key: value.into() })
}

fn java_shape(parts: &Parts<'_>) -> Value {
    let (mut object, status, query) = (common(parts), &parts.status, parts.query.as_ref());
    object["srv_record"] =
        json!(parts.record.facts.srv.as_ref().map(|(host, port)| json!({ "host": host, "port": port })));
    if !parts.record.is_online() {
        return object;
    }
    let version = status.version.name.as_ref().map(|name| named(status, name, "protocol", status.version.protocol));
    let list =
        status.everyone(query).map(|player| named(status, &player.name, "uuid", player.id.as_deref().unwrap_or("")));
    let addition = |(name, version): (&str, Option<&str>)| json!({ "name": name, "version": version });
    object["version"] = version.into();
    object["players"] =
        json!({ "online": status.players.online, "max": status.players.max, "list": list.collect::<Value>() });
    object["motd"] = Forms::of(&status.motd()).to_json();
    object["icon"] = json!(status.favicon);
    object["mods"] = status.mods().map(addition).collect();
    object["plugins"] = query.into_iter().flat_map(Snapshot::plugins).map(addition).collect();
    object["software"] = json!(query.and_then(|query| query.brand.as_ref()));
    object
}

fn bedrock_shape(parts: &Parts<'_>) -> Value {
    let (mut object, status) = (common(parts), &parts.status);
    if parts.record.is_online() {
        object["version"] = json!({ "name": status.version.name, "protocol": status.version.protocol });
        object["players"] = json!({ "online": status.players.online, "max": status.players.max });
        object["motd"] = Forms::of(&whole_motd(status)).to_json();
        object["gamemode"] = json!(status.game_mode);
        object["server_id"] = json!(status.server_id);
        object["edition"] = json!(status.brand);
    }
    object
}
