//! The pace of the pings to each IP address.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Mutex;

use tokio::time::sleep;

use super::Pool;
use crate::api::visitor::Visitor;
use crate::net::rate::Rate;
use crate::ping::lock;

/// When an address has had its pings, the visitors who want more of them take turns.
pub(in crate::api) struct Turns {
    rate: Rate,
    /// The head of each line, and how many stand in it.
    lines: Mutex<HashMap<IpAddr, (Pool, usize)>>,
}

struct InLine<'a>(&'a Turns, IpAddr);

impl Turns {
    /// `None` for 0, which is no limit.
    pub fn per_second(turns: u32) -> Option<Self> {
        Some(Self { rate: Rate::per_second(turns)?, lines: Mutex::default() })
    }

    pub fn try_take(&self, target: IpAddr) -> bool {
        !lock(&self.lines).contains_key(&target) && self.rate.take(target).is_ok()
    }

    /// The caller sets the deadline.
    pub async fn take(&self, visitor: Visitor, target: IpAddr) {
        let head = {
            let mut lines = lock(&self.lines);
            let (head, count) = lines.entry(target).or_insert_with(|| (Pool::new(1), 0));
            *count += 1;
            head.clone()
        };
        let _in_line = InLine(self, target);
        let _at_the_head = head.take(visitor, 1, None).await;
        while let Err(wait) = self.rate.take(target) {
            sleep(wait).await;
        }
    }
}

impl Drop for InLine<'_> {
    fn drop(&mut self) {
        let mut lines = lock(&self.0.lines);
        if let Some((head, count @ 2..)) = lines.remove(&self.1) {
            lines.insert(self.1, (head, count - 1));
        }
    }
}
