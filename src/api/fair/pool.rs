//! An amount of something, shared between visitors.
//!
//! A lone visitor may hold all of it. When it runs out, whoever holds least is served first, and takes from whoever
//! holds most. So a visitor waits only while it has its equal share already.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use tokio::sync::{Notify, oneshot};

use crate::api::visitor::Visitor;
use crate::ping::lock;

/// Tells a holder that its lease has ended, and that it must let go at once. A lease without one runs to its end.
pub(in crate::api) type Recall = Box<dyn FnOnce() + Send>;

/// Ends a task's work when any of its leases is recalled.
#[derive(Clone, Default)]
pub(in crate::api) struct Bell(Arc<Notify>);

impl Bell {
    pub fn ring(&self) {
        self.0.notify_one();
    }

    pub fn recall(&self) -> Option<Recall> {
        let bell = self.clone();
        Some(Box::new(move || bell.ring()))
    }

    /// `None` when the bell rang first.
    pub async fn unless_rung<T>(&self, work: impl Future<Output = T>) -> Option<T> {
        tokio::select! {
            biased;
            result = work => Some(result),
            () = self.0.notified() => None,
        }
    }
}

#[derive(Clone)]
pub(in crate::api) struct Pool(Arc<Mutex<Books>>);

/// A part of a pool, which goes back on drop.
pub(in crate::api) struct Lease {
    pool: Pool,
    visitor: Visitor,
    /// Changed only under the pool's lock.
    number: AtomicU64,
}

struct Part {
    amount: usize,
    recall: Option<Recall>,
}

#[derive(Default)]
struct Account {
    held: usize,
    /// Of those who hold as much, the lowest is first. It is set when the visitor comes, and when it gives back.
    rank: u64,
    parts: BTreeMap<u64, Part>,
    wishes: BTreeMap<u64, (Part, oneshot::Sender<()>)>,
}

#[derive(Default)]
struct Books {
    capacity: usize,
    used: usize,
    clock: u64,
    /// Without it, the rank is the clock, so that equals take turns.
    rank: Option<Box<dyn Fn(Visitor) -> u64 + Send>>,
    accounts: HashMap<Visitor, Account>,
    /// Those who can be made to give back, by what they hold.
    holders: BTreeSet<(usize, Visitor)>,
    /// Those who wait, by what they hold and their rank.
    line: BTreeSet<(usize, u64, Visitor)>,
    recalls: Vec<Recall>,
}

impl Pool {
    pub fn new(capacity: usize) -> Self {
        Self(Arc::new(Mutex::new(Books { capacity, ..Books::default() })))
    }

    /// Of visitors who hold as much, this one serves the lowest in `rank` first.
    pub fn ranked(capacity: usize, rank: impl Fn(Visitor) -> u64 + Send + 'static) -> Self {
        Self(Arc::new(Mutex::new(Books { capacity, rank: Some(Box::new(rank)), ..Books::default() })))
    }

    /// Waits for `amount`, or for the whole pool if that is less. The caller sets the deadline.
    pub async fn take(&self, visitor: Visitor, amount: usize, recall: Option<Recall>) -> Lease {
        let (lease, mut granted) = self.wish(visitor, Part { amount, recall });
        if granted.try_recv().is_err() {
            _ = granted.await;
        }
        lease
    }

    /// `None` when the visitor would have to wait.
    pub fn try_take(&self, visitor: Visitor, amount: usize, recall: Option<Recall>) -> Option<Lease> {
        let (lease, mut granted) = self.wish(visitor, Part { amount, recall });
        granted.try_recv().ok().map(|()| lease)
    }

    /// Takes `amount` whether it is there or not. [`trim`](Self::trim) must follow.
    pub fn overdraw(&self, visitor: Visitor, amount: usize, recall: Recall) -> Lease {
        self.lease(visitor, |books, number| books.grant(visitor, number, Part { amount, recall: Some(recall) }))
    }

    /// Recalls the oldest leases of those who hold most, until the rest fit.
    pub fn trim(&self) {
        self.edit(|books| {
            while books.used > books.capacity
                && let Some(&(_, richest)) = books.holders.last()
            {
                books.recall(richest, BTreeMap::pop_first);
            }
        });
    }

    pub fn used(&self) -> usize {
        lock(&self.0).used
    }

    pub fn held_by(&self, visitor: Visitor) -> usize {
        lock(&self.0).accounts.get(&visitor).map_or(0, |account| account.held)
    }

    fn wish(&self, visitor: Visitor, part: Part) -> (Lease, oneshot::Receiver<()>) {
        let (sender, granted) = oneshot::channel();
        let lease = self.lease(visitor, |books, number| {
            let part = Part { amount: part.amount.min(books.capacity.max(1)), ..part };
            books.change(visitor, |account| account.wishes.insert(number, (part, sender)));
        });
        (lease, granted)
    }

