//! The flags that put the responder in front of servers.

use std::net::SocketAddr;
use std::time::Duration;

use clap::{ArgGroup, Args};
use motdkit::net::serve::{HostPattern, Responder, Upstream, Visitor};
use motdkit::net::{Client, Error};
use motdkit::status::JavaStatus;
use tokio::sync::watch;

use crate::cli::Failure;
use crate::cli::flags::{Builder, name_server, positive_seconds, seconds};

#[derive(Args)]
#[command(next_help_heading = "In front of a server")]
#[command(group = ArgGroup::new("some_upstream").args(["upstream", "route", "plugin"]).multiple(true))]
pub struct Upstreams {
    /// Take the status from this Java server, and pipe joins to it
    #[arg(long, value_name = "ADDRESS")]
    upstream: Option<String>,
    /// The upstream for players who typed this host, or a subdomain of it after `*.`. May be repeated
    #[arg(long, value_name = "HOST=ADDRESS", value_parser = route)]
    route: Vec<(HostPattern, String)>,
    /// Tell upstreams each player's address, in a PROXY header. They must be set to expect it
    #[arg(long, requires = "some_upstream")]
    send_proxy_protocol: bool,
    /// Show --motd or --motd-file only while the upstream is down
    #[arg(long, requires = "some_upstream")]
    keep_upstream_motd: bool,
    /// How long the upstream may take before it counts as down
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = positive_seconds)]
    upstream_timeout: Duration,
    /// How long the upstream's status is remembered [default: 2]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    upstream_cache: Option<Duration>,
    /// Ask this name server for the upstream's address
    #[arg(long, value_name = "IP:PORT", value_parser = name_server)]
    dns: Option<SocketAddr>,
}

fn route(text: &str) -> Result<(HostPattern, String), String> {
    let (host, address) = text.split_once('=').ok_or("write HOST=ADDRESS, such as play.example.com=127.0.0.1:25566")?;
    Ok((host.parse::<HostPattern>().map_err(|error| error.to_string())?, address.to_owned()))
}

/// Makes upstreams with the settings of the flags.
#[derive(Clone)]
pub struct Dialer {
    client: Client,
    sends_proxy_protocol: bool,
    cache_time: Option<Duration>,
}

impl Dialer {
    pub fn upstream(&self, address: &str) -> Result<Upstream, Error> {
        Ok(Upstream::new(address)?
            .client(self.client.clone())
            .send_proxy_protocol(self.sends_proxy_protocol)
            .set(self.cache_time, Upstream::cache_time))
    }
}

impl Upstreams {
    pub fn dialer(&self) -> Dialer {
        let client = Client::new().tries(1).timeout(self.upstream_timeout).set(self.dns, Client::name_server);
        Dialer { client, sends_proxy_protocol: self.send_proxy_protocol, cache_time: self.upstream_cache }
    }

    /// Tells whether a visitor has an upstream.
    pub fn reach(&self) -> impl Fn(&Visitor) -> bool + use<> {
        let (has_default, routes) = (self.upstream.is_some(), self.route.clone());
        move |visitor| has_default || routes.iter().any(|(host, _)| host.matches(visitor))
    }

    /// `ours` is the status of the flags, if they give a MOTD.
    pub fn apply(&self, responder: Responder, ours: Option<watch::Receiver<JavaStatus>>) -> Result<Responder, Failure> {
        let ours = ours.filter(|_| !self.keep_upstream_motd);
        let dialer = self.dialer();
        let upstream = |address: &str| -> Result<Upstream, Failure> {
            Ok(dialer.upstream(address)?.set(ours.clone(), |upstream, ours| {
                upstream.hook(move |_, mut theirs| {
                    theirs.motd = ours.borrow().motd.clone();
                    Some(theirs)
                })
            }))
        };
        let mut responder = responder.set(self.upstream.as_deref().map(upstream).transpose()?, Responder::upstream);
        for (index, (host, address)) in self.route.iter().enumerate() {
            if self.route[..index].iter().any(|(earlier, _)| earlier == host) {
                return Err(Failure::about("--route", format_args!("{host} is given twice")));
            }
            responder = responder.route(host.clone(), upstream(address)?);
        }
        Ok(responder)
    }
}
