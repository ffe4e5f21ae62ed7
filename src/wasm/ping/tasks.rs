//! Runs the calls, and keeps their timers behind a single one of JavaScript's.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, VecDeque};
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, Wake, Waker};

use wasm_bindgen::prelude::*;

use super::host;
use super::table::Table;
use crate::ping::driver::Moment;

struct Task {
    call: Pin<Box<dyn Future<Output = ()>>>,
    waker: Waker,
}

thread_local! {
    static TASKS: RefCell<Table<Task>> = RefCell::default();
    static WOKEN: RefCell<VecDeque<u32>> = RefCell::default();
    static IS_RUNNING: Cell<bool> = const { Cell::new(false) };
    static TIMERS: RefCell<BTreeMap<(Moment, u64), Waker>> = RefCell::default();
    static LAST_TICK: Cell<Moment> = const { Cell::new(Moment::ZERO) };
    static LAST_TIMER: Cell<u64> = const { Cell::new(0) };
}

struct Alarm(u32);

impl Wake for Alarm {
    fn wake(self: Arc<Self>) {
        WOKEN.with_borrow_mut(|woken| woken.push_back(self.0));
    }
}

pub(super) fn spawn(id: u32, call: impl Future<Output = ()> + 'static) {
    let waker = Waker::from(Arc::new(Alarm(id)));
    waker.wake_by_ref();
    TASKS.with_borrow_mut(|tasks| tasks.insert(id, Task { call: Box::pin(call), waker }));
    run();
}

pub(super) fn cancel(id: u32) {
    drop(TASKS.with_borrow_mut(|tasks| tasks.remove(&id)));
    run();
}

/// Polls each call that has been woken. The host may report from within a poll, and that waits for the loop here.
pub(super) fn run() {
    if IS_RUNNING.replace(true) {
        return;
    }
    while let Some(id) = WOKEN.with_borrow_mut(VecDeque::pop_front) {
        let Some(mut task) = TASKS.with_borrow_mut(|tasks| tasks.remove(&id)) else { continue };
        if task.call.as_mut().poll(&mut Context::from_waker(&task.waker)).is_pending() {
            TASKS.with_borrow_mut(|tasks| tasks.insert(id, task));
        }
    }
    IS_RUNNING.set(false);
}

pub(super) fn now() -> Moment {
    Moment::from_nanos((host::with(host::Host::now) * 1e6) as u64)
}

fn wake_at(moment: Moment) {
    host::with(|host| host.wake_at(moment.as_secs_f64() * 1e3));
}

/// The host's timer has fired.
#[wasm_bindgen]
pub fn tick() {
    let now = now();
    LAST_TICK.set(now);
    TIMERS.with_borrow_mut(|timers| {
        while let Some(timer) = timers.first_entry().filter(|timer| timer.key().0 <= now) {
            timer.remove().wake();
        }
    });
    run();
    if let Some((next, _)) = TIMERS.with_borrow(|timers| timers.keys().next().copied()) {
        wake_at(next);
    }
}

/// It is done with the first [`tick`] at or after its time.
pub(super) struct Timer {
    key: (Moment, u64),
    is_set: bool,
}

impl Timer {
    pub fn new(moment: Moment) -> Self {
        LAST_TIMER.set(LAST_TIMER.get() + 1);
        Self { key: (moment, LAST_TIMER.get()), is_set: false }
    }
}

impl Future for Timer {
    type Output = ();

    /// A call has one waker for all its life, so the first is kept.
    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<()> {
        if self.key.0 <= LAST_TICK.get() {
            return Poll::Ready(());
        }
        if !std::mem::replace(&mut self.is_set, true) {
            TIMERS.with_borrow_mut(|timers| timers.insert(self.key, context.waker().clone()));
            wake_at(self.key.0);
        }
        Poll::Pending
    }
}

impl Drop for Timer {
    fn drop(&mut self) {
        TIMERS.with_borrow_mut(|timers| timers.remove(&self.key));
    }
}
