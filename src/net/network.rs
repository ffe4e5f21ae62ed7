//! A range of IP addresses.

use std::fmt;
use std::net::IpAddr;
use std::str::FromStr;

use ipnet::IpNet;

use crate::net::{Error, ErrorKind};

/// A range of IP addresses, written as `10.0.0.0/8`, `fd00::/8` or one address.
///
/// ```
/// let network: motdkit::net::serve::Network = "10.0.0.0/8".parse()?;
/// assert!(network.contains([10, 1, 2, 3].into()));
/// # Ok::<(), motdkit::net::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Network(IpNet);

impl Network {
    /// Whether `ip` is in the range. An IPv4 address that is mapped into IPv6 counts as itself too.
    pub fn contains(&self, ip: IpAddr) -> bool {
        self.0.contains(&ip) || self.0.contains(&ip.to_canonical())
    }

    /// A range of mapped IPv4 addresses, as IPv4.
    #[cfg(feature = "api")]
    pub(crate) fn canonical(self) -> Self {
        let (address, bits) = (self.0.addr().to_canonical(), self.0.prefix_len().checked_sub(96));
        bits.filter(|_| address.is_ipv4()).and_then(|bits| IpNet::new(address, bits).ok()).map_or(self, Self)
    }
}

impl FromStr for Network {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let network = text.trim().parse().or_else(|_| text.trim().parse::<IpAddr>().map(IpNet::from));
        network.map(Self).map_err(|_| {
            Error::new(
                ErrorKind::Address,
                format_args!("{text:?} is neither a range such as 10.0.0.0/8 nor an IP address"),
            )
        })
    }
}

impl fmt::Display for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
