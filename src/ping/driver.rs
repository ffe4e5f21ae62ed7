//! What a ping needs of the world. A driver moves bytes and tells the time, and decides nothing.

use std::net::{IpAddr, SocketAddr};
use std::pin::Pin;
use std::time::Duration;
use std::{fmt, io};

use super::{Files, SrvRecord};

/// The kind of any failure for want of files, ports or buffers on this machine.
pub(crate) const SHORTAGE: io::ErrorKind = io::ErrorKind::ResourceBusy;

/// Work that a driver has begun. Dropping it cancels the work.
pub(crate) type Pending<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// A time on the driver's clock, from any start.
pub(crate) type Moment = Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Link {
    Tcp,
    /// Connected, so that it hears only its peer.
    Udp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RecordType {
    A,
    Aaaa,
    Srv,
}

#[derive(Clone, Debug)]
pub(crate) enum Record {
    Address(IpAddr),
    Service { priority: u16, weight: u16, target: SrvRecord },
}

impl Record {
    pub fn address(&self) -> Option<IpAddr> {
        if let Self::Address(ip) = self { Some(*ip) } else { None }
    }
}

/// A name server's answer. A name that does not exist has no records.
#[derive(Debug, Default)]
pub(crate) struct Records {
    pub found: Vec<Record>,
    pub time_to_live: Option<Duration>,
}

pub(crate) trait Driver: fmt::Debug + Send + Sync {
    fn now(&self) -> Moment;
    fn sleep_until(&self, moment: Moment) -> Pending<'_, ()>;
    fn random(&self) -> u64;
    fn files(&self) -> &Files;
    /// The most files that one [`ask_dns`](Self::ask_dns) holds.
    fn files_for_a_question(&self) -> usize;
    fn open(&self, peer: SocketAddr, link: Link) -> Pending<'_, io::Result<Box<dyn Socket>>>;
    fn has_tls(&self) -> bool;
    /// The name server that the user chose in place of the system's.
    fn name_server(&self) -> Option<SocketAddr>;
    /// It changes when the program names other name servers for itself, whose answers may differ.
    fn dns_epoch(&self) -> u32 {
        0
    }
    /// Asks a name server, and no cache.
    fn ask_dns<'a>(&'a self, name: &'a str, record_type: RecordType) -> Pending<'a, io::Result<Records>>;
    /// Asks `getaddrinfo`. Any failure but a [`SHORTAGE`] is an empty list.
    fn ask_system<'a>(&'a self, host: &'a str) -> Pending<'a, io::Result<Vec<IpAddr>>>;
    /// Whether another [`ask_system`](Self::ask_system) would wait for those before it.
    fn is_system_full(&self) -> bool;
    /// The text of the system's hosts file.
    fn hosts_file(&self) -> io::Result<String>;
}

/// What carries an exchange.
pub(crate) trait Stream: Send {
    /// Sends all of `bytes` in one write, which legacy servers need.
    fn send<'a>(&'a mut self, bytes: &'a [u8]) -> Pending<'a, io::Result<()>>;
    /// Appends one datagram, or the next bytes of a stream. The end of a stream is `UnexpectedEof`.
    fn receive<'a>(&'a mut self, received: &'a mut Vec<u8>) -> Pending<'a, io::Result<()>>;
}

/// Dropping it closes it.
pub(crate) trait Socket: Stream {
    fn local_address(&self) -> io::Result<SocketAddr>;
    /// Goes on in TLS, whatever certificate the server shows.
    fn secure(self: Box<Self>, _host: &str) -> Pending<'_, io::Result<Box<dyn Socket>>> {
        Box::pin(async { Err(io::ErrorKind::Unsupported.into()) })
    }
}
