//! Results in the shapes of npm's minecraft-server-util. Its types promise every field, so unknown ones are filled in.

use std::sync::Arc;

use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::ping::exchange::BedrockAnswer;
use crate::ping::{Address, Caller, Error, Kind, LegacyPing, Reply};
use crate::protocol::query::Request;
use crate::status::{JavaStatus, LegacyStatus, Players, QueryStatus, Transport, Version};
use crate::{Edition, Motd, ParseOptions, Raw};

/// The result as JSON text, or `{ error }`.
pub(super) async fn call(mut caller: Caller, name: &str, address: &str) -> String {
    // The package's timeout is for the whole call, and servers of every era answer the ping of 1.4.
    let options = Arc::make_mut(&mut caller.options);
    (options.tries, options.legacy_ping) = (1, Some(LegacyPing::V1_4));
    let result = match name {
        "util.status" => caller.java(address).await.map(java),
        "util.statusLegacy" => caller.legacy(address).await.map(legacy),
        "util.statusBedrock" => caller.bedrock(address).await.map(bedrock),
        "util.queryBasic" => caller.query(address, Kind::Java, Request::Basic).await.map(basic_query),
        _ => caller.query(address, Kind::Java, Request::Full).await.map(full_query),
    };
    result.unwrap_or_else(|error: Error| json!({ "error": error })).to_string()
}

/// `[host, port]` as JSON text, with `null` for a port that was not typed.
#[wasm_bindgen]
pub fn split_address(typed: &str) -> Option<String> {
    typed.parse::<Address>().ok().map(|address| json!([address.host(), address.port()]).to_string())
}

fn motd(motd: &Motd) -> Value {
    json!({ "raw": motd.to_minecraft(), "clean": motd.to_plain(), "html": motd.to_html() })
}

fn text(value: &Option<String>) -> &str {
    value.as_deref().unwrap_or("")
}

fn version(version: &Version) -> Value {
    json!({ "name": text(&version.name), "protocol": version.protocol.unwrap_or(0) })
}

fn counts(players: &Players) -> Value {
    json!({ "online": players.online.unwrap_or(0), "max": players.max.unwrap_or(0) })
}

fn java(reply: Reply<JavaStatus>) -> Value {
    let mut players = counts(&reply.players);
    let sample = reply.players.sample.iter().zip(sent_ids(&reply));
    let sample =
        sample.map(|(player, sent)| json!({ "name": player.name, "id": player.id.as_deref().unwrap_or(sent) }));
    players["sample"] = if reply.raw["players"]["sample"].is_array() { sample.collect() } else { Value::Null };
    json!({
        "version": version(&reply.version),
        "players": players,
        "motd": motd(&reply.motd),
        "favicon": reply.favicon.as_ref().map(|icon| icon.to_data_url()),
        "srvRecord": reply.srv,
        "roundTripLatency": reply.latency.as_millis() as u64,
    })
}

/// Lines of advertising in a sample often have an id that is no UUID, and the package hands that on.
fn sent_ids(status: &JavaStatus) -> impl Iterator<Item = &str> {
    let sent = status.raw["players"]["sample"].as_array().filter(|sent| sent.len() == status.players.sample.len());
    sent.into_iter().flatten().map(|entry| entry["id"].as_str().unwrap_or("")).chain(std::iter::repeat(""))
}

fn legacy(reply: Reply<LegacyStatus>) -> Value {
    json!({
        "version": (reply.version != Version::default()).then(|| version(&reply.version)),
        "players": counts(&reply.players),
        "motd": motd(&reply.motd),
        "srvRecord": reply.srv,
    })
}

fn bedrock(reply: Reply<BedrockAnswer>) -> Value {
    let BedrockAnswer { status, guid } = &reply.status;
    let both_lines = match (&status.motd.raw, &status.level) {
        (Raw::Text(first), Some(second)) => {
            Motd::parse(format!("{first}\n{second}"), &ParseOptions::server(Edition::Bedrock)).ok()
        }
        _ => None,
    };
    let game_mode_id = if status.transport == Transport::RakNet {
        // It follows the mode's name. Counted from the right, because the MOTD may hold a `;`.
        let after_mode = status.raw.rsplit_once(&format!(";{};", text(&status.game_mode)));
        after_mode.and_then(|(_, rest)| rest.split(';').next()?.parse::<i64>().ok())
    } else {
        serde_json::from_str::<Value>(&status.raw).ok().and_then(|body| body["gameType"].as_i64())
    };
    json!({
        "edition": status.brand.as_deref().unwrap_or("MCPE"),
        "motd": motd(both_lines.as_ref().unwrap_or(&status.motd)),
        "version": version(&status.version),
        "players": counts(&status.players),
        "serverGUID": guid.unwrap_or(0).to_string(),
        "serverID": text(&status.server_id),
        "gameMode": text(&status.game_mode),
        "gameModeID": game_mode_id,
        "portIPv4": status.port_v4,
        "portIPv6": status.port_v6,
        "srvRecord": reply.srv,
    })
}

fn any_query(status: &QueryStatus) -> Value {
    json!({
        "motd": motd(&status.motd),
        "map": text(&status.level),
        "players": counts(&status.players),
        "hostIP": text(&status.host_ip),
        "hostPort": status.host_port.unwrap_or(0),
    })
}

fn basic_query(reply: Reply<QueryStatus>) -> Value {
    let mut result = any_query(&reply);
    result["gameType"] = text(&reply.game_type).into();
    result
}

fn full_query(reply: Reply<QueryStatus>) -> Value {
    let mut result = any_query(&reply);
    result["version"] = text(&reply.version.name).into();
    result["software"] = text(&reply.brand).into();
    result["plugins"] = json!(reply.plugins);
    result["players"]["list"] = reply.players.sample.iter().map(|player| player.name.as_str()).collect();
    result
}
