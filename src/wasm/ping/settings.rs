//! Reads the options of `motdkit/ping`.

use std::fmt::Display;
use std::net::SocketAddr;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Deserializer};
use wasm_bindgen::JsValue;

use super::driver;
use crate::ping::exchange::QueryForm;
use crate::ping::options::{LONGEST_WAIT, Options};
use crate::ping::{Caller, HandshakeHost, Kind, LegacyPing};
use crate::protocol::query::Request;
use crate::status::Transport;
use crate::wasm::crossing::from_js;
use crate::{Error, ErrorKind};

const TRANSPORTS: [(&str, Transport); 2] = [("raknet", Transport::RakNet), ("nethernet", Transport::NetherNet)];
const ERAS: [(&str, LegacyPing); 3] =
    [("beta", LegacyPing::Beta), ("1.4", LegacyPing::V1_4), ("1.6", LegacyPing::V1_6)];
/// What a handshake's string can hold, in characters of one byte.
const MAX_HOST_BYTES: usize = 32_767;
const COUNTS: RangeInclusive<i64> = 1..=u32::MAX as i64;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Given {
    kind: Field<String>,
    timeout_ms: Field<f64>,
    patience_ms: Field<f64>,
    tries: Field<f64>,
    protocol: Field<f64>,
    handshake_host: Field<String>,
    public_only: Field<bool>,
    dns: Field<String>,
    proxy_protocol: Field<bool>,
    transport: Field<String>,
    legacy_ping: Field<String>,
    max_reply_bytes: Field<f64>,
    basic: Field<bool>,
    /// What only `motdkit/server-util` sets.
    util: Option<Util>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Util {
    follows_srv: bool,
    session: Option<u32>,
}

#[derive(Clone)]
pub(super) struct Settings {
    pub caller: Caller,
    pub kind: Kind,
    pub query_form: QueryForm,
}

impl Settings {
    pub fn read(options: JsValue) -> Result<Self, Error> {
        let given: Given = from_js(options)?;
        let mut caller = driver::caller(None);
        if let Some(address) = given.dns.read("dns", name_server, "an IP address, with :port unless that is 53")? {
            caller.resolve_as(&driver::caller(Some(address)));
        }
        let (usual, util) = (Options::default(), given.util);
        let custom_host = |host: String| (host.len() <= MAX_HOST_BYTES).then_some(HandshakeHost::Custom(host));
        let handshake_host = given.handshake_host.read("handshakeHost", custom_host, "a host's name")?;
        caller.options = Arc::new(Options {
            timeout: given.timeout_ms.milliseconds("timeoutMs")?.unwrap_or(usual.timeout),
            patience: given.patience_ms.milliseconds("patienceMs")?,
            tries: given.tries.integer("tries", COUNTS)?.unwrap_or(usual.tries),
            protocol: given.protocol.integer("protocol", i32::MIN.into()..=i32::MAX.into())?.unwrap_or(usual.protocol),
            handshake_host: handshake_host.unwrap_or_default(),
            public_only: given.public_only.flag("publicOnly")?,
            proxy_protocol: given.proxy_protocol.flag("proxyProtocol")?,
            transport: given.transport.choice("transport", &TRANSPORTS)?,
            legacy_ping: given.legacy_ping.choice("legacyPing", &ERAS)?,
            max_reply_bytes: given.max_reply_bytes.integer("maxReplyBytes", COUNTS)?.unwrap_or(usual.max_reply_bytes),
            follows_srv: util.as_ref().is_none_or(|util| util.follows_srv),
            query_session: util.and_then(|util| util.session),
            ..usual
        });
        let kind = given.kind.choice("kind", &Kind::ALL.map(|kind| (kind.name(), kind)))?.unwrap_or_default();
        Ok(Self { caller, kind, query_form: if given.basic.flag("basic")? { Request::Basic } else { Request::Full } })
    }
}

fn name_server(text: String) -> Option<SocketAddr> {
    let address = text.parse().or_else(|_| text.parse().map(|ip| SocketAddr::new(ip, 53)));
    address.ok().filter(|address| address.port() != 0)
}

/// An option as it was given. Serde's own error would not name it, and an `Option` would take `null` for absent.
#[derive(Default)]
enum Field<T> {
    #[default]
    Absent,
    OfAnotherType,
    Given(T),
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Field<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(T::deserialize(deserializer).map_or(Self::OfAnotherType, Self::Given))
    }
}

impl<T> Field<T> {
    fn read<U>(self, name: &str, check: impl FnOnce(T) -> Option<U>, valid: impl Display) -> Result<Option<U>, Error> {
        let checked = match self {
            Self::Absent => return Ok(None),
            Self::OfAnotherType => None,
            Self::Given(value) => check(value),
        };
        checked.map(Some).ok_or_else(|| Error::new(ErrorKind::Option, format!("option \"{name}\" must be {valid}")))
    }
}

impl Field<bool> {
    fn flag(self, name: &str) -> Result<bool, Error> {
        Ok(self.read(name, Some, "true or false")?.unwrap_or(false))
    }
}

impl Field<f64> {
    fn integer<T: TryFrom<i64>>(self, name: &str, range: RangeInclusive<i64>) -> Result<Option<T>, Error> {
        let fits = |number: &f64| number.fract() == 0.0 && range.contains(&(*number as i64));
        let check = |number| Some(number).filter(fits).and_then(|number| (number as i64).try_into().ok());
        self.read(name, check, format_args!("a whole number from {} to {}", range.start(), range.end()))
    }

    fn milliseconds(self, name: &str) -> Result<Option<Duration>, Error> {
        let check = |count: f64| (count > 0.0).then(|| Duration::from_nanos((count * 1e6) as u64).min(LONGEST_WAIT));
        self.read(name, check, "a number of milliseconds above 0")
    }
}

impl Field<String> {
    fn choice<T: Copy>(self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>, Error> {
        let check = |chosen: String| choices.iter().find(|(name, _)| *name == chosen).map(|(_, choice)| *choice);
        self.read(name, check, OneOf(choices))
    }
}

struct OneOf<'a, T>(&'a [(&'a str, T)]);

impl<T> Display for OneOf<'_, T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names: Vec<_> = self.0.iter().map(|(name, _)| format!("\"{name}\"")).collect();
        write!(f, "one of {}", names.join(", "))
    }
}
