//! Packet hooks, with the test playing both the client and the upstream.

use std::net::TcpListener;

use motdkit::net::serve::{Direction, Link, Verdict};
use motdkit::protocol::{Packet, Reader, VarInt, Writer};

use super::*;
use crate::upstream::{echo, echoed, upstream};

const THRESHOLD: usize = 16;

fn plain(id: i32, data: &[u8]) -> Vec<u8> {
    Packet::new(id, data).to_bytes().unwrap()
}

fn compressed(id: i32, data: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    Packet::new(id, data).encode_compressed(&mut Writer::new(&mut bytes), THRESHOLD).unwrap();
    bytes
}

fn set_compression() -> Vec<u8> {
    plain(3, &[THRESHOLD as u8])
}

#[track_caller]
fn expect(peer: &mut Peer, bytes: &[u8]) {
    assert!(peer.take(bytes.len()).as_deref() == Some(bytes));
}

#[track_caller]
fn passes(from: &mut Peer, to: &mut Peer, bytes: &[u8]) {
    from.send(bytes);
    expect(to, bytes);
}

struct Piping {
    server: Running,
    listener: TcpListener,
}

impl Piping {
    fn new(responder: Responder) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        Self { server: start(responder.upstream(upstream(&listener.local_addr().unwrap().to_string()))), listener }
    }

    /// The client and the upstream, after the handshake.
    fn join(&self) -> (Peer, Peer) {
        let (mut client, join) = (Peer::connect(&self.server.address), handshake(47, "a", Intent::Login));
        client.send(&join);
        let mut real = Peer::new(self.listener.accept().unwrap().0);
        expect(&mut real, &join);
        (client, real)
    }

    /// The same, logged in and with compression on.
    fn play(&self) -> (Peer, Peer) {
        let (mut client, mut real) = self.join();
        passes(&mut real, &mut client, &[set_compression(), compressed(2, b"")].concat());
        (client, real)
    }
}

fn hooked(hook: impl Fn(&Packet, &mut Link) -> Verdict + Clone + Send + Sync + 'static) -> Responder {
    showing("Down").packet_hook(move |_| hook.clone())
}

fn passing() -> Responder {
    hooked(|_, _| Verdict::Pass)
}

#[test]
fn a_hook_sees_each_packet_inflated_and_the_frames_pass_as_they_came() {
    let (log, seen) = Log::new();
    let log = std::sync::Arc::new(log);
    let piping = Piping::new(hooked(move |packet, link| {
        log.push((link.direction(), link.is_logged_in(), packet.id, packet.data.len()));
        Verdict::Pass
    }));
    let (mut client, mut real) = piping.join();
    // A padded length would not survive being encoded again.
    b"\x83\x00\x00\x01a".iter().for_each(|&byte| _ = client.send(&[byte]));
    expect(&mut real, b"\x83\x00\x00\x01a");
    // After the login, the ids of Encryption Request and Set Compression mean something else.
    let clientbound = [set_compression(), compressed(2, b""), compressed(1, b""), compressed(3, &[0xff; 3 << 20])];
    passes(&mut real, &mut client, &clientbound.concat());
    passes(&mut client, &mut real, &compressed(300, &[7; 100]));
    use Direction::*;
    let expected = [
        (ToUpstream, false, 0, 2),
        (ToClient, false, 3, 1),
        (ToClient, false, 2, 0),
        (ToClient, true, 1, 0),
        (ToClient, true, 3, 3 << 20),
        (ToUpstream, true, 300, 100),
    ];
    assert_eq!(seen.entries(), expected);
}

#[test]
fn hooks_run_in_order_with_a_state_for_each_join_and_replace_drop_or_send() {
    let first = hooked(|packet, link| match packet.id {
        10 => Verdict::Replace(Packet::new(11, [1; 50])),
        12 => Verdict::Drop,
        13 => {
            link.send(Direction::ToClient, Packet::new(12, []));
            link.send(Direction::ToUpstream, Packet::new(10, []));
            Verdict::Pass
        }
        _ => Verdict::Pass,
    });
    let piping = Piping::new(first.packet_hook(|_| {
        let mut count = 0_u8;
        move |packet: &Packet, _: &mut Link| {
            if packet.id < 10 {
                return Verdict::Pass;
            }
            count += 1;
            Verdict::Replace(packet.clone().with(&count).unwrap())
        }
    }));
    let sent = [10, 12, 13].map(|id| compressed(id, b"")).concat();
    let changed = [compressed(11, &[1; 51]), compressed(13, &[2])].concat();
    let (mut client, mut real) = piping.play();
    client.send(&sent);
    expect(&mut real, &[&changed[..], &compressed(10, b"")].concat());
    expect(&mut client, &compressed(12, b""));

    let (mut client, mut real) = piping.play();
    real.send(&sent);
    expect(&mut client, &[changed, compressed(12, b"")].concat());
    expect(&mut real, &compressed(10, b""));
}

