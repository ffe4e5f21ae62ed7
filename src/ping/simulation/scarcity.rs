//! What we lack is never the server's fault.

use super::Conduct::{Answers, IsSilent, Stalls};
use super::*;
use crate::ping::options::Hook;

/// Names for one server, in each edition.
fn names(world: &World, count: usize, prefix: &str) -> Vec<String> {
    (0..count).for_each(|number| world.name(&format!("s{number}.test"), &[place(1)]));
    (0..count).map(|number| format!("{prefix}s{number}.test")).collect()
}

#[test]
fn a_name_holds_the_files_of_its_questions_only_while_it_asks() {
    // A place for each ping's sockets, and little more.
    for (prefix, files) in [("", 280), ("auto://", 1310)] {
        let world = World::new(0, files);
        world.state().dns_delay = ms(1);
        world.serve(place(1), Link::Tcp, &[Answers(ms(800))]);
        let (caller, addresses) = (world.caller(|_| ()), names(&world, 256, prefix));
        for (result, time) in world.run_all(addresses.iter().map(|address| ask(&caller, address))) {
            assert_eq!(result, says("Java", place(1)));
            assert!(time < ms(900), "{prefix} {time:?}");
        }
    }
}

#[test]
fn pings_keep_within_their_files_and_lose_no_server() {
    for_seeds(10, 24, |world| {
        let turns = [(); 60].map(|()| Answers(world.between(0, 800)));
        world.state().dns_delay = world.between(0, 300);
        world.serve(place(1), Link::Tcp, &turns);
        let caller = world.caller(|options| options.tries = 1);
        let addresses = [names(world, 20, ""), names(world, 20, "auto://"), vec!["127.0.0.1".into(); 20]].concat();
        let results = world.run_all(addresses.iter().map(|address| ask(&caller, address)));
        assert!(results.iter().all(|(result, _)| *result == says("Java", place(1))), "{results:?}");
        assert!(world.state().most_open_files <= 24);
    });
}

#[test]
fn files_that_others_hold_cost_no_server_its_one_try() {
    for_seeds(10, PLENTY, |world| {
        world.state().file_limit = Some(8);
        world.state().dns_delay = world.between(1, 50);
        world.serve(place(1), Link::Tcp, &[Answers(world.between(100, 1000))]);
        let caller = world.caller(|options| options.tries = 1);
        let addresses = [names(world, 10, ""), names(world, 10, "auto://"), vec!["127.0.0.1".into(); 10]].concat();
        let results = world.run_all(addresses.iter().map(|address| ask(&caller, address)));
        assert!(results.iter().all(|(result, _)| *result == says("Java", place(1))), "{results:?}");
    });
}

#[test]
fn a_shortage_that_does_not_end_is_busy() {
    for (patience, end) in [(None, 20_000), (Some(ms(1500)), 1500)] {
        for_seeds(10, PLENTY, |world| {
            world.state().file_limit = Some(0);
            let caller = world.caller(|options| options.patience = patience);
            for (result, time) in world.run_all(["127.0.0.1", "mc.test", "auto://mc.test"].map(|at| ask(&caller, at))) {
                assert_eq!(result, Err(ErrorKind::Busy));
                assert!((ms(end)..ms(end + 500)).contains(&time), "{time:?}");
            }
        });
    }
}

#[test]
fn patience_ends_the_wait_for_files_and_for_room() {
    for (files, conduct, served) in [(4, IsSilent, 4), (PLENTY, Stalls(140_000), 24)] {
        let world = World::new(0, files);
        world.serve(place(1), Link::Tcp, &[conduct]);
        let caller = world.caller(|options| (options.patience, options.tries) = (Some(ms(1000)), 1));
        let results = world.run_all([(); 30].map(|()| ask(&caller, "127.0.0.1")));
        let count = |kind, time| results.iter().filter(|result| **result == (Err(kind), ms(time))).count();
        assert_eq!((count(ErrorKind::Timeout, 3000), count(ErrorKind::Busy, 1000)), (served, 30 - served));
    }
}

#[test]
fn a_meter_that_refuses_ends_the_call_as_busy() {
    let world = World::new(0, PLENTY);
    world.serve(place(1), Link::Tcp, &[Stalls(2000), Answers(ms(0))]);
    let caller = world.caller(|options| options.meter = Some(Hook(Arc::new(|bytes| bytes < 1000))));
    assert_eq!(world.run(ask(&caller, "auto://127.0.0.1")), (Err(ErrorKind::Busy), ms(0)));
}
