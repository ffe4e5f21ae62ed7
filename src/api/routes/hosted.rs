//! What the shapes of the hosted services have in common: a survey read into its parts, and text in three forms.

use std::collections::HashSet;

use serde_json::Value;

use super::survey::Survey;
use super::views::{Shape, honest_part};
use super::{Answer, Visit};
use crate::api::record::Record;
use crate::api::response::{Content, JSON};
use crate::api::target::Target;
use crate::api::{BlockList, json};
use crate::status::{Player, StatusObject};
use crate::{Motd, ParseOptions, Raw};

pub(super) struct Parts<'a> {
    pub target: &'a Target,
    pub record: &'a Record,
    pub is_hit: bool,
    pub status: StatusObject,
    pub query: Option<StatusObject>,
    pub is_blocked: bool,
}

/// A mod's or a plugin's name, and its version.
pub(super) type Addition<'a> = (&'a str, Option<&'a str>);

impl Survey {
    pub async fn answer(
        self,
        visit: &Visit,
        shape: Shape,
        write: impl FnOnce(&Parts<'_>) -> Value + Send + 'static,
    ) -> Answer {
        let (found, query, block_list) = (self.found.clone(), self.query.clone(), visit.shared.block_list.clone());
        let make = move || Ok(Content::new(JSON, json::to_bytes(&write(&self.parts(&block_list)))));
        let records = (&*found.record, query.as_ref().map(|query| &*query.record));
        visit.answer(&found, visit.view(records, shape, make).await?)
    }

    fn parts(&self, block_list: &BlockList) -> Parts<'_> {
        let (target, record) = (&self.target, &*self.found.record);
        // The game tests the address that it connects to as well as the one that was typed.
        let (srv, ip) = (record.facts.srv.as_ref(), record.facts.peer.map(|peer| peer.ip().to_string()));
        let hosts = [Some(target.address.host()), srv.map(|(host, _)| &**host), ip.as_deref()];
        Parts {
            target,
            record,
            is_hit: self.found.is_hit,
            status: honest_part(record),
            query: self.query.as_ref().map(|query| honest_part(&query.record)),
            is_blocked: hosts.into_iter().flatten().any(|host| block_list.blocks(host)),
        }
    }
}

impl Parts<'_> {
    /// A field that may hold `§` codes.
    pub fn coded(&self, text: &str) -> Motd {
        Motd::parse(text, &ParseOptions::server(self.status.edition.unwrap_or_default())).unwrap_or_default()
    }

    pub fn icon(&self) -> Option<String> {
        self.status.favicon.as_ref().map(|icon| icon.to_data_url())
    }

    pub fn software(&self) -> Option<&str> {
        self.query.as_ref()?.brand.as_deref()
    }

    pub fn mods(&self) -> impl Iterator<Item = Addition<'_>> {
        let mods = self.status.forge.iter().flat_map(|forge| &forge.mods);
        mods.map(|entry| (&*entry.id, entry.version.as_deref()))
    }

    /// Query gives each plugin as its name, a space and its version.
    pub fn plugins(&self) -> impl Iterator<Item = Addition<'_>> {
        let plugins = self.query.iter().flat_map(|query| &query.plugins);
        plugins.map(|plugin| plugin.split_once(' ').map_or((&**plugin, None), |(name, rest)| (name, Some(rest))))
    }

    /// Those of `sample`, and then those whom only Query names.
    pub fn everyone<'a>(&'a self, sample: &'a [Player]) -> impl Iterator<Item = &'a Player> {
        let sampled: HashSet<_> = sample.iter().map(|player| &player.name).collect();
        let others = self.query.iter().flat_map(|query| &query.players.sample);
        sample.iter().chain(others.filter(move |player| !sampled.contains(&player.name)))
    }
}

/// A text with its `§` codes, without them, and as HTML.
pub(super) struct Forms {
    pub raw: String,
    pub clean: String,
    pub html: String,
}

impl Forms {
    pub fn of(motd: &Motd) -> Self {
        let raw = match &motd.raw {
            Raw::Text(text) if !text.is_empty() => text.clone(),
            _ => motd.to_minecraft(),
        };
        Self { raw, clean: motd.to_plain(), html: motd.to_html() }
    }

    pub fn to_json(&self) -> Value {
        serde_json::json!({ "raw": self.raw, "clean": self.clean, "html": self.html })
    }
}
