//! Bedrock's status over HTTP.

use std::net::SocketAddr;

use http_body_util::BodyExt;
use hyper::body::Body;
use hyper::client::conn::http1;
use hyper::{Request, header};
use hyper_util::rt::TokioIo;
use tokio::time::Instant;

use super::wire::Connection;
use super::{Error, ErrorKind, Reply};
use crate::status::BedrockStatus;

const MAX_BODY_BYTES: usize = 64 * 1024;

pub(super) async fn exchange(peer: SocketAddr, host: &str, limit: usize) -> Result<Reply<BedrockStatus>, Error> {
    let stream = TokioIo::new(Connection::open(peer).await?.stream);
    let host = if host.contains(':') { format!("[{host}]") } else { host.to_owned() };
    let request = Request::get("/v1/join")
        .header(header::HOST, format!("{host}:{}", peer.port()))
        .header(header::ACCEPT, "application/json")
        .header(header::USER_AGENT, concat!("motdkit/", env!("CARGO_PKG_VERSION")))
        .body(String::new())
        .map_err(|error| Error::new(ErrorKind::Address, error))?;
    let mut builder = http1::Builder::new();
    let handshake = builder.title_case_headers(true).max_buf_size(MAX_BODY_BYTES).handshake(stream);
    let (mut sender, connection) = handshake.await.map_err(http_error)?;
    let asked = Instant::now();
    let body = async move {
        let response = sender.send_request(request).await.map_err(http_error)?;
        if !response.status().is_success() {
            let message = format!("a web server answered with HTTP status {}", response.status());
            return Err(Error::new(ErrorKind::Protocol, message));
        }
        read_body(response.into_body(), limit.min(MAX_BODY_BYTES)).await
    };
    // The connection is driven here, not spawned, so that it ends with this future. Its errors reach `body` too.
    let drive = async {
        let _ = connection.await;
        std::future::pending().await
    };
    let body = tokio::select! { body = body => body?, never = drive => never };
    Reply { status: body, latency: asked.elapsed(), peer, srv: None }
        .parse(|body| BedrockStatus::from_nethernet(&String::from_utf8_lossy(&body)))
}

async fn read_body(mut body: hyper::body::Incoming, limit: usize) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    loop {
        if body.size_hint().lower().saturating_add(bytes.len() as u64) > limit as u64 {
            return Err(Error::new(ErrorKind::Limit, format_args!("the HTTP body is over the limit of {limit} bytes")));
        }
        let Some(frame) = body.frame().await else { return Ok(bytes) };
        if let Some(data) = frame.map_err(http_error)?.data_ref() {
            bytes.extend_from_slice(data);
        }
    }
}

fn http_error(error: hyper::Error) -> Error {
    if error.is_parse_too_large() {
        Error::new(ErrorKind::Limit, "the HTTP headers are over the limit")
    } else if error.is_parse() {
        Error::new(ErrorKind::Protocol, format_args!("the answer is not HTTP: {error}"))
    } else {
        Error::closed()
    }
}
