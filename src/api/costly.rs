//! Keeps long work off the threads that serve the sockets, where it would run out the clock of other pings.

use std::sync::Arc;

use tokio::sync::Semaphore;

/// Input up to this size takes a few milliseconds at worst, and most real statuses stay below it.
const CHEAP_BYTES: usize = 16 * 1024;

/// One job at a time, which also bounds the memory that such work takes.
#[derive(Debug)]
pub(super) struct Lane(Arc<Semaphore>);

impl Lane {
    pub fn new() -> Self {
        Self(Arc::new(Semaphore::new(1)))
    }

    /// Runs work on an input of `bytes`: at once when that is small, and else in its turn.
    pub async fn run<T: Send + 'static>(&self, bytes: usize, work: impl FnOnce() -> T + Send + 'static) -> T {
        if bytes <= CHEAP_BYTES {
            return work();
        }
        // The turn goes with the work, which runs on when its visitor has left.
        let turn = Arc::clone(&self.0).acquire_owned().await;
        match tokio::task::spawn_blocking(move || (work(), turn)).await {
            Ok((result, _)) => result,
            Err(failure) if failure.is_panic() => std::panic::resume_unwind(failure.into_panic()),
            // The runtime is shutting down, and is about to drop this task.
            Err(_) => std::future::pending().await,
        }
    }
}
