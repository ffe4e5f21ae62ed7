//! Makes a ping within the limits that protect the service and the server.
//!
//! A ping that runs short hangs up, waits in its visitor's own queue with no try's clock running, and starts over.

use std::net::{IpAddr, SocketAddr};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tokio::time::{Instant, sleep};
use tracing::debug;

use super::Service;
use super::fair::{Bell, Busy, Lane, Lease, Pool, Turns};
use super::flight::Flight;
use super::metrics::Metrics;
use super::recipe::Recipe;
use super::record::Record;
use super::service::MAX_REPLY_BYTES;
use super::target_lists::TargetLists;
use crate::net::gate::origin;
use crate::net::sockets::free_files;
use crate::net::{Client, Error, ErrorKind, Kind};
use crate::ping::{Held, lock};

/// Query is off on most servers, which then stay silent, and it only adds detail.
const QUERY_TIMEOUT: Duration = Duration::from_secs(1);
/// The client's own queue for files knows no visitors, so a ping does not stay in it.
const PATIENCE_FOR_FILES: Duration = Duration::from_millis(50);
/// The most that the client sets aside to look a name up for one edition.
const FILES_FOR_A_NAME: usize = 12;
/// What a ping may receive without asking: most statuses, with their icons.
const FREE_BYTES: usize = 16 * 1024;
/// What all pings may hold beyond that.
const ROOM_BYTES: usize = 16 << 20;

pub(super) struct Pinger {
    client: Client,
    lists: Arc<TargetLists>,
    recipe: Recipe,
    slots: Pool,
    /// Keeps the look-ups within half of the open files, so that the client's queue for those stays empty.
    files: Pool,
    room: Pool,
    turns: Option<Arc<Turns>>,
    lane: Lane,
    metrics: Arc<Metrics>,
}

/// What one ping has taken, and what it has lacked.
#[derive(Default)]
struct Ledger {
    /// Held until a name has led somewhere.
    files: Option<Lease>,
    /// A ping takes one turn at each address, however many ways and times it asks there.
    paid_for: Vec<IpAddr>,
    wanted_turn: Option<IpAddr>,
    received: usize,
    room: Vec<Lease>,
    room_bytes: usize,
    wanted_room: usize,
}

impl Ledger {
    fn admit(&mut self, peer: SocketAddr, turns: Option<&Turns>) -> Result<(), Error> {
        self.files = None;
        let address = origin(peer);
        if !self.paid_for.contains(&address) {
            if turns.is_some_and(|turns| !turns.try_take(address)) {
                self.wanted_turn.get_or_insert(address);
                return Err(Error::new(ErrorKind::Busy, "this address has had too many pings"));
            }
            self.paid_for.push(address);
        }
        Ok(())
    }

    /// Room grows as a buffer does, by doubling.
    fn hold(&mut self, received: usize, take: impl FnOnce(usize) -> Option<Lease>) -> bool {
        self.received = self.received.max(received);
        let needed = received.next_power_of_two().saturating_sub(FREE_BYTES);
        if needed > self.room_bytes {
            let Some(lease) = take(needed - self.room_bytes) else {
                // All that it can need at once: halves that wait for each other never finish.
                self.wanted_room = needed.max(MAX_REPLY_BYTES);
                return false;
            };
            self.room.push(lease);
            self.room_bytes = needed;
        }
        true
    }
}

impl Pinger {
    pub fn new(service: &Service, metrics: Arc<Metrics>) -> Self {
        let client = service.client.clone().tries(service.tries).patience(PATIENCE_FOR_FILES);
        Self {
            client: client.public_only(!service.lists.allow_private),
            lists: Arc::new(service.lists.clone()),
            recipe: Recipe { life: service.cache_time, is_discreet: !service.lists.allow_private },
            slots: Pool::new(service.pings),
            files: Pool::new((free_files() as usize / 2).max(1)),
            room: Pool::new(ROOM_BYTES),
            turns: Turns::per_second(service.target_rate).map(Arc::new),
            lane: Lane::new(),
            metrics,
        }
    }

    pub async fn ping(&self, flight: &Arc<Flight>) -> Result<Record, Busy> {
        let start = Instant::now();
        flight.renew_patience();
        let record = self.ping_when_there_is_room(flight).await;
        let (visitor, peer, time) = (flight.payer(), flight.dialled().peer, start.elapsed());
        let (target, peer) = (&flight.target, peer.map(tracing::field::display));
        match &record {
            Ok(record) => {
                self.metrics.count_ping(record.is_online(), time);
                debug!(%visitor, %target, peer, outcome = ?record.facts.outcome, ?time, "ping");
            }
            Err(lacking) => debug!(%visitor, %target, peer, ?lacking, ?time, "gave up a ping"),
        }
        record
    }

