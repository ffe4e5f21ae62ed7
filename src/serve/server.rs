//! The listeners, and their shutdown.

use std::io;
use std::net::SocketAddr;
use std::pin::pin;
use std::sync::Arc;

use tokio::net::TcpListener;
use tokio::task::JoinSet;
use tokio::time::timeout;
use tracing::{debug, info, warn};

use super::control::{self, Phase};
use super::datagrams::Datagrams;
use super::session::{self, Port};
use super::{Responder, bedrock, health, http};
use crate::net::gate::{Gate, listen};
use crate::net::{Error, ErrorKind, sockets};

/// The system picks a free port for UDP without a look at TCP.
const TRIES_FOR_A_FREE_PORT: usize = 16;

/// A [`Responder`] with its listeners open.
#[derive(Debug)]
pub struct Server {
    responder: Responder,
    java: (TcpListener, SocketAddr),
    bedrock: Option<Bedrock>,
    health: Option<(TcpListener, SocketAddr)>,
    control: Option<(TcpListener, SocketAddr)>,
}

/// RakNet and NetherNet, on one port.
#[derive(Debug)]
struct Bedrock {
    address: SocketAddr,
    raknet: Datagrams,
    nethernet: io::Result<TcpListener>,
}

impl Bedrock {
    async fn bind(wanted: SocketAddr) -> io::Result<Self> {
        let mut tries = if wanted.port() == 0 { TRIES_FOR_A_FREE_PORT } else { 1 };
        loop {
            let (raknet, address) = Datagrams::bind(wanted).await?;
            let nethernet = listen(address).map(|(listener, _)| listener);
            tries -= 1;
            if nethernet.is_ok() || tries == 0 {
                return Ok(Self { address, raknet, nethernet });
            }
        }
    }
}

impl Server {
    pub(super) async fn bind(responder: Responder, address: SocketAddr) -> Result<Self, Error> {
        let failed =
            |address| move |error| Error::new(ErrorKind::Io, format_args!("cannot listen on {address}: {error}"));
        let java = listen(address).map_err(failed(address))?;
        let open = |address: Option<_>| address.map(|address| listen(address).map_err(failed(address))).transpose();
        let (health, control) = (open(responder.health)?, open(responder.control)?);
        let mut bedrock = None;
        if let Some(address) = responder.bedrock {
            bedrock = Some(Bedrock::bind(address).await.map_err(failed(address))?);
        }
        Ok(Self { responder, java, bedrock, health, control })
    }

    /// Where Java clients connect, with the port that the system chose for port 0.
    pub fn local_addr(&self) -> SocketAddr {
        self.java.1
    }

    /// Where Bedrock pings are answered, over UDP and TCP, if anywhere.
    pub fn bedrock_addr(&self) -> Option<SocketAddr> {
        self.bedrock.as_ref().map(|bound| bound.address)
    }

    /// Where the health probes are answered, if anywhere.
    pub fn health_addr(&self) -> Option<SocketAddr> {
        self.health.as_ref().map(|bound| bound.1)
    }

    /// Where the control routes are served, if anywhere.
    pub fn control_addr(&self) -> Option<SocketAddr> {
        self.control.as_ref().map(|bound| bound.1)
    }

    /// Serves until `shutdown` completes, or a [control route](Responder::control) stops it. Then it takes no new
    /// connection, and returns once the open ones have ended or [`Limits::drain_timeout`](super::Limits::drain_timeout)
    /// has passed. Dropping the future ends them at once.
    pub async fn run(self, shutdown: impl Future<Output = ()>) {
        let java_addr = self.local_addr();
        let [bedrock, health, control] =
            [self.bedrock_addr(), self.health_addr(), self.control_addr()].map(|at| at.map(tracing::field::display));
        info!(java = %java_addr, bedrock, health, control, "listening");
        let operation = operate(self.health, self.control, &self.responder);
        let (responder, mut pongs, mut sessions) = (Arc::new(self.responder), JoinSet::new(), JoinSet::new());
        let (java, mut java_port, mut nethernet) = (self.java.0, Port::Java, None);
        if let Some(bedrock) = self.bedrock {
            pongs.spawn(bedrock::serve(bedrock.raknet, bedrock.address.port(), Arc::clone(&responder)));
            match bedrock.nethernet {
                Ok(listener) => nethernet = Some(listener),
                Err(_) if bedrock.address.port() == java_addr.port() => java_port = Port::Both,
                Err(error) => warn!(%error, "cannot listen on Bedrock's port with TCP, so only RakNet is answered"),
            }
        }
        let gate = Gate::new(most_connections(&responder), responder.limits.connections_per_address)
            .trusting(responder.proxies.clone());
        let (mut shutdown, mut slow_stop) = (pin!(shutdown), pin!(responder.state.reaches(Phase::Draining)));
        loop {
            let ((stream, peer, pass), port) = tokio::select! {
                () = &mut shutdown => break,
                () = &mut slow_stop => break,
                accepted = gate.accept(&java) => (accepted, java_port),
                Some(accepted) = async { Some(gate.accept(nethernet.as_ref()?).await) } => (accepted, Port::Bedrock),
            };
            while sessions.try_join_next().is_some() {}
            let responder = Arc::clone(&responder);
            sessions.spawn(async move {
                if let Err(error) = session::serve(stream, peer, pass, port, &responder).await {
                    debug!(%peer, %error, "a connection ended early");
                }
            });
        }
        drop((java, nethernet, pongs));
        responder.state.enter(Phase::Draining);
        while sessions.try_join_next().is_some() {}
        info!(open = sessions.len(), "shutting down");
        let drained = async { while sessions.join_next().await.is_some() {} };
        let is_late = tokio::select! {
            drained = timeout(responder.limits.drain_timeout, drained) => drained.is_err(),
            () = responder.state.reaches(Phase::Stopped) => false,
        };
        if is_late {
            warn!(open = sessions.len(), "closing the connections that outlasted the deadline");
        }
        sessions.shutdown().await;
        responder.state.enter(Phase::Stopped);
        operation.join_all().await;
    }
}

/// Serves the health probes and the control routes, until the server has stopped.
fn operate(
    health: Option<(TcpListener, SocketAddr)>,
    control: Option<(TcpListener, SocketAddr)>,
    responder: &Responder,
) -> JoinSet<()> {
    let (mut tasks, patience) = (JoinSet::new(), responder.limits.handshake_timeout);
    let stopped = || responder.state.reaches(Phase::Stopped);
    if let Some((listener, _)) = health {
        let state = responder.state.clone();
        tasks.spawn(http::serve(listener, patience, stopped(), move |request| health::respond(request, &state)));
    }
    if let Some((listener, address)) = control {
        let (state, is_on_loopback) = (responder.state.clone(), address.ip().to_canonical().is_loopback());
        if !is_on_loopback {
            warn!(%address, "control has no password and is not on loopback: whoever reaches it can stop this server");
        }
        tasks.spawn(http::serve(listener, patience, stopped(), move |request| {
            control::respond(request, &state, is_on_loopback)
        }));
    }
    tasks
}

fn most_connections(responder: &Responder) -> usize {
    let files_each = if responder.dials_out() { 2 } else { 1 };
    let room = (sockets::free_files() as usize / files_each).max(1);
    if room < responder.limits.connections {
        warn!(connections = room, "the limit on open files allows fewer connections than were asked for");
    }
    room.min(responder.limits.connections)
}
