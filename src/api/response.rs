//! A reply with its caching headers, and the ways to refuse a request.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;
use std::time::Duration;

use axum::body::{Body, Bytes};
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE, ETAG, IF_NONE_MATCH, RETRY_AFTER};
use axum::http::{HeaderMap, HeaderName, HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::pinger::Busy;
use super::statuses::Found;

pub(super) const JSON: &str = "application/json";
pub(super) const PNG: &str = "image/png";
pub(super) const SVG: &str = "image/svg+xml";
pub(super) const TEXT: &str = "text/plain; charset=utf-8";
pub(super) const CACHE_HIT: HeaderName = HeaderName::from_static("x-cache-hit");
pub(super) const CACHE_TIME_REMAINING: HeaderName = HeaderName::from_static("x-cache-time-remaining");

/// A body up to this size goes straight into the socket's buffer.
const SMALL_BODY_BYTES: usize = 32 * 1024;
/// What the larger bodies may hold together while slow visitors take them.
const LARGE_BODIES_BYTES: usize = 64 << 20;

pub(super) struct Content {
    pub status: StatusCode,
    pub media_type: &'static str,
    pub body: Vec<u8>,
    /// What the body's ETag is made from, where that is cheaper than the body.
    pub hash: Option<u64>,
}

impl Content {
    pub fn new(media_type: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self { status: StatusCode::OK, media_type, body: body.into(), hash: None }
    }

    pub fn with_status(self, status: StatusCode) -> Self {
        Self { status, ..self }
    }

    fn etag(&self) -> String {
        let hash = self.hash.unwrap_or_else(|| {
            let mut hasher = DefaultHasher::new();
            self.body.hash(&mut hasher);
            hasher.finish()
        });
        format!("\"{hash:016x}\"")
    }
}

/// Makes replies, and bounds the memory that they hold.
pub(super) struct Outbox(Arc<Semaphore>);

struct LargeBody {
    bytes: Vec<u8>,
    _room: OwnedSemaphorePermit,
}

impl AsRef<[u8]> for LargeBody {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

impl Outbox {
    pub fn new() -> Self {
        Self(Arc::new(Semaphore::new(LARGE_BODIES_BYTES)))
    }

    /// A view of a record, which a visitor may keep for as long as we do.
    pub fn view(&self, request: &HeaderMap, found: &Found, content: Content) -> Result<Response, Refusal> {
        let time_left = found.record.time_left();
        let mut response = self.lasting(request, time_left, content)?;
        let headers = response.headers_mut();
        headers.insert(CACHE_HIT, HeaderValue::from_static(if found.is_hit { "true" } else { "false" }));
        if found.is_hit {
            headers.insert(CACHE_TIME_REMAINING, time_left.as_secs().into());
        }
        Ok(response)
    }

    pub fn lasting(&self, request: &HeaderMap, life: Duration, content: Content) -> Result<Response, Refusal> {
        let etag = (content.status == StatusCode::OK).then(|| content.etag());
        // Room for all the headers that the layers add too.
        let mut headers = HeaderMap::with_capacity(12);
        let mut response = if etag.as_ref().is_some_and(|etag| is_known(request, etag)) {
            StatusCode::NOT_MODIFIED.into_response()
        } else {
            headers.insert(CONTENT_TYPE, HeaderValue::from_static(content.media_type));
            let mut response = Response::new(self.body(content.body)?);
            *response.status_mut() = content.status;
            response
        };
        if content.media_type == SVG {
            // Opened by itself, an SVG is a page on our origin.
            headers.insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static("default-src 'none'; img-src data:"));
        }
        let lifetime = if life.is_zero() { "no-store".into() } else { format!("public, max-age={}", life.as_secs()) };
        for (name, value) in [(CACHE_CONTROL, Some(lifetime)), (ETAG, etag)] {
            if let Some(Ok(value)) = value.map(HeaderValue::try_from) {
                headers.insert(name, value);
            }
        }
        *response.headers_mut() = headers;
        Ok(response)
    }

    fn body(&self, bytes: Vec<u8>) -> Result<Body, Busy> {
        if bytes.len() <= SMALL_BODY_BYTES {
            return Ok(bytes.into());
        }
        let size = bytes.len().min(LARGE_BODIES_BYTES) as u32;
        let room = Arc::clone(&self.0).try_acquire_many_owned(size).map_err(|_| Busy::Service)?;
        Ok(Bytes::from_owner(LargeBody { bytes, _room: room }).into())
    }
}

/// A proxy that compresses a reply marks its tag as weak, and that still matches.
fn is_known(request: &HeaderMap, etag: &str) -> bool {
    let lists = request.get_all(IF_NONE_MATCH).iter().filter_map(|list| list.to_str().ok());
    lists.flat_map(|list| list.split(',')).map(str::trim).any(|tag| tag == "*" || tag.trim_start_matches("W/") == etag)
}

/// A request that gets no answer, with the cause as one line of plain text.
#[derive(Debug)]
pub(super) struct Refusal {
    status: StatusCode,
    cause: String,
    retry_after: Option<Duration>,
}

impl Refusal {
    pub fn new(status: StatusCode, cause: impl ToString) -> Self {
        Self { status, cause: cause.to_string().replace(char::is_control, "\u{fffd}"), retry_after: None }
    }

    pub fn bad_request(cause: impl ToString) -> Self {
        Self::new(StatusCode::BAD_REQUEST, cause)
    }

    pub fn unavailable(cause: &str) -> Self {
        Self::new(StatusCode::SERVICE_UNAVAILABLE, cause).retry_after(Duration::from_secs(1))
    }

    pub fn retry_after(self, wait: Duration) -> Self {
        Self { retry_after: Some(wait), ..self }
    }
}

impl From<Busy> for Refusal {
    fn from(busy: Busy) -> Self {
        Self::unavailable(match busy {
            Busy::Service => "the service is busy",
            Busy::Target => "this server's IP address has had too many pings",
        })
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let mut response = (self.status, [(CACHE_CONTROL, "no-store")], self.cause + "\n").into_response();
        if let Some(wait) = self.retry_after {
            response.headers_mut().insert(RETRY_AFTER, (wait.as_secs_f64().ceil() as u64).into());
        }
        response
    }
}
