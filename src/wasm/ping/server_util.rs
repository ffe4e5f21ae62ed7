//! Results in the shapes of npm's minecraft-server-util. Its types promise every field, so unknown ones are filled in.
//!
//! Numbers are `f64`, since a server may send one that JavaScript cannot hold exactly.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use crate::ping::exchange::BedrockAnswer;
use crate::ping::{self, Address, Caller, Kind, LegacyPing, Reply, SrvRecord};
use crate::protocol::query::Request;
use crate::status::{self, JavaStatus, LegacyStatus, QueryStatus, Transport};
use crate::wasm::crossing::to_js;
use crate::{Edition, Error, ErrorKind, Motd, ParseOptions, Raw};

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Call {
    Status,
    StatusLegacy,
    StatusBedrock,
    QueryBasic,
    QueryFull,
}

/// The result, or the `Error` to reject with.
pub(super) async fn call(mut caller: Caller, call: Call, address: &str) -> Result<JsValue, Error> {
    // The package's timeout is for the whole call, and servers of every era answer the ping of 1.4.
    let options = Arc::make_mut(&mut caller.options);
    (options.tries, options.legacy_ping) = (1, Some(LegacyPing::V1_4));
    let result = match call {
        Call::Status => caller.java(address).await.map(|reply| with_nulls(&java(&reply))),
        Call::StatusLegacy => caller.legacy(address).await.map(|reply| with_nulls(&legacy(&reply))),
        Call::StatusBedrock => caller.bedrock(address).await.map(|reply| with_nulls(&bedrock(&reply))),
        Call::QueryBasic | Call::QueryFull => {
            let is_full = matches!(call, Call::QueryFull);
            let reply = caller.query(address, Kind::Java, if is_full { Request::Full } else { Request::Basic }).await;
            reply.map(|reply| with_nulls(&query(&reply, is_full)))
        }
    };
    result.unwrap_or_else(|error| rejection(&error))
}

fn with_nulls(result: &impl Serialize) -> Result<JsValue, Error> {
    result.serialize(&Serializer::json_compatible()).map_err(|error| Error::new(ErrorKind::Input, error.to_string()))
}

/// It keeps the message and the code that callers of the package compare.
fn rejection(error: &ping::Error) -> Result<JsValue, Error> {
    #[derive(Serialize)]
    struct Cause {
        kind: ping::ErrorKind,
        code: Option<&'static str>,
    }
    let (message, code) = match error.kind() {
        ping::ErrorKind::Timeout => ("Server is offline or unreachable".to_owned(), None),
        ping::ErrorKind::Refused => (error.to_string(), Some("ECONNREFUSED")),
        ping::ErrorKind::Dns => (error.to_string(), Some("ENOTFOUND")),
        _ => (error.to_string(), None),
    };
    let cause = to_js(&Cause { kind: error.kind(), code })?;
    Ok(js_sys::Object::assign(&js_sys::Error::new(&message), cause.unchecked_ref()).into())
}

/// `{ host, port }`, with no port if none was typed. `undefined` for what is no address.
#[wasm_bindgen]
pub fn split_address(typed: &str) -> Result<JsValue, Error> {
    #[derive(Serialize)]
    struct Parts<'a> {
        host: &'a str,
        port: Option<u16>,
    }
    to_js(&typed.parse::<Address>().ok().as_ref().map(|address| Parts { host: address.host(), port: address.port() }))
}

fn text(value: &Option<String>) -> &str {
    value.as_deref().unwrap_or("")
}

#[derive(Serialize)]
struct Drawn {
    raw: String,
    clean: String,
    html: String,
}

fn drawn(motd: &Motd) -> Drawn {
    Drawn { raw: motd.to_minecraft(), clean: motd.to_plain(), html: motd.to_html() }
}

#[derive(Serialize)]
struct Version<'a> {
    name: &'a str,
    protocol: f64,
}

fn version(version: &status::Version) -> Version<'_> {
    Version { name: text(&version.name), protocol: version.protocol.unwrap_or(0) as f64 }
}

#[derive(Serialize)]
struct Players<'a> {
    online: f64,
    max: f64,
    /// Java's, which is `null` where the server sent none.
    #[serde(skip_serializing_if = "Option::is_none")]
    sample: Option<Option<Vec<Player<'a>>>>,
    /// The full Query's.
    #[serde(skip_serializing_if = "Option::is_none")]
    list: Option<Vec<&'a str>>,
}

