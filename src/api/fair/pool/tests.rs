use std::sync::atomic::AtomicUsize;

use futures_util::FutureExt;

use super::*;

fn visitor(number: u8) -> Visitor {
    Visitor::at([127, 0, 0, number].into())
}

fn counting(count: &Arc<AtomicUsize>, amount: usize) -> Option<Recall> {
    let count = Arc::clone(count);
    Some(Box::new(move || _ = count.fetch_add(amount, Ordering::Relaxed)))
}

#[test]
fn a_lone_visitor_gets_all_and_later_ones_take_their_share_from_it() {
    let (pool, recalled) = (Pool::new(12), Arc::default());
    let grab = |who| std::iter::from_fn(|| pool.try_take(visitor(who), 1, counting(&recalled, 1))).collect::<Vec<_>>();
    let grabbed = [1, 2, 3].map(grab);
    assert_eq!(grabbed.each_ref().map(Vec::len), [12, 6, 4]);
    assert_eq!([1, 2, 3].map(|who| pool.held_by(visitor(who))), [4, 4, 4]);
    assert_eq!(recalled.load(Ordering::Relaxed), 10);
}

#[test]
fn what_cannot_be_recalled_goes_round_however_long_one_visitors_queue_is() {
    let pool = Pool::new(1);
    let mut waiting: Vec<_> = [1, 1, 1, 1, 2, 2, 3].map(|who| (who, Box::pin(pool.take(visitor(who), 1, None)))).into();
    let mut order = Vec::new();
    while !waiting.is_empty() {
        let mut granted = Vec::new();
        waiting.retain_mut(|(who, wait)| wait.now_or_never().map(|lease| granted.push((*who, lease))).is_none());
        assert_eq!(granted.len(), 1);
        order.push(granted[0].0);
    }
    assert_eq!(order, [1, 2, 3, 1, 2, 1, 1]);
}

#[test]
fn the_books_balance_whatever_is_taken_recalled_or_given_up() {
    const CAPACITY: usize = 100;
    let (pool, mut random, mut leases) = (Pool::new(CAPACITY), fastrand::Rng::with_seed(1), Vec::new());
    for _ in 0..20_000 {
        if random.usize(..60) >= leases.len() {
            let part = Part { amount: random.usize(1..20), recall: Some(Box::new(|| ())) };
            leases.push(pool.wish(visitor(random.u8(..6)), part).0);
        } else {
            leases.swap_remove(random.usize(..leases.len()));
        }
        let books = lock(&pool.0);
        let parts = books.accounts.values().flat_map(|account| account.parts.values());
        assert_eq!(parts.map(|part| part.amount).sum::<usize>(), books.used);
        assert!(books.used <= CAPACITY);
        if let Some((held, _, first)) = books.line.first() {
            let wanted = books.accounts[first].wishes.values().next().unwrap().0.amount;
            assert!(books.used + wanted > CAPACITY, "nobody waits for what is free");
            assert!(books.accounts.values().all(|other| other.held <= held + wanted), "or behind a richer visitor");
        }
    }
    drop(leases);
    let books = lock(&pool.0);
    assert_eq!((books.used, books.accounts.len(), books.holders.len(), books.line.len()), (0, 0, 0, 0));
}
