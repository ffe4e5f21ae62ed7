//! Reads the options of `motdkit/ping`.

use std::net::SocketAddr;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use wasm_bindgen::JsValue;

use super::driver;
use crate::ping::exchange::QueryForm;
use crate::ping::options::{LONGEST_WAIT, Options};
use crate::ping::{Caller, HandshakeHost, Kind, LegacyPing};
use crate::protocol::query::Request;
use crate::status::Transport;

const KINDS: [(&str, Kind); 4] =
    [("java", Kind::Java), ("bedrock", Kind::Bedrock), ("legacy", Kind::Legacy), ("auto", Kind::Auto)];
const TRANSPORTS: [(&str, Transport); 2] = [("raknet", Transport::RakNet), ("nethernet", Transport::NetherNet)];
const ERAS: [(&str, LegacyPing); 3] =
    [("beta", LegacyPing::Beta), ("1.4", LegacyPing::V1_4), ("1.6", LegacyPing::V1_6)];
/// What a handshake's string can hold, in characters of one byte.
const MAX_HOST_BYTES: usize = 32_767;
const NAMES: &str = "kind, timeoutMs, tries, protocol, handshakeHost, publicOnly, dns, proxyProtocol, transport, \
                     legacyPing, maxReplyBytes, basic, concurrency and signal";

#[derive(Clone)]
pub(super) struct Settings {
    pub caller: Caller,
    pub kind: Kind,
    pub query_form: QueryForm,
}

impl Settings {
    pub fn new(caller: Caller) -> Self {
        Self { caller, kind: Kind::default(), query_form: Request::Full }
    }

    fn options(&mut self) -> &mut Options {
        Arc::make_mut(&mut self.caller.options)
    }

    pub fn set(&mut self, name: &str, value: &JsValue) -> Result<(), String> {
        let value = Setting { name, value };
        match name {
            "kind" => self.kind = value.choice(&KINDS)?,
            "timeoutMs" => self.options().timeout = value.milliseconds()?,
            "tries" => self.options().tries = value.integer(1..=u32::MAX.into())? as u32,
            "protocol" => self.options().protocol = value.integer(i32::MIN.into()..=i32::MAX.into())? as i32,
            "handshakeHost" => {
                let host = value.text(|host| (host.len() <= MAX_HOST_BYTES).then_some(host), "a host's name")?;
                self.options().handshake_host = HandshakeHost::Custom(host);
            }
            "publicOnly" => self.options().public_only = value.flag()?,
            "dns" => {
                let address = value.text(name_server, "an IP address, with :port unless that is 53")?;
                self.caller.resolve_as(&driver::caller(Some(address)));
            }
            "proxyProtocol" => self.options().proxy_protocol = value.flag()?,
            "transport" => self.options().transport = Some(value.choice(&TRANSPORTS)?),
            "legacyPing" => self.options().legacy_ping = Some(value.choice(&ERAS)?),
            "maxReplyBytes" => self.options().max_reply_bytes = value.integer(1..=u32::MAX.into())? as usize,
            "basic" => self.query_form = if value.flag()? { Request::Basic } else { Request::Full },
            // Those of `motdkit/server-util` alone.
            "util.enableSRV" => self.options().follows_srv = value.flag()?,
            "util.sessionID" => self.options().query_session = Some(value.integer(0..=u32::MAX.into())? as u32),
            _ => return Err(format!("there is no option \"{name:.40}\"; the options are {NAMES}")),
        }
        Ok(())
    }
}

fn name_server(text: String) -> Option<SocketAddr> {
    let address = text.parse().or_else(|_| text.parse().map(|ip| SocketAddr::new(ip, 53)));
    address.ok().filter(|address| address.port() != 0)
}

struct Setting<'a> {
    name: &'a str,
    value: &'a JsValue,
}

impl Setting<'_> {
    fn must_be(&self, valid: impl std::fmt::Display) -> String {
        format!("option \"{}\" must be {valid}", self.name)
    }

    fn flag(&self) -> Result<bool, String> {
        self.value.as_bool().ok_or_else(|| self.must_be("true or false"))
    }

    fn integer(&self, range: RangeInclusive<i64>) -> Result<i64, String> {
        let integer = self.value.as_f64().filter(|number| number.fract() == 0.0).map(|number| number as i64);
        let valid = || self.must_be(format_args!("a whole number from {} to {}", range.start(), range.end()));
        integer.filter(|integer| range.contains(integer)).ok_or_else(valid)
    }

    fn milliseconds(&self) -> Result<Duration, String> {
        let count = self.value.as_f64().filter(|&count| count > 0.0);
        let count = count.ok_or_else(|| self.must_be("a number of milliseconds above 0"))?;
        Ok(Duration::from_nanos((count * 1e6) as u64).min(LONGEST_WAIT))
    }

    fn text<T>(&self, read: impl FnOnce(String) -> Option<T>, valid: &str) -> Result<T, String> {
        self.value.as_string().and_then(read).ok_or_else(|| self.must_be(valid))
    }

    fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, String> {
        let chosen = self.value.as_string();
        let found = choices.iter().find(|(name, _)| Some(*name) == chosen.as_deref());
        found.map(|(_, choice)| *choice).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| format!("\"{name}\"")).collect();
            self.must_be(format_args!("one of {}", names.join(", ")))
        })
    }
}
