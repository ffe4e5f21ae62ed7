//! Runs pings on the host's sockets.

use std::cell::RefCell;
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::sync::OnceLock;

use super::host::{self, Handle, Host};
use super::tasks::{self, Timer};
use crate::ping::driver::{Link, Moment, Pending, Record, RecordType, Records, SHORTAGE, Socket, Stream};
use crate::ping::{Caller, Driver, Files};

const MOST_NAME_SERVERS: usize = 16;

static FILES: OnceLock<Files> = OnceLock::new();

thread_local! {
    static RANDOM: RefCell<fastrand::Rng> = const { RefCell::new(fastrand::Rng::with_seed(0)) };
    /// One for each name server in use, so that its calls share a cache.
    static CALLERS: RefCell<Vec<(Option<SocketAddr>, Caller)>> = RefCell::new(vec![(None, Caller::new(Node(None)))]);
}

pub(super) fn prepare(files: usize, seed: u64) {
    FILES.get_or_init(|| Files::of_process(files));
    RANDOM.with_borrow_mut(|random| random.seed(seed));
}

pub(super) fn caller(name_server: Option<SocketAddr>) -> Caller {
    CALLERS.with_borrow_mut(|callers| {
        if let Some((_, caller)) = callers.iter().find(|(known, _)| *known == name_server) {
            return caller.clone();
        }
        if callers.len() > MOST_NAME_SERVERS {
            callers.remove(1);
        }
        let caller = Caller::new(Node(name_server));
        callers.push((name_server, caller.clone()));
        caller
    })
}

/// With the name server that the user chose.
#[derive(Debug)]
struct Node(Option<SocketAddr>);

async fn records(lookup: Handle) -> io::Result<Records> {
    Ok(lookup.next().await?.records)
}

impl Driver for Node {
    fn now(&self) -> Moment {
        tasks::now()
    }

    fn sleep_until(&self, moment: Moment) -> Pending<'_, ()> {
        Box::pin(Timer::new(moment))
    }

    fn random(&self) -> u64 {
        RANDOM.with_borrow_mut(|random| random.u64(..))
    }

    fn files(&self) -> &Files {
        FILES.get().expect("attach comes first")
    }

    fn files_for_a_question(&self) -> usize {
        1
    }

    fn open(&self, peer: SocketAddr, link: Link) -> Pending<'_, io::Result<Box<dyn Socket>>> {
        let open = if link == Link::Tcp { Host::open_tcp } else { Host::open_udp };
        Box::pin(once_ready(Box::new(Handle::begin(|host, id| open(host, id, &peer.ip().to_string(), peer.port())))))
    }

    fn has_tls(&self) -> bool {
        true
    }

    fn name_server(&self) -> Option<SocketAddr> {
        self.0
    }

    fn dns_epoch(&self) -> u32 {
        if self.0.is_some() { 0 } else { host::with(Host::dns_epoch) }
    }

    fn ask_dns<'a>(&'a self, name: &'a str, record_type: RecordType) -> Pending<'a, io::Result<Records>> {
        let record_type = match record_type {
            RecordType::A => "A",
            RecordType::Aaaa => "AAAA",
            RecordType::Srv => "SRV",
        };
        let name_server = self.0.map(|address| address.to_string());
        Box::pin(records(Handle::begin(|host, id| host.ask_dns(id, name, record_type, name_server))))
    }

    fn ask_system<'a>(&'a self, name: &'a str) -> Pending<'a, io::Result<Vec<IpAddr>>> {
        Box::pin(async move {
            let records = records(Handle::begin(|host, id| host.ask_system(id, name))).await;
            Ok(records?.found.iter().filter_map(Record::address).collect())
        })
    }

    fn is_system_full(&self) -> bool {
        host::with(Host::is_system_full)
    }

    fn hosts_file(&self) -> io::Result<String> {
        host::with(Host::hosts_file).ok_or_else(|| io::Error::new(SHORTAGE, "EMFILE"))
    }
}

async fn once_ready(socket: Box<Handle>) -> io::Result<Box<dyn Socket>> {
    socket.next().await?;
    Ok(socket)
}

impl Socket for Handle {
    fn local_address(&self) -> io::Result<SocketAddr> {
        // The socket has no address once the other side has reset it.
        host::with(|host| host.local_address(self.0)).parse().map_err(|_| io::ErrorKind::ConnectionReset.into())
    }

    fn secure(self: Box<Self>, name: &str) -> Pending<'_, io::Result<Box<dyn Socket>>> {
        // TLS has no place for an IP address as the server's name.
        host::with(|host| host.secure(self.0, name.parse::<IpAddr>().is_err().then_some(name)));
        Box::pin(once_ready(self))
    }
}

impl Stream for Handle {
    /// A failure comes as the next report.
    fn send<'a>(&'a mut self, bytes: &'a [u8]) -> Pending<'a, io::Result<()>> {
        host::with(|host| host.send(self.0, bytes));
        Box::pin(async { Ok(()) })
    }

    fn receive<'a>(&'a mut self, received: &'a mut Vec<u8>) -> Pending<'a, io::Result<()>> {
        Box::pin(async {
            match self.next().await?.bytes {
                bytes if received.is_empty() => *received = bytes,
                bytes => received.extend_from_slice(&bytes),
            }
            Ok(())
        })
    }
}
