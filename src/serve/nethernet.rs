//! Answers Bedrock's request for the status over HTTP.

use std::net::SocketAddr;

use hyper::StatusCode;
use tracing::debug;

use super::talk::{say_last, within};
use super::{Responder, Visitor, answers};
use crate::net::wire::Connection;
use crate::net::{Address, Error, ErrorKind, Kind};

const PATH: &str = "/v1/join";
const MOST_HEADERS: usize = 64;

struct Request {
    method: String,
    is_for_status: bool,
    host: Option<String>,
}

/// `None` until the head is whole. TLS fails at its first byte, so a client that tries that first soon asks again.
fn parse(bytes: &[u8]) -> Result<Option<Request>, httparse::Error> {
    let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
    let mut request = httparse::Request::new(&mut headers);
    if request.parse(bytes)?.is_partial() {
        return Ok(None);
    }
    let host = request.headers.iter().find(|header| header.name.eq_ignore_ascii_case("host"));
    let address = host.and_then(|header| str::from_utf8(header.value).ok()?.parse::<Address>().ok());
    Ok(Some(Request {
        method: request.method.unwrap_or_default().to_owned(),
        is_for_status: request.path.and_then(|path| path.split('?').next()) == Some(PATH),
        host: address.map(|address| address.host().to_owned()),
    }))
}

async fn read(client: &mut Connection, limit: usize) -> Result<Request, Error> {
    loop {
        match parse(&client.received).map_err(|error| Error::new(ErrorKind::Protocol, error))? {
            Some(request) => return Ok(request),
            None if client.received.len() < limit => client.fill().await?,
            None => return Err(Error::new(ErrorKind::Limit, "the HTTP headers are over the limit")),
        }
    }
}

pub(super) async fn answer(mut client: Connection, peer: SocketAddr, responder: &Responder) -> Result<(), Error> {
    let patience = responder.limits.handshake_timeout;
    let Request { method, is_for_status, host } =
        within(patience, read(&mut client, responder.limits.handshake_bytes)).await?;
    let (code, body) = match method.as_str() {
        _ if !is_for_status => (StatusCode::NOT_FOUND, String::new()),
        "GET" | "HEAD" => {
            debug!(%peer, host = host.as_ref().map(tracing::field::debug), "NetherNet ping");
            let visitor = Visitor { host, ..Visitor::anonymous(Kind::Bedrock, peer) };
            let Some(answer) = responder.answer_ping(&visitor).await else { return Ok(()) };
            (StatusCode::OK, answers::nethernet(&answer.status, &responder.bedrock_version))
        }
        _ => (StatusCode::METHOD_NOT_ALLOWED, String::new()),
    };
    let response = format!(
        "HTTP/1.1 {code}\r\nAllow: GET, HEAD\r\nContent-Type: application/json\r\nContent-Length: {}\r\n\
         Connection: close\r\n\r\n{}",
        body.len(),
        if method == "HEAD" { "" } else { &body },
    );
    within(patience, say_last(&mut client, response.into_bytes())).await
}
