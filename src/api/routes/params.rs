//! The query string. Names that a route does not know are ignored, as the hosted services ignore them.

use std::str::FromStr;
use std::time::Duration;

use axum::extract::{FromRequestParts, Query};
use axum::http::request::Parts;

use crate::api::response::Refusal;
use crate::net::Kind;

pub(super) struct Params(Vec<(String, String)>);

impl<S: Sync> FromRequestParts<S> for Params {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Refusal> {
        if parts.uri.query().is_none() {
            return Ok(Self(Vec::new()));
        }
        Query::try_from_uri(&parts.uri).map(|Query(pairs)| Self(pairs)).map_err(Refusal::bad_request)
    }
}

impl Params {
    /// An empty value counts as none, because that is what a blank field of a form sends.
    pub fn text(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|pair| pair.0 == name).map(|pair| &*pair.1).filter(|value| !value.is_empty())
    }

    fn read<T>(&self, name: &str, expected: &str, parse: impl FnOnce(&str) -> Option<T>) -> Result<Option<T>, Refusal> {
        let unusable = || Refusal::bad_request(format_args!("{name} must be {expected}"));
        self.text(name).map(|value| parse(&value.to_ascii_lowercase()).ok_or_else(unusable)).transpose()
    }

    pub fn parsed<T: FromStr>(&self, name: &str, expected: &str) -> Result<Option<T>, Refusal> {
        self.read(name, expected, |value| value.parse().ok())
    }

    pub fn switch(&self, name: &str) -> Result<Option<bool>, Refusal> {
        self.read(name, "true or false", |value| match value {
            "1" | "0" => Some(value == "1"),
            _ => value.parse().ok(),
        })
    }

    pub fn kind(&self) -> Result<Kind, Refusal> {
        Ok(self.parsed("kind", "java, bedrock, legacy or auto")?.unwrap_or_default())
    }

    pub fn timeout(&self) -> Result<Option<Duration>, Refusal> {
        self.read("timeout", "a number of seconds above 0", seconds)
    }

    pub fn timeout_of_at_least(&self, least: Duration) -> Result<Option<Duration>, Refusal> {
        self.read("timeout", "a number of seconds", |text| {
            if text.parse::<f64>().ok()? <= least.as_secs_f64() { Some(least) } else { seconds(text) }
        })
    }
}

pub(super) fn seconds(text: &str) -> Option<Duration> {
    Duration::try_from_secs_f64(text.parse().ok()?).ok().filter(|time| !time.is_zero())
}
