//! What the hosted services have in common: the pings that they combine, and text in three forms.

use std::pin::pin;
use std::time::Duration;

use axum::http::HeaderMap;
use serde_json::Value;
use tokio::time::{sleep, timeout};

use super::{Answer, Shared};
use crate::api::json;
use crate::api::pinger::Busy;
use crate::api::record::{Outcome, Record};
use crate::api::response::{Content, JSON, Refusal};
use crate::api::snapshot::Snapshot;
use crate::api::statuses::{Found, Statuses};
use crate::api::target::Target;
use crate::net::Kind;
use crate::{Motd, Raw};

/// How much longer than the status the Query is waited for.
const QUERY_GRACE: Duration = Duration::from_millis(250);

/// One server, as far as it was asked.
pub(super) struct Survey {
    pub target: Target,
    pub found: Found,
    query: Option<Found>,
}

/// A survey, read into its parts.
pub(super) struct Parts<'a> {
    pub target: &'a Target,
    pub record: &'a Record,
    pub is_hit: bool,
    pub status: Snapshot,
    pub query: Option<Snapshot>,
    pub is_blocked: bool,
}

impl Survey {
    /// A server that is not public is not pinged, and reads as offline, as it does at the hosted services.
    pub async fn make(
        shared: &Shared,
        address: &str,
        kind: Kind,
        with_query: bool,
        patience: Option<Duration>,
    ) -> Result<Self, Refusal> {
        let target = Target::parse(address, kind).map_err(Refusal::bad_request)?;
        if target.kind() != kind {
            return Err(Refusal::bad_request("this route takes no prefix before the address"));
        }
        let query_target = target.query();
        let (found, query) = {
            let mut status = pin!(Statuses::within(patience, of_any_era(shared, &target)));
            let mut query = pin!(shared.statuses.get(&query_target));
            tokio::select! {
                biased;
                query = &mut query, if with_query => (status.await?, query.ok()),
                found = &mut status => {
                    let found = found?;
                    let is_wanted = with_query && found.record.is_online();
                    (found, if is_wanted { timeout(QUERY_GRACE, query).await.ok().and_then(Result::ok) } else { None })
                }
            }
        };
        Ok(Self { target, found, query: query.filter(|query| query.record.is_online()) })
    }

    pub async fn answer(self, shared: &Shared, request: &HeaderMap, shape: fn(&Parts<'_>) -> Value) -> Answer {
        let (found, facts) = (self.found.clone(), &self.found.record.facts);
        // The game tests the address that it connects to as well as the one that was typed.
        let others = [facts.srv.as_ref().map(|srv| srv.0.clone()), facts.peer.map(|peer| peer.ip().to_string())];
        let is_blocked = others
            .iter()
            .flatten()
            .map(String::as_str)
            .chain([self.target.address.host()])
            .any(|host| shared.block_list.blocks(host));
        let size = found.record.size() + self.query.as_ref().map_or(0, |query| query.record.size());
        let write = move || {
            let (record, is_hit) = (&*self.found.record, self.found.is_hit);
            let query = self.query.as_ref().map(|query| Snapshot::of(&query.record));
            let status = Snapshot::of(record);
            json::to_bytes(&shape(&Parts { target: &self.target, record, is_hit, status, query, is_blocked }))
        };
        shared.outbox.view(request, &found, Content::new(JSON, shared.lane.run(size, write).await))
    }
}

/// The legacy ping starts when the Java one fails, or is late, since servers of today answer both.
async fn of_any_era(shared: &Shared, target: &Target) -> Result<Found, Busy> {
    let mut modern = pin!(shared.statuses.get(target));
    if target.kind() != Kind::Java {
        return modern.await;
    }
    let legacy_target = target.legacy();
    let mut legacy = pin!(shared.statuses.get(&legacy_target));
    let late_legacy = async {
        sleep(shared.try_time / 2).await;
        legacy.as_mut().await
    };
    let (modern, legacy) = tokio::select! {
        biased;
        modern = &mut modern => match modern? {
            modern if modern.record.facts.outcome == Outcome::Unanswered => (modern, legacy.await?),
            modern => return Ok(modern),
        },
        legacy = late_legacy => match legacy {
            Ok(legacy) if legacy.record.is_online() => return Ok(legacy),
            _ => return modern.await,
        },
    };
    Ok(if legacy.record.is_online() { legacy } else { modern })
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

/// The MOTD, with Bedrock's second line.
pub(super) fn whole_motd(status: &Snapshot) -> Motd {
    match (status.motd(), status.level.as_deref()) {
        (Motd { raw: Raw::Text(first), .. }, Some(second)) => {
            let reset = if first.contains('§') { "§r" } else { "" };
            status.coded(&format!("{first}{reset}\n{second}"))
        }
        (motd, _) => motd,
    }
}
