//! One ping, from the moment it is asked for, as all who wait for it see it.

use std::net::SocketAddr;
use std::pin::pin;
use std::sync::Mutex;
use std::time::Duration;

use futures_util::future::poll_immediate;
use tokio::sync::watch;
use tokio::time::{Instant, sleep_until, timeout};

use super::fair::{Busy, PATIENCE};
use super::target::Target;
use super::visitor::Visitor;
use crate::net::SrvRecord;
use crate::ping::lock;

pub(super) struct Flight {
    pub target: Target,
    /// The time for each try.
    pub try_time: Duration,
    /// Whose shares it uses. That can change, so that nobody waits in another's queue.
    pub payer: watch::Sender<Visitor>,
    /// When its waits for shares end.
    deadline: Mutex<Instant>,
    progress: watch::Sender<Progress>,
    dialled: Mutex<Dialled>,
}

#[derive(Clone, Copy)]
pub(super) enum Progress {
    /// It is the server's turn.
    Pinging {
        since: Instant,
    },
    HeldBack(Busy),
}

/// The first place where the server was looked for.
#[derive(Clone, Default)]
pub(super) struct Dialled {
    pub peer: Option<SocketAddr>,
    pub srv: Option<SrvRecord>,
}

impl Flight {
    pub fn new(target: Target, try_time: Duration, visitor: Visitor) -> Self {
        let progress = watch::Sender::new(Progress::Pinging { since: Instant::now() });
        let (payer, deadline) = (watch::Sender::new(visitor), Mutex::new(Instant::now()));
        Self { target, try_time, payer, deadline, progress, dialled: Mutex::default() }
    }

    /// Gives it the whole time for its waits.
    pub fn renew_patience(&self) {
        *lock(&self.deadline) = Instant::now() + PATIENCE;
    }

    pub fn deadline(&self) -> Instant {
        *lock(&self.deadline)
    }

    /// The time that it has spent in another's queue does not count against the heir.
    pub fn hand_over(&self, heir: Visitor) {
        self.renew_patience();
        self.payer.send_replace(heir);
    }

    pub fn payer(&self) -> Visitor {
        *self.payer.borrow()
    }

    pub fn progress(&self) -> Progress {
        *self.progress.borrow()
    }

    pub fn hold_back(&self, lacking: Busy) {
        self.progress.send_replace(Progress::HeldBack(lacking));
    }

    pub fn go_on(&self) {
        self.progress.send_replace(Progress::Pinging { since: Instant::now() });
    }

    /// Waits for what `take` gets on the payer's account.
    pub async fn wait_for<F: Future>(&self, lacking: Busy, take: impl Fn(Visitor) -> F) -> Result<F::Output, Busy> {
        let mut payer = self.payer.subscribe();
        loop {
            let visitor = *payer.borrow_and_update();
            let mut taking = pin!(take(visitor));
            if let Some(taken) = poll_immediate(&mut taking).await {
                return Ok(taken);
            }
            self.hold_back(lacking);
            tokio::select! {
                biased;
                taken = taking => return Ok(taken),
                _ = payer.changed() => {}
                () = sleep_until(self.deadline()) => return Err(lacking),
            }
        }
    }

    /// Ends once the ping has been held back for this long at a stretch.
    pub async fn stalled(&self, time: Duration) {
        let mut progress = self.progress.subscribe();
        let is_held_back = |progress: &Progress| matches!(progress, Progress::HeldBack(_));
        loop {
            _ = progress.wait_for(is_held_back).await;
            if timeout(time, progress.wait_for(|progress| !is_held_back(progress))).await.is_err() {
                return;
            }
        }
    }

    pub fn dialled(&self) -> Dialled {
        lock(&self.dialled).clone()
    }

    /// Changes nothing once there is a peer.
    pub fn note_dial(&self, note: impl FnOnce(&mut Dialled)) {
        let mut dialled = lock(&self.dialled);
        if dialled.peer.is_none() {
            note(&mut dialled);
        }
    }
}