    async fn ping_when_there_is_room(&self, flight: &Arc<Flight>) -> Result<Record, Busy> {
        let ledger = Arc::new(Mutex::new(Ledger::default()));
        loop {
            let bell = Bell::default();
            let bytes = lock(&ledger).wanted_room;
            if bytes > 0 {
                let take = |visitor| self.room.take(visitor, bytes, bell.recall());
                let room = flight.wait_for(Busy::Room, take).await?;
                let mut ledger = lock(&ledger);
                (ledger.room, ledger.room_bytes, ledger.wanted_room) = (vec![room], bytes, 0);
            }
            // Held while the reply waits to be parsed, so that those are bounded too.
            let slot = flight.wait_for(Busy::Pings, |visitor| self.slots.take(visitor, 1, bell.recall())).await?;
            if flight.target.address.ip().is_none() {
                let count = FILES_FOR_A_NAME * if flight.target.kind() == Kind::Auto { 2 } else { 1 };
                let take = |visitor| self.files.take(visitor, count, bell.recall());
                let files = flight.wait_for(Busy::Files, take).await?;
                lock(&ledger).files = Some(files);
            }
            flight.go_on();
            // Boxed, so that a ping that waits holds little.
            let outcome = bell.unless_rung(Box::pin(self.ask(flight, &ledger, &bell))).await;
            drop(slot);
            let (wanted_turn, lacks_room) = {
                let ledger = &mut *lock(&ledger);
                if outcome.is_none() && ledger.room_bytes > 0 {
                    ledger.wanted_room = ledger.room_bytes.max(MAX_REPLY_BYTES);
                }
                (ledger.files, ledger.room, ledger.room_bytes, ledger.received) = (None, Vec::new(), 0, 0);
                (ledger.wanted_turn.take(), ledger.wanted_room > 0)
            };
            let lacking = match outcome {
                _ if lacks_room => Busy::Room,
                Some(Ok(record)) if record.is_online() || wanted_turn.is_none() => return Ok(record),
                Some(Err(Busy::Drawing)) => return Err(Busy::Drawing),
                _ if wanted_turn.is_some() => Busy::Target,
                Some(_) => Busy::Files,
                None => Busy::Pings,
            };
            flight.hold_back(lacking);
            if Instant::now() >= flight.deadline() {
                return Err(lacking);
            }
            if let (Some(address), Some(turns)) = (wanted_turn, &self.turns) {
                flight.wait_for(Busy::Target, |visitor| turns.take(visitor, address)).await?;
                lock(&ledger).paid_for.push(address);
            } else if lacking == Busy::Files {
                sleep(PATIENCE_FOR_FILES).await;
            }
        }
    }

    async fn ask(&self, flight: &Arc<Flight>, ledger: &Arc<Mutex<Ledger>>, bell: &Bell) -> Result<Record, Busy> {
        let (client, recipe) = (self.client_for(flight, ledger, bell), self.recipe);
        let (target, address) = (&flight.target, flight.target.address.to_string());
        let write: Box<dyn FnOnce() -> Record + Send> = if target.is_query {
            match client.timeout(flight.try_time.min(QUERY_TIMEOUT)).tries(1).query(&address).await {
                Ok(reply) => Box::new(move || recipe.of_reply(reply)),
                Err(error) => return recipe.of_failure(target, error),
            }
        } else {
            match client.timeout(flight.try_time).unparsed_status(&address, target.kind()).await {
                Ok(answer) => Box::new(move || recipe.of_status(Held::into_status(answer))),
                Err(error) => return recipe.of_failure(target, error),
            }
        };
        let bytes = lock(ledger).received;
        flight.renew_patience();
        let turn = flight.wait_for(Busy::Drawing, |visitor| self.lane.turn(visitor, bytes));
        Ok(turn.await?.run(write).await)
    }

    /// A client that asks before it dials, and as bytes arrive.
    fn client_for(&self, flight: &Arc<Flight>, ledger: &Arc<Mutex<Ledger>>, bell: &Bell) -> Client {
        let (lists, judged) = (Arc::clone(&self.lists), Arc::clone(flight));
        let (turns, dials, dialling) = (self.turns.clone(), Arc::clone(ledger), Arc::clone(flight));
        let (room, bytes, receiving, bell) = (self.room.clone(), Arc::clone(ledger), Arc::clone(flight), bell.clone());
        (self.client.clone())
            .targets(move |address, srv, ip| {
                let is_allowed = lists.allows(address.host(), srv.map(|srv| &*srv.host), ip);
                judged.note_dial(|dialled| dialled.srv = srv.filter(|_| is_allowed).cloned());
                is_allowed
            })
            .before_dial(move |peer| {
                dialling.note_dial(|dialled| dialled.peer = Some(peer));
                std::future::ready(lock(&dials).admit(peer, turns.as_deref()))
            })
            .meter(move |received| {
                let fits = lock(&bytes).hold(received, |more| room.try_take(receiving.payer(), more, bell.recall()));
                if !fits {
                    bell.ring();
                }
                fits
            })
    }
}
