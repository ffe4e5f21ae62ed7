//! A UDP socket that replies from the address at which it was asked.
//!
//! On `0.0.0.0` the system would pick the source by its routes, and a client drops a reply from another address.

use std::io::{self, IoSliceMut};
use std::net::{IpAddr, SocketAddr};

use quinn_udp::{RecvMeta, Transmit, UdpSocketState};
use tokio::io::Interest;
use tokio::net::UdpSocket;

#[derive(Debug)]
pub(super) struct Datagrams {
    socket: UdpSocket,
    /// `None` on one address, and on a system that does not tell where a datagram was sent.
    state: Option<UdpSocketState>,
}

#[derive(Clone, Copy)]
pub(super) struct Sender {
    pub peer: SocketAddr,
    asked_at: Option<IpAddr>,
}

impl Datagrams {
    pub async fn bind(address: SocketAddr) -> io::Result<(Self, SocketAddr)> {
        let socket = UdpSocket::bind(address).await?;
        let state = address.ip().is_unspecified().then(|| UdpSocketState::new((&socket).into()).ok()).flatten();
        let address = socket.local_addr()?;
        Ok((Self { socket, state }, address))
    }

    /// Of a burst from one sender that the system has joined, only the first counts.
    pub async fn receive(&self, buffer: &mut [u8]) -> io::Result<(usize, Sender)> {
        let Some(state) = &self.state else {
            let (length, peer) = self.socket.recv_from(buffer).await?;
            return Ok((length, Sender { peer, asked_at: None }));
        };
        let mut about = [RecvMeta::default()];
        let receive = || state.recv((&self.socket).into(), &mut [IoSliceMut::new(buffer)], &mut about);
        self.socket.async_io(Interest::READABLE, receive).await?;
        let [about] = about;
        Ok((about.len.min(about.stride).min(buffer.len()), Sender { peer: about.addr, asked_at: about.dst_ip }))
    }

    pub async fn reply(&self, contents: &[u8], to: Sender) -> io::Result<()> {
        if let Some(state) = &self.state {
            let reply = Transmit { destination: to.peer, ecn: None, contents, segment_size: None, src_ip: to.asked_at };
            let send = || state.try_send((&self.socket).into(), &reply);
            if self.socket.async_io(Interest::WRITABLE, send).await.is_ok() {
                return Ok(());
            }
        }
        // The game finds servers on its own network by a broadcast, whose address can be no source.
        self.socket.send_to(contents, to.peer).await.map(drop)
    }
}
