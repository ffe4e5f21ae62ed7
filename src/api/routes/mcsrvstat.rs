//! The routes of api.mcsrvstat.us, version 3. Unknown values are absent.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode};
use axum::routing::get;
use serde_json::{Value, json};

use super::hosted::{Forms, Parts, Survey, whole_motd};
use super::{Answer, App, Shared, pictures};
use crate::api::response::{Content, TEXT};
use crate::api::snapshot::Snapshot;
use crate::net::Kind;
use crate::{HtmlTransformer, MinecraftTransformer, Motd, PlainTransformer, Transformer};

const API_VERSION: u32 = 3;
/// Each line gets markup of its own, so a description of line feeds alone would swell. The game shows two.
const MAX_LINES: usize = 16;

pub(super) fn routes() -> Router<Arc<Shared>> {
    Router::new()
        .route("/3/{*address}", get(|app, address, request| status(app, address, request, Kind::Java)))
        .route("/bedrock/3/{*address}", get(|app, address, request| status(app, address, request, Kind::Bedrock)))
        .route("/simple/{*address}", get(|app, address, request| simple(app, address, request, Kind::Java)))
        .route("/bedrock/simple/{*address}", get(|app, address, request| simple(app, address, request, Kind::Bedrock)))
        .route("/icon/{*address}", get(icon))
}

async fn status(State(shared): App, Path(address): Path<String>, request: HeaderMap, kind: Kind) -> Answer {
    Survey::make(&shared, &address, kind, kind == Kind::Java, None).await?.answer(&shared, &request, shape).await
}

async fn simple(State(shared): App, Path(address): Path<String>, request: HeaderMap, kind: Kind) -> Answer {
    let Survey { found, .. } = Survey::make(&shared, &address, kind, false, None).await?;
    let (status, text) =
        if found.record.is_online() { (StatusCode::OK, "online\n") } else { (StatusCode::NOT_FOUND, "offline\n") };
    shared.outbox.view(&request, &found, Content::new(TEXT, text).with_status(status))
}

async fn icon(State(shared): App, Path(address): Path<String>, request: HeaderMap) -> Answer {
    let Survey { found, .. } = Survey::make(&shared, &address, Kind::Java, false, None).await?;
    shared.outbox.view(&request, &found, pictures::icon(&shared, &found).await)
}

fn shape(parts: &Parts<'_>) -> Value {
    let (target, facts, is_online) = (parts.target, &parts.record.facts, parts.record.is_online());
    let is_bedrock = target.kind() == Kind::Bedrock;
    let port = facts.peer.map_or(target.port(), |peer| peer.port());
    let mut object = json!({
        "online": is_online,
        "ip": facts.peer.map(|peer| peer.ip()).or(target.address.ip()).map_or(String::new(), |ip| ip.to_string()),
        "port": port,
        "hostname": target.address.ip().is_none().then_some(target.address.host()),
        "debug": {
            "ping": is_online && !is_bedrock,
            "query": parts.query.is_some(),
            "bedrock": is_online && is_bedrock,
            "srv": facts.srv.is_some(),
            "querymismatch": parts.query.as_ref().and_then(|query| query.host_port).is_some_and(|claimed| claimed != port),
            "ipinsrv": facts.srv.as_ref().is_some_and(|srv| srv.0.parse::<std::net::IpAddr>().is_ok()),
            // Clients require these two, which we do not look for.
            "cnameinsrv": false,
            "animatedmotd": false,
            "cachehit": parts.is_hit,
            "cachetime": facts.retrieved_at / 1000,
            "cacheexpire": facts.expires_at / 1000,
            "apiversion": API_VERSION,
        },
    });
    if is_online {
        add_status(parts, &mut object);
        object["eula_blocked"] = json!((!is_bedrock).then_some(parts.is_blocked));
    }
    drop_unknown(&mut object);
    object
}

fn add_status(parts: &Parts<'_>, object: &mut Value) {
    let (status, query) = (&parts.status, parts.query.as_ref());
    let motd = whole_motd(status);
    let list =
        status.everyone(query).map(|player| json!({ "name": player.name, "uuid": player.id.as_deref().unwrap_or("") }));
    let addition = |(name, version): (&str, Option<&str>)| json!({ "name": name, "version": version.unwrap_or("") });
    let level = query.unwrap_or(status).level.as_deref();
    // Clients take the version and the counts for granted.
    object["version"] = json!(status.version.name.as_deref().unwrap_or(""));
    object["protocol"] = json!(status.version.protocol.map(|protocol| json!({ "version": protocol })));
    object["motd"] = json!({
        "raw": lines(&motd, MinecraftTransformer::new()),
        "clean": lines(&motd, PlainTransformer::new()),
        "html": lines(&motd, HtmlTransformer::new()),
    });
    object["players"] = json!({
        "online": status.players.online.unwrap_or(0),
        "max": status.players.max.unwrap_or(0),
        "list": list.collect::<Value>(),
    });
    object["icon"] = json!(status.favicon);
    object["software"] = json!(query.and_then(|query| query.brand.as_ref()));
    object["map"] = json!(level.map(|level| Forms::of(&status.coded(level)).to_json()));
    object["plugins"] = query.into_iter().flat_map(Snapshot::plugins).map(addition).collect();
    object["mods"] = status.mods().map(addition).collect();
    object["gamemode"] = json!(status.game_mode);
    object["serverid"] = json!(status.server_id);
}

/// Each line by itself, with the style that carries over from the one before.
fn lines(motd: &Motd, mut transformer: impl Transformer) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    transformer.start(motd.edition, &mut line);
    for span in motd.spans() {
        for (index, text) in span.text.splitn(MAX_LINES - lines.len(), '\n').enumerate() {
            if index > 0 {
                transformer.finish(&mut line);
                lines.push(std::mem::take(&mut line));
                transformer.start(motd.edition, &mut line);
            }
            if !text.is_empty() {
                transformer.span(text, &span.style, &mut line);
            }
        }
    }
    transformer.finish(&mut line);
    lines.push(line);
    lines
}

fn drop_unknown(value: &mut Value) {
    if let Value::Object(object) = value {
        object.retain(|_, value| !value.is_null() && value.as_array().is_none_or(|list| !list.is_empty()));
        object.values_mut().for_each(drop_unknown);
    }
}
