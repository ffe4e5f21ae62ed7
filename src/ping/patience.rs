//! How long a call waits for what is scarce on our side. No try's clock runs meanwhile.

use std::time::Duration;

use super::driver::Moment;
use super::race::until;
use super::{Driver, Error};

const FIRST_PAUSE: Duration = Duration::from_millis(10);
const LONGEST_PAUSE: Duration = Duration::from_millis(320);
/// By default a shortage is waited out for this long after the last ping that got through,
const LONGEST_STANDSTILL: Duration = Duration::from_secs(20);
/// and for this long in all.
const LONGEST_SHORTAGE: Duration = Duration::from_secs(300);

pub(super) struct Patience<'a> {
    driver: &'a dyn Driver,
    /// `None` when the user has set no limit.
    left: Option<Duration>,
    shortage: Option<Shortage>,
}

struct Shortage {
    began: Moment,
    progress: usize,
    progressed: Moment,
    pause: Duration,
}

impl<'a> Patience<'a> {
    pub fn new(driver: &'a dyn Driver, limit: Option<Duration>) -> Self {
        Self { driver, left: limit, shortage: None }
    }

    /// Waits in a queue of our own pings. That needs no limit, since each one ahead has a deadline.
    pub async fn queue<T>(&mut self, wanted: &str, turn: impl Future<Output = T>) -> Result<T, Error> {
        let outcome = self.within(turn).await;
        outcome.ok_or_else(|| Error::busy(format_args!("other pings held all the {wanted}")))
    }

    /// Waits a little, after the system has refused a file. Nothing tells when others close theirs.
    pub async fn pause(&mut self, refusal: Error) -> Result<(), Error> {
        let (now, progress) = (self.driver.now(), self.driver.files().progress());
        let shortage =
            self.shortage.get_or_insert(Shortage { began: now, progress, progressed: now, pause: FIRST_PAUSE });
        if shortage.progress != progress {
            (shortage.progress, shortage.progressed) = (progress, now);
        }
        let end = (shortage.progressed + LONGEST_STANDSTILL).min(shortage.began + LONGEST_SHORTAGE);
        // By chance, so that those refused together do not come back together.
        let pause = shortage.pause / 2 + shortage.pause * (self.driver.random() % 256) as u32 / 256;
        shortage.pause = LONGEST_PAUSE.min(2 * shortage.pause);
        let has_time = self.left.map_or(now < end, |left| !left.is_zero());
        if has_time && self.within(self.driver.sleep_until(now + pause)).await.is_some() {
            return Ok(());
        }
        Err(refusal.reworded(|cause| Error::busy(format_args!("it is out of open files or ports ({cause})"))))
    }

    async fn within<T>(&mut self, wait: impl Future<Output = T>) -> Option<T> {
        let Some(left) = &mut self.left else { return Some(wait.await) };
        let end = self.driver.now() + *left;
        let outcome = until(self.driver, end, wait).await;
        *left = end.saturating_sub(self.driver.now());
        outcome
    }
}
