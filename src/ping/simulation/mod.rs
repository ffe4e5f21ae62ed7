//! The rules of a ping on a virtual clock, where every time is exact and a seed decides the rest.

mod names;
mod races;
mod scarcity;
mod world;

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use self::world::{Conduct, World};
use super::driver::{Link, Record, RecordType};
use super::options::Options;
use super::{Caller, ErrorKind, Kind};

const PLENTY: usize = 10_000;

fn ms(count: u64) -> Duration {
    Duration::from_millis(count)
}

fn place(number: u8) -> SocketAddr {
    ([127, 0, 0, number], 25565).into()
}

/// Names the seed of a failure.
fn for_seeds(count: u64, files: usize, check: impl Fn(&World)) {
    for seed in 0..count {
        println!("seed {seed}");
        check(&World::new(seed, files));
    }
}

impl World {
    fn caller(&self, change: impl FnOnce(&mut Options)) -> Caller {
        let mut caller = Caller::new(self.clone());
        change(Arc::make_mut(&mut caller.options));
        caller
    }

    fn serve(&self, peer: SocketAddr, link: Link, turns: &[Conduct]) {
        self.state().servers.insert((peer, link), turns.to_vec());
    }

    fn name(&self, name: &str, peers: &[SocketAddr]) {
        let records = peers.iter().map(|peer| Record::Address(peer.ip())).collect();
        self.state().zone.insert((name.to_owned(), RecordType::A), records);
    }

    fn dial_times(&self) -> Vec<Duration> {
        self.state().dials.iter().map(|(moment, ..)| *moment).collect()
    }
}

/// The MOTD, which names the protocol that answered, and who sent it.
async fn ask(caller: &Caller, address: &str) -> Result<(String, SocketAddr), ErrorKind> {
    let reply = caller.status(address, Kind::Java).await.and_then(|held| held.into_status());
    reply.map(|reply| (reply.motd().to_plain(), reply.peer)).map_err(|error| error.kind())
}

fn says(motd: &str, peer: SocketAddr) -> Result<(String, SocketAddr), ErrorKind> {
    Ok((motd.to_owned(), peer))
}
