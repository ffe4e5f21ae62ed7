//! Admits connections up to a count, in all and for each address.

use std::collections::HashMap;
use std::net::{IpAddr, Ipv6Addr, SocketAddr};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tokio::net::{TcpListener, TcpStream};
use tracing::{debug, warn};

/// Without a pause, a lack of file descriptors would spin the loop.
const PAUSE_AFTER_ERROR: Duration = Duration::from_millis(100);

/// What counts as one address. A single IPv6 host commands a whole /64.
pub(super) fn origin(peer: SocketAddr) -> IpAddr {
    match peer.ip().to_canonical() {
        IpAddr::V6(ip) => Ipv6Addr::from_bits(ip.to_bits() >> 64 << 64).into(),
        ip => ip,
    }
}

/// No code panics between two changes to what these locks guard, so a poisoned one is still sound.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Debug, Default)]
struct Open {
    total: usize,
    by_origin: HashMap<IpAddr, usize>,
}

#[derive(Debug)]
pub(super) struct Gate {
    listener: TcpListener,
    most: usize,
    most_per_address: usize,
    open: Arc<Mutex<Open>>,
}

/// One connection's place, which is given back on drop.
pub(super) struct Pass {
    origin: IpAddr,
    open: Arc<Mutex<Open>>,
}

impl Gate {
    pub fn new(listener: TcpListener, most: usize, most_per_address: usize) -> Self {
        Self { listener, most, most_per_address, open: Arc::default() }
    }

    /// The next connection that there is room for. The others are closed.
    pub async fn accept(&self) -> (TcpStream, SocketAddr, Pass) {
        loop {
            match self.listener.accept().await {
                Ok((stream, peer)) => match self.admit(origin(peer)) {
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

    fn admit(&self, origin: IpAddr) -> Option<Pass> {
        let mut open = lock(&self.open);
        let from_origin = open.by_origin.get(&origin).copied().unwrap_or(0);
        (open.total < self.most && from_origin < self.most_per_address).then(|| {
            open.total += 1;
            open.by_origin.insert(origin, from_origin + 1);
            Pass { origin, open: Arc::clone(&self.open) }
        })
    }
}

impl Drop for Pass {
    fn drop(&mut self) {
        let mut open = lock(&self.open);
        open.total -= 1;
        if let Some(count @ 2..) = open.by_origin.remove(&self.origin) {
            open.by_origin.insert(self.origin, count - 1);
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
