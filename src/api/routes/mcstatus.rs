//! The routes of mcstatus.io, version 2. Unknown values are null, but for lists and what its clients take for granted.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::Path;
use axum::routing::get;
use serde_json::{Value, json};

use super::hosted::{Forms, Parts};
use super::params::Params;
use super::survey::{Query, Survey, Time};
use super::views::Shape;
use super::{Answer, DAY, Shared, Visit, pictures};
use crate::api::response::{PNG, Refusal};
use crate::net::Kind;
use crate::{Motd, Raw};

const USUAL_TIMEOUT: Duration = Duration::from_secs(5);
const SHORTEST_TIMEOUT: Duration = Duration::from_millis(500);
/// How far a visitor can lengthen a try.
const LONGEST_TRY: Duration = Duration::from_secs(30);

pub(super) fn routes() -> Router<Arc<Shared>> {
    Router::new()
        .route("/v2/status/java/{*address}", get(java))
        .route("/v2/status/bedrock/{*address}", get(bedrock))
        .route("/v2/icon", get(async |visit: Visit| visit.answer_for(DAY, pictures::default_icon())))
        .route("/v2/icon/{*address}", get(icon))
        .route("/v2/widget/java/{*address}", get(widget))
}

async fn survey(visit: &Visit, address: &str, kind: Kind, query: Query, params: &Params) -> Result<Survey, Refusal> {
    let time = match params.timeout_of_at_least(SHORTEST_TIMEOUT)? {
        Some(timeout) => Time { patience: Some(timeout), try_time: timeout.min(LONGEST_TRY) },
        None => Time { patience: Some(USUAL_TIMEOUT), try_time: visit.shared.hosted_try_time },
    };
    Survey::make(visit, address, kind, query, time).await
}

async fn java(visit: Visit, Path(address): Path<String>, params: Params) -> Answer {
    let query = if params.switch("query")?.unwrap_or(true) { Query::Always } else { Query::Never };
    survey(&visit, &address, Kind::Java, query, &params).await?.answer(&visit, Shape::Mcstatus, java_shape).await
}

async fn bedrock(visit: Visit, Path(address): Path<String>, params: Params) -> Answer {
    let survey = survey(&visit, &address, Kind::Bedrock, Query::Never, &params).await?;
    survey.answer(&visit, Shape::Mcstatus, bedrock_shape).await
}

async fn icon(visit: Visit, Path(address): Path<String>, params: Params) -> Answer {
    pictures::icon(&visit, &survey(&visit, &address, Kind::Java, Query::Never, &params).await?.found).await
}

async fn widget(visit: Visit, Path(address): Path<String>, params: Params) -> Answer {
    let look = pictures::Look::new(&address, &params, PNG)?.light(params.switch("dark")? == Some(false));
    pictures::banner(&visit, &survey(&visit, &address, Kind::Java, Query::IfOffline, &params).await?.found, look).await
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
fn named(parts: &Parts<'_>, name: &str, key: &str, value: impl Into<Value>) -> Value {
    let Forms { raw, clean, html } = Forms::of(&parts.coded(name));
    json!({ "name_raw": raw, "name_clean": clean, "name_html": html, key: value.into() })
}

fn java_shape(parts: &Parts<'_>) -> Value {
    let (mut object, status) = (common(parts), &parts.status);
    object["srv_record"] =
        json!(parts.record.facts.srv.as_ref().map(|(host, port)| json!({ "host": host, "port": port })));
    if !parts.record.is_online() {
        return object;
    }
    let (version, players) = (&status.version, &status.players);
    let list = (parts.everyone(&players.sample))
        .map(|player| named(parts, &player.name, "uuid", player.id.as_deref().unwrap_or("")));
    object["version"] = named(parts, version.name.as_deref().unwrap_or(""), "protocol", version.protocol.unwrap_or(0));
    object["players"] = json!({ "online": players.online, "max": players.max, "list": list.collect::<Value>() });
    object["motd"] = Forms::of(&status.parse_motd()).to_json();
    object["icon"] = json!(parts.icon());
    object["mods"] =
        parts.mods().map(|(name, version)| json!({ "name": name, "version": version.unwrap_or("") })).collect();
    object["plugins"] = parts.plugins().map(|(name, version)| json!({ "name": name, "version": version })).collect();
    object["software"] = json!(parts.software());
    object
}

fn bedrock_shape(parts: &Parts<'_>) -> Value {
    let (mut object, status) = (common(parts), &parts.status);
    if parts.record.is_online() {
        object["version"] = json!({ "name": status.version.name, "protocol": status.version.protocol.unwrap_or(0) });
        object["players"] = json!({ "online": status.players.online, "max": status.players.max });
        object["motd"] = Forms::of(&both_lines(parts)).to_json();
        object["gamemode"] = json!(status.game_mode);
        object["server_id"] = json!(status.server_id);
        object["edition"] = json!(status.brand);
    }
    object
}

fn both_lines(parts: &Parts<'_>) -> Motd {
    match (parts.status.parse_motd(), parts.status.level.as_deref()) {
        (Motd { raw: Raw::Text(first), .. }, Some(second)) => {
            let reset = if first.contains('§') { "§r" } else { "" };
            parts.coded(&format!("{first}{reset}\n{second}"))
        }
        (motd, _) => motd,
    }
}
