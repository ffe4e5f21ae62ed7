//! Asks a session server who has joined.

use std::error::Error as _;
use std::fmt::{self, Write};
use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Limited};
use hyper::body::Incoming;
use hyper::{Request, Response, StatusCode, Uri, header};
use hyper_rustls::{HttpsConnector, HttpsConnectorBuilder};
use hyper_util::client::legacy::Client;
use hyper_util::client::legacy::connect::HttpConnector;
use hyper_util::rt::{TokioExecutor, TokioTimer};
use rustls::{ClientConfig, RootCertStore};
use serde::{Deserialize, Serialize};
use tokio::time::timeout;
use tracing::warn;

use super::refusal::Refusal;
use crate::net::{Error, ErrorKind};
use crate::ping::options::LONGEST_WAIT;

const PATH: &str = "/session/minecraft/hasJoined";
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);
const MAX_BODY_BYTES: usize = 64 * 1024;
const MAX_NAME_BYTES: usize = 64;
const MOST_IDLE_CONNECTIONS: usize = 4;

/// A player, as the session server knows them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Profile {
    /// The account's UUID: 32 hex digits in lower case, with no dashes. Unlike the name, it never changes.
    pub id: String,
    /// The name, in its true case.
    pub name: String,
    /// Usually one, `textures`, which names the skin.
    #[serde(default)]
    pub properties: Vec<Property>,
}

/// A property of a [`Profile`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Property {
    /// Such as `textures`.
    pub name: String,
    /// For `textures`, JSON in base64.
    pub value: String,
    /// The service's signature over the value, in base64.
    pub signature: Option<String>,
}

impl Profile {
    fn read(body: &[u8]) -> Option<Self> {
        let mut profile: Self = serde_json::from_slice(body).ok()?;
        profile.id = profile.id.replace('-', "").to_ascii_lowercase();
        let has_id = profile.id.len() == 32 && profile.id.bytes().all(|byte| byte.is_ascii_hexdigit());
        let has_name = (1..=MAX_NAME_BYTES).contains(&profile.name.len()) && !profile.name.contains(char::is_control);
        (has_id && has_name).then_some(profile)
    }
}

/// The service that says who a player is. Clones share their connections.
#[derive(Clone)]
pub struct SessionServer {
    url: String,
    timeout: Duration,
    http: Http,
    /// Keeps no connection, so it has none that the service has dropped.
    fresh_http: Http,
}

type Http = Client<HttpsConnector<HttpConnector>, String>;
/// What the player is told, and what the log is.
type Outage = (Refusal, String);

impl SessionServer {
    /// The URL of Mojang's, which the game uses.
    pub const MOJANG: &str = "https://sessionserver.mojang.com";

    /// The service at this URL, to which `/session/minecraft/hasJoined` is added. Over HTTPS, the system's roots must
    /// vouch for it. Over HTTP, whoever can alter its answers can be any player.
    pub fn new(url: &str) -> Result<Self, Error> {
        let is_base = |uri: &Uri| {
            let has_host = uri.host().is_some_and(|host| !host.is_empty());
            has_host && matches!(uri.scheme_str(), Some("http" | "https")) && !url.contains(['?', '#', '@'])
        };
        // The URL is not repeated, as it may hold a password.
        let uri = url.parse().ok().filter(is_base).ok_or_else(|| {
            Error::new(ErrorKind::Address, "a session server's URL is https://HOST or http://HOST, and maybe a path")
        })?;
        let no_tls = |error: &dyn fmt::Display| Error::new(ErrorKind::Io, format_args!("cannot set up TLS: {error}"));
        let provider = Arc::new(rustls::crypto::aws_lc_rs::default_provider());
        let connector = if uri.scheme_str() == Some("https") {
            HttpsConnectorBuilder::new().with_provider_and_native_roots(provider).map_err(|error| no_tls(&error))?
        } else {
            // A machine with no roots can still speak HTTP.
            let config = ClientConfig::builder_with_provider(provider).with_safe_default_protocol_versions();
            let config = config.map_err(|error| no_tls(&error))?.with_root_certificates(RootCertStore::empty());
            HttpsConnectorBuilder::new().with_tls_config(config.with_no_client_auth())
        };
        let connector = connector.https_or_http().enable_http1().build();
        let [http, fresh_http] = [MOST_IDLE_CONNECTIONS, 0].map(|idle| {
            let mut builder = Client::builder(TokioExecutor::new());
            builder.pool_timer(TokioTimer::new()).pool_max_idle_per_host(idle).build(connector.clone())
        });
        let url = url.trim_end_matches('/').trim_end_matches(PATH).to_owned();
        Ok(Self { url, timeout: DEFAULT_TIMEOUT, http, fresh_http })
    }

