//! The tries of a call. Each finds the server's addresses anew, and has one deadline over all that it does.

use std::time::Duration;

use tokio::time::{Instant, sleep, timeout_at};

use super::address::{BEDROCK_PORT, JAVA_PORT};
use super::dns::{Dns, Endpoint};
use super::options::Options;
use super::race::{best_of, first_success};
use super::{Address, Error, ErrorKind, HandshakeHost, Kind, LegacyPing, Reply, exchange, guard, nethernet, sockets};
use crate::protocol::java::{Handshake, Intent};
use crate::protocol::{legacy, query};
use crate::status::{BedrockStatus, JavaStatus, LegacyStatus, QueryStatus, Status, Transport};

const PAUSE_BETWEEN_TRIES: Duration = Duration::from_millis(100);
/// The most that a name needs at once: two record types, from two name servers, each asked up to three times.
const SOCKETS_FOR_A_NAME: u32 = 12;
/// The protocol number of 1.6.4.
const LEGACY_PROTOCOL: u8 = 78;

/// An answer that waits for its caller. Parsed JSON can be many times its text, so that is put off.
pub(super) enum Answer {
    JavaText(String),
    Parsed(Box<Status>),
}

impl Answer {
    fn parsed<T>(reply: Reply<T>, variant: fn(T) -> Status) -> Reply<Self> {
        reply.map(|status| Self::Parsed(Box::new(variant(status))))
    }

    fn is_java(&self) -> bool {
        !matches!(self, Self::Parsed(status) if matches!(**status, Status::Bedrock(_)))
    }

