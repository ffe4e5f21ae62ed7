//! The calls of a client, each with its tries.

use std::future::poll_fn;
use std::sync::Arc;
use std::task::Poll;
use std::time::Duration;

use super::attempt::Attempt;
use super::exchange::{BedrockAnswer, QueryForm};
use super::names::Names;
use super::options::Options;
use super::race::Way;
use super::room::{Room, Share};
use super::{Address, Driver, Error, ErrorKind, Held, Kind, Reply};
use crate::status::{JavaStatus, LegacyStatus, QueryStatus, Status};

const PAUSE_BETWEEN_TRIES: Duration = Duration::from_millis(100);
/// The most that a name needs at once: two record types, from two name servers, each asked up to three times.
const SOCKETS_FOR_A_NAME: usize = 12;

/// An answer that waits for its caller. Parsed JSON can be many times its text, so that is put off.
pub(crate) enum Answer {
    JavaText(String),
    Parsed(Box<Status>),
}

impl Answer {
    pub(super) fn is_java(&self) -> bool {
        !matches!(self, Self::Parsed(status) if matches!(**status, Status::Bedrock(_)))
    }
}

impl Held<Reply<Answer>> {
    pub fn into_status(self) -> Result<Reply<Status>, Error> {
        self.open(|reply| {
            reply.parse(|answer| match answer {
                Answer::JavaText(json) => JavaStatus::from_json(&json).map(Status::Java),
                Answer::Parsed(status) => Ok(*status),
            })
        })
    }
}

/// Settings, and what the calls made with them share.
#[derive(Clone, Debug)]
pub(crate) struct Caller {
    pub options: Arc<Options>,
    pub(super) driver: Arc<dyn Driver>,
    pub(super) names: Arc<Names>,
    room: Arc<Room>,
}

impl Caller {
    pub fn new(driver: impl Driver + 'static) -> Self {
        Self { options: Arc::default(), driver: Arc::new(driver), names: Arc::default(), room: Arc::default() }
    }

    /// Looks names up as `other` does, with its name server and its cache.
    pub fn resolve_as(&mut self, other: &Self) {
        (self.driver, self.names) = (Arc::clone(&other.driver), Arc::clone(&other.names));
    }

    /// For a list. Its answers keep their room until they are read, and the reader may be waiting for a call of its own.
    pub fn with_own_room(self) -> Self {
        Self { room: Arc::default(), ..self }
    }

    pub async fn java(&self, address: &str) -> Result<Reply<JavaStatus>, Error> {
        let held = self.retry(&parse_for(Kind::Java, address)?, Kind::Java, |attempt| Box::pin(attempt.java())).await?;
        held.open(|reply| reply.parse(|json| JavaStatus::from_json(&json)))
    }

    pub async fn legacy(&self, address: &str) -> Result<Reply<LegacyStatus>, Error> {
        let address = parse_for(Kind::Legacy, address)?;
        self.retry(&address, Kind::Legacy, |attempt| Box::pin(attempt.legacy())).await?.open(Ok)
    }

    pub async fn bedrock(&self, address: &str) -> Result<Reply<BedrockAnswer>, Error> {
        let address = parse_for(Kind::Bedrock, address)?;
        self.retry(&address, Kind::Bedrock, |attempt| Box::pin(attempt.bedrock())).await?.open(Ok)
    }

    pub async fn query(&self, address: &str, kind: Kind, form: QueryForm) -> Result<Reply<QueryStatus>, Error> {
        let address: Address = address.parse()?;
        let kind = address.kind().unwrap_or(kind);
        self.retry(&address, kind, |attempt| Box::pin(attempt.query(kind, form))).await?.open(Ok)
    }

    /// A prefix of the address overrides `kind`.
    pub async fn status(&self, address: &str, kind: Kind) -> Result<Held<Reply<Answer>>, Error> {
        let address: Address = address.parse()?;
        let kind = address.kind().unwrap_or(kind);
        self.retry(&address, kind, |attempt| attempt.status(kind)).await
    }

    /// Finds a Java server as for a ping, and leaves the socket to `open`.
    #[cfg(feature = "net")]
    pub async fn connect<T: Send + 'static>(
        &self,
        address: &Address,
        open: fn(std::net::SocketAddr) -> Way<'static, T>,
    ) -> Result<T, Error> {
        let held = self.retry(address, Kind::Java, |attempt| {
            Box::pin(async move {
                let connect = |&super::reply::Endpoint { peer, .. }: &_| async move {
                    Ok(Reply { status: open(peer).await?, latency: Duration::ZERO, peer, srv: None })
                };
                attempt.dial(attempt.endpoints(Kind::Java, false).await?, connect).await
            })
        });
        held.await?.open(|reply| Ok(reply.status))
    }

    /// Runs `call` until it succeeds, cannot succeed, or has had its tries.
    async fn retry<T>(
        &self,
        address: &Address,
        kind: Kind,
        call: impl Fn(Attempt<'_>) -> Way<'_, T>,
    ) -> Result<Held<T>, Error> {
        let at_once = match kind {
            Kind::Java | Kind::Legacy => 1,
            Kind::Bedrock => 3,
            Kind::Auto => 5,
        };
        let sockets = at_once * if address.ip().is_some() { 1 } else { SOCKETS_FOR_A_NAME };
        let (mut number, mut share) = (0, Share::new(&self.room));
        loop {
            let outcome = {
                // Before the deadline is set, so that a wait for sockets never looks like a silent server.
                let _sockets = self.driver.files().acquire(sockets).await;
                let deadline = self.driver.now() + self.options.timeout;
                let mut attempt = call(Attempt { caller: self, address, share: &share, number, deadline });
                poll_fn(|context| match attempt.as_mut().poll(context) {
                    Poll::Pending if share.is_short() => Poll::Ready(None),
                    outcome => outcome.map(Some),
                })
                .await
            };
            match outcome {
                None => share = share.enlarged().await,
                Some(Ok(reply)) => return Ok(share.keep(reply)),
                Some(Err(error)) if error.is_permanent() || number + 1 >= self.options.tries as usize => {
                    return Err(error);
                }
                Some(Err(_)) => {
                    (number, share) = (number + 1, Share::new(&self.room));
                    self.driver.sleep_until(self.driver.now() + PAUSE_BETWEEN_TRIES).await;
                }
            }
        }
    }
}

fn parse_for(kind: Kind, text: &str) -> Result<Address, Error> {
    let address: Address = text.parse()?;
    if address.kind().is_some_and(|named| named != kind) {
        return Err(Error::new(ErrorKind::Address, format_args!("{address} is not the address of a {kind:?} server")));
    }
    Ok(address)
}
