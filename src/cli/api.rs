//! `api`: the status service, set up from flags or the environment.

use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{Args, value_parser};
use motdkit::api::{BlockList, Service, TargetPattern};
use motdkit::net::Client;
use motdkit::net::serve::Network;

use super::daemon::{LogLevel, signals};
use super::flags::{Builder, name_server, positive_seconds, seconds};
use super::text::read_file;
use super::{Failure, Outcome};

#[derive(Args)]
pub struct Api {
    /// Where visitors connect. Use 0.0.0.0:8080 to let other machines in
    #[arg(long, value_name = "IP:PORT", default_value = "127.0.0.1:8080")]
    listen: SocketAddr,
    /// Move /health, /bound and /metrics to a listener of their own
    #[arg(long, value_name = "IP:PORT")]
    admin: Option<SocketAddr>,
    /// Also serve the files of this folder, such as the editor's
    #[arg(long, value_name = "FOLDER")]
    site: Option<PathBuf>,
    /// Let only pages of these origins read the replies [default: every page]
    #[arg(long, value_name = "ORIGIN", value_delimiter = ',')]
    allow_origin: Vec<String>,
    /// Believe the X-Forwarded-For of peers in these networks
    #[arg(long, value_name = "CIDR", value_delimiter = ',')]
    trusted_proxy: Vec<Network>,
    /// Mojang's list of blocked servers, for eula_blocked
    #[arg(long, value_name = "FILE")]
    block_list: Option<PathBuf>,
    /// How much to log to standard error
    #[arg(long, value_name = "LEVEL", default_value = "info")]
    log: LogLevel,
    #[command(flatten)]
    pings: Pings,
    #[command(flatten)]
    cache: Cache,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Args)]
#[command(next_help_heading = "Pings")]
struct Pings {
    /// Also ping loopback, private and other non-public addresses, for anyone who asks
    #[arg(long)]
    allow_private: bool,
    /// Ping only these: names (*.example.com fits subdomains) or CIDR ranges, which may be private
    #[arg(long, value_name = "TARGET", value_delimiter = ',')]
    allow_target: Vec<TargetPattern>,
    /// Never ping these, whatever else allows them
    #[arg(long, value_name = "TARGET", value_delimiter = ',')]
    deny_target: Vec<TargetPattern>,
    /// Send a PROXY protocol header first, for servers that require one
    #[arg(long)]
    proxy_protocol: bool,
    /// The time for each try [default: 3]
    #[arg(long, value_name = "SECONDS", value_parser = positive_seconds)]
    timeout: Option<Duration>,
    /// How often to try [default: 2]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=100))]
    tries: Option<u32>,
    /// Ask this name server, not the system's
    #[arg(long, value_name = "IP:PORT", value_parser = name_server)]
    dns: Option<SocketAddr>,
}

#[derive(Args)]
#[command(next_help_heading = "Cache")]
struct Cache {
    /// How long a status is kept [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    cache: Option<Duration>,
    /// The memory for kept statuses and their views [default: 64]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    cache_megabytes: Option<u32>,
    /// Share the cache and the pings with other replicas, through redis://HOST:PORT or rediss://…
    #[arg(long, value_name = "URL")]
    redis: Option<String>,
    /// How long Redis may take before it counts as down [default: 0.25]
    #[arg(long, value_name = "SECONDS", value_parser = positive_seconds)]
    redis_timeout: Option<Duration>,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
struct Limits {
    /// Requests a second for one visitor's address; 0 is no limit [default: 50]
    #[arg(long, value_name = "N")]
    rate: Option<u32>,
    /// Pings a second to one IP address; 0 is no limit [default: 50]
    #[arg(long, value_name = "N")]
    target_rate: Option<u32>,
    /// Pings at once [default: 1024]
    #[arg(long, value_name = "N", value_parser = count)]
    max_pings: Option<usize>,
    /// Open connections in all [default: 4096]
    #[arg(long, value_name = "N", value_parser = count)]
    max_connections: Option<usize>,
    /// Open connections of one address [default: 512]
    #[arg(long, value_name = "N", value_parser = count)]
    max_connections_per_address: Option<usize>,
    /// The time to send the next request, and to take a reply [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = positive_seconds)]
    idle_timeout: Option<Duration>,
    /// How long open requests may go on after SIGTERM [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    drain_timeout: Option<Duration>,
}

fn count(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("write a whole number above 0")
}

fn read_block_list(path: &Path) -> Result<BlockList, Failure> {
    BlockList::from_bytes(&read_file(path)?).map_err(|error| Failure::about(path.display(), error))
}

/// A wrong folder would put files on the web that were never meant for it.
fn checked_site(folder: &Path) -> Result<&Path, Failure> {
    let no_page = || Failure::about(folder.display(), "there is no index.html; the editor's folder is www/dist");
    folder.join("index.html").is_file().then_some(folder).ok_or_else(no_page)
}

impl Api {
    pub async fn run(&self) -> Outcome {
        self.log.start_logging();
        let signals = signals()?;
        let server = self.service()?.bind(self.listen).await?;
        signals.until_second(server.run(signals.first())).await;
        Ok(ExitCode::SUCCESS)
    }

    fn service(&self) -> Result<Service, Failure> {
        let (pings, cache, limits) = (&self.pings, &self.cache, &self.limits);
        let service = Service::new()
            .trusted_proxies(self.trusted_proxy.clone())
            .set(self.site.as_deref().map(checked_site).transpose()?, Service::site)
            .set(self.block_list.as_deref().map(read_block_list).transpose()?, Service::block_list)
            .set(self.admin, Service::admin)
            .allow_private(pings.allow_private)
            .allowed_targets(pings.allow_target.clone())
            .denied_targets(pings.deny_target.clone())
            .set(pings.timeout, Service::timeout)
            .set(pings.tries, Service::tries)
            .client(|client| client.proxy_protocol(pings.proxy_protocol).set(pings.dns, Client::name_server))
            .set(cache.cache, Service::cache_time)
            .set(cache.cache_megabytes.map(|megabytes| u64::from(megabytes) << 20), Service::cache_bytes)
            .set(cache.redis_timeout, Service::redis_timeout)
            .set(limits.rate, Service::rate)
            .set(limits.target_rate, Service::target_rate)
            .set(limits.max_pings, Service::pings)
            .set(limits.max_connections, Service::connections)
            .set(limits.max_connections_per_address, Service::connections_per_address)
            .set(limits.idle_timeout, Service::idle_timeout)
            .set(limits.drain_timeout, Service::drain_timeout);
        let service = self.allow_origin.iter().try_fold(service, |service, origin| service.allow_origin(origin))?;
        let redis = cache.redis.as_deref();
        redis.into_iter().try_fold(service, Service::redis).map_err(|error| Failure::about("--redis", error))
    }
}