    pub fn into_status(self) -> Result<Status, crate::Error> {
        match self {
            Self::JavaText(json) => JavaStatus::from_json(&json).map(Status::Java),
            Self::Parsed(status) => Ok(*status),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Attempt<'a> {
    options: &'a Options,
    dns: &'a Dns,
    address: &'a Address,
    /// From 0.
    number: usize,
    deadline: Instant,
}

/// Runs `call` until it succeeds, cannot succeed, or has had its tries.
pub(super) async fn retry<'a, T, F: Future<Output = Result<T, Error>>>(
    options: &'a Options,
    dns: &'a Dns,
    address: &'a Address,
    kind: Kind,
    call: impl Fn(Attempt<'a>) -> F,
) -> Result<T, Error> {
    let at_once = match kind {
        Kind::Java | Kind::Legacy => 1,
        Kind::Bedrock => 2,
        Kind::Auto => 4,
    };
    // Before the first deadline is set, so that a wait for sockets never looks like a silent server.
    let _sockets = sockets::reserve(at_once * if address.ip().is_some() { 1 } else { SOCKETS_FOR_A_NAME }).await;
    let mut number = 0;
    loop {
        let result = call(Attempt { options, dns, address, number, deadline: Instant::now() + options.timeout }).await;
        number += 1;
        match result {
            Err(error) if !error.is_permanent() && number < options.tries as usize => sleep(PAUSE_BETWEEN_TRIES).await,
            result => return result,
        }
    }
}

impl Attempt<'_> {
    /// How long one way is given before another is tried beside it.
    fn stagger(self) -> Duration {
        self.options.timeout / 4
    }

    /// Every socket to a server is opened from here, so that none escapes the guard or the deadline.
    pub async fn dial<T, F: Future<Output = Result<Reply<T>, Error>>>(
        self,
        kind: Kind,
        exchange: impl Fn(Endpoint) -> F,
    ) -> Result<Reply<T>, Error> {
        let is_bedrock = kind == Kind::Bedrock;
        let (host, port) = (self.address.host(), self.address.port());
        let port = port.unwrap_or(if is_bedrock { BEDROCK_PORT } else { JAVA_PORT });
        let mut endpoints = if !is_bedrock && port == JAVA_PORT && self.address.ip().is_none() {
            Box::pin(self.dns.service(host, port, self.deadline)).await?
        } else {
            self.dns.host(host, port, self.deadline).await?
        };
        // A try has time to start four silent addresses, so the next one begins after them.
        if 4 * self.number < endpoints.len() {
            endpoints.rotate_left(4 * self.number);
        }
        let exchange = &exchange;
        let converse = move |endpoint: Endpoint| async move {
            let peer = endpoint.peer;
            if self.options.public_only && !guard::is_public(peer.ip()) {
                // The address is left out: a visitor must not learn what a private name stands for.
                return Err(Error::new(ErrorKind::Forbidden, format_args!("{host} does not lead to a public address")));
            }
            let silent = || Error::new(ErrorKind::Timeout, format_args!("no answer in {:?}", self.options.timeout));
            if Instant::now() >= self.deadline {
                return Err(silent().about(peer));
            }
            let admitted = async {
                let _pass = match &self.options.before_dial {
                    Some(hook) => Some(hook.0(peer).await?),
                    None => None,
                };
                exchange(endpoint.clone()).await
            };
            match timeout_at(self.deadline, admitted).await.unwrap_or_else(|_| Err(silent())) {
                Ok(reply) => Ok(Reply { srv: endpoint.srv, ..reply }),
                Err(error) => Err(error.at(endpoint)),
            }
        };
        let conversations: Vec<_> = endpoints.into_iter().map(converse).collect();
        first_success(conversations, self.stagger()).await
    }

    fn handshake_host(self, endpoint: Endpoint) -> String {
        match (&self.options.handshake_host, endpoint.srv) {
            (HandshakeHost::Custom(host), _) => host.clone(),
            (HandshakeHost::SrvTarget, Some(record)) => record.host,
            _ => self.address.host().to_owned(),
        }
    }

    pub async fn java(self) -> Result<Reply<String>, Error> {
        self.dial(Kind::Java, |endpoint| {
            let peer = endpoint.peer;
            let handshake =
                Handshake::new(self.options.protocol, self.handshake_host(endpoint), peer.port(), Intent::Status);
            exchange::java(peer, handshake, self.options.max_reply_bytes, self.deadline)
        })
        .await
    }

    pub async fn legacy(self) -> Result<Reply<LegacyStatus>, Error> {
        // Older servers usually answer the newest ping. For those that do not, each try goes one era back.
        let era = [LegacyPing::V1_6, LegacyPing::V1_4, LegacyPing::Beta][self.number % 3];
        self.dial(Kind::Legacy, |endpoint| {
            let peer = endpoint.peer;
            let request = match self.options.legacy_ping.unwrap_or(era) {
                LegacyPing::Beta => legacy::Request::Beta,
                LegacyPing::V1_4 => legacy::Request::V1_4,
                LegacyPing::V1_6 => {
                    let host = self.handshake_host(endpoint);
                    legacy::Request::V1_6 { protocol: LEGACY_PROTOCOL, host, port: peer.port() }
                }
            };
            exchange::legacy(peer, request, self.options.max_reply_bytes)
        })
        .await
    }

    pub async fn bedrock(self) -> Result<Reply<BedrockStatus>, Error> {
        let (host, limit) = (self.address.host(), self.options.max_reply_bytes);
        let raknet = self.dial(Kind::Bedrock, |endpoint| exchange::raknet(endpoint.peer));
        let nethernet = self.dial(Kind::Bedrock, |endpoint| nethernet::exchange(endpoint.peer, host, limit));
        match self.options.transport {
            Some(Transport::RakNet) => raknet.await,
            Some(Transport::NetherNet) => nethernet.await,
            None => best_of(raknet, nethernet, |reply| !reply.raw.is_empty(), self.stagger()).await,
        }
    }

    pub async fn query(
        self,
        kind: Kind,
        request: fn(query::Session, i32) -> query::Request,
    ) -> Result<Reply<QueryStatus>, Error> {
        self.dial(kind, |endpoint| exchange::query(endpoint.peer, request)).await
    }

    async fn one_kind(self, kind: Kind) -> Result<Reply<Answer>, Error> {
        // The rarer kinds are boxed, so that their state does not weigh on every Java ping.
        Ok(match kind {
            Kind::Legacy => Answer::parsed(Box::pin(self.legacy()).await?, Status::Legacy),
            Kind::Bedrock => Answer::parsed(Box::pin(self.bedrock()).await?, Status::Bedrock),
            Kind::Java | Kind::Auto => self.java().await?.map(Answer::JavaText),
        })
    }

    pub async fn status(self, kind: Kind) -> Result<Reply<Answer>, Error> {
        if kind != Kind::Auto {
            return self.one_kind(kind).await;
        }
        Box::pin(async move {
            // New servers answer the legacy ping too, with less, so it starts late.
            let java = first_success([self.one_kind(Kind::Java), self.one_kind(Kind::Legacy)], 2 * self.stagger());
            best_of(java, self.one_kind(Kind::Bedrock), |reply| reply.is_java(), self.stagger()).await
        })
        .await
    }
}
