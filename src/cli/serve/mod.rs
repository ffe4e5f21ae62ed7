//! `serve`: the responder, set up from flags.

mod answer;
mod limits;
mod plugins;
mod printer;
mod upstreams;
mod verify;

use std::net::SocketAddr;
use std::process::ExitCode;

use clap::Args;
use motdkit::net::serve::{Network, Responder};
use motdkit::{Format, Motd, ParseOptions};
use plugins::Plugins;
pub use plugins::keep as keep_plugin;
use printer::Printer;

use super::daemon::{LogLevel, signals};
use super::flags::Builder;
use super::motd_source::parse_text;
use super::{Failure, Outcome};

const MOTD_WHILE_DOWN: &str = "§cBack soon";

#[derive(Args)]
pub struct Serve {
    /// Where Java clients connect. Use 0.0.0.0:25565 to let other machines in
    #[arg(long, value_name = "IP:PORT", default_value = "127.0.0.1:25565")]
    listen: SocketAddr,
    /// Also answer Bedrock's pings here: RakNet over UDP, and NetherNet over HTTP
    #[arg(long, value_name = "IP:PORT")]
    bedrock: Option<SocketAddr>,
    /// Serve GET /health and GET /bound here
    #[arg(long, value_name = "IP:PORT")]
    health: Option<SocketAddr>,
    /// Serve POST /pause, /continue, /slow-stop and /stop here. There is no password, so keep it on loopback
    #[arg(long, value_name = "IP:PORT")]
    control: Option<SocketAddr>,
    /// Require a PROXY header from the peers in this range, and believe it. May be repeated
    #[arg(long, value_name = "CIDR", value_delimiter = ',')]
    accept_proxy_protocol: Vec<Network>,
    /// How much to log to standard error
    #[arg(long, value_name = "LEVEL", default_value = "info")]
    log: LogLevel,
    #[command(flatten)]
    answer: answer::Answer,
    #[command(flatten)]
    upstreams: upstreams::Upstreams,
    #[command(flatten)]
    verify: verify::Verify,
    #[command(flatten)]
    plugins: plugins::PluginFlags,
    #[command(flatten)]
    limits: limits::LimitFlags,
}

impl Serve {
    pub async fn run(&self) -> Outcome {
        self.log.start_logging();
        let signals = signals()?;
        let (printer, (plugins, running)) = (Printer::default(), self.plugins.start(&self.upstreams.dialer())?);
        let responder = plugins.extend(self.responder(&plugins, &printer)?);
        tokio::select! {
            () = plugins.settle() => {}
            () = signals.first() => return Ok(ExitCode::SUCCESS),
        }
        let shutdown = async {
            tokio::select! {
                () = signals.first() => {}
                () = printer.broken(), if self.verify.verify => {}
            }
        };
        signals.until_second(responder.bind(self.listen).await?.run(shutdown)).await;
        running.stop().await;
        printer.outcome().map(|()| ExitCode::SUCCESS)
    }

    fn answer_joins(&self, responder: Responder, plugins: &Plugins, printer: &Printer) -> Result<Responder, Failure> {
        let kick = self.answer.kick.as_deref();
        if self.verify.verify {
            return Ok(responder.verify(self.verify.verifier(kick, plugins.clone(), printer.clone())?));
        }
        let kick = kick.map(|text| parse_text(text, &ParseOptions::new().format(Format::Auto)));
        let kick = kick.transpose().map_err(|Failure(cause)| Failure::about("--kick", cause))?;
        Ok(responder.set(kick, |responder, message| responder.kick(move |_| message.clone())))
    }

    fn responder(&self, plugins: &Plugins, printer: &Printer) -> Result<Responder, Failure> {
        let status = self.answer.status()?;
        let ours = self.answer.has_motd().then(|| status.clone());
        let while_down = ours.is_none().then(|| MOTD_WHILE_DOWN.parse::<Motd>()).transpose()?;
        let has_upstream = self.upstreams.reach();
        let responder = Responder::new(move |visitor| {
            let mut status = status.borrow().clone();
            if let Some(motd) = while_down.as_ref().filter(|_| has_upstream(visitor)) {
                status.motd = motd.clone();
            }
            status
        });
        let responder =
            self.upstreams.apply(self.answer_joins(self.answer.apply(responder), plugins, printer)?, ours)?;
        let responder = self.accept_proxy_protocol.iter().copied().fold(responder, Responder::accept_proxy_protocol);
        Ok(responder
            .limits(self.limits.limits())
            .set(self.bedrock, Responder::bedrock)
            .set(self.health, Responder::health)
            .set(self.control, Responder::control))
    }
}
