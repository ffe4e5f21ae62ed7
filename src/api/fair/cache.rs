//! A cache in which a visitor's flood pushes out only its own entries. The usual caches have one order for all.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::{Lease, Pool};
use crate::api::visitor::Visitor;
use crate::ping::lock;

/// What the books of one entry take.
const BYTES_PER_ENTRY: usize = 768;
const BETWEEN_SWEEPS: Duration = Duration::from_secs(2);

/// When it is full, the visitor who has brought in most loses its least recently used entry.
pub(in crate::api) struct Cache<K, V> {
    shelf: Arc<Mutex<Shelf<K, V>>>,
    room: Pool,
}

struct Shelf<K, V> {
    entries: HashMap<Arc<K>, Entry<V>>,
    swept: Instant,
}

struct Entry<V> {
    value: V,
    expires: Instant,
    lease: Lease,
}

impl<K: Hash + Eq + Send + Sync + 'static, V: Clone + Send + 'static> Cache<K, V> {
    pub fn new(bytes: usize) -> Self {
        let shelf = Shelf { entries: HashMap::new(), swept: Instant::now() };
        Self { shelf: Arc::new(Mutex::new(shelf)), room: Pool::new(bytes) }
    }

    pub fn get(&self, key: &K) -> Option<V> {
        let shelf = lock(&self.shelf);
        let entry = shelf.entries.get(key).filter(|entry| Instant::now() < entry.expires)?;
        entry.lease.renew();
        Some(entry.value.clone())
    }

    /// `bytes` is what the key and the value hold.
    pub fn insert(&self, visitor: Visitor, key: K, value: V, bytes: usize, expires: Instant) {
        if expires <= Instant::now() {
            return;
        }
        let (key, weak_shelf) = (Arc::new(key), Arc::downgrade(&self.shelf));
        let evicted = Arc::clone(&key);
        let evict = move || _ = weak_shelf.upgrade().map(|shelf| lock(&shelf).entries.remove(&evicted));
        // Only `trim` recalls, so leases may come and go under the shelf's lock.
        let mut shelf = lock(&self.shelf);
        let lease = self.room.overdraw(visitor, bytes + BYTES_PER_ENTRY, Box::new(evict));
        shelf.entries.insert(key, Entry { value, expires, lease });
        shelf.sweep();
        drop(shelf);
        self.room.trim();
    }

    pub fn bytes(&self) -> usize {
        lock(&self.shelf).sweep();
        self.room.used()
    }
}

impl<K, V> Shelf<K, V> {
    fn sweep(&mut self) {
        let now = Instant::now();
        if now >= self.swept + BETWEEN_SWEEPS {
            self.entries.retain(|_, entry| now < entry.expires);
            self.swept = now;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_evicts_only_its_own_least_recently_used_entries() {
        let (cache, later) = (Cache::new(10 * BYTES_PER_ENTRY), Instant::now() + Duration::from_secs(600));
        let [honest, hostile] = [1, 2].map(|last| Visitor::at([127, 0, 0, last].into()));
        (0..3).for_each(|key| cache.insert(honest, key, (), 0, later));
        for key in 100..200 {
            cache.insert(hostile, key, (), 0, later);
            assert!(cache.get(&100).is_some());
        }
        let kept: Vec<_> = (0..200).filter(|key| cache.get(key).is_some()).collect();
        assert_eq!(kept, [0, 1, 2, 100, 194, 195, 196, 197, 198, 199]);
        assert_eq!(cache.bytes(), 10 * BYTES_PER_ENTRY);
    }
}
