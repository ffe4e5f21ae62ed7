//! Bedrock's status over HTTP.

use std::time::Duration;

use super::http::Response;
use super::{BedrockAnswer, Exchange, Step};
use crate::ping::driver::Link;
use crate::ping::{Error, ErrorKind};
use crate::protocol;
use crate::status::BedrockStatus;

const MAX_BODY_BYTES: usize = 64 * 1024;
const USER_AGENT: &str = concat!("motdkit/", env!("CARGO_PKG_VERSION"));

pub(in crate::ping) struct NetherNet {
    authority: String,
    response: Response,
}

impl NetherNet {
    /// `host` is that of an `Address`, so it holds nothing that could end a header.
    pub fn new(host: &str, port: u16, limit: usize) -> Self {
        let authority = if host.contains(':') { format!("[{host}]:{port}") } else { format!("{host}:{port}") };
        Self { authority, response: Response::new(limit.min(MAX_BODY_BYTES)) }
    }

    fn answer(&self) -> Result<BedrockAnswer, Error> {
        let status = BedrockStatus::from_nethernet(&String::from_utf8_lossy(self.response.body()));
        Ok(BedrockAnswer { status: status.map_err(Error::status)?, guid: None })
    }
}

impl Exchange for NetherNet {
    type Answer = BedrockAnswer;
    const LINK: Link = Link::Tcp;

    fn request(&self) -> Result<Vec<u8>, protocol::Error> {
        let headers = format!("Host: {}\r\nAccept: application/json\r\nUser-Agent: {USER_AGENT}", self.authority);
        Ok(format!("GET /v1/join HTTP/1.1\r\n{headers}\r\n\r\n").into_bytes())
    }

    fn receive(&mut self, received: &mut Vec<u8>, waited: Duration) -> Result<Step<BedrockAnswer>, Error> {
        Ok(if self.response.read(received)? { Step::Done(self.answer()?, waited) } else { Step::Listen })
    }

    fn end(&mut self, cause: Error, waited: Duration) -> Result<(BedrockAnswer, Duration), Error> {
        let is_whole = cause.kind() == ErrorKind::Closed && self.response.ends_with_connection();
        if is_whole { Ok((self.answer()?, waited)) } else { Err(cause) }
    }
}