#[test]
fn each_side_keeps_the_compression_that_it_was_told() {
    let piping = Piping::new(hooked(|packet, _| if packet.id == 3 { Verdict::Drop } else { Verdict::Pass }));
    let (mut client, mut real) = piping.join();
    real.send(&[set_compression(), compressed(2, &[7; 100])].concat());
    expect(&mut client, &plain(2, &[7; 100]));
    client.send(&plain(9, &[7; 100]));
    expect(&mut real, &compressed(9, &[7; 100]));

    let piping = Piping::new(passing());
    let (mut client, mut real) = piping.join();
    passes(&mut real, &mut client, &[plain(3, &VarInt(-1).to_bytes().unwrap()), plain(2, &[7; 100])].concat());
}

#[test]
fn from_an_encryption_request_on_and_before_1_7_the_bytes_pass_untouched() {
    let piping = Piping::new(hooked(|_, _| Verdict::Drop));
    let (mut client, mut real) = piping.join();
    passes(&mut real, &mut client, &[plain(1, b"key"), vec![0xff; 9]].concat());
    passes(&mut client, &mut real, &[plain(1, b"secret"), vec![0xff; 9]].concat());
    passes(&mut real, &mut client, &[0; 9]);
    drop(real);
    assert_eq!(client.rest(), b"");

    let mut old = Peer::connect(&piping.server.address);
    old.send(b"\x02\x4e\xff\xff\xff\xff");
    expect(&mut Peer::new(piping.listener.accept().unwrap().0), b"\x02\x4e\xff\xff\xff\xff");
}

#[test]
fn a_bad_frame_or_a_panic_closes_that_connection_alone() {
    let hook = |packet: &Packet, _: &mut Link| match packet.id {
        66 => panic!("a hook's own fault"),
        67 => Verdict::Replace(Packet::new(1, vec![0; Packet::MAX_INFLATED_BYTES])),
        _ => Verdict::Pass,
    };
    let piping = Piping::new(hooked(hook).limits(patient().packet_bytes(1000)));
    let (mut bystander, mut its_upstream) = piping.play();
    let claiming = |size: u8| {
        let mut frame = compressed(9, &[7; 99]);
        frame[1] = size;
        frame
    };
    let over_the_limit = [VarInt(1001).to_bytes().unwrap(), compressed(9, &[7; 1000])];
    let broken = [claiming(99), claiming(101), prefixed(b"\x20not zlib"), vec![0], vec![0xff; 5]];
    for bytes in over_the_limit.into_iter().chain(broken).chain([compressed(66, b""), compressed(67, b"")]) {
        for is_from_client in [true, false] {
            let (mut client, mut real) = piping.play();
            if is_from_client { &mut client } else { &mut real }.send(&bytes);
            assert_eq!((client.rest(), real.rest()), (vec![], vec![]));
        }
    }
    passes(&mut bystander, &mut its_upstream, &[compressed(9, &[7; 999]), claiming(100)].concat());
}

#[test]
fn the_games_own_limit_on_an_inflated_packet_always_holds() {
    let frame = prefixed(&VarInt((8 << 20) + 1).to_bytes().unwrap());
    let result = Packet::decode_compressed(&mut Reader::new(&frame), usize::MAX);
    assert!(matches!(result, Err(motdkit::protocol::Error::Limit { .. })));
}

#[test]
fn a_flood_both_ways_arrives_whole_and_a_half_close_is_passed_on() {
    let server = start(passing().upstream(upstream(&echo().address)));
    let mut random = fastrand::Rng::with_seed(17);
    let packets = (0..2000).flat_map(|_| plain(random.i32(4..500), &vec![random.u8(..); random.usize(..8000)]));
    let sent: Vec<u8> = handshake(47, "a", Intent::Login).into_iter().chain(packets).collect();
    assert!(echoed(&server, &sent) == sent);
}

#[test]
fn a_client_that_reads_no_replies_gets_only_so_many_queued() {
    let (log, answered) = Log::new();
    let log = std::sync::Arc::new(log);
    let responder = hooked(move |_, link| {
        log.push(());
        link.send(Direction::ToClient, Packet::new(9, vec![0; 1 << 20]));
        Verdict::Drop
    });
    let piping = Piping::new(responder.limits(patient().idle_timeout(Duration::from_secs(2))));
    let (mut client, mut real) = piping.join();
    client.send(&plain(9, b"").repeat(500));
    assert_eq!(real.rest(), b"");
    assert!((1..100).contains(&answered.entries().len()));
}

#[test]
fn an_upstream_that_hangs_up_without_a_word_is_down_with_hooks_too() {
    let piping = Piping::new(passing().kick(|_| "Later".parse().unwrap()));
    let (mut client, real) = piping.join();
    drop(real);
    assert_eq!(client.rest(), status(br#"{"text":"Later"}"#));
}
