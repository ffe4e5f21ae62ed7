//! The status object: the outcome of one ping, in the JSON shape that every part of motdkit shares.

use std::net::SocketAddr;

use serde::Serialize;

use super::{Error, Reply};

/// The outcome of a ping, which serializes as the object that `motdkit status --json` prints.
///
/// ```
/// use motdkit::net::{BlockingClient, Client, Report};
///
/// let result = BlockingClient::new(Client::new())?.java("not an address");
/// let report = serde_json::json!(Report::new("not an address", &result).name(Some("Lobby")));
/// assert_eq!(report["online"], false);
/// assert_eq!(report["error"]["kind"], "address");
/// assert_eq!(report["name"], "Lobby");
/// # Ok::<(), motdkit::net::Error>(())
/// ```
// Its fields are a released format: add to them, and change none.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report<'a, T> {
    address: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    online: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    latency_ms: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    peer: Option<SocketAddr>,
    #[serde(flatten)]
    status: Option<&'a T>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a Error>,
}

impl<'a, T> Report<'a, T> {
    /// The report for `address`, as it was typed.
    pub fn new(address: &'a str, result: &'a Result<Reply<T>, Error>) -> Self {
        let reply = result.as_ref().ok();
        Self {
            address,
            name: None,
            line: None,
            online: reply.is_some(),
            latency_ms: reply.map(|reply| reply.latency.as_micros() as f64 / 1000.0),
            peer: reply.map(|reply| reply.peer),
            status: reply.map(|reply| &reply.status),
            error: result.as_ref().err(),
        }
    }

    /// Sets the name under which a list has the server.
    #[must_use]
    pub fn name(self, name: Option<&'a str>) -> Self {
        Self { name, ..self }
    }

    /// Sets the address's line in its file, from 1.
    #[must_use]
    pub fn line(self, line: Option<usize>) -> Self {
        Self { line, ..self }
    }

    /// Leaves out what the server said, and keeps what the connection showed.
    #[must_use]
    pub fn without_status(self) -> Self {
        Self { status: None, ..self }
    }
}
