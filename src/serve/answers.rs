//! One status or kick message, as each kind of client can read it.

use serde_json::json;

use super::Visitor;
use super::component::{self, HEX_COLORS, OBJECTS};
use super::room::{Room, cut};
use crate::net::Kind;
use crate::ping::options::RECENT_PROTOCOL;
use crate::protocol::java::Disconnect;
use crate::protocol::legacy::{Kick, Request};
use crate::protocol::{self, Encode};
use crate::status::JavaStatus;
use crate::{Component, Edition, Format, Motd, ParseOptions, Raw};

/// Legacy clients refuse a longer text, counted in UTF-16 units.
const MAX_LEGACY_UNITS: usize = 256;
/// What a current server tells legacy clients that name no protocol: newer than any of them.
const LEGACY_PROTOCOL: i32 = 127;
/// A pong goes to whatever sender a ping claims, and the game hides a server whose lines pass about 330 bytes.
const MAX_BEDROCK_FIELD_BYTES: usize = 150;
const MAX_VERSION_UNITS: usize = 64;

/// Pinging tools send -1 for "any".
fn java_protocol(visitor: &Visitor) -> i32 {
    visitor.protocol.filter(|&protocol| protocol >= 0).unwrap_or(RECENT_PROTOCOL)
}

fn fit_colors(motd: Motd, protocol: i32) -> Motd {
    let has_hex = || motd.parsed.iter().any(|component| matches!(component, Component::WebColor(_)));
    if protocol < HEX_COLORS && has_hex() { motd.with_named_colors() } else { motd }
}

/// The codes of the two editions differ, so a MOTD crosses over as JSON.
fn codes_for(edition: Edition, motd: &Motd) -> String {
    let crossed = || Motd::parse(motd.to_json(), &ParseOptions::server(edition).format(Format::Json));
    if motd.edition == edition {
        motd.to_minecraft()
    } else {
        crossed().map_or_else(|_| motd.to_plain(), |motd| motd.to_minecraft())
    }
}

pub(super) fn java(mut status: JavaStatus, visitor: &Visitor, room: &Room) -> String {
    let protocol = java_protocol(visitor);
    // A client that knows every component gets an upstream's description untouched.
    let is_passed_on =
        protocol >= OBJECTS && matches!(&status.motd.raw, Raw::Json(given) if *given == status.raw["description"]);
    let given = if is_passed_on { None } else { component::as_given(&status.motd, protocol) };
    status.motd = fit_colors(status.motd, protocol);
    status.version.protocol.get_or_insert(protocol);
    room.status(&status, given)
}

/// The packet that refuses a join.
pub(super) fn kick(message: Motd, visitor: &Visitor, room: &Room) -> Result<Vec<u8>, protocol::Error> {
    if visitor.kind == Kind::Legacy {
        return Kick(cut(&legacy_line(&message), MAX_LEGACY_UNITS, char::len_utf16).to_owned()).to_bytes();
    }
    let protocol = java_protocol(visitor);
    let (given, flat) = (component::as_given(&message, protocol), fit_colors(message, protocol));
    Disconnect(room.kick(&given.unwrap_or_else(|| flat.to_json()), &flat)).to_bytes()
}

fn legacy_line(motd: &Motd) -> String {
    codes_for(Edition::Java, motd).replace('\n', " ")
}

pub(super) fn legacy(status: &JavaStatus, request: &Request, visitor: &Visitor) -> String {
    let (online, max) = (status.players.online.unwrap_or(0), status.players.max.unwrap_or(0));
    let (before, motd, after) = if *request == Request::Beta {
        // `§` separates the fields here, so the MOTD can have no code.
        (String::new(), status.motd.to_plain().replace('\n', " "), format!("§{online}§{max}"))
    } else {
        let protocol = status.version.protocol.or(visitor.protocol).unwrap_or(LEGACY_PROTOCOL);
        let name = status.version.name.as_deref().unwrap_or("").replace('\0', "");
        let name = cut(&name, MAX_VERSION_UNITS, char::len_utf16);
        (format!("§1\0{protocol}\0{name}\0"), legacy_line(&status.motd), format!("\0{online}\0{max}"))
    };
    let room = MAX_LEGACY_UNITS - before.encode_utf16().chain(after.encode_utf16()).count();
    format!("{before}{}{after}", cut(&motd, room, char::len_utf16))
}

/// The name and the level. The game hides a server when either is blank.
fn bedrock_lines(motd: &Motd) -> [String; 2] {
    let line = |text: &str, index| {
        text.lines().nth(index).map(str::trim).filter(|line| !line.is_empty()).unwrap_or("Minecraft").to_owned()
    };
    [line(&codes_for(Edition::Bedrock, motd), 0), line(&motd.to_plain(), 1)]
}

pub(super) fn raknet(status: &JavaStatus, (version, protocol): &(String, i32), server_id: i64, port: u16) -> String {
    // Many readers know no `\;`. The Greek question mark looks the same as a semicolon.
    let field = |text: &str| cut(&text.replace(';', "\u{37e}"), MAX_BEDROCK_FIELD_BYTES, char::len_utf8).to_owned();
    let [motd, second] = bedrock_lines(&status.motd).map(|line| field(&line));
    let (online, max) = (status.players.online.unwrap_or(0), status.players.max.unwrap_or(0));
    format!("MCPE;{motd};{protocol};{};{online};{max};{server_id};{second};Survival;1;{port};{port};", field(version))
}

pub(super) fn nethernet(status: &JavaStatus, (version, protocol): &(String, i32)) -> String {
    let [name, level] =
        bedrock_lines(&status.motd).map(|line| cut(&line, MAX_BEDROCK_FIELD_BYTES, char::len_utf8).to_owned());
    let (online, max) = (status.players.online.unwrap_or(0), status.players.max.unwrap_or(0));
    json!({
        "name": name, "protocol": protocol, "version": version, "level": level,
        "players": online, "maxPlayers": max, "gameType": 0,
    })
    .to_string()
}
