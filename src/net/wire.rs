//! Moves packets over the responder's connections.

use std::net::SocketAddr;

use tokio::io::AsyncWriteExt;
use tokio::net::TcpStream;

use super::{Error, driver};
use crate::ping::exchange;
use crate::protocol::{Decode, Encode, Writer};

/// A TCP stream, and what it has delivered that no packet has used yet.
pub(super) struct Connection {
    pub stream: TcpStream,
    pub received: Vec<u8>,
}

impl Connection {
    pub async fn open(peer: SocketAddr) -> Result<Self, Error> {
        driver::connect(peer).await.map(Self::new).map_err(Error::io)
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

    /// Waits for more bytes.
    pub async fn fill(&mut self) -> Result<(), Error> {
        driver::read(&mut self.stream, &mut self.received).await.map_err(Error::io)
    }

    /// The next packet and its size, leaving its bytes in `received`.
    pub async fn peek<T: Decode>(&mut self, limit: usize) -> Result<(T, usize), Error> {
        loop {
            if let Some(found) = exchange::peek(&self.received, limit)? {
                return Ok(found);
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
}
