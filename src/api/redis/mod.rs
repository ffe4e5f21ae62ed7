//! Shares records and pings between replicas. One key holds a server's record, or the claim of whoever is pinging it.

mod link;

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use tokio::time::sleep;

use self::link::Link;
pub(super) use self::link::Location;
use super::Service;
use super::fair::{Busy, Lease, Pool};
use super::flight::Flight;
use super::record::{Record, VERSION};
use super::target::Target;
use super::visitor::Visitor;
use crate::ping::lock;

const CLAIM: &[u8] = b"pinging";
const FIRST_POLL: Duration = Duration::from_millis(10);
const SLOWEST_POLL: Duration = Duration::from_millis(200);
/// What Redis's books and ours take for a key.
const BYTES_PER_KEY: usize = 512;

pub(super) enum Turn {
    Ours,
    /// Another replica has made the ping.
    Taken(Record),
}

pub(super) struct Redis {
    link: Arc<Link>,
    prefix: String,
    cache_time: Duration,
    /// What this replica may have in Redis at a time.
    room: Pool,
    /// Each record's room, until it expires.
    stored: Mutex<VecDeque<(Instant, Lease)>>,
    /// The keys whose room went to another visitor.
    recalled: Arc<Mutex<Vec<String>>>,
}

fn key_prefix() -> String {
    format!("motdkit:{VERSION}")
}

impl Redis {
    pub fn new(location: &Location, service: &Service) -> Arc<Self> {
        Arc::new(Self {
            link: Link::new(location.clone(), service.redis_timeout),
            prefix: format!("{}:{}", key_prefix(), service.lists.reach()),
            cache_time: service.cache_time,
            room: Pool::new(service.cache_bytes),
            stored: Mutex::default(),
            recalled: Arc::default(),
        })
    }

    fn key(&self, target: &Target) -> String {
        format!("{}:{target}", self.prefix)
    }

    /// Whenever Redis cannot tell, the turn is ours. A claim holds for `ping_time`, in case its replica dies.
    pub async fn wait_for_turn(&self, flight: &Flight, ping_time: Duration) -> Turn {
        let (key, start, mut pause) = (self.key(&flight.target), Instant::now(), FIRST_POLL);
        let mut claim = redis::pipe();
        claim.cmd("SET").arg(&key).arg(CLAIM).arg("NX").arg("PX").arg(milliseconds(ping_time)).get(&key).pttl(&key);
        flight.hold_back(Busy::Redis);
        loop {
            match self.link.ask::<(Option<String>, Option<Vec<u8>>, i64)>(&claim).await {
                Some((None, Some(stored), life)) if stored != CLAIM => {
                    let life = Duration::from_millis(life.max(0) as u64).min(self.cache_time);
                    return Record::from_stored(&stored, life).map_or(Turn::Ours, Turn::Taken);
                }
                Some((None, ..)) if start.elapsed() < ping_time => {
                    if pause == FIRST_POLL {
                        // Another replica's ping is as good as ours.
                        flight.go_on();
                    }
                    sleep(pause).await;
                }
                _ => return Turn::Ours,
            }
            pause = SLOWEST_POLL.min(2 * pause);
        }
    }

    /// Stores the record. When there is none, or its visitor has stored its share, the claim is given up.
    pub async fn end_turn(&self, flight: &Flight, record: Option<&Record>) {
        let key = self.key(&flight.target);
        // Replicas that wait must find it at their next look, however short the cache time is.
        let life = |record: &Record| record.time_left().max(2 * SLOWEST_POLL);
        let Some(record) = record.filter(|record| self.take_room(flight.payer(), &key, record.size(), life(record)))
        else {
            return self.give_up_turn(&flight.target).await;
        };
        let mut store = redis::pipe();
        for recalled in lock(&self.recalled).drain(..) {
            store.del(recalled);
        }
        self.link.ask::<()>(store.pset_ex(key, record.to_stored(), milliseconds(life(record)))).await;
    }

    /// Removes a claim, and not a record that another replica has stored since.
    pub async fn give_up_turn(&self, target: &Target) {
        let key = self.key(target);
        if self.link.ask(redis::pipe().strlen(&key)).await == Some((CLAIM.len(),)) {
            self.link.ask::<()>(redis::pipe().del(key)).await;
        }
    }

    fn take_room(&self, visitor: Visitor, key: &str, bytes: usize, life: Duration) -> bool {
        let (now, mut stored) = (Instant::now(), lock(&self.stored));
        while stored.front().is_some_and(|(expires, _)| *expires <= now) {
            stored.pop_front();
        }
        let (bytes, key, recalled) = (bytes + key.len() + BYTES_PER_KEY, key.to_owned(), Arc::clone(&self.recalled));
        let lease = self.room.try_take(visitor, bytes, Some(Box::new(move || lock(&recalled).push(key))));
        lease.map(|lease| stored.push_back((now + life, lease))).is_some()
    }

    /// As last seen, at most a second and a timeout ago.
    pub fn is_down(&self) -> bool {
        self.link.is_down()
    }

    pub async fn takes_writes(&self) -> bool {
        self.link.takes_writes().await
    }
}

fn milliseconds(time: Duration) -> u64 {
    time.as_millis() as u64
}
