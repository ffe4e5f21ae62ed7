//! The pings that the hosted services combine: the status, the legacy ping, and Query.

use std::pin::pin;
use std::time::Duration;

use tokio::time::{Instant, sleep};

use super::Visit;
use crate::api::fair::Busy;
use crate::api::record::Outcome;
use crate::api::response::Refusal;
use crate::api::statuses::{Found, Lookup};
use crate::api::target::Target;
use crate::net::Kind;

/// How much longer than the status the Query is waited for.
const QUERY_GRACE: Duration = Duration::from_millis(250);

/// When a Java server gets the Query too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Query {
    Always,
    /// For a route that shows nothing of it, but must agree on whether the server is online.
    IfOffline,
    Never,
}

/// How long a server is given.
#[derive(Clone, Copy, Default)]
pub(super) struct Time {
    /// The visitor's wait in all. `None` is until the pings end.
    pub patience: Option<Duration>,
    /// Each try lasts at least this long.
    pub try_time: Duration,
}

/// One server, as far as it was asked.
pub(super) struct Survey {
    pub target: Target,
    /// The Query's answer, when there is no other.
    pub found: Found,
    pub query: Option<Found>,
}

impl Survey {
    /// A server that may not be pinged reads as offline, as it does at the hosted services.
    pub async fn make(visit: &Visit, address: &str, kind: Kind, query: Query, time: Time) -> Result<Self, Refusal> {
        let target = Target::parse(address, kind).map_err(Refusal::bad_request)?;
        if target.kind() != kind {
            return Err(Refusal::bad_request("this route takes no prefix before the address"));
        }
        let (statuses, query) = (&visit.shared.statuses, if kind == Kind::Java { query } else { Query::Never });
        let ask_query = || statuses.look_up(visit.visitor(), &target.query(), Duration::ZERO);
        // First, so that it gets the last place that the visitor has.
        let status = statuses.look_up(visit.visitor(), &target, time.try_time);
        let asked = (query == Query::Always).then(ask_query);
        let found = of_any_era(visit, &target, status, time).await?;
        let answer = match found.record.facts.outcome {
            Outcome::Online => match asked {
                Some(asked) => asked.wait(Some(QUERY_GRACE)).await.ok(),
                None => None,
            },
            Outcome::Unanswered | Outcome::Unreachable if query != Query::Never => {
                Some(last_word(&asked.unwrap_or_else(ask_query)).await?)
            }
            _ => None,
        };
        let query = answer.filter(|query| query.record.is_online());
        let found = query.clone().filter(|_| !found.record.is_online()).unwrap_or(found);
        Ok(Self { target, found, query })
    }
}

/// Whether the server is online hangs on this Query, so one that we have held back is waited for.
async fn last_word(query: &Lookup<'_>) -> Result<Found, Busy> {
    match query.wait(Some(QUERY_GRACE)).await {
        Err(_) => query.wait(None).await,
        found => found,
    }
}

/// The legacy ping starts when the Java one fails, or is late, since servers of today answer both.
async fn of_any_era(visit: &Visit, target: &Target, modern: Lookup<'_>, time: Time) -> Result<Found, Busy> {
    let mut modern = pin!(modern.wait(time.patience));
    if target.kind() != Kind::Java {
        return modern.await;
    }
    let start = Instant::now();
    let time_left = || time.patience.map(|patience| patience.saturating_sub(start.elapsed()));
    let mut legacy = pin!(async {
        visit.shared.statuses.look_up(visit.visitor(), &target.legacy(), time.try_time).wait(time_left()).await
    });
    let late_legacy = async {
        sleep(visit.shared.try_time / 2).await;
        legacy.as_mut().await
    };
    let (modern, legacy) = tokio::select! {
        biased;
        modern = &mut modern => match modern? {
            modern if modern.record.facts.outcome == Outcome::Unanswered && time_left() != Some(Duration::ZERO) => {
                (modern, legacy.await?)
            }
            modern => return Ok(modern),
        },
        legacy = late_legacy => match legacy {
            Ok(legacy) if legacy.record.is_online() => return Ok(legacy),
            _ => return modern.await,
        },
    };
    Ok(if legacy.record.is_online() { legacy } else { modern })
}
