//! The cache, and one ping for all who ask for a server at the same time.

use std::collections::HashMap;
use std::future::pending;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tokio::sync::watch;
use tokio::time::{Instant, timeout_at};

use super::Service;
use super::fair::{Bell, Busy, Cache, Lease, Pool};
use super::flight::{Flight, Progress};
use super::metrics::Metrics;
use super::pinger::Pinger;
use super::record::Record;
use super::redis::{Redis, Turn};
use super::service::ping_time;
use super::target::Target;
use super::target_lists::TargetLists;
use super::visitor::Visitor;
use crate::net::Error;
use crate::ping::lock;

/// For each ping that may run, this many may wait.
const WAITING_PER_PING: usize = 4;
/// How often one who waits for a ping looks whether it should go on their own account.
const BETWEEN_LOOKS: Duration = Duration::from_millis(200);
/// A ping that is held back for this long no longer keeps other replicas from making it.
const LONGEST_IDLE_CLAIM: Duration = Duration::from_millis(200);
/// A ping that began this late, and a tenth of the visitor's patience, has still had its time.
const GRACE: Duration = Duration::from_millis(50);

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

pub(super) struct Statuses {
    memory: Cache<Target, Arc<Record>>,
    flights: Mutex<HashMap<Target, Arc<Booking>>>,
    places: Pool,
    lists: TargetLists,
    try_time: Duration,
    tries: u32,
    pinger: Pinger,
    pub redis: Option<Arc<Redis>>,
    metrics: Arc<Metrics>,
}

/// A flight in the table.
struct Booking {
    flight: Arc<Flight>,
    place: Mutex<Option<Lease>>,
    /// Rings when the place goes to another visitor.
    bell: Bell,
    landed: watch::Receiver<Option<Result<Found, Busy>>>,
}

/// A status that has been asked for.
pub(super) struct Lookup<'a> {
    statuses: &'a Statuses,
    visitor: Visitor,
    state: Result<State, Busy>,
}

enum State {
    Found(Found),
    Flying(Arc<Booking>),
}

impl Statuses {
    pub fn new(service: &Service, metrics: Arc<Metrics>) -> Self {
        Self {
            memory: Cache::new(service.cache_parts().0),
            flights: Mutex::default(),
            places: Pool::new(service.pings * (1 + WAITING_PER_PING)),
            lists: service.lists.clone(),
            try_time: service.timeout,
            tries: service.tries,
            pinger: Pinger::new(service, Arc::clone(&metrics)),
            redis: service.redis.as_ref().map(|location| Redis::new(location, service)),
            metrics,
        }
    }

