//! A status with what the connection showed.

use std::net::SocketAddr;
use std::ops::Deref;
use std::time::Duration;

use super::Error;
pub use crate::status::SrvRecord;

/// A server's answer. It dereferences to the status, so `reply.motd` works.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reply<T> {
    /// What the server said.
    pub status: T,
    /// One round trip: that of the pong, or of the status when a Java server sends no right pong.
    pub latency: Duration,
    /// The address that answered, after SRV and DNS.
    pub peer: SocketAddr,
    /// The SRV record that led there, if one did.
    pub srv: Option<SrvRecord>,
}

impl SrvRecord {
    pub(crate) fn new(target: &str, port: u16) -> Self {
        Self { host: target.trim_end_matches('.').to_ascii_lowercase(), port }
    }
}

/// One place where a server may be.
#[derive(Clone, Debug)]
pub(super) struct Endpoint {
    pub peer: SocketAddr,
    pub srv: Option<SrvRecord>,
}

impl<T> Reply<T> {
    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Reply<U> {
        Reply { status: convert(self.status), latency: self.latency, peer: self.peer, srv: self.srv }
    }

    pub(crate) fn parse<U>(self, parse: impl FnOnce(T) -> Result<U, crate::Error>) -> Result<Reply<U>, Error> {
        Ok(Reply {
            status: parse(self.status).map_err(Error::status)?,
            latency: self.latency,
            peer: self.peer,
            srv: self.srv,
        })
    }
}

impl<T> Deref for Reply<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.status
    }
}
