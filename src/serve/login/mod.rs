//! Finds out who is joining, by encryption and the session server's check.

mod keys;
mod refusal;
mod session_server;

use std::fmt;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use keys::{Secret, ServerKey, new_server_id, new_token};
use refusal::Refusal;
pub use session_server::{Profile, Property, SessionServer};
use tokio::sync::Semaphore;
use tokio::task::spawn_blocking;
use tokio::time::{sleep, timeout};
use tracing::info;

use super::greeting::MAX_LOGIN_PACKET_BYTES;
use super::talk::{say_last, within};
use super::{Responder, Visitor, answers};
use crate::Motd;
use crate::net::gate::origin;
use crate::net::rate::Rate;
use crate::net::wire::Connection;
use crate::net::{Error, ErrorKind};
use crate::ping::options::LONGEST_WAIT;
use crate::protocol::java::Disconnect;
use crate::protocol::login::{EncryptionRequest, EncryptionResponse, LoginStart};
use crate::protocol::{Encode, Packet};

const DEFAULT_IN_FLIGHT: usize = 512;
const DEFAULT_PER_MINUTE: u32 = 30;
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);
/// RSA takes constant time, but the library reports bad padding by a path of its own. Nothing goes on before this
/// time has passed, which is many times what either path takes.
const TIME_FOR_DECRYPTION: Duration = Duration::from_millis(20);

type Handler = Box<dyn Fn(Profile, Visitor) -> Pin<Box<dyn Future<Output = Motd> + Send>> + Send + Sync>;

/// Verifies who is joining, and then disconnects them with a message (feature `login`).
///
/// ```
/// use motdkit::net::serve::{Responder, SessionServer, Verifier};
///
/// let service = SessionServer::new("http://127.0.0.1:8080")?;
/// let verifier = Verifier::new(service, async |profile, _visitor| {
///     format!("Hello, {}", profile.name).parse().unwrap_or_default()
/// })?;
/// let responder = Responder::new(|_| Default::default()).verify(verifier);
/// # Ok::<(), motdkit::net::Error>(())
/// ```
pub struct Verifier {
    key: Arc<ServerKey>,
    session_server: SessionServer,
    handler: Handler,
    places: Semaphore,
    rate: Rate,
    timeout: Duration,
    checks_ip: bool,
}

fn per_minute(logins: u32) -> Rate {
    Rate::new(Duration::from_secs(60) / logins.max(1), logins)
}

fn no_randomness(_: aws_lc_rs::error::Unspecified) -> Error {
    Error::new(ErrorKind::Io, "the system gave no random numbers")
}

