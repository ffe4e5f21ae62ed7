//! Bounds how often each address may do something.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use crate::ping::lock;

/// Below this many addresses, forgetting the idle ones is not worth a pass over them.
const FEW_ADDRESSES: usize = 1024;

/// A bucket of turns for each address, which refills at a steady pace.
#[derive(Debug)]
pub(crate) struct Rate {
    interval: Duration,
    burst: u32,
    buckets: Mutex<Buckets>,
}

#[derive(Debug, Default)]
struct Buckets {
    full_at: HashMap<IpAddr, Instant>,
    sweep_above: usize,
}

impl Rate {
    /// One turn for each `interval`, of which `burst` can be saved up.
    pub fn new(interval: Duration, burst: u32) -> Self {
        Self { interval, burst, buckets: Mutex::default() }
    }

    /// So many turns a second, and twice as many at once. 0 is no limit.
    #[cfg(feature = "api")]
    pub fn per_second(turns: u32) -> Option<Self> {
        Some(Self::new(
            Duration::from_secs(1).checked_div(turns)?.max(Duration::from_nanos(1)),
            turns.saturating_mul(2),
        ))
    }

    /// Takes a turn, or tells how long it is until the next one.
    pub fn take(&self, address: IpAddr) -> Result<(), Duration> {
        self.take_at(address, Instant::now())
    }

    fn take_at(&self, address: IpAddr, now: Instant) -> Result<(), Duration> {
        let mut buckets = lock(&self.buckets);
        if buckets.full_at.len() > buckets.sweep_above {
            buckets.full_at.retain(|_, full_at| *full_at > now);
            buckets.sweep_above = FEW_ADDRESSES.max(2 * buckets.full_at.len());
        }
        let full_at = buckets.full_at.entry(address).or_insert(now);
        let owed = full_at.saturating_duration_since(now) + self.interval;
        match owed.checked_sub(self.interval * self.burst) {
            Some(wait) if !wait.is_zero() => Err(wait),
            _ => {
                *full_at = now + owed;
                Ok(())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::net::Ipv4Addr;

    use super::*;

    const SECOND: Duration = Duration::from_secs(1);

    #[test]
    fn an_address_gets_its_burst_and_then_one_turn_an_interval() {
        let (rate, start) = (Rate::new(SECOND, 2), Instant::now());
        let take = |last, now| rate.take_at(Ipv4Addr::new(127, 0, 0, last).into(), now);
        assert_eq!([take(1, start), take(1, start), take(1, start)], [Ok(()), Ok(()), Err(SECOND)]);
        assert_eq!(take(2, start), Ok(()));
        assert_eq!(take(1, start + SECOND / 4), Err(SECOND * 3 / 4));
        assert_eq!([take(1, start + SECOND), take(1, start + SECOND)], [Ok(()), Err(SECOND)]);
    }

    #[test]
    fn idle_addresses_are_forgotten() {
        let (rate, start) = (Rate::new(SECOND, 1), Instant::now());
        for number in 0..10_000 {
            rate.take_at(Ipv4Addr::from_bits(number).into(), start + SECOND * number).unwrap();
        }
        assert!(rate.buckets.lock().unwrap().full_at.len() <= FEW_ADDRESSES + 1);
    }
}
