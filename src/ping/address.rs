//! Addresses as players type them.

use std::fmt;
use std::net::{IpAddr, Ipv6Addr, SocketAddrV4};
use std::str::FromStr;

use super::{Error, ErrorKind};

pub(crate) const JAVA_PORT: u16 = 25565;
const BEDROCK_PORT: u16 = 19132;
/// The longest name, in characters of four bytes, with a prefix and a port.
const MAX_TYPED_BYTES: usize = 1100;
const MAX_ID_AND_QUERY_BYTES: usize = 512;
const QUOTES: &str = "\"'`“”„‘’‚«»‹›「」『』<>";

/// Which ping a server gets. It parses from its name in any case, and displays as that in lower case.
///
/// ```
/// use motdkit::net::Kind;
///
/// assert_eq!("bedrock".parse::<Kind>()?, Kind::Bedrock);
/// # Ok::<(), motdkit::net::Error>(())
/// ```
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

impl Kind {
    pub(crate) const ALL: [Self; 4] = [Self::Java, Self::Legacy, Self::Bedrock, Self::Auto];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Java => "java",
            Self::Legacy => "legacy",
            Self::Bedrock => "bedrock",
            Self::Auto => "auto",
        }
    }

    pub(crate) fn default_port(self) -> u16 {
        if self == Self::Bedrock { BEDROCK_PORT } else { JAVA_PORT }
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Self::ALL.into_iter().find(|kind| name.eq_ignore_ascii_case(kind.name()));
        known.ok_or_else(|| {
            let shown: String = name.chars().take(40).collect();
            Error::new(ErrorKind::Address, format_args!("{shown:?} is not java, legacy, bedrock or auto"))
        })
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A checked address: a name or an IP address, maybe a port, and maybe a prefix such as `bedrock://`.
///
/// Quotes, full-width characters, a web address and the `id@host?key=value` of Java 26.4 are read too.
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
    ip: Option<IpAddr>,
    port: Option<u16>,
    kind: Option<Kind>,
    /// What Java 26.4 allows around a host, each with its mark: `id@` and `?key=value`. Either may be empty.
    id: String,
    query: String,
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

    /// The one spelling of this server, with its kind. A prefix that was typed overrides `kind`.
    #[cfg(feature = "api")]
    pub(crate) fn canonical(self, kind: Kind) -> Self {
        let kind = self.kind.unwrap_or(kind);
        let host = self.ip().map_or_else(|| self.host.clone(), |ip| ip.to_canonical().to_string());
        // `auto` has a default port for each edition, so there a typed one always says something.
        let port = self.port.filter(|&port| kind == Kind::Auto || port != kind.default_port());
        Self { host, port, kind: Some(kind), ..self }
    }

    #[cfg(feature = "api")]
    pub(crate) fn with_kind(self, kind: Kind) -> Self {
        Self { kind: Some(kind), ..self }
    }

    pub(crate) fn ip(&self) -> Option<IpAddr> {
        self.ip
    }

    /// `host` as a Java handshake has it, with what was typed around it.
    pub(super) fn around(&self, host: &str) -> String {
        [&self.id, host, &self.query].concat()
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
        if let Some(kind) = self.kind {
            write!(f, "{kind}://")?;
        }
        f.write_str(&self.id)?;
        if self.host.contains(':') { write!(f, "[{}]", self.host) } else { f.write_str(&self.host) }?;
        self.port.map_or(Ok(()), |port| write!(f, ":{port}"))?;
        f.write_str(&self.query)
    }
}

fn parse(typed: &str) -> Result<Address, &'static str> {
    if typed.len() > MAX_TYPED_BYTES {
        return Err("it is too long");
    }
    // A shortcut for the lists of scanners, which hold little else.
    if let (Ok(plain), Some((host, _))) = (typed.parse::<SocketAddrV4>(), typed.split_once(':'))
        && plain.port() != 0
    {
        let (ip, port) = (Some((*plain.ip()).into()), Some(plain.port()));
        return Ok(Address { host: host.to_owned(), ip, port, kind: None, id: String::new(), query: String::new() });
    }
    let narrowed: String = typed.chars().map(narrow).collect();
    // Text copied from a web page brings zero-width spaces and marks of direction along.
    let is_invisible = |c: char| c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}');
    let (kind, rest) = split_prefix(narrowed.trim_matches(|c| is_invisible(c) || QUOTES.contains(c)))?;
    let (rest, query) = rest.split_at(rest.find('?').unwrap_or(rest.len()));
    let (id, rest) = rest.split_at(rest.rfind('@').map_or(0, |at| at + 1));
    let (host, port) = parse_host_and_port(rest.trim_end_matches('/').trim())?;
    let is_plain = |text: &str| text.chars().all(|c| c.is_alphanumeric() || "-._~%+=&,;:/!*$@?".contains(c));
    if id.len() + query.len() > MAX_ID_AND_QUERY_BYTES {
        return Err("it is too long");
    } else if !is_plain(id) || !is_plain(query) {
        return Err("only letters, digits and the marks of a URL may stand before an @ or after a ?");
    }
    let unless_bare = |part: &str| if part.len() > 1 { part.to_owned() } else { String::new() };
    Ok(Address { ip: host.parse().ok(), host, port, kind, id: unless_bare(id), query: unless_bare(query) })
}

/// Chinese and Japanese keyboards type digits and marks in their full-width forms.
fn narrow(character: char) -> char {
    match character {
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(character) - 0xfee0) as u8),
        '\u{fe13}' | '\u{fe30}' | '\u{fe55}' => ':',
        _ => character,
    }
}

fn split_prefix(typed: &str) -> Result<(Option<Kind>, &str), &'static str> {
    let Some((prefix, rest)) = typed.split_once("://").filter(|(prefix, _)| !prefix.contains('?')) else {
        return Ok((None, typed));
    };
    if ["http", "https"].iter().any(|web| prefix.eq_ignore_ascii_case(web)) {
        // Browsers and chat programs make a link of an address. Its path and its password are not for the game.
        let authority = rest.split(['/', '?', '#']).next().unwrap_or("");
        return Ok((None, authority.rsplit('@').next().unwrap_or("")));
    }
    let kind = prefix.parse().map_err(|_| "the prefix must be java://, legacy://, bedrock:// or auto://")?;
    Ok((Some(kind), rest.trim_start()))
}

fn parse_host_and_port(rest: &str) -> Result<(String, Option<u16>), &'static str> {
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
    Ok((host, port.transpose()?))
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
