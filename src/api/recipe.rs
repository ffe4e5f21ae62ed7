//! What of a ping's result goes into its record, and for how long.

use std::time::Duration;

use serde::Serialize;

use super::fair::Busy;
use super::record::Record;
use super::target::Target;
use crate::Motd;
use crate::net::{Error, ErrorKind, Reply};
use crate::status::Status;

/// As long as the game keeps a failed look-up.
const LIFE_OF_A_DNS_FAILURE: Duration = Duration::from_secs(10);
/// Real statuses stay under a third of this.
const MAX_RECORD_BYTES: usize = 512 * 1024;

#[derive(Clone, Copy)]
pub(super) struct Recipe {
    pub life: Duration,
    /// Whether visitors may not learn what stands behind a name.
    pub is_discreet: bool,
}

impl Recipe {
    /// Our own shortage makes no record.
    pub fn of_failure(self, target: &Target, error: Error) -> Result<Record, Busy> {
        let (kind, host) = (error.kind(), target.address.host());
        let life = if kind == ErrorKind::Dns { self.life.min(LIFE_OF_A_DNS_FAILURE) } else { self.life };
        let error = match kind {
            ErrorKind::Busy => return Err(Busy::Files),
            // These messages can name the target of an SRV record, or our own name server.
            ErrorKind::Dns if self.is_discreet => Error::new(kind, format_args!("no address was found for {host}")),
            ErrorKind::Forbidden => target.forbidden(),
            _ => error,
        };
        Ok(Record::new::<()>(&Err(error), life))
    }

    pub fn of_status(self, result: Result<Reply<Status>, Error>) -> Record {
        match result {
            Ok(reply) => self.of_reply(without_huge_motd(reply)),
            Err(error) => Record::new::<()>(&Err(error), self.life),
        }
    }

    pub fn of_reply<T: Serialize>(self, reply: Reply<T>) -> Record {
        let record = Record::new(&Ok(reply), self.life);
        if record.size() <= MAX_RECORD_BYTES {
            return record;
        }
        let too_large = Error::new(ErrorKind::Limit, format_args!("the status is over {MAX_RECORD_BYTES} bytes"));
        Record::new::<T>(&Err(too_large), self.life)
    }
}

/// A server whose description swells when it is drawn keeps the rest of its status.
fn without_huge_motd(mut reply: Reply<Status>) -> Reply<Status> {
    if let Status::Java(status) = &mut reply.status
        && status.motd.to_html().len() > MAX_RECORD_BYTES / 2
    {
        status.motd = Motd::default();
        status.dropped.push(format!("description: its HTML is over {} bytes", MAX_RECORD_BYTES / 2));
    }
    reply
}
