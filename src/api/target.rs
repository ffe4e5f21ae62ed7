//! A server and the question for it, in the one spelling that the caches use.

use std::fmt;

use crate::net::{Address, Error, ErrorKind, Kind};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Target {
    pub address: Address,
    /// Asks for the full Query in place of the status.
    pub is_query: bool,
}

impl Target {
    /// A prefix such as `bedrock://` overrides `kind`.
    pub fn parse(typed: &str, kind: Kind) -> Result<Self, Error> {
        Ok(Self { address: typed.parse::<Address>()?.canonical(kind), is_query: false })
    }

    pub fn kind(&self) -> Kind {
        self.address.kind().unwrap_or_default()
    }

    pub fn port(&self) -> u16 {
        self.address.port().unwrap_or(self.kind().default_port())
    }

    pub fn legacy(&self) -> Self {
        Self { address: self.address.clone().with_kind(Kind::Legacy), is_query: false }
    }

    /// It does not say which rule refused, nor what a name stands for.
    pub fn forbidden(&self) -> Error {
        let host = self.address.host();
        Error::new(ErrorKind::Forbidden, format_args!("{host} does not lead to an address that this service pings"))
    }

    pub fn query(&self) -> Self {
        Self { address: self.address.clone(), is_query: true }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_query { "query:" } else { "" }, self.address)
    }
}