    fn lease(&self, visitor: Visitor, enter: impl FnOnce(&mut Books, u64)) -> Lease {
        let number = self.edit(|books| {
            let number = books.tick();
            enter(books, number);
            number
        });
        Lease { pool: self.clone(), visitor, number: number.into() }
    }

    fn edit<T>(&self, edit: impl FnOnce(&mut Books) -> T) -> T {
        let mut books = lock(&self.0);
        let result = edit(&mut books);
        books.serve_the_line();
        let recalls = std::mem::take(&mut books.recalls);
        // A recall may drop a lease, which takes the lock.
        drop(books);
        recalls.into_iter().for_each(|recall| recall());
        result
    }
}

impl Lease {
    /// Moves this to another visitor's account.
    pub fn transfer(&mut self, heir: Visitor) {
        let (owner, number) = (std::mem::replace(&mut self.visitor, heir), *self.number.get_mut());
        self.pool.edit(|books| {
            if let Some(part) = books.change(owner, |account| account.give_back(number)) {
                books.grant(heir, number, part);
            }
        });
    }

    /// Makes this the visitor's newest lease.
    pub fn renew(&self) {
        let mut books = lock(&self.pool.0);
        let number = books.tick();
        if let Some(account) = books.accounts.get_mut(&self.visitor)
            && let Some(part) = account.parts.remove(&self.number.swap(number, Ordering::Relaxed))
        {
            account.parts.insert(number, part);
        }
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        let number = *self.number.get_mut();
        self.pool.edit(|books| {
            books.tick();
            let rank = books.rank_of(self.visitor);
            books.change(self.visitor, |account| match account.give_back(number) {
                Some(_) => account.rank = rank,
                None => _ = account.wishes.remove(&number),
            });
        });
    }
}

impl Account {
    fn give_back(&mut self, number: u64) -> Option<Part> {
        self.parts.remove(&number).inspect(|part| self.held -= part.amount)
    }
}

impl Books {
    fn tick(&mut self) -> u64 {
        self.clock += 1;
        self.clock
    }

    fn rank_of(&self, visitor: Visitor) -> u64 {
        self.rank.as_ref().map_or(self.clock, |rank| rank(visitor))
    }

    /// Every change to an account goes through here, which keeps the sum and both orders true.
    fn change<T>(&mut self, visitor: Visitor, change: impl FnOnce(&mut Account) -> T) -> T {
        let rank = if self.accounts.contains_key(&visitor) { 0 } else { self.rank_of(visitor) };
        let account = self.accounts.entry(visitor).or_insert(Account { rank, ..Account::default() });
        self.holders.remove(&(account.held, visitor));
        self.line.remove(&(account.held, account.rank, visitor));
        self.used -= account.held;
        let result = change(account);
        self.used += account.held;
        if account.parts.last_key_value().is_some_and(|(_, part)| part.recall.is_some()) {
            self.holders.insert((account.held, visitor));
        }
        if !account.wishes.is_empty() {
            self.line.insert((account.held, account.rank, visitor));
        } else if account.parts.is_empty() {
            self.accounts.remove(&visitor);
        }
        result
    }

    fn grant(&mut self, visitor: Visitor, number: u64, part: Part) {
        self.change(visitor, |account| {
            account.held += part.amount;
            account.parts.insert(number, part);
        });
    }

    fn recall(&mut self, visitor: Visitor, pick: impl Fn(&mut BTreeMap<u64, Part>) -> Option<(u64, Part)>) {
        let recall = self.change(visitor, |account| {
            let (_, part) = pick(&mut account.parts)?;
            account.held -= part.amount;
            part.recall
        });
        self.recalls.extend(recall);
    }

    fn serve_the_line(&mut self) {
        while let Some(&(held, _, poorest)) = self.line.first() {
            let amount = self.accounts[&poorest].wishes.first_key_value().map_or(0, |(_, wish)| wish.0.amount);
            while self.used + amount > self.capacity {
                match self.holders.last() {
                    // Only from one who has more than the taker will, or the two would take it back and forth.
                    // The newest goes, since least work is lost with it.
                    Some(&(most, richest)) if most > held + amount => self.recall(richest, BTreeMap::pop_last),
                    _ => return,
                }
            }
            if let Some((number, (part, granted))) = self.change(poorest, |account| account.wishes.pop_first()) {
                self.grant(poorest, number, part);
                _ = granted.send(());
            }
        }
    }
}

#[cfg(test)]
mod tests;
