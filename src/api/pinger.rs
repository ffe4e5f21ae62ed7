//! Makes a ping within the limits that protect the service and the server.

use std::net::{IpAddr, SocketAddr};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use serde::Serialize;
use tokio::sync::Semaphore;
use tokio::time::{Instant, sleep, timeout_at};

use super::Service;
use super::costly::Lane;
use super::metrics::Metrics;
use super::record::Record;
use super::target::Target;
use crate::Motd;
use crate::net::gate::origin;
use crate::net::rate::Rate;
use crate::net::{Client, Error, ErrorKind, Reply};
use crate::ping::{Held, lock};
use crate::status::Status;

/// How long a ping may wait for its turn.
const PATIENCE: Duration = Duration::from_secs(10);
/// The pause before a busy address is tried again, to which up to as much is added by chance.
const PAUSE_MS: u64 = 200;
/// As long as the game keeps a failed look-up.
const LIFE_OF_A_DNS_FAILURE: Duration = Duration::from_secs(10);
/// Query is off on most servers, which then stay silent, and it only adds detail.
const QUERY_TIMEOUT: Duration = Duration::from_secs(1);
/// Real statuses stay under a third of this. A few crafted ones could otherwise push all others out of the cache.
const MAX_RECORD_BYTES: usize = 512 * 1024;

/// Why there is no answer yet. It says nothing of the server, and is never kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Busy {
    Service,
    Target,
}

pub(super) struct Pinger {
    client: Client,
    query_timeout: Duration,
    is_public: bool,
    cache_time: Duration,
    slots: Semaphore,
    target_rate: Option<Arc<Rate>>,
    lane: Lane,
    metrics: Arc<Metrics>,
}

/// The sockets of one ping.
#[derive(Default)]
struct Dials {
    /// A ping takes one turn at each address, however many ways and times it asks there.
    paid_for: Vec<IpAddr>,
    was_held_back: bool,
}

impl Dials {
    fn admit(&mut self, peer: SocketAddr, rate: Option<&Rate>) -> Result<(), Error> {
        let address = origin(peer);
        if !self.paid_for.contains(&address) {
            if rate.is_some_and(|rate| rate.take(address).is_err()) {
                self.was_held_back = true;
                return Err(Error::new(ErrorKind::Limit, "this address has had too many pings"));
            }
            self.paid_for.push(address);
        }
        Ok(())
    }
}

impl Pinger {
    pub fn new(service: &Service, metrics: Arc<Metrics>) -> Self {
        let client = service.client.clone().timeout(service.timeout).tries(service.tries);
        Self {
            client: client.public_only(!service.allow_private),
            query_timeout: service.timeout.min(QUERY_TIMEOUT),
            is_public: !service.allow_private,
            cache_time: service.cache_time,
            slots: Semaphore::new(service.pings),
            target_rate: Rate::per_second(service.target_rate).map(Arc::new),
            lane: Lane::new(),
            metrics,
        }
    }

    pub async fn ping(&self, target: &Target) -> Result<Record, Busy> {
        let (address, deadline) = (target.address.to_string(), Instant::now() + PATIENCE);
        loop {
            // Held while the reply waits to be parsed, so that those are bounded too.
            let slot = timeout_at(deadline, self.slots.acquire()).await.map_err(|_| Busy::Service)?;
            let dials = Arc::new(Mutex::new(Dials::default()));
            let (seen, rate) = (Arc::clone(&dials), self.target_rate.clone());
            let client = self
                .client
                .clone()
                .before_dial(move |peer| std::future::ready(lock(&seen).admit(peer, rate.as_deref())));
            let record = if target.is_query {
                let result = client.timeout(self.query_timeout).tries(1).query(&address).await;
                self.recipe(target).record(result)
            } else {
                let answer = client.unparsed_status(&address, target.kind()).await;
                let (recipe, bytes) = (self.recipe(target), answer.as_ref().map_or(0, Held::size));
                let parse = move || answer.and_then(Held::into_status).map(without_huge_motd);
                self.lane.run(bytes, move || recipe.record(parse())).await
            };
            if record.is_online() || !lock(&dials).was_held_back {
                self.metrics.count_ping(record.is_online());
                return Ok(record);
            }
            drop(slot);
            if Instant::now() >= deadline {
                return Err(Busy::Target);
            }
            sleep(Duration::from_millis(PAUSE_MS + fastrand::u64(..PAUSE_MS))).await;
        }
    }

    fn recipe(&self, target: &Target) -> Recipe {
        let secret_host = self.is_public.then(|| target.address.host().to_owned());
        Recipe { life: self.cache_time, secret_host }
    }
}

/// All that a record is made of, but the result.
struct Recipe {
    life: Duration,
    /// The host, when visitors may not learn what stands behind it.
    secret_host: Option<String>,
}

impl Recipe {
    fn record<T: Serialize>(self, result: Result<Reply<T>, Error>) -> Record {
        let is_dns_failure = result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Dns);
        let life = if is_dns_failure { self.life.min(LIFE_OF_A_DNS_FAILURE) } else { self.life };
        // These messages can name the target of an SRV record, or our own name server.
        let result = result.map_err(|error| match (error.kind(), &self.secret_host) {
            (kind @ ErrorKind::Dns, Some(host)) => Error::new(kind, format_args!("no address was found for {host}")),
            (kind @ ErrorKind::Forbidden, Some(host)) => {
                Error::new(kind, format_args!("{host} does not lead to a public address"))
            }
            _ => error,
        });
        let record = Record::new(&result, life);
        if record.size() <= MAX_RECORD_BYTES {
            return record;
        }
        let too_large = Error::new(ErrorKind::Limit, format_args!("the status is over {MAX_RECORD_BYTES} bytes"));
        Record::new::<T>(&Err(too_large), life)
    }
}

/// A server whose description swells when it is drawn keeps the rest of its status.
fn without_huge_motd(mut reply: Reply<Status>) -> Reply<Status> {
    if let Status::Java(status) = &mut reply.status
        && status.motd.to_html().len() > MAX_RECORD_BYTES / 2
    {
        status.motd = Motd::default();
        status.dropped.push(format!("description: its HTML is over {} bytes", MAX_RECORD_BYTES / 2));
    }
    reply
}
