//! Moves packets over sockets.

use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpStream, UdpSocket};

use super::{Error, ErrorKind};
use crate::protocol::{self, Decode, Encode, Reader, Writer};

const READ_BYTES: usize = 1024;
const MAX_DATAGRAM_BYTES: usize = 65_535;

/// A TCP stream, and what it has delivered that no packet has used yet.
pub(super) struct Connection {
    pub stream: TcpStream,
    pub received: Vec<u8>,
}

impl Connection {
    pub async fn open(peer: SocketAddr) -> Result<Self, Error> {
        TcpStream::connect(peer).await.map(Self::new).map_err(Error::io)
    }

    pub fn new(stream: TcpStream) -> Self {
        Self { stream, received: Vec::new() }
    }

    /// Sends the packets in one write, which legacy servers need.
    pub async fn send(&mut self, packets: &[&(dyn Encode + Sync)]) -> Result<(), Error> {
        let mut bytes = Vec::with_capacity(packets.iter().map(|packet| packet.encoded_size()).sum());
        let mut writer = Writer::new(&mut bytes);
        packets.iter().try_for_each(|packet| packet.encode(&mut writer)).map_err(Error::wire)?;
        self.stream.write_all(&bytes).await.map_err(Error::io)
    }

    /// Waits for more bytes. The buffer grows with what arrives, never with what is claimed.
    pub async fn fill(&mut self) -> Result<(), Error> {
        if self.received.len() == self.received.capacity() {
            self.received.reserve(READ_BYTES);
        }
        match self.stream.read_buf(&mut self.received).await.map_err(Error::io)? {
            0 => Err(Error::closed()),
            _ => Ok(()),
        }
    }

    /// The next packet and its size, leaving its bytes in `received`.
    pub async fn peek<T: Decode>(&mut self, limit: usize) -> Result<(T, usize), Error> {
        loop {
            let mut reader = Reader::new(&self.received).limit(limit);
            match reader.read() {
                Ok(packet) => return Ok((packet, self.received.len() - reader.remaining().len())),
                Err(protocol::Error::Incomplete) => {}
                Err(error) => return Err(self.name_stranger().unwrap_or_else(|| Error::wire(error))),
            }
            self.fill().await?;
        }
    }

    pub async fn receive<T: Decode>(&mut self, limit: usize) -> Result<T, Error> {
        let (packet, size) = self.peek(limit).await?;
        // A new buffer, so that a large packet's memory is given back.
        self.received = self.received[size..].to_vec();
        Ok(packet)
    }

    fn name_stranger(&self) -> Option<Error> {
        let other = match self.received.as_slice() {
            [b'H', b'T', b'T', b'P', ..] => "HTTP",
            [b'S', b'S', b'H', b'-', ..] => "SSH",
            [0xff, 0, ..] => "the protocol of Minecraft before 1.7",
            _ => return None,
        };
        Some(Error::new(ErrorKind::Protocol, format_args!("the other side speaks {other}")))
    }
}

/// A UDP socket that hears only its peer.
pub(super) struct Datagrams(UdpSocket);

impl Datagrams {
    pub async fn open(peer: SocketAddr) -> Result<Self, Error> {
        let any = if peer.is_ipv4() { Ipv4Addr::UNSPECIFIED.into() } else { Ipv6Addr::UNSPECIFIED.into() };
        let socket = UdpSocket::bind(SocketAddr::new(any, 0)).await.map_err(Error::io)?;
        socket.connect(peer).await.map_err(Error::io)?;
        Ok(Self(socket))
    }

    /// Sends `request`, and waits for a packet that `accept` takes. Stray datagrams are passed over.
    pub async fn ask<P: Decode, T>(&self, request: impl Encode, accept: impl Fn(P) -> Option<T>) -> Result<T, Error> {
        self.0.send(&request.to_bytes().map_err(Error::wire)?).await.map_err(Error::io)?;
        let mut datagram = Vec::with_capacity(MAX_DATAGRAM_BYTES);
        loop {
            datagram.clear();
            self.0.recv_buf(&mut datagram).await.map_err(Error::io)?;
            if let Some(answer) = P::from_bytes(&datagram).ok().and_then(&accept) {
                return Ok(answer);
            }
        }
    }
}
