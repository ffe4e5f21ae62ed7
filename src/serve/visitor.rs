//! Who is asking, and for which host.

use std::fmt;
use std::net::{IpAddr, SocketAddr};
use std::str::FromStr;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::net::{Address, Error, ErrorKind, Kind};

/// No longer text is a name, so none is worth converting.
const MAX_NAME_BYTES: usize = 1024;

static NEXT_CONNECTION: AtomicU64 = AtomicU64::new(1);

/// Who is asking, and what their handshake says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Visitor {
    /// Java, legacy or Bedrock.
    pub kind: Kind,
    /// The client's protocol number. Bedrock, and Java before 1.6, send none.
    pub protocol: Option<i32>,
    /// The host in the handshake, less what Forge and BungeeCord append after a NUL. It is a stranger's text. To
    /// compare it, use [`hostname`](Self::hostname).
    pub host: Option<String>,
    /// Where the packets come from, or whom a trusted proxy names.
    pub peer: SocketAddr,
    /// A number that no other connection, or RakNet ping, of this process has.
    pub connection: u64,
}

impl Visitor {
    pub(super) fn anonymous(kind: Kind, peer: SocketAddr) -> Self {
        // A listener on `[::]` sees IPv4 peers in their mapped form.
        let peer = SocketAddr::new(peer.ip().to_canonical(), peer.port());
        Self { kind, protocol: None, host: None, peer, connection: NEXT_CONNECTION.fetch_add(1, Ordering::Relaxed) }
    }

    pub(super) fn named(kind: Kind, peer: SocketAddr, protocol: i32, host: &str) -> Self {
        let host = host.split('\0').next().map(str::to_owned);
        Self { protocol: Some(protocol), host, ..Self::anonymous(kind, peer) }
    }

    /// The host that the player typed, in the one form in which to compare it: lower case, punycode, no final dot,
    /// and nothing that the game or a proxy adds around it. A visitor can claim any host.
    pub fn hostname(&self) -> Option<String> {
        let before = |text, mark| str::split(text, mark).next().unwrap_or_default();
        // TCPShield appends `///` and more. Java 26.4 has `id@` before the host, and `?key=value` after it.
        let host = before(before(self.host.as_deref()?, "///"), "?").rsplit('@').next()?;
        if let Ok(ip) = host.trim_matches(['[', ']']).parse::<IpAddr>() {
            return Some(ip.to_string());
        }
        let ascii = (!host.is_ascii() && host.len() <= MAX_NAME_BYTES).then(|| idna::domain_to_ascii(host).ok());
        Some(ascii.flatten().unwrap_or_else(|| host.to_ascii_lowercase()).trim_end_matches('.').to_owned())
    }
}

/// A host such as `play.example.com`, or `*.example.com` for all the subdomains of one, at any depth.
///
/// ```
/// let pattern: motdkit::net::serve::HostPattern = "*.Example.com".parse()?;
/// assert_eq!(pattern.to_string(), "*.example.com");
/// # Ok::<(), motdkit::net::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HostPattern {
    host: String,
    subdomains: bool,
}

impl HostPattern {
    /// Whether the visitor's [`hostname`](Visitor::hostname) fits.
    pub fn matches(&self, visitor: &Visitor) -> bool {
        visitor.hostname().is_some_and(|hostname| self.closeness(&hostname).is_some())
    }

    /// How much of `hostname` the pattern spells out, if it fits.
    pub(super) fn closeness(&self, hostname: &str) -> Option<usize> {
        let rest = hostname.strip_suffix(&self.host)?;
        if self.subdomains { rest.len() > 1 && rest.ends_with('.') } else { rest.is_empty() }.then_some(self.host.len())
    }
}

impl FromStr for HostPattern {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let domain = text.trim().strip_prefix("*.");
        let host = domain.unwrap_or(text);
        let refuse = |reason| Err(Error::new(ErrorKind::Address, format_args!("{text:?} is not a host: {reason}")));
        if host.contains('*') {
            return refuse("a * may stand only before a domain, as in *.example.com");
        }
        let address: Address = host.parse()?;
        if address.port().is_some() || address.kind().is_some() {
            return refuse("leave out the port and the prefix");
        }
        Ok(Self { host: address.host().to_owned(), subdomains: domain.is_some() })
    }
}

impl fmt::Display for HostPattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.subdomains { "*." } else { "" }, self.host)
    }
}
