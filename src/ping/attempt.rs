//! One try of a call. It finds the server's addresses anew, and has one deadline over all that it does.

use std::net::SocketAddr;
use std::time::Duration;

use super::address::JAVA_PORT;
use super::driver::Moment;
use super::exchange::{BedrockAnswer, Java, Legacy, NetherNet, Query, QueryForm, RakNet};
use super::files::Purse;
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
    pub purse: &'a Purse<'a>,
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
        let is_discreet = self.options().public_only;
        let search = Search { names: &self.caller.names, driver: self.driver(), purse: self.purse, is_discreet };
        // Boxed, because their state is many times that of a ping to an IP address.
        if !is_bedrock && port == JAVA_PORT && self.options().follows_srv {
            let search = Box::pin(search.service(host, port, keeps_port && typed_port.is_some(), self.deadline));
            self.purse.search(search).await
        } else {
            self.purse.search(Box::pin(search.host(host, port, self.deadline))).await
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
        self.judge(&endpoint)?;
        if self.driver().now() >= self.deadline {
            return Err(self.silence().at(endpoint));
        }
        let admitted = async {
            let _pass = match &self.options().before_dial {
                Some(hook) => Some(hook.0(endpoint.peer).await?),
                None => None,
            };
            self.purse.spend(1, || talk(&endpoint)).await
        };
        match until(self.driver(), self.deadline, admitted).await.unwrap_or_else(|| Err(self.silence())) {
            Ok(reply) => Ok(Reply { srv: endpoint.srv, ..reply }),
            Err(error) => Err(error.at(endpoint)),
        }
    }

    pub fn judge(self, endpoint: &Endpoint) -> Result<(), Error> {
        let ip = endpoint.peer.ip();
        let wanted = match &self.options().targets {
            Some(targets) if !targets.0(self.address, endpoint.srv.as_ref(), ip) => "an allowed",
            None if self.options().public_only && !guard::is_public(ip) => "a public",
            _ => return Ok(()),
        };
        // The address is left out: a visitor must not learn what a private name stands for.
        Err(Error::new(ErrorKind::Forbidden, format_args!("{} does not lead to {wanted} address", self.address.host())))
    }

    /// `dress` adds to the host what else of the address the protocol carries.
    fn handshake_host(self, endpoint: &Endpoint, dress: fn(&Address, &str) -> String) -> String {
        match (&self.options().handshake_host, &endpoint.srv) {
            (HandshakeHost::Custom(host), _) => host.clone(),
            (HandshakeHost::SrvTarget, Some(record)) => dress(self.address, &record.host),
            _ => dress(self.address, self.address.host()),
        }
    }

    pub fn java_exchange(self, endpoint: &Endpoint) -> Java {
        let host = self.handshake_host(endpoint, Address::around);
        let handshake = Handshake::new(self.options().protocol, host, endpoint.peer.port(), Intent::Status);
        Java::new(handshake, self.options().max_reply_bytes, self.driver().random())
    }

    pub async fn java(self) -> Result<Reply<String>, Error> {
        let endpoints = self.endpoints(Kind::Java, false).await?;
        self.dial(endpoints, move |endpoint| self.talk(endpoint.peer, None, self.java_exchange(endpoint))).await
    }

    pub fn legacy_exchange(self, endpoint: &Endpoint) -> Legacy {
        // Older servers usually answer the newest ping. For those that do not, each try goes one era back.
        let era = [LegacyPing::V1_6, LegacyPing::V1_4, LegacyPing::Beta][self.number % 3];
        let request = match self.options().legacy_ping.unwrap_or(era) {
            LegacyPing::Beta => legacy::Request::Beta,
            LegacyPing::V1_4 => legacy::Request::V1_4,
            LegacyPing::V1_6 => {
                let host = self.handshake_host(endpoint, |_, host| host.to_owned());
                legacy::Request::V1_6 { protocol: LEGACY_PROTOCOL, host, port: endpoint.peer.port() }
            }
        };
        Legacy { request, limit: self.options().max_reply_bytes }
    }

    pub async fn legacy(self) -> Result<Reply<LegacyStatus>, Error> {
        let endpoints = self.endpoints(Kind::Legacy, false).await?;
        self.dial(endpoints, move |endpoint| self.talk(endpoint.peer, None, self.legacy_exchange(endpoint))).await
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
                let has_text = |reply: &Reply<BedrockAnswer>| !reply.status.status.raw.is_empty();
                // Most servers have RakNet alone, so nothing on TCP must hide that a datagram could not be sent.
                let blame = |raknet: Error, nethernet: Error| match (raknet.kind(), nethernet.kind()) {
                    (ErrorKind::Io, ErrorKind::Timeout | ErrorKind::Refused) => raknet,
                    _ => raknet.or_further(nethernet),
                };
                best_of(self.driver(), raknet, nethernet, has_text, self.stagger(), blame).await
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
                let (bedrock, grace) = (self.status(Kind::Bedrock), self.stagger());
                Box::pin(best_of(self.driver(), java, bedrock, |reply| reply.is_java(), grace, Error::or_further))
            }
        }
    }
}