    /// Sets the time for its whole answer. Default: 5 seconds.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: timeout.min(LONGEST_WAIT), ..self }
    }

    /// A failure of the service is logged, without the request: until it is used, its hash stands for the player.
    pub(super) async fn has_joined(&self, name: &str, hash: &str, ip: Option<IpAddr>) -> Result<Profile, Refusal> {
        let ip = ip.map(|ip| format!("&ip={ip}")).unwrap_or_default();
        let url = format!("{}{PATH}?username={}&serverId={hash}{ip}", self.url, escape(name));
        let late = |_| Err((Refusal::ServiceSlow, format!("no answer in {:?}", self.timeout)));
        match timeout(self.timeout, self.ask(&url)).await.unwrap_or_else(late) {
            Ok(profile) => profile.ok_or(Refusal::Unverified),
            Err((refusal, cause)) => {
                warn!(url = self.url, cause, "the session server failed");
                Err(refusal)
            }
        }
    }

    async fn get(&self, url: &str) -> Result<Response<Incoming>, Outage> {
        let request = Request::get(url)
            .header(header::ACCEPT, "application/json")
            .header(header::USER_AGENT, concat!("motdkit/", env!("CARGO_PKG_VERSION")))
            .body(String::new())
            .map_err(|error| (Refusal::ServiceDown, error.to_string()))?;
        let response = match self.http.request(request.clone()).await {
            // A service may drop a kept-alive connection just as it is used again.
            Err(error) if !error.is_connect() => self.fresh_http.request(request).await,
            response => response,
        };
        response.map_err(|error| {
            let root = std::iter::successors(error.source(), |&cause| cause.source()).last();
            (Refusal::ServiceDown, root.map_or_else(|| error.to_string(), ToString::to_string))
        })
    }

    async fn ask(&self, url: &str) -> Result<Option<Profile>, Outage> {
        let response = self.get(url).await?;
        let status = response.status();
        let body = async { Some(Limited::new(response.into_body(), MAX_BODY_BYTES).collect().await.ok()?.to_bytes()) };
        let refusal = match status {
            StatusCode::OK => {
                let profile = body.await.and_then(|body| Profile::read(&body));
                return profile.map(Some).ok_or((Refusal::ServiceGarbled, "its answer is no profile".into()));
            }
            StatusCode::NO_CONTENT => return Ok(None),
            // "Not joined" is an empty 403 from Drasl, and a 401 from Ely.by. A page comes from a firewall or a proxy.
            StatusCode::UNAUTHORIZED | StatusCode::FORBIDDEN => match body.await.as_deref().map(<[u8]>::trim_ascii) {
                Some([]) => return Ok(None),
                Some([first, ..]) if status == StatusCode::UNAUTHORIZED && *first != b'<' => return Ok(None),
                _ => Refusal::ServiceGarbled,
            },
            StatusCode::TOO_MANY_REQUESTS => Refusal::ServiceLimiting,
            _ if status.is_server_error() => Refusal::ServiceDown,
            _ => Refusal::ServiceGarbled,
        };
        Err((refusal, format!("HTTP status {status}")))
    }
}

/// The client chose the name, and must not add to the query with it.
fn escape(name: &str) -> String {
    name.bytes().fold(String::new(), |mut escaped, byte| {
        match byte {
            b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => escaped.push(byte.into()),
            _ => _ = write!(escaped, "%{byte:02X}"),
        }
        escaped
    })
}

impl fmt::Debug for SessionServer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SessionServer").field("url", &self.url).field("timeout", &self.timeout).finish_non_exhaustive()
    }
}
