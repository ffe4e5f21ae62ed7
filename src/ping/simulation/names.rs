//! How long names are kept, and what a lookup may cost a try.

use super::Conduct::Answers;
use super::*;
use crate::ping::SrvRecord;

fn with_two_servers(world: &World) -> Caller {
    [1, 2].into_iter().for_each(|number| world.serve(place(number), Link::Tcp, &[Answers(ms(0))]));
    world.caller(|options| options.tries = 1)
}

#[test]
fn an_answer_is_kept_for_its_own_time_and_30_seconds_at_most() {
    for_seeds(100, PLENTY, |world| {
        let (caller, claimed) = (with_two_servers(world), world.between(1, 60) * 1000);
        world.state().time_to_live = Some(claimed);
        world.name("mc.test", &[place(1)]);
        assert_eq!(world.run(ask(&caller, "mc.test")).0, says("Java", place(1)));
        world.name("mc.test", &[place(2)]);
        let expiry = claimed.min(ms(30_000));
        for (moment, number) in [(expiry - ms(1), 1), (expiry, 2)] {
            world.state().now = moment;
            assert_eq!(world.run(ask(&caller, "mc.test")).0, says("Java", place(number)));
        }
    });
}

#[test]
fn a_missing_name_is_kept_for_10_seconds_and_a_failure_not_at_all() {
    for (fails, last_miss, first_find) in [(false, 9999, 10_000), (true, 0, 0)] {
        let world = World::new(0, PLENTY);
        let caller = with_two_servers(&world);
        world.state().time_to_live = Some(ms(86_400_000));
        world.state().dns_fails = fails;
        assert_eq!(world.run(ask(&caller, "mc.test")).0, Err(ErrorKind::Dns));
        world.name("mc.test", &[place(1)]);
        world.state().now = ms(last_miss);
        assert_eq!(world.run(ask(&caller, "mc.test")).0, Err(ErrorKind::Dns));
        world.state().dns_fails = false;
        world.state().now = ms(first_find);
        assert_eq!(world.run(ask(&caller, "mc.test")).0, says("Java", place(1)));
    }
}

#[test]
fn other_name_servers_are_asked_anew() {
    let world = World::new(0, PLENTY);
    let caller = with_two_servers(&world);
    world.name("mc.test", &[place(1)]);
    world.run(ask(&caller, "mc.test")).0.unwrap();
    let service = Record::Service { priority: 0, weight: 0, target: SrvRecord::new("127.0.0.2", 25565) };
    world.state().zone.insert(("_minecraft._tcp.mc.test".into(), RecordType::Srv), vec![service]);
    assert_eq!(world.run(ask(&caller, "mc.test")).0, says("Java", place(1)));
    assert_eq!(world.state().questions, 3);
    world.state().dns_epoch += 1;
    assert_eq!(world.run(ask(&caller, "mc.test")).0, says("Java", place(2)));
}

#[test]
fn an_srv_lookup_gets_half_of_a_try_and_the_addresses_the_rest() {
    for_seeds(100, PLENTY, |world| {
        let (caller, delay) = (with_two_servers(world), world.between(0, 300) * 10 + ms(1));
        world.name("mc.test", &[place(1)]);
        world.state().dns_delay = delay;
        let expected =
            if delay < ms(1500) { (says("Java", place(1)), 2 * delay) } else { (Err(ErrorKind::Dns), ms(3000)) };
        assert_eq!(world.run(ask(&caller, "mc.test")), expected);
    });
}

#[test]
fn a_try_that_ends_in_the_queue_of_the_systems_resolver_is_busy() {
    let world = World::new(0, PLENTY);
    world.state().system_is_full = true;
    assert_eq!(world.run(ask(&world.caller(|_| ()), "printer.local")), (Err(ErrorKind::Busy), ms(9200)));
}
