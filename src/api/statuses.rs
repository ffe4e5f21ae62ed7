//! The cache, and one ping for all who ask for a server at the same time.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use moka::Expiry;
use moka::policy::EvictionPolicy;
use moka::sync::Cache;
use tokio::sync::watch;
use tokio::time::timeout;

use super::Service;
use super::metrics::Metrics;
use super::pinger::{Busy, Pinger};
use super::record::Record;
use super::redis::{Redis, Turn};
use super::target::Target;
use crate::net::{Error, ErrorKind};
use crate::ping::lock;

/// For each ping that may run, this many may wait.
const WAITING_PER_PING: usize = 4;
/// The key, the facts and the cache's own books.
const BYTES_PER_RECORD: usize = 512;
/// The cache evicts in batches, which for records above this size would let it swell.
const LARGE_RECORD_BYTES: usize = 32 * 1024;

#[derive(Clone)]
pub(super) struct Found {
    pub record: Arc<Record>,
    /// Whether it was there before it was asked for.
    pub is_hit: bool,
}

impl Found {
    pub fn failure(error: Error) -> Self {
        Self { record: Arc::new(Record::failure(error)), is_hit: false }
    }
}

type Flight = watch::Receiver<Option<Result<Found, Busy>>>;

pub(super) struct Statuses {
    memory: Cache<Target, Arc<Record>>,
    flights: Mutex<HashMap<Target, Flight>>,
    most_flights: usize,
    pinger: Pinger,
    redis: Option<Redis>,
    metrics: Arc<Metrics>,
}

struct UntilItExpires;

impl Expiry<Target, Arc<Record>> for UntilItExpires {
    fn expire_after_create(&self, _: &Target, record: &Arc<Record>, _: Instant) -> Option<Duration> {
        Some(record.time_left())
    }

    fn expire_after_update(
        &self,
        _: &Target,
        record: &Arc<Record>,
        _: Instant,
        _: Option<Duration>,
    ) -> Option<Duration> {
        Some(record.time_left())
    }
}

impl Statuses {
    pub fn new(service: &Service, metrics: Arc<Metrics>) -> Self {
        let memory = Cache::builder()
            .max_capacity(service.cache_bytes)
            .weigher(|_, record: &Arc<Record>| u32::try_from(record.size() + BYTES_PER_RECORD).unwrap_or(u32::MAX))
            // The default policy may turn a new record away, and its server would be pinged for every request.
            .eviction_policy(EvictionPolicy::lru())
            .expire_after(UntilItExpires)
            .build();
        Self {
            memory,
            flights: Mutex::default(),
            most_flights: service.pings * (1 + WAITING_PER_PING),
            pinger: Pinger::new(service, Arc::clone(&metrics)),
            redis: service.redis.as_ref().map(|location| Redis::new(location, service)),
            metrics,
        }
    }

    pub async fn get(self: &Arc<Self>, target: &Target) -> Result<Found, Busy> {
        if let Some(record) = self.memory.get(target) {
            self.metrics.hits.inc();
            return Ok(Found { record, is_hit: true });
        }
        self.metrics.misses.inc();
        let mut flight = self.join(target)?;
        let landed = flight.wait_for(Option::is_some).await.ok().and_then(|landed| landed.clone());
        landed.unwrap_or(Err(Busy::Service))
    }

    /// A visitor's impatience ends only its own wait. The ping goes on, so no one can have a server kept as offline.
    pub async fn within(
        patience: Option<Duration>,
        lookup: impl Future<Output = Result<Found, Busy>>,
    ) -> Result<Found, Busy> {
        let Some(patience) = patience else { return lookup.await };
        let late = |_| Ok(Found::failure(Error::new(ErrorKind::Timeout, format_args!("no answer in {patience:?}"))));
        timeout(patience, lookup).await.unwrap_or_else(late)
    }

    fn join(self: &Arc<Self>, target: &Target) -> Result<Flight, Busy> {
        let mut flights = lock(&self.flights);
        if let Some(flight) = flights.get(target) {
            return Ok(flight.clone());
        }
        if flights.len() >= self.most_flights {
            return Err(Busy::Service);
        }
        let (sender, flight) = watch::channel(None);
        flights.insert(target.clone(), flight.clone());
        drop(flights);
        let place = Place { statuses: Arc::clone(self), target: target.clone() };
        tokio::spawn(async move {
            let found = place.statuses.fetch(&place.target).await;
            drop(place);
            sender.send_replace(Some(found));
        });
        Ok(flight)
    }

    async fn fetch(&self, target: &Target) -> Result<Found, Busy> {
        // Another flight may have landed since the visitor looked.
        if let Some(record) = self.memory.get(target) {
            return Ok(Found { record, is_hit: true });
        }
        if let Some(redis) = &self.redis
            && let Turn::Taken(record) = Box::pin(redis.wait_for_turn(target)).await
        {
            return Ok(Found { record: self.keep(target, record), is_hit: true });
        }
        // Boxed, so that a flight that waits holds little.
        let record = Box::pin(self.pinger.ping(target)).await.map(|record| self.keep(target, record));
        if let Some(redis) = &self.redis {
            Box::pin(redis.end_turn(target, record.as_deref().ok())).await;
        }
        Ok(Found { record: record?, is_hit: false })
    }

    fn keep(&self, target: &Target, record: Record) -> Arc<Record> {
        let record = Arc::new(record);
        self.memory.insert(target.clone(), Arc::clone(&record));
        if record.size() > LARGE_RECORD_BYTES {
            self.memory.run_pending_tasks();
        }
        record
    }

    pub fn cached_bytes(&self) -> u64 {
        self.memory.run_pending_tasks();
        self.memory.weighted_size()
    }

    pub fn in_flight(&self) -> usize {
        lock(&self.flights).len()
    }

    /// `None` when there is no Redis.
    pub async fn is_redis_up(&self) -> Option<bool> {
        Some(self.redis.as_ref()?.is_up().await)
    }
}

/// A flight's place in the table, which is given up however its task ends.
struct Place {
    statuses: Arc<Statuses>,
    target: Target,
}

impl Drop for Place {
    fn drop(&mut self) {
        lock(&self.statuses.flights).remove(&self.target);
    }
}
