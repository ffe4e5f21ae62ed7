//! `serve`: the responder, set up from flags.

use std::io;
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{Args, ValueEnum, value_parser};
use motdkit::net::Client;
use motdkit::net::serve::{Limits, Pong, Responder, Upstream};
use motdkit::status::{Favicon, JavaStatus};
use motdkit::{Format, Motd, ParseOptions};
use tokio::sync::watch;
use tracing::Level;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

use super::flags::{Builder, FromFormat, name_server, positive_seconds, seconds};
use super::motd_file::Loader;
use super::text::read_file;
use super::{Failure, Outcome};

#[derive(Args)]
pub struct Serve {
    /// Where Java clients connect. Use 0.0.0.0:25565 to let other machines in
    #[arg(long, value_name = "IP:PORT", default_value = "127.0.0.1:25565")]
    listen: SocketAddr,
    /// Also answer Bedrock's RakNet ping here
    #[arg(long, value_name = "IP:PORT")]
    bedrock: Option<SocketAddr>,
    /// Serve GET /health and GET /bound here
    #[arg(long, value_name = "IP:PORT")]
    health: Option<SocketAddr>,
    /// How much to log to standard error
    #[arg(long, value_name = "LEVEL", default_value = "info")]
    log: LogLevel,
    #[command(flatten)]
    answer: Answer,
    #[command(flatten)]
    upstream: UpstreamFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum LogLevel {
    Warn,
    Info,
    Debug,
}

#[derive(Args)]
#[command(next_help_heading = "What to answer")]
struct Answer {
    /// The MOTD, in any format
    #[arg(long, value_name = "TEXT", group = "description")]
    motd: Option<String>,
    /// Read the MOTD from a file, and again when that changes
    #[arg(long, value_name = "FILE", group = "description")]
    motd_file: Option<PathBuf>,
    /// The MOTD's format
    #[arg(long, value_name = "FORMAT", default_value = "auto", ignore_case = true)]
    from: FromFormat,
    /// The message with which a join is refused, in any format
    #[arg(long, value_name = "TEXT")]
    kick: Option<String>,
    /// A PNG of 64 by 64 pixels
    #[arg(long, value_name = "FILE")]
    icon: Option<PathBuf>,
    /// The version's name. The game shows it when --protocol is not its own
    #[arg(long, value_name = "TEXT", default_value = "motdkit")]
    version_name: String,
    /// The protocol number to claim [default: the client's]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    protocol: Option<i32>,
    /// The count of players online
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    online: i32,
    /// The count of players that fit
    #[arg(long, value_name = "N", default_value_t = 20, allow_negative_numbers = true)]
    max_players: i32,
    /// When to send the pong: prompt, withheld, or a delay in seconds
    #[arg(long, value_name = "WHEN", default_value = "prompt", value_parser = pong)]
    pong: Pong,
    /// The version and protocol number in Bedrock's pong [default: 1.21.100:827]
    #[arg(long, value_name = "NAME:N", value_parser = bedrock_version, requires = "bedrock")]
    bedrock_version: Option<(String, i32)>,
}

fn pong(text: &str) -> Result<Pong, &'static str> {
    match text {
        "prompt" => Ok(Pong::Prompt),
        "withheld" => Ok(Pong::Withheld),
        _ => seconds(text).map(Pong::Delayed).map_err(|_| "write prompt, withheld, or a number of seconds"),
    }
}

fn bedrock_version(text: &str) -> Result<(String, i32), &'static str> {
    let version = text.rsplit_once(':').and_then(|(name, protocol)| Some((name.to_owned(), protocol.parse().ok()?)));
    version.ok_or("write a name and a protocol number, such as 1.21.100:827")
}

