//! One status or kick message, as each kind of client can read it.

use super::Visitor;
use crate::net::options::RECENT_PROTOCOL;
use crate::protocol::legacy::Request;
use crate::status::JavaStatus;
use crate::{Component, Edition, Format, Motd, ParseOptions};

/// Java 1.16.
const FIRST_PROTOCOL_WITH_HEX: i32 = 735;
/// Legacy clients refuse a longer text, counted in UTF-16 units.
const MAX_LEGACY_UNITS: usize = 256;
/// What a current server tells legacy clients that name no protocol: newer than any of them.
const LEGACY_PROTOCOL: i32 = 127;
/// A pong goes to whatever sender a ping claims, and the game hides a server whose lines pass about 330 bytes.
const MAX_RAKNET_FIELD_BYTES: usize = 150;
const MAX_VERSION_UNITS: usize = 64;

fn fit_colors(motd: Motd, visitor: &Visitor) -> Motd {
    let is_old = visitor.protocol.is_some_and(|protocol| (0..FIRST_PROTOCOL_WITH_HEX).contains(&protocol));
    let has_hex = || motd.parsed.iter().any(|component| matches!(component, Component::WebColor(_)));
    if is_old && has_hex() { motd.with_named_colors() } else { motd }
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

/// The start of `text` that fits in `room`, without half a code at its end.
fn cut(text: &str, mut room: usize, size: fn(char) -> usize) -> &str {
    let overflows = |c| room.checked_sub(size(c)).map(|left| room = left).is_none();
    text[..text.find(overflows).unwrap_or(text.len())].trim_end_matches('§')
}

pub(super) fn java(mut status: JavaStatus, visitor: &Visitor) -> String {
    status.motd = fit_colors(status.motd, visitor);
    // Pinging tools send -1 for "any".
    let asked = visitor.protocol.filter(|&protocol| protocol >= 0);
    status.version.protocol.get_or_insert(asked.unwrap_or(RECENT_PROTOCOL));
    status.to_json().to_string()
}

pub(super) fn java_kick(message: Motd, visitor: &Visitor) -> String {
    fit_colors(message, visitor).to_json().to_string()
}

fn legacy_line(motd: &Motd) -> String {
    codes_for(Edition::Java, motd).replace('\n', " ")
}

pub(super) fn legacy_kick(message: &Motd) -> String {
    cut(&legacy_line(message), MAX_LEGACY_UNITS, char::len_utf16).to_owned()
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

pub(super) fn raknet(status: &JavaStatus, (version, protocol): &(String, i32), server_id: i64, port: u16) -> String {
    // Many readers know no `\;`. The Greek question mark looks the same as a semicolon.
    let field = |text: &str| cut(&text.replace(';', "\u{37e}"), MAX_RAKNET_FIELD_BYTES, char::len_utf8).to_owned();
    // The game also hides a server when either line is blank.
    let line = |text: &str, index| {
        field(text.lines().nth(index).map(str::trim).filter(|line| !line.is_empty()).unwrap_or("Minecraft"))
    };
    let (motd, second) = (line(&codes_for(Edition::Bedrock, &status.motd), 0), line(&status.motd.to_plain(), 1));
    let (online, max) = (status.players.online.unwrap_or(0), status.players.max.unwrap_or(0));
    format!("MCPE;{motd};{protocol};{};{online};{max};{server_id};{second};Survival;1;{port};{port};", field(version))
}
