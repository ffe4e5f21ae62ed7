//! Keeps long work off the threads that serve the sockets, where it would hold up every visitor and every ping.
//!
//! One job can cost a thousand of another, so it is time that is shared: whoever has had least is next. Small work
//! skips the lane, unless its visitor has run into debt.

use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread::available_parallelism;
use std::time::{Duration, Instant};

use super::{Cache, Lease, Pool};
use crate::api::visitor::Visitor;

/// Most real statuses stay below this, and take about as long as a change of threads does.
const CHEAP_BYTES: usize = 16 * 1024;
/// Work up to this is free.
const CHEAP_TIME: Duration = Duration::from_micros(500);
/// A debt lasts this many times as long as its work. So it grows only for one who takes over a tenth of a thread.
const INTEREST: u32 = 10;
/// A small input can be crafted to take long. Past this debt, a visitor's small inputs go through the lane too.
const SMALL_DEBT: Duration = Duration::from_millis(50);
const LARGEST_DEBT: Duration = Duration::from_secs(60);
const BYTES_FOR_DEBTS: usize = 4 << 20;
/// Each job may take some megabytes.
const MOST_JOBS: usize = 4;

pub(in crate::api) struct Lane {
    jobs: Pool,
    debts: Arc<Debts>,
}

struct Debts {
    of_visitors: Cache<Visitor, Debt>,
    /// The rank at which the last job was served, and at which a newcomer starts.
    front: AtomicU64,
}

#[derive(Clone, Copy)]
struct Debt {
    end: Instant,
    /// Grows by the microseconds of each job in the lane.
    rank: u64,
}

/// The right to run one job.
pub(in crate::api) struct Turn {
    debts: Arc<Debts>,
    visitor: Visitor,
    /// `None` for a job that runs where it is.
    job: Option<Lease>,
}

impl Debts {
    fn of(&self, visitor: Visitor) -> Debt {
        let none = Debt { end: Instant::now(), rank: self.front.load(Ordering::Relaxed) };
        let debt = self.of_visitors.get(&visitor).unwrap_or(none);
        Debt { end: debt.end.max(none.end), rank: debt.rank.max(none.rank) }
    }

    fn charge(&self, visitor: Visitor, time: Duration, was_in_lane: bool) {
        if time <= CHEAP_TIME && !was_in_lane {
            return;
        }
        let mut debt = self.of(visitor);
        if was_in_lane {
            self.front.fetch_max(debt.rank, Ordering::Relaxed);
            debt.rank += time.as_micros() as u64;
        }
        if time > CHEAP_TIME {
            debt.end = (debt.end + time * INTEREST).min(Instant::now() + LARGEST_DEBT);
        }
        // The rank outlasts the debt, or a crowd with short jobs would stay at the front for good.
        self.of_visitors.insert(visitor, visitor, debt, 0, Instant::now() + LARGEST_DEBT);
    }
}

impl Lane {
    pub fn new() -> Self {
        Self::for_jobs((available_parallelism().map_or(1, NonZero::get) / 2).clamp(1, MOST_JOBS))
    }

    fn for_jobs(jobs: usize) -> Self {
        let debts = Arc::new(Debts { of_visitors: Cache::new(BYTES_FOR_DEBTS), front: AtomicU64::new(0) });
        let known = Arc::clone(&debts);
        Self { jobs: Pool::ranked(jobs, move |visitor| known.of(visitor).rank), debts }
    }

    /// For work on an input of `bytes`. The caller sets the deadline.
    pub async fn turn(&self, visitor: Visitor, bytes: usize) -> Turn {
        let is_cheap = bytes <= CHEAP_BYTES && self.debts.of(visitor).end <= Instant::now() + SMALL_DEBT;
        let job = if is_cheap { None } else { Some(self.jobs.take(visitor, 1, None).await) };
        Turn { debts: Arc::clone(&self.debts), visitor, job }
    }
}

impl Turn {
    pub async fn run<T: Send + 'static>(self, work: impl FnOnce() -> T + Send + 'static) -> T {
        if self.job.is_none() {
            return self.run_here(work);
        }
        // The turn goes with the work, which runs on when its visitor has left.
        match tokio::task::spawn_blocking(move || self.run_here(work)).await {
            Ok(result) => result,
            Err(failure) if failure.is_panic() => std::panic::resume_unwind(failure.into_panic()),
            // The runtime is shutting down, and is about to drop this task.
            Err(_) => std::future::pending().await,
        }
    }

    fn run_here<T>(self, work: impl FnOnce() -> T) -> T {
        let (start, result) = (Instant::now(), work());
        self.debts.charge(self.visitor, start.elapsed(), self.job.is_some());
        result
    }
}

#[cfg(test)]
mod tests {
    use futures_util::FutureExt;

    use super::*;

    #[test]
    fn many_short_jobs_pass_before_the_next_of_one_who_ran_a_long_one() {
        let lane = Lane::for_jobs(1);
        let [honest, hostile] = [1, 2].map(|last| Visitor::at([127, 0, 0, last].into()));
        let long = lane.turn(hostile, usize::MAX).now_or_never().unwrap();
        lane.debts.charge(hostile, LARGEST_DEBT, true);
        let mut waiting = [(hostile, 1), (honest, usize::MAX), (honest, usize::MAX)]
            .map(|(who, bytes)| lane.turn(who, bytes).boxed());
        assert!(waiting.iter_mut().all(|turn| turn.now_or_never().is_none()));
        assert!(lane.turn(honest, 1).now_or_never().is_some(), "small work does not wait at all");
        drop(long);
        for next in [1, 2, 0] {
            assert!((&mut waiting[next]).now_or_never().is_some(), "{next}");
        }
    }

    #[test]
    fn two_who_always_have_work_get_equal_time_and_not_equal_jobs() {
        let lane = Lane::for_jobs(1);
        let visitors = [1, 2].map(|last| Visitor::at([127, 0, 0, last].into()));
        let (seconds_each, mut jobs) = ([10, 1000], [0, 0]);
        let mut waiting = visitors.map(|who| lane.turn(who, usize::MAX).boxed());
        while jobs[1] < 4 {
            let turns = waiting.each_mut().map(FutureExt::now_or_never);
            let next = turns.iter().position(Option::is_some).unwrap();
            lane.debts.charge(visitors[next], Duration::from_secs(seconds_each[next]), true);
            waiting[next] = lane.turn(visitors[next], usize::MAX).boxed();
            assert!((&mut waiting[next]).now_or_never().is_none());
            jobs[next] += 1;
        }
        assert!((300..=301).contains(&jobs[0]), "{jobs:?}");
    }
}
