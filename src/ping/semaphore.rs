//! A fair count of something scarce. Tokio's own would bring its sockets into the WebAssembly module.

use std::collections::BTreeMap;
use std::future::poll_fn;
use std::sync::{Arc, Mutex};
use std::task::{Poll, Waker};

use super::lock;

#[derive(Debug)]
pub(crate) struct Semaphore {
    size: usize,
    state: Mutex<State>,
}

#[derive(Debug)]
struct State {
    free: usize,
    tickets: u64,
    waiting: BTreeMap<u64, Waker>,
}

impl State {
    fn wake_first(&self) {
        if let Some((_, waker)) = self.waiting.first_key_value() {
            waker.wake_by_ref();
        }
    }
}

/// Dropping it gives its amount back.
#[derive(Debug)]
pub(crate) struct Permit {
    semaphore: Arc<Semaphore>,
    amount: usize,
}

/// A place in the queue, which is given up when the wait ends or is dropped.
struct Ticket<'a>(&'a Semaphore, u64);

impl Semaphore {
    pub fn new(size: usize) -> Arc<Self> {
        Arc::new(Self { size, state: Mutex::new(State { free: size, tickets: 0, waiting: BTreeMap::new() }) })
    }

    /// Fails while others wait, so that they cannot starve.
    fn take(&self, amount: usize) -> bool {
        let mut state = lock(&self.state);
        let has_room = state.waiting.is_empty() && state.free >= amount;
        if has_room {
            state.free -= amount;
        }
        has_room
    }

    pub fn try_acquire(self: &Arc<Self>, amount: usize) -> Option<Permit> {
        self.take(amount).then(|| Permit { semaphore: Arc::clone(self), amount })
    }

    /// More than there is counts as all of it.
    pub async fn acquire(self: &Arc<Self>, amount: usize) -> Permit {
        let amount = amount.min(self.size);
        if let Some(permit) = self.try_acquire(amount) {
            return permit;
        }
        let ticket = {
            let mut state = lock(&self.state);
            state.tickets += 1;
            Ticket(self, state.tickets)
        };
        poll_fn(|context| {
            let mut state = lock(&self.state);
            state.waiting.insert(ticket.1, context.waker().clone());
            if state.free < amount || state.waiting.keys().next() != Some(&ticket.1) {
                return Poll::Pending;
            }
            state.free -= amount;
            Poll::Ready(Permit { semaphore: Arc::clone(self), amount })
        })
        .await
    }
}

impl Drop for Ticket<'_> {
    fn drop(&mut self) {
        let mut state = lock(&self.0.state);
        state.waiting.remove(&self.1);
        state.wake_first();
    }
}

impl Permit {
    pub fn amount(&self) -> usize {
        self.amount
    }

    pub fn try_grow_to(&mut self, amount: usize) -> bool {
        let has_grown = self.semaphore.take(amount.saturating_sub(self.amount));
        if has_grown {
            self.amount = self.amount.max(amount);
        }
        has_grown
    }
}

impl Drop for Permit {
    fn drop(&mut self) {
        let mut state = lock(&self.semaphore.state);
        state.free += self.amount;
        state.wake_first();
    }
}

#[cfg(test)]
mod tests {
    use std::task::Context;

    use super::*;

    #[test]
    fn waiters_are_served_in_order_and_one_that_leaves_blocks_nobody() {
        let (semaphore, mut context) = (Semaphore::new(3), Context::from_waker(Waker::noop()));
        let first = semaphore.try_acquire(2).unwrap();
        let [mut large, mut small] = [9, 1].map(|amount| Box::pin(semaphore.acquire(amount)));
        assert!(large.as_mut().poll(&mut context).is_pending() && small.as_mut().poll(&mut context).is_pending());
        assert!(semaphore.try_acquire(1).is_none());
        drop(large);
        let Poll::Ready(mut second) = small.as_mut().poll(&mut context) else { panic!("there is room") };
        assert!(!second.try_grow_to(2));
        drop(first);
        assert!(second.try_grow_to(3) && semaphore.try_acquire(1).is_none());
    }
}