#[derive(Args)]
#[command(next_help_heading = "In front of a server")]
struct UpstreamFlags {
    /// Take the status from this Java server, and pipe joins to it. It sees them all come from this program
    #[arg(long, value_name = "ADDRESS")]
    upstream: Option<String>,
    /// Show --motd or --motd-file only while the upstream is down
    #[arg(long, requires = "upstream")]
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

#[derive(Args)]
#[command(next_help_heading = "Limits")]
struct LimitFlags {
    /// The longest handshake [default: 8192]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    max_handshake_bytes: Option<u32>,
    /// The time for a handshake, and again for the status exchange [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = positive_seconds)]
    handshake_timeout: Option<Duration>,
    /// Open connections in all [default: 4096]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    max_connections: Option<u32>,
    /// Open connections of one address [default: 64]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    max_connections_per_address: Option<u32>,
    /// Bedrock pongs a second for one address [default: 10]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    max_udp_replies: Option<u32>,
    /// How long a piped connection may be silent [default: 300]
    #[arg(long, value_name = "SECONDS", value_parser = positive_seconds)]
    idle_timeout: Option<Duration>,
    /// How long piped connections may go on after SIGTERM [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    drain_timeout: Option<Duration>,
}

impl LimitFlags {
    fn limits(&self) -> Limits {
        let size = |count: Option<u32>| count.map(|count| count as usize);
        Limits::new()
            .set(size(self.max_handshake_bytes), Limits::handshake_bytes)
            .set(self.handshake_timeout, Limits::handshake_timeout)
            .set(size(self.max_connections), Limits::connections)
            .set(size(self.max_connections_per_address), Limits::connections_per_address)
            .set(self.max_udp_replies, Limits::udp_replies_per_second)
            .set(self.idle_timeout, Limits::idle_timeout)
            .set(self.drain_timeout, Limits::drain_timeout)
    }
}

impl Answer {
    fn status(&self, default_motd: &str) -> Result<watch::Receiver<JavaStatus>, Failure> {
        let mut base = JavaStatus::default();
        base.favicon = self.icon.as_deref().map(read_icon).transpose()?;
        (base.version.name, base.version.protocol) = (Some(self.version_name.clone()), self.protocol);
        (base.players.online, base.players.max) = (Some(self.online), Some(self.max_players));
        let is_given = self.motd.is_some() || self.motd_file.is_some();
        let loader =
            Loader { options: ParseOptions::new().set(is_given.then(|| self.from.into()), ParseOptions::format), base };
        match &self.motd_file {
            Some(path) => loader.follow(path.clone()),
            None => Ok(watch::channel(loader.load(self.motd.as_deref().unwrap_or(default_motd))?).1),
        }
    }
}

fn read_icon(path: &Path) -> Result<Favicon, Failure> {
    let icon = Favicon::from_png(read_file(path)?).map_err(|error| Failure::about(path.display(), error))?;
    match icon.size() {
        (64, 64) => Ok(icon),
        (width, height) => {
            Err(Failure::about(path.display(), format!("the icon is {width}×{height}, and the game shows only 64×64")))
        }
    }
}

impl Serve {
    pub async fn run(&self) -> Outcome {
        self.start_logging();
        // Before the listeners open, so that no signal finds them without a handler.
        let mut signals = signals()?;
        let server = self.responder()?.bind(self.listen).await?;
        let mut first = signals.clone();
        tokio::select! {
            () = server.run(async move { _ = first.changed().await }) => {}
            _ = signals.wait_for(|&count| count > 1) => {}
        }
        Ok(ExitCode::SUCCESS)
    }

    fn responder(&self) -> Result<Responder, Failure> {
        let (answer, flags) = (&self.answer, &self.upstream);
        let status = answer.status(if flags.upstream.is_some() { "§cBack soon" } else { "A Minecraft Server" })?;
        let kick = answer.kick.as_ref().map(|text| Motd::parse(text, &ParseOptions::new().format(Format::Auto)));
        let kick = kick.transpose().map_err(|error| Failure::about("--kick", error))?;
        let replaces_motd = (answer.motd.is_some() || answer.motd_file.is_some()) && !flags.keep_upstream_motd;
        let upstream = flags.upstream.as_deref().map(Upstream::new).transpose()?.map(|upstream| {
            let client = Client::new().tries(1).timeout(flags.upstream_timeout).set(flags.dns, Client::name_server);
            let ours = status.clone();
            upstream.client(client).set(flags.upstream_cache, Upstream::cache_time).hook(move |_, mut theirs| {
                if replaces_motd {
                    theirs.motd = ours.borrow().motd.clone();
                }
                Some(theirs)
            })
        });
        Ok(Responder::new(move |_| status.borrow().clone())
            .pong(answer.pong)
            .limits(self.limits.limits())
            .set(kick, |responder, message| responder.kick(move |_| message.clone()))
            .set(upstream, Responder::upstream)
            .set(self.bedrock, Responder::bedrock)
            .set(answer.bedrock_version.clone(), |responder, (name, protocol)| {
                responder.bedrock_version(name, protocol)
            })
            .set(self.health, Responder::health))
    }

    fn start_logging(&self) {
        let level = match self.log {
            LogLevel::Warn => Level::WARN,
            LogLevel::Info => Level::INFO,
            LogLevel::Debug => Level::DEBUG,
        };
        // Reporting a failed write would panic, because standard error is what failed.
        let lines =
            tracing_subscriber::fmt::layer().with_writer(io::stderr).with_target(false).log_internal_errors(false);
        tracing_subscriber::registry().with(lines).with(Targets::new().with_target("motdkit", level)).init();
    }
}

/// Counts SIGTERM and Ctrl-C. The first drains the connections, and the second ends them.
fn signals() -> io::Result<watch::Receiver<u32>> {
    #[cfg(unix)]
    let sources = {
        use tokio::signal::unix::{SignalKind, signal};
        [signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?]
    };
    #[cfg(windows)]
    let sources = [tokio::signal::windows::ctrl_c()?];
    let (sender, receiver) = watch::channel(0);
    for mut source in sources {
        let sender = sender.clone();
        tokio::spawn(async move {
            while source.recv().await.is_some() {
                sender.send_modify(|count| *count += 1);
            }
        });
    }
    Ok(receiver)
}
