//! The ping of Java before 1.7.

use std::time::Duration;

use super::{Exchange, Step, peek};
use crate::ping::Error;
use crate::ping::driver::Link;
use crate::protocol::legacy::{Kick, Request};
use crate::protocol::{self, Encode};
use crate::status::LegacyStatus;

pub(in crate::ping) struct Legacy {
    pub request: Request,
    pub limit: usize,
}

impl Exchange for Legacy {
    type Answer = LegacyStatus;
    const LINK: Link = Link::Tcp;

    fn request(&self) -> Result<Vec<u8>, protocol::Error> {
        self.request.to_bytes()
    }

    fn receive(&mut self, received: &mut Vec<u8>, waited: Duration) -> Result<Step<LegacyStatus>, Error> {
        let Some((Kick(text), _)) = peek(received, self.limit)? else { return Ok(Step::Listen) };
        Ok(Step::Done(LegacyStatus::from_text(&text).map_err(Error::status)?, waited))
    }
}
