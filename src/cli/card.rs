//! A reply as a person reads it.

use std::time::Duration;

use motdkit::net::Reply;
use motdkit::status::{JavaStatus, Players, QueryStatus, Status, Transport, Version};
use motdkit::{Edition, Motd};

use super::output::{FAINT, GOOD, Paint, STRONG, counted, inert};

/// A modpack has hundreds of mods; `--json` lists them all.
const MODS_SHOWN: usize = 8;
const LABEL_WIDTH: usize = 9;

struct Card {
    text: String,
    paint: Paint,
    edition: Edition,
}

impl Card {
    fn new<T>(address: &str, kind: &str, reply: &Reply<T>, motd: &Motd, paint: Paint) -> Self {
        let (address, online) = (paint.styled(STRONG, inert(address.trim())), paint.styled(GOOD, "online"));
        let mut text = format!("{address} is {online} ({kind}, {})\n", milliseconds(reply.latency));
        // The bar sets the server's lines apart, so that they cannot pass for ours.
        for line in paint.motd(motd).lines() {
            text += &format!("\n  {} {line}", paint.styled(FAINT, "│"));
        }
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let mut card = Self { text, paint, edition: motd.edition };
        card.rows("Address", [reply.peer.to_string()]);
        card.rows("SRV", reply.srv.iter().map(|srv| format!("{}:{}", srv.host, srv.port)));
        card
    }

    /// Each value on a line of its own, with the label before the first.
    fn rows(&mut self, mut label: &str, values: impl IntoIterator<Item = impl AsRef<str>>) {
        for value in values {
            let (shown, value) = (format!("{label:LABEL_WIDTH$}"), self.paint.coded(value.as_ref(), self.edition));
            self.text += &format!("\n  {} {value}", self.paint.styled(FAINT, shown));
            label = "";
        }
    }

    fn common(&mut self, version: &Version, players: &Players) {
        // The reset keeps the name's colour off the number.
        let protocol = version.protocol.map(|protocol| format!("§r(protocol {protocol})"));
        let parts: Vec<_> =
            version.name.iter().chain(&protocol).map(String::as_str).filter(|part| !part.is_empty()).collect();
        self.rows("Version", (!parts.is_empty()).then(|| parts.join(" ")));
        let names = players.sample.iter().map(|player| player.name.clone());
        self.rows("Players", (*players != Players::default()).then(|| counts(players)).into_iter().chain(names));
    }

    fn java(&mut self, status: &JavaStatus) {
        self.rows("Icon", status.favicon.as_ref().map(|icon| format!("{}×{} PNG", icon.size().0, icon.size().1)));
        let chat = [
            (status.enforces_secure_chat, "must be signed"),
            (status.previews_chat, "is previewed"),
            (status.prevents_chat_reports, "cannot be reported"),
        ];
        self.rows("Chat", chat.into_iter().filter_map(|(flag, meaning)| flag?.then_some(meaning)));
        if let Some(forge) = &status.forge {
            let ids: Vec<_> = forge.mods.iter().take(MODS_SHOWN).map(|entry| entry.id.as_str()).collect();
            let more = if forge.mods.len() > MODS_SHOWN { ", …" } else { "" };
            let at_least = if forge.truncated { "at least " } else { "" };
            let total = format!("{at_least}{}", counted(forge.mods.len(), "mod"));
            self.rows("Forge", [total].into_iter().chain((!ids.is_empty()).then(|| ids.join(", ") + more)));
        } else if status.is_modded == Some(true) {
            self.rows("Mods", ["yes, but not listed"]);
        }
        self.rows("Modpack", status.other.get("modpackData").and_then(|pack| pack["name"].as_str()));
        self.rows("Contact", &status.contact);
        self.rows("Dropped", &status.dropped);
    }
}

pub fn milliseconds(latency: Duration) -> String {
    format!("{:.1} ms", latency.as_secs_f64() * 1000.0)
}

pub fn counts(players: &Players) -> String {
    let shown = |count: Option<i32>| count.map_or("?".to_owned(), |count| count.to_string());
    format!("{}/{}", shown(players.online), shown(players.max))
}

pub fn status(address: &str, reply: &Reply<Status>, paint: Paint) -> String {
    let kind = match &reply.status {
        Status::Bedrock(status) if status.transport == Transport::RakNet => "Bedrock over RakNet",
        Status::Bedrock(_) => "Bedrock over NetherNet",
        Status::Legacy(_) => "Java, legacy ping",
        _ => "Java",
    };
    let mut card = Card::new(address, kind, reply, reply.motd(), paint);
    card.common(reply.version(), reply.players());
    match &reply.status {
        Status::Java(status) => card.java(status),
        Status::Bedrock(status) => {
            card.rows("World", &status.level);
            card.rows("Mode", &status.game_mode);
        }
        _ => {}
    }
    card.text
}

pub fn query(address: &str, reply: &Reply<QueryStatus>, paint: Paint) -> String {
    let mut card = Card::new(address, "Query", reply, &reply.motd, paint);
    card.common(&reply.version, &reply.players);
    card.rows("World", &reply.level);
    card.rows("Software", &reply.brand);
    card.rows("Plugins", &reply.plugins);
    card.text
}
