//! Admits connections up to a count, in all and for each address.

use std::collections::HashMap;
use std::io;
use std::net::{IpAddr, Ipv6Addr, SocketAddr};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use tokio::net::{TcpListener, TcpSocket, TcpStream};
use tracing::{debug, warn};

use super::network::Network;
use crate::ping::lock;

/// A burst of connections waits here. One that does not fit costs its client a second.
const BACKLOG: u32 = 4096;
/// Without a pause, a lack of file descriptors would spin the loop.
const PAUSE_AFTER_ERROR: Duration = Duration::from_millis(100);
const TIME_BETWEEN_WARNINGS: Duration = Duration::from_secs(10);

/// A listener, and its address with the port that the system chose.
pub(crate) fn listen(address: SocketAddr) -> io::Result<(TcpListener, SocketAddr)> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // For a restart. On Windows the same option would let another program take the port.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    let address = socket.local_addr()?;
    Ok((socket.listen(BACKLOG)?, address))
}

/// What counts as one address. A single IPv6 host commands a whole /64.
pub(crate) fn origin(peer: SocketAddr) -> IpAddr {
    match peer.ip().to_canonical() {
        IpAddr::V6(ip) => Ipv6Addr::from_bits(ip.to_bits() >> 64 << 64).into(),
        ip => ip,
    }
}

/// Spaces out a warning that strangers can cause as often as they like.
#[derive(Debug, Default)]
pub(crate) struct Seldom(Mutex<(Option<Instant>, u64)>);

impl Seldom {
    /// Counts one occurrence. When a warning is due, gives the count since the last one.
    pub fn due(&self) -> Option<u64> {
        let (warned, times) = &mut *lock(&self.0);
        *times += 1;
        warned.is_none_or(|when| when.elapsed() >= TIME_BETWEEN_WARNINGS).then(|| {
            *warned = Some(Instant::now());
            std::mem::take(times)
        })
    }
}

#[derive(Debug)]
struct Open {
    total: usize,
    by_origin: HashMap<IpAddr, usize>,
    most_per_address: usize,
    crowded: Seldom,
}

#[derive(Debug)]
pub(crate) struct Gate {
    most: usize,
    proxies: Vec<Network>,
    open: Arc<Mutex<Open>>,
    full: Seldom,
}

/// One connection's place, which is given back on drop.
pub(crate) struct Pass {
    /// `None` for a trusted proxy, until it says whom it carries.
    origin: Option<IpAddr>,
    open: Arc<Mutex<Open>>,
}

impl Gate {
    pub fn new(most: usize, most_per_address: usize) -> Self {
        let open = Open { total: 0, by_origin: HashMap::new(), most_per_address, crowded: Seldom::default() };
        Self { most, proxies: Vec::new(), open: Arc::new(Mutex::new(open)), full: Seldom::default() }
    }

    /// Connections from these networks carry other people's, so they count only toward the total.
    pub fn trusting(self, proxies: Vec<Network>) -> Self {
        Self { proxies, ..self }
    }

    /// The next connection that there is room for. The others are closed.
    pub async fn accept(&self, listener: &TcpListener) -> (TcpStream, SocketAddr, Pass) {
        loop {
            match listener.accept().await {
                Ok((stream, peer)) => match self.admit(peer) {
                    Some(pass) => return (stream, peer, pass),
                    None => debug!(%peer, "closed a connection over the limit"),
                },
                Err(error) => {
                    warn!(%error, "cannot accept a connection");
                    tokio::time::sleep(PAUSE_AFTER_ERROR).await;
                }
            }
        }
    }

    fn admit(&self, peer: SocketAddr) -> Option<Pass> {
        let mut pass = {
            let mut open = lock(&self.open);
            if open.total >= self.most {
                if let Some(times) = self.full.due() {
                    warn!(%peer, limit = self.most, times, "closed a connection over the limit on all connections");
                }
                return None;
            }
            open.total += 1;
            Pass { origin: None, open: Arc::clone(&self.open) }
        };
        (self.proxies.iter().any(|network| network.contains(peer.ip())) || pass.assign(peer)).then_some(pass)
    }
}

impl Pass {
    pub fn is_proxy(&self) -> bool {
        self.origin.is_none()
    }

    /// Counts a proxy's connection as one of `peer`, unless that has too many.
    pub fn assign(&mut self, peer: SocketAddr) -> bool {
        let (mut open, origin) = (lock(&self.open), origin(peer));
        let count = open.by_origin.get(&origin).copied().unwrap_or(0);
        let has_room = count < open.most_per_address;
        if has_room {
            open.by_origin.insert(origin, count + 1);
            self.origin = Some(origin);
        } else if let Some(times) = open.crowded.due() {
            warn!(%peer, limit = open.most_per_address, times, "closed a connection over the limit for one address");
        }
        has_room
    }
}

impl Drop for Pass {
    fn drop(&mut self) {
        let mut open = lock(&self.open);
        open.total -= 1;
        if let Some(origin) = self.origin
            && let Some(count @ 2..) = open.by_origin.remove(&origin)
        {
            open.by_origin.insert(origin, count - 1);
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_ipv6_network_is_one_origin_and_mapped_addresses_stay_apart() {
        let origin = |peer: &str| super::origin(peer.parse().unwrap());
        assert_eq!(origin("[2001:db8::1]:1"), origin("[2001:db8::ffff:2]:2"));
        assert_ne!(origin("[2001:db8::1]:1"), origin("[2001:db8:0:1::1]:1"));
        assert_eq!(origin("[::ffff:127.0.0.1]:1"), origin("127.0.0.1:2"));
        assert_ne!(origin("[::ffff:127.0.0.1]:1"), origin("[::ffff:127.0.0.2]:1"));
    }
}
