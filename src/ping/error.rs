//! Why a ping failed.

use std::net::SocketAddr;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::{fmt, io};

use serde::{Deserialize, Deserializer, Serialize};

use super::SrvRecord;
use super::driver::SHORTAGE;
use super::reply::Endpoint;
use crate::protocol;

/// The cause of an [`Error`]. It serializes as its name in lower case, and an unknown name reads as `Io`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is no address.
    Address,
    /// The name has no address, or the name server failed.
    Dns,
    /// Nothing listens on the port.
    Refused,
    /// No whole answer came in time.
    Timeout,
    /// The server hung up before its answer was whole.
    Closed,
    /// The answer breaks the protocol, or is a kick.
    Protocol,
    /// The answer is over a limit.
    Limit,
    /// The address is not public, and the client was told to ping only those.
    Forbidden,
    /// This process had no file, port or memory for the ping in time. It says nothing of the server.
    Busy = 9,
    /// Any other failure of the system or the network.
    // Last for serde's sake, with the number that it was released with.
    #[serde(other)]
    Io = 8,
}

/// Nothing changes an error once it is made, so a panic cannot leave it broken.
type Source = AssertUnwindSafe<Box<dyn std::error::Error + Send + Sync>>;

/// A failed call. Its message holds no control character, whatever the server sent.
///
/// Its `source` is the failure beneath it, if there is one: an `io::Error`, a [`protocol::Error`] or a
/// [`motdkit::Error`](crate::Error). It serializes as its kind and its message alone.
#[derive(Clone, Debug, Serialize)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    #[serde(skip)]
    permanent: bool,
    #[serde(skip)]
    decisive: bool,
    #[serde(skip)]
    endpoint: Option<Box<Endpoint>>,
    #[serde(skip)]
    source: Option<Arc<Source>>,
}

impl<'de> Deserialize<'de> for Error {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename = "Error")]
        struct Written {
            kind: ErrorKind,
            message: String,
        }
        Written::deserialize(deserializer).map(|Written { kind, message }| Self::new(kind, message))
    }
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        let permanent = matches!(kind, ErrorKind::Address | ErrorKind::Forbidden | ErrorKind::Limit | ErrorKind::Busy);
        Self {
            kind,
            message: message.to_string().replace(char::is_control, "\u{fffd}"),
            permanent,
            decisive: false,
            endpoint: None,
            source: None,
        }
    }

    /// The cause, for a program to match on.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The address that was dialled, if the call got that far. It is never one that `public_only` refused.
    pub fn peer(&self) -> Option<SocketAddr> {
        self.endpoint.as_ref().map(|endpoint| endpoint.peer)
    }

    /// The SRV record that led to [`peer`](Self::peer), if one did.
    pub fn srv(&self) -> Option<&SrvRecord> {
        self.endpoint.as_ref()?.srv.as_ref()
    }

    pub(super) fn at(self, endpoint: Endpoint) -> Self {
        let peer = endpoint.peer;
        Self { endpoint: Some(Box::new(endpoint)), ..self.about(peer) }
    }

    pub(super) fn because(self, source: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self { source: Some(Arc::new(AssertUnwindSafe(Box::new(source)))), ..self }
    }

    /// The error that `reword` makes of the message, with the same source.
    pub(super) fn reworded(self, reword: impl FnOnce(&str) -> Self) -> Self {
        Self { source: self.source, ..reword(&self.message) }
    }

    /// Whether another try cannot succeed.
    pub(crate) fn is_permanent(&self) -> bool {
        self.permanent
    }

    pub(crate) fn permanent(self, permanent: bool) -> Self {
        Self { permanent, ..self }
    }

    /// Whether the server has spoken in its own protocol, so that what other ways met is beside the point.
    pub(super) fn is_decisive(&self) -> bool {
        self.decisive
    }

    pub(super) fn decisive(self) -> Self {
        Self { decisive: true, ..self }
    }

    pub(crate) fn about(self, subject: impl fmt::Display) -> Self {
        Self { message: format!("{subject}: {}", self.message), ..self }
    }

    /// Of two failures, the one that got further, since it says more about the server. `self` wins a tie.
    /// A way that we were too busy to try might have worked, so that comes before all but the server's own word.
    pub(crate) fn or_further(self, other: Self) -> Self {
        let progress = |error: &Self| match error.kind {
            ErrorKind::Address | ErrorKind::Forbidden => 0,
            ErrorKind::Dns => 1,
            ErrorKind::Io => 2,
            ErrorKind::Refused => 3,
            ErrorKind::Timeout => 4,
            ErrorKind::Closed => 5,
            ErrorKind::Protocol => 6,
            ErrorKind::Limit => 7,
            ErrorKind::Busy => 8,
        };
        let has_given_up = |error: &Self| error.permanent && error.kind == ErrorKind::Busy;
        let permanent = self.permanent && other.permanent || has_given_up(&self) || has_given_up(&other);
        if (other.decisive, progress(&other)) > (self.decisive, progress(&self)) { other } else { self }
            .permanent(permanent)
    }

    pub(super) fn busy(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Busy, format_args!("this process could not ping, and the server may well be up: {cause}"))
    }

    /// Whether the system has refused a file, a port or a buffer.
    pub(super) fn is_shortage(&self) -> bool {
        self.kind == ErrorKind::Busy && self.source.is_some()
    }

    pub(crate) fn closed() -> Self {
        Self::new(ErrorKind::Closed, "the connection was closed before the answer was whole")
    }

    pub(crate) fn io(error: io::Error) -> Self {
        use io::ErrorKind::{
            BrokenPipe, ConnectionAborted, ConnectionRefused, ConnectionReset, TimedOut, UnexpectedEof,
        };
        match error.kind() {
            ConnectionRefused => Self::new(ErrorKind::Refused, "connection refused"),
            ConnectionReset | ConnectionAborted | BrokenPipe | UnexpectedEof => Self::closed(),
            TimedOut => Self::new(ErrorKind::Timeout, &error),
            SHORTAGE => Self::new(ErrorKind::Busy, &error),
            _ => Self::new(ErrorKind::Io, &error),
        }
        .because(error)
    }

    pub(crate) fn wire(error: protocol::Error) -> Self {
        let over_limit = matches!(error, protocol::Error::Limit { .. });
        Self::new(if over_limit { ErrorKind::Limit } else { ErrorKind::Protocol }, &error).because(error)
    }

    pub(crate) fn status(error: crate::Error) -> Self {
        let over_limit = error.kind() == crate::ErrorKind::Limit;
        Self::new(if over_limit { ErrorKind::Limit } else { ErrorKind::Protocol }, &error).because(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&*self.source.as_ref()?.0)
    }
}
