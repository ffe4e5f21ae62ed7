//! One try over a stream that the caller has opened.

use std::net::{Ipv4Addr, SocketAddr};

use super::attempt::Attempt;
use super::caller::parse_for;
use super::driver::Stream;
use super::exchange::Exchange;
use super::files::Need;
use super::race::until;
use super::reply::Endpoint;
use super::room::{Room, Share};
use super::{Caller, Error, Kind, Reply};
use crate::status::{JavaStatus, LegacyStatus};

impl Caller {
    pub async fn java_over(&self, stream: &mut dyn Stream, address: &str) -> Result<Reply<JavaStatus>, Error> {
        let reply = self.over(stream, address, Kind::Java, |attempt, endpoint| attempt.java_exchange(endpoint));
        reply.await?.parse(|json| JavaStatus::from_json(&json))
    }

    pub async fn legacy_over(&self, stream: &mut dyn Stream, address: &str) -> Result<Reply<LegacyStatus>, Error> {
        self.over(stream, address, Kind::Legacy, |attempt, endpoint| attempt.legacy_exchange(endpoint)).await
    }

    async fn over<E: Exchange>(
        &self,
        stream: &mut dyn Stream,
        address: &str,
        kind: Kind,
        exchange: fn(Attempt<'_>, &Endpoint) -> E,
    ) -> Result<Reply<E::Answer>, Error> {
        let address = &parse_for(kind, address)?;
        // Where a name leads is not known here, so the guard refuses it.
        let ip = address.ip().unwrap_or(Ipv4Addr::UNSPECIFIED.into());
        let endpoint = Endpoint { peer: SocketAddr::new(ip, address.port().unwrap_or(kind.default_port())), srv: None };
        // This try cannot start over, so it must never be short of room.
        let room = Room::default();
        let (share, purse) = (&Share::new(&room), &self.driver.files().reserve(Need::default()).await);
        let deadline = self.driver.now() + self.options.timeout;
        let attempt = Attempt { caller: self, address, share, purse, number: 0, deadline };
        attempt.judge(&endpoint)?;
        let exchange = exchange(attempt, &endpoint);
        let request = exchange.request().map_err(Error::wire)?;
        let outcome = until(attempt.driver(), deadline, attempt.converse(stream, endpoint.peer, request, exchange));
        outcome.await.unwrap_or_else(|| Err(attempt.silence())).map_err(|error| error.about(address))
    }
}