#[derive(Serialize)]
struct Player<'a> {
    name: &'a str,
    id: &'a str,
}

fn counts(players: &status::Players) -> Players<'_> {
    let (online, max) = (players.online.unwrap_or(0) as f64, players.max.unwrap_or(0) as f64);
    Players { online, max, sample: None, list: None }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Java<'a> {
    version: Version<'a>,
    players: Players<'a>,
    motd: Drawn,
    favicon: Option<String>,
    srv_record: &'a Option<SrvRecord>,
    round_trip_latency: f64,
}

fn java(reply: &Reply<JavaStatus>) -> Java<'_> {
    let sample = reply.players.sample.iter().zip(sent_ids(reply));
    let sample = sample.map(|(player, sent)| Player { name: &player.name, id: player.id.as_deref().unwrap_or(sent) });
    let sample = reply.raw["players"]["sample"].is_array().then(|| sample.collect());
    Java {
        version: version(&reply.version),
        players: Players { sample: Some(sample), ..counts(&reply.players) },
        motd: drawn(&reply.motd),
        favicon: reply.favicon.as_ref().map(|icon| icon.to_data_url()),
        srv_record: &reply.srv,
        round_trip_latency: reply.latency.as_millis() as f64,
    }
}

/// Lines of advertising in a sample often have an id that is no UUID, and the package hands that on.
fn sent_ids(status: &JavaStatus) -> impl Iterator<Item = &str> {
    let sent = status.raw["players"]["sample"].as_array().filter(|sent| sent.len() == status.players.sample.len());
    sent.into_iter().flatten().map(|entry| entry["id"].as_str().unwrap_or("")).chain(std::iter::repeat(""))
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Legacy<'a> {
    version: Option<Version<'a>>,
    players: Players<'a>,
    motd: Drawn,
    srv_record: &'a Option<SrvRecord>,
}

fn legacy(reply: &Reply<LegacyStatus>) -> Legacy<'_> {
    Legacy {
        version: (reply.version != status::Version::default()).then(|| version(&reply.version)),
        players: counts(&reply.players),
        motd: drawn(&reply.motd),
        srv_record: &reply.srv,
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Bedrock<'a> {
    edition: &'a str,
    motd: Drawn,
    version: Version<'a>,
    players: Players<'a>,
    /// This width crosses as a `bigint`.
    #[serde(rename = "serverGUID")]
    server_guid: i128,
    #[serde(rename = "serverID")]
    server_id: &'a str,
    game_mode: &'a str,
    #[serde(rename = "gameModeID")]
    game_mode_id: f64,
    #[serde(rename = "portIPv4")]
    port_v4: Option<u16>,
    #[serde(rename = "portIPv6")]
    port_v6: Option<u16>,
    srv_record: &'a Option<SrvRecord>,
}

fn bedrock(reply: &Reply<BedrockAnswer>) -> Bedrock<'_> {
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
    Bedrock {
        edition: status.brand.as_deref().unwrap_or("MCPE"),
        motd: drawn(both_lines.as_ref().unwrap_or(&status.motd)),
        version: version(&status.version),
        players: counts(&status.players),
        server_guid: guid.unwrap_or(0).into(),
        server_id: text(&status.server_id),
        game_mode: text(&status.game_mode),
        game_mode_id: game_mode_id.map_or(f64::NAN, |id| id as f64),
        port_v4: status.port_v4,
        port_v6: status.port_v6,
        srv_record: &reply.srv,
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Query<'a> {
    motd: Drawn,
    map: &'a str,
    players: Players<'a>,
    #[serde(rename = "hostIP")]
    host_ip: &'a str,
    host_port: u16,
    #[serde(flatten)]
    form: QueryForm<'a>,
}

#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
enum QueryForm<'a> {
    Basic { game_type: &'a str },
    Full { version: &'a str, software: &'a str, plugins: &'a [String] },
}

fn query(status: &QueryStatus, is_full: bool) -> Query<'_> {
    let list = is_full.then(|| status.players.sample.iter().map(|player| player.name.as_str()).collect());
    Query {
        motd: drawn(&status.motd),
        map: text(&status.level),
        players: Players { list, ..counts(&status.players) },
        host_ip: text(&status.host_ip),
        host_port: status.host_port.unwrap_or(0),
        form: if is_full {
            QueryForm::Full {
                version: text(&status.version.name),
                software: text(&status.brand),
                plugins: &status.plugins,
            }
        } else {
            QueryForm::Basic { game_type: text(&status.game_type) }
        },
    }
}
