//! Remembers an upstream's statuses, under keys that visitors choose and so must be bounded.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use tokio::sync::OnceCell;

use super::Visitor;
use crate::net::Kind;
use crate::ping::lock;
use crate::ping::options::RECENT_PROTOCOL;
use crate::status::JavaStatus;

/// Past this many statuses, visitors share that of their protocol, so they cannot make us flood the upstream.
const MOST_WITH_HOST: usize = 32;
/// Past this many, only a release of the game still gets a status for its own protocol.
const MOST_FOR_ANY_PROTOCOL: usize = 64;
/// Servers hang up on a longer one.
const MAX_HOST_BYTES: usize = 255;
/// The releases from 1.7 to 1.16.2. Later ones count up by one.
const EARLY_RELEASES: [i32; 27] = [
    4, 5, 47, 107, 108, 109, 110, 210, 315, 316, 335, 338, 340, 393, 401, 404, 477, 480, 485, 490, 498, 573, 575, 578,
    735, 736, 751,
];
const RELEASES_TO_COME: i32 = 16;

/// A proxy's status depends on the client's protocol number and on the host that it names. What is `None` is asked
/// for as the upstream's client would.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub protocol: Option<i32>,
    pub host: Option<String>,
}

impl Key {
    pub fn of(visitor: &Visitor) -> Self {
        if visitor.kind != Kind::Java {
            return Self::default();
        }
        Self { protocol: visitor.protocol, host: visitor.host.clone().filter(|host| host.len() <= MAX_HOST_BYTES) }
    }
}

fn is_release(protocol: i32) -> bool {
    EARLY_RELEASES.contains(&protocol) || (753..=RECENT_PROTOCOL + RELEASES_TO_COME).contains(&protocol)
}

/// When the upstream answered, and what; `None` while it is down.
type Entry = Arc<OnceCell<(Instant, Option<JavaStatus>)>>;

pub(super) struct StatusCache {
    lifetime: Duration,
    entries: Mutex<HashMap<Key, Entry>>,
}

impl StatusCache {
    pub fn new(lifetime: Duration) -> Self {
        Self { lifetime, entries: Mutex::default() }
    }

    /// Visitors who come while a status is being fetched wait for that one.
    pub async fn get<F>(&self, key: Key, fetch: impl FnOnce(Key) -> F) -> Option<JavaStatus>
    where
        F: Future<Output = Option<JavaStatus>>,
    {
        let (key, entry) = self.entry(key);
        let fetch = move || async move {
            let status = Box::pin(fetch(key)).await;
            (Instant::now(), status)
        };
        entry.get_or_init(fetch).await.1.clone()
    }

    fn entry(&self, mut key: Key) -> (Key, Entry) {
        let mut entries = lock(&self.entries);
        entries.retain(|_, entry| match entry.get() {
            Some((fetched, _)) => fetched.elapsed() < self.lifetime,
            None => Arc::strong_count(entry) > 1,
        });
        if entries.len() >= MOST_WITH_HOST && !entries.contains_key(&key) {
            key.host = None;
        }
        if entries.len() >= MOST_FOR_ANY_PROTOCOL && !entries.contains_key(&key) {
            key.protocol = key.protocol.filter(|&protocol| is_release(protocol));
        }
        (key.clone(), Arc::clone(entries.entry(key).or_default()))
    }
}
