//! The routes of api.mcsrvstat.us, versions 2 and 3. Unknown values are absent.

use std::sync::Arc;

use axum::Router;
use axum::extract::Path;
use axum::http::StatusCode;
use axum::routing::get;
use serde_json::{Map, Value, json};

use super::hosted::{Addition, Forms, Parts};
use super::survey::{Query, Survey, Time};
use super::views::Shape;
use super::{Answer, Shared, Visit, pictures};
use crate::api::response::{Content, TEXT};
use crate::net::Kind;
use crate::status::{Player, Via};
use crate::{HtmlTransformer, MinecraftTransformer, Motd, PlainTransformer, Transformer};

/// Each line gets markup of its own, so a description of line feeds alone would swell. The game shows two.
const MAX_LINES: usize = 16;
/// The game's 16, and the mark that a proxy puts before a Bedrock player's name.
const MAX_PLAYER_NAME: usize = 17;
const NO_UUID: &str = "00000000-0000-0000-0000-000000000000";

pub(super) fn routes() -> Router<Arc<Shared>> {
    let mut router = Router::new().route("/icon/{*address}", get(icon));
    for (prefix, kind) in [("", Kind::Java), ("/bedrock", Kind::Bedrock)] {
        let simple = get(move |visit, address| simple(visit, address, kind));
        router = router.route(&format!("{prefix}/simple/{{*address}}"), simple);
        for version in [2, 3] {
            let status = get(move |visit, address| status(visit, address, kind, version));
            router = router.route(&format!("{prefix}/{version}/{{*address}}"), status);
        }
    }
    router
}

async fn status(visit: Visit, Path(address): Path<String>, kind: Kind, version: u32) -> Answer {
    let survey = Survey::make(&visit, &address, kind, Query::Always, Time::default()).await?;
    let view = Shape::Mcsrvstat { version, is_hit: survey.found.is_hit };
    survey.answer(&visit, view, move |parts| shape(parts, version)).await
}

async fn simple(visit: Visit, Path(address): Path<String>, kind: Kind) -> Answer {
    let Survey { found, .. } = Survey::make(&visit, &address, kind, Query::IfOffline, Time::default()).await?;
    let (status, text) =
        if found.record.is_online() { (StatusCode::OK, "online\n") } else { (StatusCode::NOT_FOUND, "offline\n") };
    visit.answer(&found, Content::new(TEXT, text).with_status(status))
}

async fn icon(visit: Visit, Path(address): Path<String>) -> Answer {
    let Survey { found, .. } = Survey::make(&visit, &address, Kind::Java, Query::Never, Time::default()).await?;
    pictures::icon(&visit, &found).await
}

fn shape(parts: &Parts<'_>, version: u32) -> Value {
    let (target, facts, is_online) = (parts.target, &parts.record.facts, parts.record.is_online());
    let is_bedrock = target.kind() == Kind::Bedrock;
    let port = facts.peer.map_or(target.port(), |peer| peer.port());
    let mut object = json!({
        "online": is_online,
        "ip": facts.peer.map(|peer| peer.ip()).or(target.address.ip()).map_or(String::new(), |ip| ip.to_string()),
        "port": port,
        "hostname": target.address.ip().is_none().then_some(target.address.host()),
        "debug": {
            "ping": matches!(parts.status.via, Some(Via::Status | Via::Legacy)),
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
            "apiversion": version,
        },
    });
    if is_online {
        let players = add_status(parts, &mut object);
        if version == 2 {
            add_version_2(parts, &players, &mut object)
        } else {
            add_version_3(parts, &players, &mut object)
        }
        object["eula_blocked"] = json!((!is_bedrock).then_some(parts.is_blocked));
    }
    drop_unknown(&mut object);
    object
}

