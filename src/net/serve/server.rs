//! The listeners, and their shutdown.

use std::io;
use std::net::SocketAddr;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tokio::net::{TcpListener, TcpSocket, UdpSocket};
use tokio::task::JoinSet;
use tokio::time::timeout;
use tracing::{debug, info, warn};

use super::gate::Gate;
use super::{Responder, bedrock, health, session};
use crate::net::{Error, ErrorKind, sockets};

/// A burst of connections waits here. One that does not fit costs its client a second.
const BACKLOG: u32 = 4096;

/// A [`Responder`] with its listeners open.
#[derive(Debug)]
pub struct Server {
    responder: Responder,
    java: (TcpListener, SocketAddr),
    bedrock: Option<(UdpSocket, SocketAddr)>,
    health: Option<(TcpListener, SocketAddr)>,
}

fn listen(address: SocketAddr) -> io::Result<(TcpListener, SocketAddr)> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // For a restart. On Windows the same option would let another program take the port.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    let address = socket.local_addr()?;
    Ok((socket.listen(BACKLOG)?, address))
}

impl Server {
    pub(super) async fn bind(responder: Responder, address: SocketAddr) -> Result<Self, Error> {
        let failed =
            |address| move |error| Error::new(ErrorKind::Io, format_args!("cannot listen on {address}: {error}"));
        let java = listen(address).map_err(failed(address))?;
        let health = responder.health.map(|address| listen(address).map_err(failed(address))).transpose()?;
        let mut bedrock = None;
        if let Some(address) = responder.bedrock {
            let socket = UdpSocket::bind(address).await.map_err(failed(address))?;
            let address = socket.local_addr().map_err(failed(address))?;
            bedrock = Some((socket, address));
        }
        Ok(Self { responder, java, bedrock, health })
    }

    /// Where Java clients connect, with the port that the system chose for port 0.
    pub fn local_addr(&self) -> SocketAddr {
        self.java.1
    }

    /// Where Bedrock pings are answered, if anywhere.
    pub fn bedrock_addr(&self) -> Option<SocketAddr> {
        self.bedrock.as_ref().map(|bound| bound.1)
    }

    /// Where the health probes are answered, if anywhere.
    pub fn health_addr(&self) -> Option<SocketAddr> {
        self.health.as_ref().map(|bound| bound.1)
    }

    /// Serves until `shutdown` completes. Then it takes no new connection, and returns once the open ones have ended
    /// or [`Limits::drain_timeout`](super::Limits::drain_timeout) has passed. Dropping the future ends them at once.
    pub async fn run(self, shutdown: impl Future<Output = ()>) {
        let (java_addr, bedrock_addr, health_addr) = (self.local_addr(), self.bedrock_addr(), self.health_addr());
        let shown = tracing::field::display;
        info!(java = %java_addr, bedrock = bedrock_addr.map(shown), health = health_addr.map(shown), "listening");
        let (responder, accepting) = (Arc::new(self.responder), Arc::new(AtomicBool::new(true)));
        let (mut probes, mut pongs, mut sessions) = (JoinSet::new(), JoinSet::new(), JoinSet::new());
        if let Some((listener, _)) = self.health {
            probes.spawn(health::serve(listener, responder.limits.handshake_timeout, Arc::clone(&accepting)));
        }
        if let Some((socket, address)) = self.bedrock {
            pongs.spawn(bedrock::serve(socket, address.port(), Arc::clone(&responder)));
        }
        let gate = Gate::new(self.java.0, most_connections(&responder), responder.limits.connections_per_address);
        let mut shutdown = pin!(shutdown);
        loop {
            let (stream, peer, pass) = tokio::select! {
                () = &mut shutdown => break,
                accepted = gate.accept() => accepted,
            };
            while sessions.try_join_next().is_some() {}
            let responder = Arc::clone(&responder);
            sessions.spawn(async move {
                if let Err(error) = session::serve(stream, peer, &responder).await {
                    debug!(%peer, %error, "a connection ended early");
                }
                drop(pass);
            });
        }
        accepting.store(false, Ordering::Relaxed);
        drop((gate, pongs));
        while sessions.try_join_next().is_some() {}
        info!(open = sessions.len(), "shutting down");
        let drained = async { while sessions.join_next().await.is_some() {} };
        if timeout(responder.limits.drain_timeout, drained).await.is_err() {
            warn!(open = sessions.len(), "closing the connections that outlasted the deadline");
        }
        sessions.shutdown().await;
        probes.shutdown().await;
    }
}

fn most_connections(responder: &Responder) -> usize {
    let files_each = if responder.upstream.is_some() { 2 } else { 1 };
    let room = (sockets::free_files() as usize / files_each).max(1);
    if room < responder.limits.connections {
        warn!(connections = room, "the limit on open files allows fewer connections than were asked for");
    }
    room.min(responder.limits.connections)
}
