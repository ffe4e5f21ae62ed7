//! The calls of a client, each with its tries.

use std::future::poll_fn;
use std::sync::Arc;
use std::task::Poll;
use std::time::Duration;

use super::attempt::Attempt;
use super::exchange::{BedrockAnswer, QueryForm};
use super::files::Need;
use super::names::Names;
use super::options::Options;
use super::patience::Patience;
use super::race::Way;
use super::room::{Room, Share};
use super::{Address, Driver, Error, ErrorKind, Held, Kind, Reply};
use crate::status::{JavaStatus, LegacyStatus, QueryStatus, Status};

const PAUSE_BETWEEN_TRIES: Duration = Duration::from_millis(100);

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

    fn need(&self, address: &Address, kind: Kind) -> Need {
        // Each edition asks for both families at once. Bedrock has RakNet, HTTP and HTTPS.
        let (questions, sockets) = match kind {
            Kind::Java | Kind::Legacy => (2, 1),
            Kind::Bedrock => (2, 3),
            Kind::Auto => (4, 5),
        };
        let files_each = if address.ip().is_some() { 0 } else { self.driver.files_for_a_question() };
        Need { questions: questions * files_each, sockets }
    }

    /// Runs `call` until it succeeds, cannot succeed, or has had its tries. One that was short of files or of room is
    /// not counted.
    async fn retry<T>(
        &self,
        address: &Address,
        kind: Kind,
        call: impl Fn(Attempt<'_>) -> Way<'_, T>,
    ) -> Result<Held<T>, Error> {
        let (driver, files) = (&*self.driver, self.driver.files());
        let (mut need, mut patience) = (self.need(address, kind), Patience::new(driver, self.options.patience));
        let (mut number, mut share) = (0, Share::new(&self.room));
        loop {
            // Before the deadline is set, so that a wait for files never looks like a silent server.
            let purse = match files.try_reserve(need) {
                Some(purse) => purse,
                None => patience.queue("open files", Box::pin(files.reserve(need))).await?,
            };
            let outcome = {
                let deadline = driver.now() + self.options.timeout;
                let mut attempt =
                    call(Attempt { caller: self, address, share: &share, purse: &purse, number, deadline });
                poll_fn(|context| match attempt.as_mut().poll(context) {
                    Poll::Pending if share.is_short() || purse.refusal().is_some() => Poll::Ready(None),
                    outcome => outcome.map(Some),
                })
                .await
            };
            if let (None | Some(Err(_)), Some(refusal)) = (&outcome, purse.refusal()) {
                // With the purse in hand, or the next in the queue would only be refused in turn.
                share = Share::new(&self.room);
                Box::pin(patience.pause(refusal)).await?;
                continue;
            }
            let unmet = purse.unmet();
            purse.close();
            match (outcome, unmet) {
                (None, _) => share = patience.queue("room for replies", Box::pin(share.enlarged())).await?,
                (Some(Ok(reply)), _) => return Ok(share.keep(reply)),
                (Some(Err(error)), _) if error.is_permanent() => return Err(error),
                (Some(Err(_)), Some(sockets)) => (need.sockets, share) = (sockets, Share::new(&self.room)),
                (Some(Err(error)), None) if number + 1 >= self.options.tries as usize => return Err(error),
                (Some(Err(_)), None) => {
                    (number, share) = (number + 1, Share::new(&self.room));
                    driver.sleep_until(driver.now() + PAUSE_BETWEEN_TRIES).await;
                }
            }
        }
    }
}

pub(super) fn parse_for(kind: Kind, text: &str) -> Result<Address, Error> {
    let address: Address = text.parse()?;
    if address.kind().is_some_and(|named| named != kind) {
        return Err(Error::new(ErrorKind::Address, format_args!("{address} is not the address of a {kind:?} server")));
    }
    Ok(address)
}
