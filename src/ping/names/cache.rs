//! Keeps answers no longer than the game does, whatever their zone says. Docker passes the name of a stopped
//! container to outside DNS, whose "no such name" may claim to hold for a day.

use std::collections::HashMap;
use std::sync::Mutex;
use std::time::Duration;

use crate::ping::driver::{Moment, Record, RecordType, Records};
use crate::ping::lock;

const ANSWER_TIME: Duration = Duration::from_secs(30);
pub(super) const FAILURE_TIME: Duration = Duration::from_secs(10);
const MOST_ENTRIES: usize = 8192;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    /// With the driver's `dns_epoch`.
    Dns(RecordType, u32),
    System,
}

type Entry = (Moment, Vec<Record>);

#[derive(Debug, Default)]
pub(super) struct Cache(Mutex<HashMap<(String, Source), Entry>>);

impl Cache {
    pub fn get(&self, name: &str, source: Source, now: Moment) -> Option<Vec<Record>> {
        lock(&self.0)
            .get(&(name.to_owned(), source))
            .filter(|(expiry, _)| now < *expiry)
            .map(|(_, found)| found.clone())
    }

    pub fn put(&self, name: &str, source: Source, asked: Moment, records: &Records) {
        let longest = if records.found.is_empty() { FAILURE_TIME } else { ANSWER_TIME };
        let expiry = asked + records.time_to_live.map_or(longest, |time| time.min(longest));
        let mut entries = lock(&self.0);
        // Every entry is about to expire anyway, so choosing among them would gain little.
        if entries.len() >= MOST_ENTRIES {
            entries.clear();
        }
        entries.insert((name.to_owned(), source), (expiry, records.found.clone()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_is_kept_for_10_seconds_and_an_answer_for_30_or_its_own_shorter_time() {
        let (cache, seconds) = (Cache::default(), Duration::from_secs);
        let address = || vec![Record::Address([127, 0, 0, 1].into())];
        for (found, claimed, kept) in [(vec![], 86_400, 10), (address(), 600, 30), (address(), 5, 5)] {
            cache.put("a", Source::System, seconds(100), &Records { found, time_to_live: Some(seconds(claimed)) });
            let has = |after: u64| cache.get("a", Source::System, seconds(100 + after)).is_some();
            assert!(has(kept - 1) && !has(kept), "{claimed}");
        }
    }

    #[test]
    fn visitors_cannot_grow_it_without_end() {
        let cache = Cache::default();
        (0..20_000).for_each(|name| cache.put(&name.to_string(), Source::System, Moment::ZERO, &Records::default()));
        assert!((1..=MOST_ENTRIES).contains(&lock(&cache.0).len()));
    }
}