    /// Starts a ping if one is needed, whose tries then last for at least `try_time`.
    pub fn look_up(self: &Arc<Self>, visitor: Visitor, target: &Target, try_time: Duration) -> Lookup<'_> {
        let state = if let Some(record) = self.memory.get(target) {
            self.metrics.hits.inc();
            Ok(State::Found(Found { record, is_hit: true }))
        } else if self.lists.rules_out(&target.address) {
            Ok(State::Found(Found::failure(target.forbidden())))
        } else {
            self.metrics.misses.inc();
            self.book(visitor, target, try_time.max(self.try_time)).map(State::Flying)
        };
        Lookup { statuses: self, visitor, state }
    }

    fn book(self: &Arc<Self>, visitor: Visitor, target: &Target, try_time: Duration) -> Result<Arc<Booking>, Busy> {
        let mut flights = lock(&self.flights);
        if let Some(booking) = flights.get(target) {
            return Ok(Arc::clone(booking));
        }
        let (bell, (landing, landed)) = (Bell::default(), watch::channel(None));
        let place = Mutex::new(Some(self.places.try_take(visitor, 1, bell.recall()).ok_or(Busy::Pings)?));
        let flight = Arc::new(Flight::new(target.clone(), try_time, visitor));
        let booking = Arc::new(Booking { flight, place, bell, landed });
        flights.insert(target.clone(), Arc::clone(&booking));
        drop(flights);
        let entry = TableEntry { statuses: Arc::clone(self), booking: Arc::clone(&booking) };
        tokio::spawn(async move {
            let found = entry.statuses.fetch(&entry.booking).await;
            drop(entry);
            landing.send_replace(Some(found));
        });
        Ok(booking)
    }

    /// A flight goes on the account of whoever, of those who wait for it, has fewest.
    fn take_over_if_poorer(&self, booking: &Booking, visitor: Visitor) {
        let payer = booking.flight.payer();
        if payer != visitor
            && self.places.held_by(visitor) + 1 < self.places.held_by(payer)
            && let Some(place) = lock(&booking.place).as_mut()
        {
            place.transfer(visitor);
            booking.flight.hand_over(visitor);
        }
    }

    async fn fetch(&self, Booking { flight, bell, .. }: &Booking) -> Result<Found, Busy> {
        // Another flight may have landed since the visitor looked.
        if let Some(record) = self.memory.get(&flight.target) {
            return Ok(Found { record, is_hit: true });
        }
        let ping = async {
            let record = bell.unless_rung(Box::pin(self.pinger.ping(flight))).await.ok_or(Busy::Pings)??;
            Ok(self.keep(flight, record))
        };
        let Some(redis) = &self.redis else { return Ok(Found { record: ping.await?, is_hit: false }) };
        let turn = Box::pin(redis.wait_for_turn(flight, ping_time(flight.try_time, self.tries)));
        if let Turn::Taken(record) = bell.unless_rung(turn).await.ok_or(Busy::Pings)? {
            return Ok(Found { record: self.keep(flight, record), is_hit: true });
        }
        let give_way = async {
            flight.stalled(LONGEST_IDLE_CLAIM).await;
            Box::pin(redis.give_up_turn(&flight.target)).await;
            pending().await
        };
        let record: Result<Arc<Record>, Busy> = tokio::select! {
            record = ping => record,
            never = give_way => never,
        };
        // Nobody waits for this, so a stalled Redis cannot make an answer late.
        let (redis, flight, stored) = (Arc::clone(redis), Arc::clone(flight), record.clone());
        tokio::spawn(async move { redis.end_turn(&flight, stored.as_deref().ok()).await });
        Ok(Found { record: record?, is_hit: false })
    }

    fn keep(&self, flight: &Flight, record: Record) -> Arc<Record> {
        let (record, target) = (Arc::new(record), &flight.target);
        let bytes = record.size() + target.to_string().len();
        self.memory.insert(flight.payer(), target.clone(), Arc::clone(&record), bytes, record.expires);
        record
    }

    pub fn cached_bytes(&self) -> usize {
        self.memory.bytes()
    }

    pub fn in_flight(&self) -> usize {
        lock(&self.flights).len()
    }
}

impl Lookup<'_> {
    /// A visitor's impatience ends only its own wait. The ping goes on, so no one can have a server kept as offline.
    /// The server reads as silent only if it had that time to answer, and not if we spent it.
    pub async fn wait(&self, patience: Option<Duration>) -> Result<Found, Busy> {
        match self.state.as_ref().map_err(|busy| *busy)? {
            State::Found(found) => Ok(found.clone()),
            State::Flying(booking) => Box::pin(self.wait_for_landing(booking, patience)).await,
        }
    }

    async fn wait_for_landing(&self, booking: &Booking, patience: Option<Duration>) -> Result<Found, Busy> {
        let (statuses, flight, mut landed) = (self.statuses, &booking.flight, booking.landed.clone());
        let end = patience.and_then(|patience| Instant::now().checked_add(patience));
        let usual_time = ping_time(statuses.try_time, statuses.tries);
        loop {
            statuses.take_over_if_poorer(booking, self.visitor);
            let look = end.into_iter().fold(Instant::now() + BETWEEN_LOOKS, Instant::min);
            if let Ok(landed) = timeout_at(look, landed.wait_for(Option::is_some)).await {
                return landed.ok().and_then(|landed| landed.clone()).unwrap_or(Err(Busy::Pings));
            }
            let silent = |time| Ok(Found { record: Arc::new(Record::silent(flight.dialled(), time)), is_hit: false });
            match (flight.progress(), patience.filter(|_| Some(look) == end)) {
                (Progress::HeldBack(lacking), Some(_)) => return Err(lacking),
                (Progress::Pinging { since }, Some(patience)) => {
                    let had_its_time = since.elapsed() + GRACE >= (patience - patience / 10).min(usual_time);
                    return if had_its_time { silent(patience) } else { Err(Busy::Pings) };
                }
                // Another visitor has asked for longer tries, which this one need not sit through.
                (Progress::Pinging { since }, None)
                    if patience.is_none() && flight.try_time > statuses.try_time && since.elapsed() >= usual_time =>
                {
                    return silent(usual_time);
                }
                _ => {}
            }
        }
    }
}

/// A flight's entry in the table, which is given up however its task ends.
struct TableEntry {
    statuses: Arc<Statuses>,
    booking: Arc<Booking>,
}

impl Drop for TableEntry {
    fn drop(&mut self) {
        lock(&self.statuses.flights).remove(&self.booking.flight.target);
        *lock(&self.booking.place) = None;
    }
}
