//! The flags that several commands share.

use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use clap::{Args, ValueEnum, value_parser};
use motdkit::Format;
use motdkit::net::{Client, HandshakeHost, Kind, LegacyPing};
use motdkit::status::Transport;

/// Applies a flag to a builder only when it was given, so that defaults have one home: the library.
pub trait Builder: Sized {
    fn set<T>(self, flag: Option<T>, setter: impl FnOnce(Self, T) -> Self) -> Self {
        match flag {
            Some(value) => setter(self, value),
            None => self,
        }
    }
}

impl<B> Builder for B {}

#[derive(Clone, Copy, ValueEnum)]
pub enum FromFormat {
    Auto,
    #[value(alias = "minecraft")]
    Legacy,
    Json,
    Minimessage,
    Properties,
    Config,
}

impl From<FromFormat> for Format {
    fn from(format: FromFormat) -> Self {
        match format {
            FromFormat::Auto => Self::Auto,
            FromFormat::Legacy => Self::Legacy,
            FromFormat::Json => Self::Json,
            FromFormat::Minimessage => Self::MiniMessage,
            FromFormat::Properties => Self::Properties,
            FromFormat::Config => Self::Config,
        }
    }
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("write a number of seconds, such as 3 or 0.5")
}

pub fn positive_seconds(text: &str) -> Result<Duration, &'static str> {
    Some(seconds(text)?).filter(|duration| !duration.is_zero()).ok_or("the time must be above 0")
}

pub fn name_server(text: &str) -> Result<SocketAddr, &'static str> {
    let without_port = |_| text.parse::<IpAddr>().map(|ip| SocketAddr::new(ip, 53));
    text.parse().or_else(without_port).map_err(|_| "write an IP address, with a port unless that is 53")
}

#[derive(Args)]
#[command(next_help_heading = "Network")]
pub struct Network {
    /// The time for each try, over DNS, connecting and reading
    #[arg(long, value_name = "SECONDS", default_value = "3", value_parser = positive_seconds)]
    timeout: Duration,
    /// How often to try
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = value_parser!(u32).range(1..))]
    tries: u32,
    /// Ask this name server, not the system's
    #[arg(long, value_name = "IP:PORT", value_parser = name_server)]
    dns: Option<SocketAddr>,
    /// Refuse loopback, private and other non-public addresses
    #[arg(long)]
    public_only: bool,
    /// The protocol number in a Java handshake [default: that of a recent release]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    protocol: Option<i32>,
    /// The host that a Java handshake names [default: the one in the address]
    #[arg(long, value_name = "HOST")]
    handshake_host: Option<String>,
    /// Send a PROXY protocol header first, for a server that requires one
    #[arg(long)]
    proxy_protocol: bool,
}

impl Network {
    pub fn client(&self) -> Client {
        Client::new()
            .timeout(self.timeout)
            .tries(self.tries)
            .public_only(self.public_only)
            .proxy_protocol(self.proxy_protocol)
            .set(self.dns, Client::name_server)
            .set(self.protocol, Client::protocol)
            .set(self.handshake_host.clone().map(HandshakeHost::Custom), Client::handshake_host)
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Via {
    Raknet,
    Nethernet,
}

#[derive(Clone, Copy, ValueEnum)]
enum Era {
    Beta,
    #[value(name = "1.4")]
    V1_4,
    #[value(name = "1.6")]
    V1_6,
}

/// Which ping to send, and how.
#[derive(Args)]
#[command(next_help_heading = "Kind of server (Java 1.7 or later by default)")]
pub struct Pinging {
    /// Bedrock
    #[arg(long, group = "kind")]
    bedrock: bool,
    /// Java before 1.7
    #[arg(long, group = "kind")]
    legacy: bool,
    /// Find out which kind it is
    #[arg(long, group = "kind")]
    auto: bool,
    /// Ask Bedrock servers this way only [default: both at once]
    #[arg(long)]
    transport: Option<Via>,
    /// Send this legacy ping only [default: one era older with each try]
    #[arg(long, value_name = "ERA")]
    legacy_ping: Option<Era>,
    #[command(flatten)]
    network: Network,
}

impl Pinging {
    pub fn kind(&self) -> Kind {
        let chosen = [(self.bedrock, Kind::Bedrock), (self.legacy, Kind::Legacy), (self.auto, Kind::Auto)];
        chosen.into_iter().find_map(|(is_set, kind)| is_set.then_some(kind)).unwrap_or_default()
    }

    pub fn protocol(&self) -> Option<i32> {
        self.network.protocol
    }

    pub fn client(&self) -> Client {
        let transport = self.transport.map(|via| match via {
            Via::Raknet => Transport::RakNet,
            Via::Nethernet => Transport::NetherNet,
        });
        let legacy_ping = self.legacy_ping.map(|era| match era {
            Era::Beta => LegacyPing::Beta,
            Era::V1_4 => LegacyPing::V1_4,
            Era::V1_6 => LegacyPing::V1_6,
        });
        self.network.client().set(transport, Client::transport).set(legacy_ping, Client::legacy_ping)
    }
}
