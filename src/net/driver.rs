//! Runs pings on tokio.

use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::sync::Arc;

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::{TcpStream, UdpSocket};
use tokio::time::{Instant, sleep_until};

use super::dns::Dns;
use super::{sockets, system};
use crate::ping::driver::{Link, Moment, Pending, RecordType, Records, Socket};
use crate::ping::{Driver, Semaphore};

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

    fn files(&self) -> &Arc<Semaphore> {
        &sockets::BUDGET
    }

    fn open(&self, peer: SocketAddr, link: Link) -> Pending<'_, io::Result<Box<dyn Socket>>> {
        Box::pin(async move {
            if link == Link::Tcp {
                return Ok(Box::new(TcpStream::connect(peer).await?) as Box<dyn Socket>);
            }
            let any = if peer.is_ipv4() { Ipv4Addr::UNSPECIFIED.into() } else { Ipv6Addr::UNSPECIFIED.into() };
            let socket = UdpSocket::bind(SocketAddr::new(any, 0)).await?;
            socket.connect(peer).await?;
            Ok(Box::new(socket))
        })
    }

    fn has_tls(&self) -> bool {
        cfg!(feature = "tls")
    }

    fn name_server(&self) -> Option<SocketAddr> {
        self.dns.name_server
    }

    fn ask_dns<'a>(&'a self, name: &'a str, record_type: RecordType) -> Pending<'a, Result<Records, String>> {
        Box::pin(self.dns.ask(name, record_type))
    }

    fn ask_system<'a>(&'a self, host: &'a str) -> Pending<'a, Vec<IpAddr>> {
        Box::pin(system::addresses(host))
    }

    fn hosts_file(&self) -> Option<String> {
        system::hosts_file()
    }
}

async fn write(stream: &mut (impl AsyncWrite + Unpin), bytes: &[u8]) -> io::Result<()> {
    stream.write_all(bytes).await?;
    stream.flush().await
}

/// The buffer grows with what arrives, never with what is claimed.
pub(super) async fn read(stream: &mut (impl AsyncRead + Unpin), received: &mut Vec<u8>) -> io::Result<()> {
    if received.len() == received.capacity() {
        received.reserve(READ_BYTES);
    }
    if stream.read_buf(received).await? == 0 { Err(io::ErrorKind::UnexpectedEof.into()) } else { Ok(()) }
}

impl Socket for TcpStream {
    fn local_address(&self) -> io::Result<SocketAddr> {
        self.local_addr()
    }

    fn send<'a>(&'a mut self, bytes: &'a [u8]) -> Pending<'a, io::Result<()>> {
        Box::pin(write(self, bytes))
    }

    fn receive<'a>(&'a mut self, received: &'a mut Vec<u8>) -> Pending<'a, io::Result<()>> {
        Box::pin(read(self, received))
    }

    #[cfg(feature = "tls")]
    fn secure(self: Box<Self>, host: &str) -> Pending<'_, io::Result<Box<dyn Socket>>> {
        Box::pin(async { Ok(Box::new(super::tls::connect(*self, host).await?) as Box<dyn Socket>) })
    }
}

#[cfg(feature = "tls")]
impl Socket for tokio_rustls::client::TlsStream<TcpStream> {
    fn local_address(&self) -> io::Result<SocketAddr> {
        self.get_ref().0.local_addr()
    }

    fn send<'a>(&'a mut self, bytes: &'a [u8]) -> Pending<'a, io::Result<()>> {
        Box::pin(write(self, bytes))
    }

    fn receive<'a>(&'a mut self, received: &'a mut Vec<u8>) -> Pending<'a, io::Result<()>> {
        Box::pin(read(self, received))
    }
}

impl Socket for UdpSocket {
    fn local_address(&self) -> io::Result<SocketAddr> {
        self.local_addr()
    }

    fn send<'a>(&'a mut self, bytes: &'a [u8]) -> Pending<'a, io::Result<()>> {
        Box::pin(async { UdpSocket::send(self, bytes).await.map(drop) })
    }

    fn receive<'a>(&'a mut self, received: &'a mut Vec<u8>) -> Pending<'a, io::Result<()>> {
        received.reserve(MAX_DATAGRAM_BYTES);
        Box::pin(async { self.recv_buf(received).await.map(drop) })
    }
}
