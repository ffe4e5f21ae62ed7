//! Keeps pings within the files that the process may open.
//!
//! A try sets aside what it usually needs before its clock starts. A socket beyond that borrows a free file, or waits
//! for one of the try's own. A try that was short of files says nothing of the server, and is made again.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use tokio::sync::{Semaphore, SemaphorePermit};

use super::{Error, lock};

const FEWEST_FILES: usize = 32;

/// The files that all the pings of a process share. Other threads and the program may take them unseen.
#[derive(Debug)]
pub(crate) struct Files {
    size: usize,
    free: Semaphore,
    tries_ended: AtomicUsize,
}

impl Files {
    pub fn new(size: usize) -> Self {
        let size = size.clamp(1, Semaphore::MAX_PERMITS);
        Self { size, free: Semaphore::new(size), tries_ended: AtomicUsize::new(0) }
    }

    /// `free` is a measure of one moment, at which the program may have been unusually full.
    pub fn of_process(free: usize) -> Self {
        Self::new(free.max(FEWEST_FILES))
    }

    /// It changes for as long as some pings get their files.
    pub(super) fn progress(&self) -> usize {
        self.tries_ended.load(Ordering::Relaxed)
    }

    /// More than there is counts as all of it.
    fn count_for(&self, need: Need) -> u32 {
        need.at_first().min(self.size) as u32
    }

    pub(super) fn try_reserve(&self, need: Need) -> Option<Purse<'_>> {
        self.free.try_acquire_many(self.count_for(need)).ok().map(|reserved| Purse::new(self, need, reserved))
    }

    pub(super) async fn reserve(&self, need: Need) -> Purse<'_> {
        Purse::new(self, need, self.free.acquire_many(self.count_for(need)).await.expect("it is never closed"))
    }
}

/// How many files a try sets aside: for its questions to a name server, and after those for its sockets.
#[derive(Clone, Copy, Default)]
pub(super) struct Need {
    pub questions: usize,
    pub sockets: usize,
}

impl Need {
    fn at_first(self) -> usize {
        self.questions.max(self.sockets)
    }
}

/// The files of one try.
pub(super) struct Purse<'a> {
    files: &'a Files,
    own: Semaphore,
    sockets: usize,
    state: Mutex<State>,
}

struct State {
    /// Of the process's files. A permit here would make the purse's lifetime invariant.
    reserved: usize,
    /// Of `own`.
    size: usize,
    /// In use, or waited for.
    demand: usize,
    /// The highest demand at which a socket had to wait.
    unmet: Option<usize>,
    searches: usize,
    refusal: Option<Error>,
}

/// Counts as demand until it is dropped.
struct Demand<'a, 'b>(&'a Purse<'b>, usize);

impl Drop for Demand<'_, '_> {
    fn drop(&mut self) {
        lock(&self.0.state).demand -= self.1;
    }
}

impl Drop for Purse<'_> {
    fn drop(&mut self) {
        self.files.free.add_permits(lock(&self.state).reserved);
    }
}

impl<'a> Purse<'a> {
    fn new(files: &'a Files, need: Need, permit: SemaphorePermit<'a>) -> Self {
        let size = need.at_first();
        let state = State { reserved: permit.num_permits(), size, demand: 0, unmet: None, searches: 0, refusal: None };
        permit.forget();
        Self { files, own: Semaphore::new(size), sockets: need.sockets, state: Mutex::new(state) }
    }

    /// Runs the work that `begin` makes, which opens `count` files. If the system has none for it, this never ends,
    /// and the purse has a [`refusal`](Self::refusal).
    pub async fn spend<T, F: Future<Output = Result<T, Error>>>(
        &self,
        count: usize,
        begin: impl FnOnce() -> F,
    ) -> Result<T, Error> {
        let (count, demand) = {
            let state = &mut *lock(&self.state);
            let count = count.min(state.size);
            state.demand += count;
            (count as u32, state.demand)
        };
        let _demand = Demand(self, count as usize);
        let _files = match self.own.try_acquire_many(count).or_else(|_| self.files.free.try_acquire_many(count)) {
            Ok(files) => files,
            Err(_) => {
                self.note_unmet(demand);
                self.own.acquire_many(count).await.expect("it is never closed")
            }
        };
        match begin().await {
            Err(error) if error.is_shortage() => {
                lock(&self.state).refusal = Some(error);
                std::future::pending().await
            }
            result => result,
        }
    }

    fn note_unmet(&self, demand: usize) {
        let state = &mut *lock(&self.state);
        state.unmet = state.unmet.max(Some(demand));
    }

    /// Runs a search for addresses. After the last one, the files for questions go back.
    pub async fn search<T>(&self, search: impl Future<Output = T>) -> T {
        lock(&self.state).searches += 1;
        let found = search.await;
        let state = &mut *lock(&self.state);
        state.searches -= 1;
        if state.searches == 0 {
            state.size -= self.own.forget_permits(state.size - self.sockets);
            let spare = state.reserved.saturating_sub(state.size);
            state.reserved -= spare;
            self.files.free.add_permits(spare);
        }
        found
    }

    /// The system's word that it has no file, or no port, to give.
    pub fn refusal(&self) -> Option<Error> {
        lock(&self.state).refusal.clone()
    }

    /// How many files would have spared every socket a wait, if one had to wait.
    pub fn unmet(&self) -> Option<usize> {
        lock(&self.state).unmet
    }

    /// The try has had its files, and has ended.
    pub fn close(self) {
        self.files.tries_ended.fetch_add(1, Ordering::Relaxed);
    }
}
