//! Which servers the service may ping.

use std::fmt;
use std::net::IpAddr;
use std::str::FromStr;

use sha1::{Digest, Sha1};

use crate::net::network::Network;
use crate::net::{Address, Error, ErrorKind};
use crate::ping::guard::{destination, is_public};

/// An entry of an allow list or a deny list: a name, the subdomains of one, or a range of IP addresses. It covers
/// every port.
///
/// ```
/// use motdkit::api::{Service, TargetPattern};
///
/// let ours: [TargetPattern; 3] = ["play.example.com".parse()?, "*.example.net".parse()?, "10.1.0.0/16".parse()?];
/// let service = Service::new().allowed_targets(ours);
/// assert!("play.example.com:25565".parse::<TargetPattern>().is_err());
/// # Ok::<(), motdkit::net::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TargetPattern(Pattern);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Pattern {
    Name(String),
    /// With its first dot.
    Suffix(String),
    Range(Network),
}

impl FromStr for TargetPattern {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        if let Ok(range) = text.parse::<Network>() {
            return Ok(Self(Pattern::Range(range.canonical())));
        }
        let parent = text.strip_prefix("*.");
        // An address may have more around its host, which would be ignored here.
        let address = parent.unwrap_or(text).parse::<Address>().ok().filter(|_| !text.contains([':', '/', '@', '?']));
        match address.filter(|address| address.ip().is_none() && address.port().is_none()) {
            Some(address) if parent.is_some() => Ok(Self(Pattern::Suffix(format!(".{}", address.host())))),
            Some(address) => Ok(Self(Pattern::Name(address.host().to_owned()))),
            None => Err(Error::new(
                ErrorKind::Address,
                format_args!("{text:?} is no target: write example.com, *.example.com or 10.0.0.0/8, with no port"),
            )),
        }
    }
}

impl fmt::Display for TargetPattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Pattern::Name(name) => f.write_str(name),
            Pattern::Suffix(suffix) => write!(f, "*{suffix}"),
            Pattern::Range(range) => range.fmt(f),
        }
    }
}

impl TargetPattern {
    fn names(&self, host: &str) -> bool {
        match &self.0 {
            Pattern::Name(name) => host == name,
            Pattern::Suffix(suffix) => host.ends_with(suffix),
            Pattern::Range(_) => false,
        }
    }

    fn covers(&self, ip: IpAddr) -> bool {
        matches!(self.0, Pattern::Range(range) if range.contains(ip))
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct TargetLists {
    pub allow_private: bool,
    pub allowed: Vec<TargetPattern>,
    pub denied: Vec<TargetPattern>,
}

impl TargetLists {
    /// Whether `ip` may be dialled, to which the typed `host` has led, maybe through an SRV record.
    ///
    /// Anyone can point a record of their own at an allowed name, so the record's target counts only to deny.
    pub fn allows(&self, host: &str, srv_target: Option<&str>, ip: IpAddr) -> bool {
        let is_denied = self.denied.iter().any(|entry| {
            srv_target.into_iter().chain([host]).any(|name| entry.names(name))
                || entry.covers(ip)
                || entry.covers(destination(ip))
        });
        let is_listed = |entry: &TargetPattern| entry.names(host) || entry.covers(ip);
        !is_denied
            && if self.allowed.is_empty() {
                self.allow_private || is_public(ip)
            } else {
                self.allowed.iter().any(is_listed)
            }
    }

    /// Whether the address is refused whatever it leads to, so that not even a name server is asked.
    pub fn rules_out(&self, address: &Address) -> bool {
        let host = address.host();
        let may_fit = |entry: &TargetPattern| entry.names(host) || matches!(entry.0, Pattern::Range(_));
        self.denied.iter().any(|entry| entry.names(host))
            || !self.allowed.is_empty() && !self.allowed.iter().any(may_fit)
    }

    /// A name for all that these rules reach. What one replica has seen, or refused, is not for one with other rules.
    pub fn reach(&self) -> String {
        let reach = if self.allow_private { "private" } else { "public" };
        let signed =
            |sign, list: &[TargetPattern]| list.iter().map(|entry| format!("{sign}{entry}\n")).collect::<Vec<_>>();
        let mut entries = [signed('+', &self.allowed), signed('-', &self.denied)].concat();
        entries.sort();
        if entries.is_empty() { reach.to_owned() } else { format!("{reach}-{:.16x}", Sha1::digest(entries.concat())) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lists(allowed: &str, denied: &str) -> TargetLists {
        let list = |text: &str| text.split_whitespace().map(|entry| entry.parse().unwrap()).collect();
        TargetLists { allow_private: false, allowed: list(allowed), denied: list(denied) }
    }

    fn allows(lists: &TargetLists, host: &str, ip: &str) -> bool {
        lists.allows(host, None, ip.parse().unwrap())
    }

    #[test]
    fn an_allow_list_admits_what_it_names_and_nothing_else() {
        let lists = lists("Bücher.Test. *.ours.test 10.1.0.0/16", "");
        assert!(allows(&lists, "xn--bcher-kva.test", "192.168.0.1") && allows(&lists, "a.b.ours.test", "11.0.0.1"));
        assert!(allows(&lists, "any.test", "10.1.2.3") && allows(&lists, "any.test", "::ffff:10.1.2.3"));
        for host in ["ours.test", "notours.test", "ours.test.other.test", "a.xn--bcher-kva.test"] {
            assert!(!allows(&lists, host, "11.0.0.1") && !allows(&lists, host, "10.2.0.1"), "{host}");
        }
        assert!(!lists.allows("other.test", Some("a.ours.test"), [10, 2, 0, 1].into()));
    }

    #[test]
    fn deny_wins_in_every_spelling() {
        let lists = lists("*.ours.test", "bad.ours.test 11.0.0.0/8 127.0.0.0/8 ::1 ::ffff:12.0.0.0/104");
        assert!(allows(&lists, "a.ours.test", "13.0.0.1") && !allows(&lists, "bad.ours.test", "13.0.0.1"));
        assert!(!lists.allows("a.ours.test", Some("bad.ours.test"), [13, 0, 0, 1].into()));
        for ip in ["11.0.0.1", "::ffff:11.0.0.1", "64:ff9b::11.0.0.1", "2002:b00:1::", "0.0.0.0", "::", "12.0.0.1"] {
            assert!(!allows(&lists, "a.ours.test", ip), "{ip}");
        }
    }

    #[test]
    fn to_deny_all_of_ipv6_leaves_ipv4() {
        let lists = lists("", "::/0");
        assert!(allows(&lists, "a.test", "11.0.0.1") && !allows(&lists, "a.test", "2a00::1"));
        assert!(!allows(&lists, "a.test", "10.0.0.1"), "a deny list opens nothing");
    }

    #[test]
    fn an_entry_that_would_not_mean_what_it_says_is_an_error() {
        for text in
            ["", "*", "*.", "a.*.test", "a.test:1", "a.test：1", "id@a.test", "10.0.0.0/33", "10.0.*", "*.1.2.3.4"]
        {
            assert!(text.parse::<TargetPattern>().is_err(), "{text}");
        }
    }

    #[test]
    fn only_equal_rules_have_one_reach() {
        assert_eq!(lists("", "").reach(), "public");
        assert_eq!(lists("a.test b.test", "").reach(), lists("B.test a.test", "").reach());
        assert_ne!(lists("a.test", "").reach(), lists("", "a.test").reach());
    }
}
