//! `--plugin`: child programs that judge pings, joins and packets, in JSON lines.

mod conversation;
mod events;
mod lines;
mod process;
mod supervisor;

use std::time::Duration;

use clap::Args;
use events::{Lane, Plugin, not_judged};
use lines::Event;
use motdkit::Motd;
use motdkit::net::serve::{Profile, Responder, Visitor};
pub use process::keep;
use supervisor::{State, Supervisor};
use tokio::sync::watch;
use tokio::task::JoinSet;
use tokio::time::timeout;

use super::upstreams::Dialer;
use crate::cli::Failure;
use crate::cli::flags::positive_seconds;

/// The listeners wait this long for the plug-ins, so that the first joins are not refused.
const TIME_TO_SETTLE: Duration = Duration::from_secs(5);
const PINGS_AT_ONCE: usize = 64;
const JOINS_AT_ONCE: usize = 4096;
const PACKETS_AT_ONCE: usize = 256;

#[derive(Args)]
#[command(next_help_heading = "Plug-ins")]
pub struct PluginFlags {
    /// A program that judges pings, joins and packets in JSON lines. It is run without a shell. May be repeated
    #[arg(long, value_name = "COMMAND", value_parser = words)]
    plugin: Vec<Words>,
    /// The time for a plug-in's answer to a ping or a packet
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = positive_seconds)]
    plugin_timeout: Duration,
    /// The time for its answer to a join or a verified login. The game gives up after 30
    #[arg(long, value_name = "SECONDS", default_value = "25", value_parser = positive_seconds)]
    plugin_join_timeout: Duration,
}

#[derive(Clone)]
struct Words(Vec<String>);

fn words(command: &str) -> Result<Words, &'static str> {
    let words = shlex::split(command).ok_or("a quote is not closed")?;
    if words.is_empty() { Err("the command is empty") } else { Ok(Words(words)) }
}

/// The plug-ins, in the order of their flags.
#[derive(Clone)]
pub struct Plugins(Vec<Plugin>);

/// Their processes.
pub struct Running {
    supervisors: JoinSet<()>,
    stop: watch::Sender<()>,
}

impl PluginFlags {
    pub fn start(&self, dialer: &Dialer) -> Result<(Plugins, Running), Failure> {
        let (mut plugins, mut running) =
            (Vec::new(), Running { supervisors: JoinSet::new(), stop: watch::Sender::new(()) });
        for Words(words) in &self.plugin {
            // Later words may be secrets.
            let name = words[..words.len().min(2)].join(" ");
            let cannot_start = |error| Failure::about("--plugin", format_args!("cannot start {}: {error}", words[0]));
            let first = process::spawn(words).map_err(cannot_start)?;
            let state = watch::Sender::new(State::default());
            plugins.push(Plugin {
                name: name.clone(),
                state: state.subscribe(),
                dialer: dialer.clone(),
                pings: Lane::new(PINGS_AT_ONCE, self.plugin_timeout),
                joins: Lane::new(JOINS_AT_ONCE, self.plugin_join_timeout),
                packets: Lane::new(PACKETS_AT_ONCE, self.plugin_timeout),
            });
            let supervisor = Supervisor { name, words: words.clone(), state, stop: running.stop.subscribe() };
            running.supervisors.spawn(supervisor.run(first));
        }
        Ok((Plugins(plugins), running))
    }
}

impl Plugins {
    pub fn extend(&self, responder: Responder) -> Responder {
        self.0.iter().cloned().fold(responder, Responder::extension)
    }

    pub async fn settle(&self) {
        let all = async {
            for plugin in &self.0 {
                let _ = plugin.state.clone().wait_for(|state| state.is_settled).await.is_ok();
            }
        };
        let _ = timeout(TIME_TO_SETTLE, all).await;
    }

    /// What they make of a verified player's `message`. The error is the refusal, when one of them gave no answer.
    pub async fn greet(
        &self,
        visitor: &Visitor,
        profile: &Profile,
        code: &str,
        mut message: Motd,
    ) -> Result<Motd, Motd> {
        for plugin in &self.0 {
            if plugin.wants_event(Event::Verified) {
                message = plugin.verified(visitor, profile, code, message).await.ok_or_else(not_judged)?;
            }
        }
        Ok(message)
    }
}

impl Running {
    /// Ends each one's input, and gives it a moment to exit.
    pub async fn stop(self) {
        drop(self.stop);
        self.supervisors.join_all().await;
    }
}
