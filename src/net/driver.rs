//! Runs pings on tokio.

use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, Interest};
use tokio::net::{TcpStream, UdpSocket};
use tokio::time::{Instant, sleep_until};

use super::dns::Dns;
use super::sockets::{self, mark_shortage};
use super::system;
use crate::ping::driver::{Link, Moment, Pending, RecordType, Records, SHORTAGE, Socket, Stream};
use crate::ping::{Driver, Files};

const READ_BYTES: usize = 1024;
const MAX_DATAGRAM_BYTES: usize = 65_535;

#[derive(Debug)]
pub(super) struct Tokio {
    start: Instant,
    dns: Dns,
}

impl Tokio {
    pub fn new(name_server: Option<SocketAddr>) -> Self {
        Self { start: Instant::now(), dns: Dns::new(name_server) }
    }
}

impl Driver for Tokio {
    fn now(&self) -> Moment {
        self.start.elapsed()
    }

    fn sleep_until(&self, moment: Moment) -> Pending<'_, ()> {
        Box::pin(sleep_until(self.start + moment))
    }

    fn random(&self) -> u64 {
        fastrand::u64(..)
    }

    fn files(&self) -> &Files {
        &sockets::BUDGET
    }

    fn files_for_a_question(&self) -> usize {
        self.dns.most_sockets()
    }

    fn open(&self, peer: SocketAddr, link: Link) -> Pending<'_, io::Result<Box<dyn Socket>>> {
        Box::pin(async move {
            if link == Link::Tcp {
                return Ok(Box::new(Bytes(connect(peer).await?)) as Box<dyn Socket>);
            }
            let any = if peer.is_ipv4() { Ipv4Addr::UNSPECIFIED.into() } else { Ipv6Addr::UNSPECIFIED.into() };
            let socket = UdpSocket::bind(SocketAddr::new(any, 0)).await.map_err(mark_shortage)?;
            socket.connect(peer).await.map_err(mark_shortage)?;
            Ok(Box::new(socket))
        })
    }

    fn has_tls(&self) -> bool {
        cfg!(feature = "tls")
    }

    fn name_server(&self) -> Option<SocketAddr> {
        self.dns.name_server
    }

    fn ask_dns<'a>(&'a self, name: &'a str, record_type: RecordType) -> Pending<'a, io::Result<Records>> {
        Box::pin(self.dns.ask(name, record_type))
    }

    fn ask_system<'a>(&'a self, host: &'a str) -> Pending<'a, io::Result<Vec<IpAddr>>> {
        Box::pin(system::addresses(host))
    }

    fn is_system_full(&self) -> bool {
        system::is_full()
    }

    fn hosts_file(&self) -> io::Result<String> {
        system::hosts_file()
    }
}

pub(super) async fn connect(peer: SocketAddr) -> io::Result<TcpStream> {
    TcpStream::connect(peer).await.map_err(|error| match error.kind() {
        // Linux has no local port left. Over IPv6 it more often means that the machine has no such address.
        io::ErrorKind::AddrNotAvailable if cfg!(target_os = "linux") && peer.is_ipv4() => {
            io::Error::new(SHORTAGE, error)
        }
        _ => mark_shortage(error),
    })
}

/// The buffer grows with what arrives, never with what is claimed.
pub(super) async fn read(stream: &mut (impl AsyncRead + Unpin), received: &mut Vec<u8>) -> io::Result<()> {
    if received.len() == received.capacity() {
        received.reserve(READ_BYTES);
    }
    if stream.read_buf(received).await? == 0 { Err(io::ErrorKind::UnexpectedEof.into()) } else { Ok(()) }
}

/// Any of tokio's streams.
pub(super) struct Bytes<S>(pub S);

impl<S: AsyncRead + AsyncWrite + Unpin + Send> Stream for Bytes<S> {
    fn send<'a>(&'a mut self, bytes: &'a [u8]) -> Pending<'a, io::Result<()>> {
        Box::pin(async {
            self.0.write_all(bytes).await?;
            self.0.flush().await
        })
    }

    fn receive<'a>(&'a mut self, received: &'a mut Vec<u8>) -> Pending<'a, io::Result<()>> {
        Box::pin(read(&mut self.0, received))
    }
}

impl Socket for Bytes<TcpStream> {
    fn local_address(&self) -> io::Result<SocketAddr> {
        self.0.local_addr()
    }

    #[cfg(feature = "tls")]
    fn secure(self: Box<Self>, host: &str) -> Pending<'_, io::Result<Box<dyn Socket>>> {
        Box::pin(async { Ok(Box::new(Bytes(super::tls::connect(self.0, host).await?)) as Box<dyn Socket>) })
    }
}

#[cfg(feature = "tls")]
impl Socket for Bytes<tokio_rustls::client::TlsStream<TcpStream>> {
    fn local_address(&self) -> io::Result<SocketAddr> {
        self.0.get_ref().0.local_addr()
    }
}

impl Stream for UdpSocket {
    fn send<'a>(&'a mut self, bytes: &'a [u8]) -> Pending<'a, io::Result<()>> {
        Box::pin(async { UdpSocket::send(self, bytes).await.map(drop).map_err(mark_shortage) })
    }

    fn receive<'a>(&'a mut self, received: &'a mut Vec<u8>) -> Pending<'a, io::Result<()>> {
        Box::pin(async {
            // Most servers never answer a Query, and a wait should hold no buffer.
            self.ready(Interest::READABLE | Interest::ERROR).await?;
            received.reserve(MAX_DATAGRAM_BYTES);
            self.recv_buf(received).await.map(drop)
        })
    }
}

impl Socket for UdpSocket {
    fn local_address(&self) -> io::Result<SocketAddr> {
        self.local_addr()
    }
}