impl Verifier {
    /// Makes an RSA key, which takes a moment. `handler` runs only for a player whom `session_server` has verified,
    /// and gives the message that they see. Everyone else is told what went wrong.
    pub fn new<F: Future<Output = Motd> + Send + 'static>(
        session_server: SessionServer,
        handler: impl Fn(Profile, Visitor) -> F + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        Ok(Self {
            key: Arc::new(ServerKey::generate().map_err(no_randomness)?),
            session_server,
            handler: Box::new(move |profile, visitor| Box::pin(handler(profile, visitor))),
            places: Semaphore::new(DEFAULT_IN_FLIGHT),
            rate: per_minute(DEFAULT_PER_MINUTE),
            timeout: DEFAULT_TIMEOUT,
            checks_ip: false,
        })
    }

    /// Sends the player's address to the session server, which then refuses a login that came through a relay. It also
    /// refuses players whom it sees at another address than we do, such as those on our own network. Default: off.
    #[must_use]
    pub fn check_ip(self, checks_ip: bool) -> Self {
        Self { checks_ip, ..self }
    }

    /// How many logins may be with the session server or the handler; more are asked to try again. A client that has
    /// yet to answer takes no place, so silent ones keep nobody out. Default: 512.
    #[must_use]
    pub fn in_flight(self, logins: usize) -> Self {
        Self { places: Semaphore::new(logins.min(Semaphore::MAX_PERMITS)), ..self }
    }

    /// How many logins one address may start at once, and then in each minute. Default: 30.
    #[must_use]
    pub fn per_address_per_minute(self, logins: u32) -> Self {
        Self { rate: per_minute(logins), ..self }
    }

    /// The time for a client to talk to the session server and answer, and again for the handler. Default: 30 seconds.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: timeout.min(LONGEST_WAIT), ..self }
    }

    /// Takes a join from just after its handshake to its end.
    pub(super) async fn answer(
        &self,
        mut client: Connection,
        visitor: &Visitor,
        responder: &Responder,
    ) -> Result<(), Error> {
        let patience = responder.limits.handshake_timeout;
        let start = within(patience, client.receive(MAX_LOGIN_PACKET_BYTES)).await?;
        let (outcome, secret) = self.log_in(&mut client, &start, visitor).await?;
        let last = match outcome {
            Ok(message) => answers::kick(message, visitor, &responder.room),
            Err(refusal) => {
                info!(peer = %visitor.peer, reason = ?refusal, "refusing a login");
                Disconnect(refusal.to_json()).to_bytes()
            }
        };
        let mut last = last.map_err(Error::wire)?;
        if let Some(secret) = secret {
            secret.encrypt(&mut last);
        }
        within(patience, say_last(&mut client, last)).await
    }

    /// What to tell the client, and the secret if it has turned encryption on.
    async fn log_in(
        &self,
        client: &mut Connection,
        start: &Packet,
        visitor: &Visitor,
    ) -> Result<(Result<Motd, Refusal>, Option<Secret>), Error> {
        let (protocol, refuse) = (visitor.protocol.unwrap_or_default(), |refusal| Ok((Err(refusal), None)));
        let Ok(LoginStart { name, public_key }) = LoginStart::from_packet(start, protocol) else {
            return refuse(Refusal::Malformed);
        };
        let Ok(()) = self.rate.take(origin(visitor.peer)) else { return refuse(Refusal::TooOften) };

        let (token, server_id) = (new_token().map_err(no_randomness)?, new_server_id().map_err(no_randomness)?);
        let request = EncryptionRequest::new(&*self.key.public, token).server_id(&server_id);
        let request = request.to_packet(protocol).map_err(Error::wire)?;
        let exchange = async {
            client.send(&[&request]).await?;
            EncryptionResponse::from_packet(&client.receive(MAX_LOGIN_PACKET_BYTES).await?, protocol)
                .map_err(Error::wire)
        };
        let EncryptionResponse { secret, proof } = within(self.timeout, exchange).await?;

        let (key, pause) = (Arc::clone(&self.key), sleep(TIME_FOR_DECRYPTION));
        let opening = spawn_blocking(move || (key.secret(&secret), key.accepts(&proof, token, public_key.as_deref())));
        pause.await;
        let (secret, has_token) = opening.await.map_err(|error| Error::new(ErrorKind::Io, error))?;
        let hash = self.key.server_hash(&server_id, &secret);
        let outcome = if has_token { self.welcome(&name, &hash, visitor).await } else { Err(Refusal::WrongToken) };
        Ok((outcome, Some(secret)))
    }

    async fn welcome(&self, claimed_name: &str, hash: &str, visitor: &Visitor) -> Result<Motd, Refusal> {
        let _place = self.places.try_acquire().map_err(|_| Refusal::Busy)?;
        let ip = self.checks_ip.then(|| visitor.peer.ip());
        let profile = self.session_server.has_joined(claimed_name, hash, ip).await?;
        info!(peer = %visitor.peer, id = profile.id, name = profile.name, "verified a login");
        timeout(self.timeout, (self.handler)(profile, visitor.clone())).await.map_err(|_| Refusal::HandlerSlow)
    }
}

impl fmt::Debug for Verifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Verifier").field("session_server", &self.session_server).finish_non_exhaustive()
    }
}
