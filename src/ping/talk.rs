//! Carries one exchange over one socket.

use std::io;
use std::net::SocketAddr;

use super::attempt::Attempt;
use super::driver::{Link, Stream};
use super::exchange::{Exchange, Step};
use super::race::until;
use super::{Error, ErrorKind, Reply};
use crate::protocol::{Encode, proxy};

/// What a datagram counts as at least, so that a flood of empty ones reaches the limit too.
const DATAGRAM_OVERHEAD: usize = 28;

impl Attempt<'_> {
    /// `tls_host` turns TLS on, and is the name to ask for in it.
    pub(super) async fn talk<E: Exchange>(
        self,
        peer: SocketAddr,
        tls_host: Option<&str>,
        exchange: E,
    ) -> Result<Reply<E::Answer>, Error> {
        let request = exchange.request().map_err(Error::wire)?;
        let mut socket = self.driver().open(peer, E::LINK).await.map_err(|error| failure(E::LINK, error))?;
        let mut header = Vec::new();
        if self.options().proxy_protocol && E::LINK == Link::Tcp {
            let local = socket.local_address().map_err(Error::io)?;
            header = proxy::Header::new(local, peer).to_bytes().map_err(Error::wire)?;
        }
        let Some(host) = tls_host else {
            let request = if header.is_empty() { request } else { [header, request].concat() };
            return self.converse(&mut *socket, peer, request, exchange).await;
        };
        if !header.is_empty() {
            socket.send(&header).await.map_err(Error::io)?;
        }
        // A port that speaks no TLS says less than its answer to plain bytes did, and one that does says more.
        let no_tls = |error: io::Error| Error::new(ErrorKind::Io, format_args!("TLS failed: {error}")).because(error);
        let mut socket = socket.secure(host).await.map_err(no_tls)?;
        self.converse(&mut *socket, peer, request, exchange).await.map_err(Error::decisive)
    }

    pub(super) async fn converse<E: Exchange>(
        self,
        socket: &mut dyn Stream,
        peer: SocketAddr,
        request: Vec<u8>,
        mut exchange: E,
    ) -> Result<Reply<E::Answer>, Error> {
        let (driver, mut received) = (self.driver(), Vec::new());
        let (mut step, mut asked, mut patience) = (Step::Ask(request), driver.now(), None);
        let (status, latency) = loop {
            let moved = match step {
                Step::Done(answer, latency) => break (answer, latency),
                Step::Listen => {
                    let listening = self.listen(&mut *socket, E::LINK, &mut received);
                    match patience {
                        Some(moment) => until(driver, moment, listening).await.unwrap_or_else(|| Err(self.silence())),
                        None => listening.await,
                    }
                }
                Step::Ask(ref bytes) | Step::AskBriefly(ref bytes, _) => {
                    asked = driver.now();
                    if let Step::AskBriefly(_, time) = step {
                        // The answer is in hand, so this wait must end well before the try does.
                        patience = Some(asked + time.min(self.deadline.saturating_sub(asked) / 2));
                    }
                    socket.send(bytes).await.map_err(|error| failure(E::LINK, error))
                }
            };
            step = match moved {
                Ok(()) if received.is_empty() => Step::Listen,
                Ok(()) => exchange.receive(&mut received, driver.now().saturating_sub(asked))?,
                Err(cause) => break exchange.end(cause, driver.now().saturating_sub(asked))?,
            };
            if E::LINK == Link::Udp {
                received.clear();
            }
        };
        Ok(Reply { status, latency, peer, srv: None })
    }

    async fn listen(self, socket: &mut dyn Stream, link: Link, received: &mut Vec<u8>) -> Result<(), Error> {
        let before = received.len();
        socket.receive(received).await.map_err(|error| failure(link, error))?;
        let bytes = received.len() - before + if link == Link::Udp { DATAGRAM_OVERHEAD } else { 0 };
        match &self.options().meter {
            None => self.share.hold(bytes).await,
            Some(meter) if meter.0(self.share.count(bytes)?) => Ok(()),
            Some(_) => Err(Error::busy("other pings held all the room for replies").decisive()),
        }
    }
}

fn failure(link: Link, error: io::Error) -> Error {
    // Windows reports a closed UDP port as a reset.
    let is_closed_port = link == Link::Udp && error.kind() == io::ErrorKind::ConnectionReset;
    Error::io(if is_closed_port { io::ErrorKind::ConnectionRefused.into() } else { error })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reset_is_a_closed_port_over_udp_and_a_hang_up_over_tcp() {
        let kinds = [Link::Udp, Link::Tcp].map(|link| failure(link, io::ErrorKind::ConnectionReset.into()).kind());
        assert_eq!(kinds, [ErrorKind::Refused, ErrorKind::Closed]);
    }
}
