//! One try of a call. It finds the server's addresses anew, and has one deadline over all that it does.

use std::net::SocketAddr;
use std::time::Duration;

use super::address::JAVA_PORT;
use super::driver::Moment;
use super::exchange::{BedrockAnswer, Java, Legacy, NetherNet, Query, QueryForm, RakNet};
use super::names::Search;
use super::options::Options;
use super::race::{Way, best_of, first_success, until};
use super::reply::Endpoint;
use super::room::Share;
use super::{Address, Answer, Caller, Driver, Error, ErrorKind, HandshakeHost, Kind, LegacyPing, Reply, guard};
use crate::protocol::java::{Handshake, Intent};
use crate::protocol::legacy;
use crate::status::{LegacyStatus, QueryStatus, Status, Transport};

/// The protocol number of 1.6.4.
const LEGACY_PROTOCOL: u8 = 78;

#[derive(Clone, Copy)]
pub(super) struct Attempt<'a> {
    pub caller: &'a Caller,
    pub address: &'a Address,
    pub share: &'a Share<'a>,
    /// From 0.
    pub number: usize,
    pub deadline: Moment,
}

impl<'a> Attempt<'a> {
    pub fn driver(self) -> &'a dyn Driver {
        &*self.caller.driver
    }

    pub fn options(self) -> &'a Options {
        &self.caller.options
    }

    pub fn silence(self) -> Error {
        Error::new(ErrorKind::Timeout, format_args!("no answer in {:?}", self.options().timeout))
    }

    /// How long one way is given before another is tried beside it.
    fn stagger(self) -> Duration {
        self.options().timeout / 4
    }

    /// Where the server may be. With `keeps_port`, an SRV record gives only the host for a port that was typed.
    pub async fn endpoints(self, kind: Kind, keeps_port: bool) -> Result<Vec<Endpoint>, Error> {
        let is_bedrock = kind == Kind::Bedrock;
        let (host, typed_port) = (self.address.host(), self.address.port());
        let port = typed_port.unwrap_or(kind.default_port());
        if let Some(ip) = self.address.ip() {
            return Ok(vec![Endpoint { peer: SocketAddr::new(ip, port), srv: None }]);
        }
        let search =
            Search { names: &self.caller.names, driver: self.driver(), is_discreet: self.options().public_only };
        // Boxed, because their state is many times that of a ping to an IP address.
        if !is_bedrock && port == JAVA_PORT && self.options().follows_srv {
            Box::pin(search.service(host, port, keeps_port && typed_port.is_some(), self.deadline)).await
        } else {
            Box::pin(search.host(host, port, self.deadline)).await
        }
    }

    /// Every socket to a server is opened from here, so that none escapes the guard or the deadline.
    pub async fn dial<T, F: Future<Output = Result<Reply<T>, Error>>>(
        self,
        mut endpoints: Vec<Endpoint>,
        talk: impl Fn(&Endpoint) -> F,
    ) -> Result<Reply<T>, Error> {
        // A try has time to start four silent addresses, so the next one begins after them.
        if self.number < endpoints.len().div_ceil(4) {
            endpoints.rotate_left(4 * self.number);
        }
        let talks: Vec<_> = endpoints.into_iter().map(|endpoint| self.dial_one(endpoint, &talk)).collect();
        first_success(self.driver(), talks, self.stagger(), |_| false).await
    }

    async fn dial_one<T, F: Future<Output = Result<Reply<T>, Error>>>(
        self,
        endpoint: Endpoint,
        talk: &impl Fn(&Endpoint) -> F,
    ) -> Result<Reply<T>, Error> {
        if self.options().public_only && !guard::is_public(endpoint.peer.ip()) {
            // The address is left out: a visitor must not learn what a private name stands for.
            let message = format!("{} does not lead to a public address", self.address.host());
            return Err(Error::new(ErrorKind::Forbidden, message));
        }
        if self.driver().now() >= self.deadline {
            return Err(self.silence().at(endpoint));
        }
        let admitted = async {
            let _pass = match &self.options().before_dial {
                Some(hook) => Some(hook.0(endpoint.peer).await?),
                None => None,
            };
            talk(&endpoint).await
        };
        match until(self.driver(), self.deadline, admitted).await.unwrap_or_else(|| Err(self.silence())) {
            Ok(reply) => Ok(Reply { srv: endpoint.srv, ..reply }),
            Err(error) => Err(error.at(endpoint)),
        }
    }

    /// `dress` adds to the host what else of the address the protocol carries.
    fn handshake_host(self, endpoint: &Endpoint, dress: fn(&Address, &str) -> String) -> String {
        match (&self.options().handshake_host, &endpoint.srv) {
            (HandshakeHost::Custom(host), _) => host.clone(),
            (HandshakeHost::SrvTarget, Some(record)) => dress(self.address, &record.host),
            _ => dress(self.address, self.address.host()),
        }
    }

    pub async fn java(self) -> Result<Reply<String>, Error> {
        self.dial(self.endpoints(Kind::Java, false).await?, move |endpoint| {
            let host = self.handshake_host(endpoint, Address::around);
            let handshake = Handshake::new(self.options().protocol, host, endpoint.peer.port(), Intent::Status);
            self.talk(endpoint.peer, None, Java::new(handshake, self.options().max_reply_bytes, self.driver().random()))
        })
        .await
    }

    pub async fn legacy(self) -> Result<Reply<LegacyStatus>, Error> {
        // Older servers usually answer the newest ping. For those that do not, each try goes one era back.
        let era = [LegacyPing::V1_6, LegacyPing::V1_4, LegacyPing::Beta][self.number % 3];
        self.dial(self.endpoints(Kind::Legacy, false).await?, move |endpoint| {
            let request = match self.options().legacy_ping.unwrap_or(era) {
                LegacyPing::Beta => legacy::Request::Beta,
                LegacyPing::V1_4 => legacy::Request::V1_4,
                LegacyPing::V1_6 => {
                    let host = self.handshake_host(endpoint, |_, host| host.to_owned());
                    legacy::Request::V1_6 { protocol: LEGACY_PROTOCOL, host, port: endpoint.peer.port() }
                }
            };
            self.talk(endpoint.peer, None, Legacy { request, limit: self.options().max_reply_bytes })
        })
        .await
    }

    pub async fn bedrock(self) -> Result<Reply<BedrockAnswer>, Error> {
        let endpoints = self.endpoints(Kind::Bedrock, false).await?;
        let raknet = Box::pin(self.dial(endpoints.clone(), move |endpoint| {
            self.talk(endpoint.peer, None, RakNet::new(self.driver().random()))
        }));
        let nethernet = Box::pin(self.nethernet(endpoints));
        match self.options().transport {
            Some(Transport::RakNet) => raknet.await,
            Some(Transport::NetherNet) => nethernet.await,
            None => {
                best_of(self.driver(), raknet, nethernet, |reply| !reply.status.status.raw.is_empty(), self.stagger())
                    .await
            }
        }
    }

    /// HTTPS is on the same port. It is tried when something listens there, and HTTP fails or meets silence.
    async fn nethernet(self, endpoints: Vec<Endpoint>) -> Result<Reply<BedrockAnswer>, Error> {
        let (host, limit) = (self.address.host(), self.options().max_reply_bytes);
        let over = |tls_host: Option<&'a str>| {
            self.dial(endpoints.clone(), move |&Endpoint { peer, .. }| {
                self.talk(peer, tls_host, NetherNet::new(host, peer.port(), limit))
            })
        };
        let mut ways = vec![over(None)];
        if self.driver().has_tls() {
            ways.push(over(Some(host)));
        }
        let is_final = |error: &Error| matches!(error.kind(), ErrorKind::Refused | ErrorKind::Limit);
        first_success(self.driver(), ways, self.stagger(), is_final).await
    }

    pub async fn query(self, kind: Kind, form: QueryForm) -> Result<Reply<QueryStatus>, Error> {
        // Vanilla's `query.port` is 25565 whatever the game's port is, and an SRV record has the game's.
        self.dial(self.endpoints(kind, true).await?, move |endpoint| {
            let session = self.options().query_session.unwrap_or_else(|| self.driver().random() as u32);
            self.talk(endpoint.peer, None, Query::new(session, form))
        })
        .await
    }

    pub fn status(self, kind: Kind) -> Way<'a, Reply<Answer>> {
        let parsed = |status| Answer::Parsed(Box::new(status));
        match kind {
            Kind::Java => Box::pin(async move { Ok(self.java().await?.map(Answer::JavaText)) }),
            Kind::Legacy => Box::pin(async move { Ok(self.legacy().await?.map(Status::Legacy).map(parsed)) }),
            Kind::Bedrock => {
                Box::pin(async move { Ok(self.bedrock().await?.map(|answer| parsed(Status::Bedrock(answer.status)))) })
            }
            Kind::Auto => {
                // New servers answer the legacy ping too, with less, so it starts late. One that kicks has answered.
                let eras = vec![self.status(Kind::Java), self.status(Kind::Legacy)];
                let java = Box::pin(first_success(self.driver(), eras, 2 * self.stagger(), Error::is_decisive));
                Box::pin(best_of(
                    self.driver(),
                    java,
                    self.status(Kind::Bedrock),
                    |reply| reply.is_java(),
                    self.stagger(),
                ))
            }
        }
    }
}
