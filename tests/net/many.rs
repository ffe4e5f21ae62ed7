use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Barrier};
use std::time::Duration;

use futures_util::{StreamExt, stream};
use motdkit::net::{ErrorKind, Kind};

use crate::stand_in::*;

#[test]
fn exactly_as_many_pings_as_allowed_are_under_way() {
    let (open, most, together) = (AtomicUsize::new(0), Arc::new(AtomicUsize::new(0)), Barrier::new(5));
    let seen = Arc::clone(&most);
    let server = StandIn::new().tcp(move |mut peer, _| {
        most.fetch_max(open.fetch_add(1, SeqCst) + 1, SeqCst);
        together.wait();
        std::thread::sleep(Duration::from_millis(10));
        open.fetch_sub(1, SeqCst);
        peer.serve_status("{}");
    });
    let client = blocking(client());
    let online = client.status_many(vec![server.address.clone(); 40], Kind::Java, 5).filter(|row| row.1.is_ok());
    assert_eq!((online.count(), seen.load(SeqCst)), (40, 5));
}

#[tokio::test]
async fn neither_a_silent_server_nor_a_bad_address_holds_up_the_rest() {
    let (silent, live) = (StandIn::new(), StandIn::new().java("{}"));
    let addresses = [silent.address.clone(), "a b".into()].into_iter().chain(std::iter::repeat(live.address.clone()));
    let rows: Vec<_> = client().status_many(stream::iter(addresses), Kind::Java, 2).take(4).collect().await;
    assert_eq!((rows[0].0.as_str(), rows[0].1.as_ref().unwrap_err().kind()), ("a b", ErrorKind::Address));
    assert!(rows[1..].iter().all(|(address, result)| *address == live.address && result.is_ok()));
    assert!(live.connections() <= 4, "addresses are taken only as there is room");
}

#[test]
fn pings_go_on_while_the_reader_is_busy_and_end_with_the_iterator() {
    let (log, seen) = Log::new();
    let (quick, slow) = (
        StandIn::new().java("{}"),
        StandIn::new().tcp(move |mut peer, _| {
            peer.status_request();
            std::thread::sleep(Duration::from_millis(200));
            peer.send(&status(b"{}"));
            log.push(peer.frame().is_some());
        }),
    );
    let (closes, closed) = Log::new();
    let silent = StandIn::new().tcp(move |mut peer, _| closes.push(peer.rest()));
    let client = blocking(client().timeout(10 * PATIENCE));
    let mut rows = client.status_many([&quick, &slow, &silent].map(|server| server.address.clone()), Kind::Java, 3);
    rows.next().unwrap().1.unwrap();
    eventually(|| seen.entries() == [true] && silent.connections() == 1);
    drop(rows);
    eventually(|| closed.entries().len() == 1);
}
