//! The status object: the outcome of one ping, in the JSON shape that every part of motdkit shares.

use std::net::SocketAddr;

use serde::{Serialize, Serializer, ser};

use super::{Error, Reply, SrvRecord};
use crate::status::{Failure, StatusObject};

/// The outcome of a ping, which serializes as the object that `motdkit status --json` prints.
/// [`StatusObject`] reads that back.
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
#[derive(Debug)]
pub struct Report<'a, T>(Fields<'a, T>);

// These are a released format: add to them, and change none.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct Fields<'a, T> {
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
    #[serde(skip_serializing_if = "Option::is_none")]
    srv: Option<&'a SrvRecord>,
    #[serde(flatten)]
    status: Option<&'a T>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a Error>,
}

impl<'a, T> Report<'a, T> {
    /// The report for `address`, as it was typed.
    pub fn new(address: &'a str, result: &'a Result<Reply<T>, Error>) -> Self {
        let reply = result.as_ref().ok();
        Self(Fields {
            address,
            name: None,
            line: None,
            online: reply.is_some(),
            latency_ms: reply.map(|reply| reply.latency.as_micros() as f64 / 1000.0),
            peer: reply.map(|reply| reply.peer),
            srv: reply.and_then(|reply| reply.srv.as_ref()),
            status: reply.map(|reply| &reply.status),
            error: result.as_ref().err(),
        })
    }

    /// Sets the name under which a list has the server.
    #[must_use]
    pub fn name(self, name: Option<&'a str>) -> Self {
        Self(Fields { name, ..self.0 })
    }

    /// Sets the address's line in its file, from 1.
    #[must_use]
    pub fn line(self, line: Option<usize>) -> Self {
        Self(Fields { line, ..self.0 })
    }

    /// Leaves out what the server said, and keeps what the connection showed.
    #[must_use]
    pub fn without_status(self) -> Self {
        Self(Fields { status: None, ..self.0 })
    }
}

impl<T: Serialize> Serialize for Report<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return self.0.serialize(serializer);
        }
        // A binary format may need the number of fields first, which `flatten` does not give.
        serde_json::to_value(&self.0).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'a, T> From<Report<'a, T>> for StatusObject
where
    Self: From<&'a T>,
{
    fn from(Report(report): Report<'a, T>) -> Self {
        Self {
            address: Some(report.address.to_owned()),
            name: report.name.map(str::to_owned),
            line: report.line,
            online: Some(report.online),
            latency_ms: report.latency_ms,
            peer: report.peer,
            srv: report.srv.cloned(),
            error: report.error.and_then(|error| serde_json::from_value::<Failure>(serde_json::json!(error)).ok()),
            ..report.status.map(Self::from).unwrap_or_default()
        }
    }
}