/// Adds what both versions have, and gives the players.
fn add_status<'a>(parts: &'a Parts<'_>, object: &mut Value) -> Vec<&'a Player> {
    let (status, motd) = (&parts.status, parts.status.parse_motd());
    // Clients take the version and the counts for granted.
    object["version"] = json!(status.version.name.as_deref().unwrap_or(""));
    object["players"] = json!({ "online": status.players.online.unwrap_or(0), "max": status.players.max.unwrap_or(0) });
    object["motd"] = json!({
        "raw": lines(&motd, MinecraftTransformer::new()),
        "clean": lines(&motd, PlainTransformer::new()),
        "html": lines(&motd, HtmlTransformer::new()),
    });
    object["icon"] = json!(parts.icon());
    object["software"] = json!(parts.software());
    object["gamemode"] = json!(status.game_mode);
    object["serverid"] = json!(status.server_id);
    let sample = &status.players.sample;
    if sample.iter().any(is_player) || status.via == Some(Via::Query) {
        return parts.everyone(sample).collect();
    }
    let info: Vec<_> = sample.iter().map(|line| Forms::of(&parts.coded(&line.name))).collect();
    let each = |form: fn(&Forms) -> &str| info.iter().map(form).collect::<Value>();
    object["info"] =
        json!({ "raw": each(|line| &line.raw), "clean": each(|line| &line.clean), "html": each(|line| &line.html) });
    parts.everyone(&[]).collect()
}

/// Servers also fill the sample with lines of text, which the game shows under the pointer.
fn is_player(entry: &Player) -> bool {
    (1..=MAX_PLAYER_NAME).contains(&entry.name.chars().count())
        && entry.name.chars().all(|letter| letter.is_alphanumeric() || "_.*".contains(letter))
        && entry.id.as_deref() != Some(NO_UUID)
}

fn map<'a>(parts: &'a Parts<'_>) -> Option<&'a str> {
    parts.query.as_ref().unwrap_or(&parts.status).level.as_deref()
}

fn add_version_3(parts: &Parts<'_>, players: &[&Player], object: &mut Value) {
    let player = |player: &&Player| json!({ "name": player.name, "uuid": player.id.as_deref().unwrap_or("") });
    let addition = |(name, version): Addition<'_>| json!({ "name": name, "version": version.unwrap_or("") });
    object["protocol"] = json!({ "version": parts.status.version.protocol });
    object["players"]["list"] = players.iter().map(player).collect();
    object["map"] = json!(map(parts).map(|level| Forms::of(&parts.coded(level)).to_json()));
    object["plugins"] = parts.plugins().map(addition).collect();
    object["mods"] = parts.mods().map(addition).collect();
}

fn add_version_2(parts: &Parts<'_>, players: &[&Player], object: &mut Value) {
    let additions = |list: Vec<Addition<'_>>| {
        let whole =
            |&(name, version): &Addition<'_>| version.map_or(name.to_owned(), |version| format!("{name} {version}"));
        json!({ "names": list.iter().map(|entry| entry.0).collect::<Value>(), "raw": list.iter().map(whole).collect::<Value>() })
    };
    // Here a stranger's text is a key, and these would harm the program that reads it.
    let ids = players.iter().filter(|player| !player.name.starts_with("__") || !player.name.ends_with("__"));
    object["protocol"] = json!(parts.status.version.protocol);
    object["players"]["list"] = players.iter().map(|player| &*player.name).collect();
    object["players"]["uuid"] = ids.map(|player| (player.name.clone(), json!(player.id))).collect::<Map<_, _>>().into();
    object["map"] = json!(map(parts));
    object["plugins"] = additions(parts.plugins().collect());
    object["mods"] = additions(parts.mods().collect());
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

/// Gives whether anything is left.
fn drop_unknown(value: &mut Value) -> bool {
    match value {
        Value::Object(object) => {
            object.retain(|_, value| drop_unknown(value));
            !object.is_empty()
        }
        Value::Array(list) => !list.is_empty(),
        _ => !value.is_null(),
    }
}
