//! A reply with its caching headers, and the ways to refuse a request.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Duration;

use axum::body::Bytes;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE, ETAG, IF_NONE_MATCH, RETRY_AFTER};
use axum::http::{HeaderMap, HeaderName, HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};

use super::fair::{Busy, Outbox};
use super::statuses::Found;
use super::visitor::Visitor;

pub(super) const JSON: &str = "application/json";
pub(super) const PNG: &str = "image/png";
pub(super) const SVG: &str = "image/svg+xml";
pub(super) const TEXT: &str = "text/plain; charset=utf-8";
pub(super) const CACHE_HIT: HeaderName = HeaderName::from_static("x-cache-hit");
pub(super) const CACHE_TIME_REMAINING: HeaderName = HeaderName::from_static("x-cache-time-remaining");

#[derive(Clone)]
pub(super) struct Content {
    pub status: StatusCode,
    pub media_type: &'static str,
    pub body: Bytes,
    /// What the body's ETag is made from.
    pub hash: u64,
}

impl Content {
    pub fn new(media_type: &'static str, body: impl Into<Vec<u8>>) -> Self {
        // Boxed, so that one that is kept holds no spare room.
        let (body, mut hasher) = (body.into().into_boxed_slice(), DefaultHasher::new());
        body.hash(&mut hasher);
        Self { status: StatusCode::OK, media_type, body: body.into(), hash: hasher.finish() }
    }

    pub fn with_status(self, status: StatusCode) -> Self {
        Self { status, ..self }
    }
}

/// Whom a reply is for, and what they have already.
pub(super) struct Recipient {
    pub visitor: Visitor,
    known_tags: Vec<HeaderValue>,
}

impl Recipient {
    pub fn new(visitor: Visitor, request: &HeaderMap) -> Self {
        Self { visitor, known_tags: request.get_all(IF_NONE_MATCH).iter().cloned().collect() }
    }

    /// A view of a record, which a visitor may keep for as long as we do.
    pub fn view(&self, outbox: &Outbox, found: &Found, content: Content) -> Result<Response, Refusal> {
        let time_left = found.record.time_left();
        let mut response = self.lasting(outbox, time_left, content)?;
        let headers = response.headers_mut();
        headers.insert(CACHE_HIT, HeaderValue::from_static(if found.is_hit { "true" } else { "false" }));
        if found.is_hit {
            headers.insert(CACHE_TIME_REMAINING, time_left.as_secs().into());
        }
        Ok(response)
    }

    pub fn lasting(&self, outbox: &Outbox, life: Duration, content: Content) -> Result<Response, Refusal> {
        let etag = (content.status == StatusCode::OK).then(|| format!("\"{:016x}\"", content.hash));
        // Room for all the headers that the layers add too.
        let mut headers = HeaderMap::with_capacity(12);
        let mut response = if etag.as_ref().is_some_and(|etag| self.knows(etag)) {
            StatusCode::NOT_MODIFIED.into_response()
        } else {
            headers.insert(CONTENT_TYPE, HeaderValue::from_static(content.media_type));
            let mut response = Response::new(outbox.body(self.visitor, content.body)?);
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

    /// A proxy that compresses a reply marks its tag as weak, and that still matches.
    fn knows(&self, etag: &str) -> bool {
        let tags = self.known_tags.iter().filter_map(|list| list.to_str().ok()).flat_map(|list| list.split(','));
        tags.map(str::trim).any(|tag| tag == "*" || tag.trim_start_matches("W/") == etag)
    }
}

/// A request that gets no answer, with the cause as one line of plain text.
#[derive(Debug)]
pub(super) struct Refusal {
    status: StatusCode,
    cause: String,
    retry_after: Option<Duration>,
    lacking: Option<Busy>,
}

impl Refusal {
    pub fn new(status: StatusCode, cause: impl ToString) -> Self {
        Self {
            status,
            cause: cause.to_string().replace(char::is_control, "\u{fffd}"),
            retry_after: None,
            lacking: None,
        }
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
        Self { lacking: Some(busy), ..Self::unavailable(busy.name_and_cause().1) }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let mut response = (self.status, [(CACHE_CONTROL, "no-store")], self.cause + "\n").into_response();
        if let Some(wait) = self.retry_after {
            response.headers_mut().insert(RETRY_AFTER, (wait.as_secs_f64().ceil() as u64).into());
        }
        if let Some(busy) = self.lacking {
            response.extensions_mut().insert(busy);
        }
        response
    }
}
