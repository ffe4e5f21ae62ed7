//! Addresses as players type them.

use std::fmt;
use std::net::{IpAddr, Ipv6Addr};
use std::str::FromStr;

use super::{Error, ErrorKind};

pub(super) const JAVA_PORT: u16 = 25565;
pub(super) const BEDROCK_PORT: u16 = 19132;
/// The longest name, in characters of four bytes, with a prefix and a port.
const MAX_TYPED_BYTES: usize = 1100;

/// Which ping a server gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Java 1.7 and later.
    #[default]
    Java,
    /// Java before 1.7.
    Legacy,
    /// Bedrock.
    Bedrock,
    /// All of them. A server that answers several counts as the first of Java, legacy and Bedrock.
    Auto,
}

const PREFIXES: [(&str, Kind); 4] =
    [("java", Kind::Java), ("legacy", Kind::Legacy), ("bedrock", Kind::Bedrock), ("auto", Kind::Auto)];

/// A checked address: a name or an IP address, maybe a port, and maybe a prefix such as `bedrock://`.
///
/// The client takes addresses as text. Parse one yourself to check a visitor's input, or to compare two spellings.
///
/// ```
/// use motdkit::net::Address;
///
/// let address: Address = " Bücher.Example.:25566 ".parse()?;
/// assert_eq!(address.to_string(), "xn--bcher-kva.example:25566");
/// # Ok::<(), motdkit::net::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    host: String,
    port: Option<u16>,
    kind: Option<Kind>,
}

impl Address {
    /// The name in lower-case ASCII with no final dot, or the IP address with no brackets.
    pub fn host(&self) -> &str {
        &self.host
    }

    /// The port, if one was typed.
    pub fn port(&self) -> Option<u16> {
        self.port
    }

    /// The kind of server, if a prefix named one.
    pub fn kind(&self) -> Option<Kind> {
        self.kind
    }

    pub(super) fn ip(&self) -> Option<IpAddr> {
        self.host.parse().ok()
    }
}

impl FromStr for Address {
    type Err = Error;

    fn from_str(typed: &str) -> Result<Self, Error> {
        parse(typed).map_err(|reason| {
            let shown: String = typed.trim().chars().take(80).collect();
            Error::new(ErrorKind::Address, format_args!("{shown:?} is not an address: {reason}"))
        })
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((prefix, _)) = PREFIXES.iter().find(|(_, kind)| Some(*kind) == self.kind) {
            write!(f, "{prefix}://")?;
        }
        if self.host.contains(':') { write!(f, "[{}]", self.host) } else { f.write_str(&self.host) }?;
        self.port.map_or(Ok(()), |port| write!(f, ":{port}"))
    }
}

fn parse(typed: &str) -> Result<Address, &'static str> {
    if typed.len() > MAX_TYPED_BYTES {
        return Err("it is too long");
    }
    // Text copied from a web page brings zero-width spaces along.
    let typed = typed.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
    let (kind, rest) = match typed.split_once("://") {
        Some((prefix, rest)) => {
            let known = PREFIXES.iter().find(|(name, _)| prefix.eq_ignore_ascii_case(name));
            let (_, kind) = known.ok_or("the prefix must be java://, legacy://, bedrock:// or auto://")?;
            (Some(*kind), rest.trim_end_matches('/').trim())
        }
        None => (None, typed),
    };
    let ipv6 = |text: &str| text.parse::<Ipv6Addr>().map(|ip| ip.to_string());
    let (host, port) = if let Some(bracketed) = rest.strip_prefix('[') {
        let (inside, after) = bracketed.split_once(']').ok_or("the ] is missing")?;
        let port =
            (!after.is_empty()).then(|| after.trim_start().strip_prefix(':').ok_or("only :port may follow the ]"));
        (ipv6(inside).map_err(|_| "brackets must hold an IPv6 address")?, port.transpose()?)
    } else if rest.matches(':').count() > 1 {
        (
            ipv6(rest)
                .map_err(|_| "it has several colons but is no IPv6 address; write one with a port as [::1]:25565")?,
            None,
        )
    } else {
        let (host, port) = rest.split_once(':').map_or((rest, None), |(host, port)| (host, Some(port)));
        (parse_host(host.trim())?, port)
    };
    let port = port.map(|port| port.trim().parse().ok().filter(|&port| port != 0).ok_or("the port must be 1 to 65535"));
    Ok(Address { host, port: port.transpose()?, kind })
}

fn parse_host(typed: &str) -> Result<String, &'static str> {
    let mut host = idna::domain_to_ascii(typed).map_err(|_| "the name is not a valid international name")?;
    if host.ends_with('.') {
        host.pop();
    }
    let last_label = host.rsplit('.').next().unwrap_or("");
    if host.is_empty() {
        Err("the host is missing")
    } else if !host.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte)) {
        Err("a name may hold only letters, digits, dots, hyphens and underscores")
    } else if host.len() > 253 || host.split('.').any(|label| label.is_empty() || label.len() > 63) {
        Err("a name has parts of 1 to 63 characters, and 253 in all")
    } else if last_label.bytes().all(|byte| byte.is_ascii_digit()) && host.parse::<IpAddr>().is_err() {
        // Resolvers disagree on forms such as 127.1 and 010.0.0.1.
        Err("an IPv4 address is four numbers from 0 to 255, with no leading zeros")
    } else {
        Ok(host)
    }
}
