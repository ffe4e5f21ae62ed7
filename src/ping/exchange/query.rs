//! Query: a challenge, and then the status.

use std::time::Duration;

use super::{Exchange, Step};
use crate::ping::Error;
use crate::ping::driver::Link;
use crate::protocol::query::{Request, Response, Session};
use crate::protocol::{self, Decode, Encode};
use crate::status::QueryStatus;

/// `Request::Basic` or `Request::Full`.
pub(crate) type QueryForm = fn(Session, i32) -> Request;

pub(in crate::ping) struct Query {
    session: Session,
    form: QueryForm,
    is_challenged: bool,
}

impl Query {
    pub fn new(session: u32, form: QueryForm) -> Self {
        Self { session: Session::new(session), form, is_challenged: false }
    }
}

impl Exchange for Query {
    type Answer = QueryStatus;
    const LINK: Link = Link::Udp;

    fn request(&self) -> Result<Vec<u8>, protocol::Error> {
        Request::Challenge(self.session).to_bytes()
    }

    fn receive(&mut self, datagram: &mut Vec<u8>, waited: Duration) -> Result<Step<QueryStatus>, Error> {
        Ok(match Response::from_bytes(datagram) {
            Ok(Response::Challenge(session, challenge)) if session == self.session && !self.is_challenged => {
                self.is_challenged = true;
                Step::Ask((self.form)(session, challenge).to_bytes().map_err(Error::wire)?)
            }
            Ok(Response::Stat(session, body)) if session == self.session && self.is_challenged => {
                Step::Done(QueryStatus::from_bytes(&body).map_err(Error::status)?, waited)
            }
            _ => Step::Listen,
        })
    }
}
