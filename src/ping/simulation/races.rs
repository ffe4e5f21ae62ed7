//! Tries, and the races within one.

use super::Conduct::{Answers, CannotBeSentTo, IsSilent, Refuses};
use super::*;

#[test]
fn a_silent_server_takes_three_tries_of_three_seconds() {
    let world = World::new(0, PLENTY);
    world.serve(place(1), Link::Tcp, &[IsSilent]);
    assert_eq!(world.run(ask(&world.caller(|_| ()), "127.0.0.1")), (Err(ErrorKind::Timeout), ms(9200)));
    assert_eq!(world.dial_times(), [ms(0), ms(3100), ms(6200)]);
}

#[test]
fn the_first_try_that_is_answered_in_time_ends_the_call() {
    for_seeds(200, PLENTY, |world| {
        let delays = [(); 3].map(|()| world.between(1, 6000));
        world.serve(place(1), Link::Tcp, &delays.map(Answers));
        let expected = match delays.iter().position(|delay| *delay <= ms(3000)) {
            Some(number) => (says("Java", place(1)), ms(3100) * number as u32 + delays[number]),
            None => (Err(ErrorKind::Timeout), ms(9200)),
        };
        assert_eq!(world.run(ask(&world.caller(|_| ()), "127.0.0.1")), expected);
    });
}

#[test]
fn addresses_start_a_quarter_of_the_timeout_apart_and_the_first_answer_wins() {
    for_seeds(200, PLENTY, |world| {
        // No two answers come at once, nor one as the next address starts.
        let delays = [1, 2, 3, 4].map(|number| world.between(0, 500) * 10 + ms(number));
        let peers = [1, 2, 3, 4].map(place);
        world.name("mc.test", &peers);
        (0..4).for_each(|number| world.serve(peers[number], Link::Tcp, &[Answers(delays[number])]));
        let (end, winner) = (0..4).map(|number| (ms(750) * number as u32 + delays[number], number)).min().unwrap();
        let expected =
            if end < ms(3000) { (says("Java", peers[winner]), end) } else { (Err(ErrorKind::Timeout), ms(3000)) };
        assert_eq!(world.run(ask(&world.caller(|options| options.tries = 1), "mc.test")), expected);
        let starts: Vec<_> = [0, 750, 1500, 2250].map(ms).into_iter().filter(|start| *start < end).collect();
        assert_eq!(world.dial_times(), starts);
    });
}

#[test]
fn a_refusal_starts_the_next_address_at_once() {
    for_seeds(50, PLENTY, |world| {
        let (refusal, answer) = (world.between(0, 749), world.between(0, 2000));
        world.name("mc.test", &[place(1), place(2)]);
        world.serve(place(1), Link::Tcp, &[Refuses(refusal)]);
        world.serve(place(2), Link::Tcp, &[Answers(answer)]);
        assert_eq!(world.run(ask(&world.caller(|_| ()), "mc.test")), (says("Java", place(2)), refusal + answer));
    });
}

#[test]
fn under_auto_bedrock_waits_a_quarter_of_the_timeout_for_java() {
    for_seeds(200, PLENTY, |world| {
        let (java, bedrock) = (world.between(0, 140) * 10, world.between(0, 140) * 10 + ms(5));
        world.serve(place(1), Link::Tcp, &[Answers(java)]);
        world.serve(place(1), Link::Udp, &[Answers(bedrock)]);
        let patience = bedrock + ms(750);
        let expected =
            if java < patience { (says("Java", place(1)), java) } else { (says("Bedrock", place(1)), patience) };
        assert_eq!(world.run(ask(&world.caller(|_| ()), "auto://127.0.0.1:25565")), expected);
    });
}

#[test]
fn under_auto_the_legacy_ping_starts_at_half_the_timeout() {
    let world = World::new(0, PLENTY);
    world.serve(place(1), Link::Tcp, &[IsSilent, Answers(ms(20))]);
    assert_eq!(world.run(ask(&world.caller(|_| ()), "auto://127.0.0.1")), (says("Legacy", place(1)), ms(1520)));
}

#[test]
fn a_datagram_that_cannot_be_sent_is_no_timeout() {
    for tcp in [IsSilent, Refuses(ms(1))] {
        let world = World::new(0, PLENTY);
        world.serve(place(1), Link::Udp, &[CannotBeSentTo]);
        world.serve(place(1), Link::Tcp, &[tcp]);
        assert_eq!(world.run(ask(&world.caller(|_| ()), "bedrock://127.0.0.1:25565")).0, Err(ErrorKind::Io));
    }
}
