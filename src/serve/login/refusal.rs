//! Why a login was not verified, and what its player is told.

use serde_json::json;

use crate::net::serve::greeting::UNREADABLE_LOGIN;

/// Every refusal is padded to this, so that its length tells nothing to a client that cannot decrypt it.
const JSON_BYTES: usize = 160;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    TooOften,
    Busy,
    Malformed,
    WrongToken,
    Unverified,
    ServiceSlow,
    ServiceDown,
    ServiceLimiting,
    ServiceGarbled,
    HandlerSlow,
}

impl Refusal {
    fn message(self) -> &'static str {
        match self {
            Self::TooOften => "Too many logins came from your address. Try again in a minute.",
            Self::Busy => "Too many players are logging in at once. Try again in a moment.",
            Self::Malformed => UNREADABLE_LOGIN,
            Self::WrongToken => "Your game sent back the wrong token, so the connection is not secure. Try again.",
            Self::Unverified => "Your account could not be verified. Sign in again, restart the game, and try again.",
            Self::ServiceSlow => "The session server took too long to answer. Try again later.",
            Self::ServiceDown => "The session server is down. Try again later.",
            Self::ServiceLimiting => "The session server is limiting requests. Try again in a few minutes.",
            Self::ServiceGarbled => "The session server gave an unexpected answer, not a profile. Try again later.",
            Self::HandlerSlow => "This server took too long to finish your login. Try again later.",
        }
    }

    pub fn to_json(self) -> String {
        format!("{:JSON_BYTES$}", json!({ "text": self.message() }).to_string())
    }
}
