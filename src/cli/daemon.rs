//! What the commands that run until they are stopped share: logs and signals.

use std::io;

use clap::ValueEnum;
use tokio::sync::watch;
use tracing::Level;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

#[derive(Clone, Copy, ValueEnum)]
pub enum LogLevel {
    Warn,
    Info,
    Debug,
}

impl LogLevel {
    pub fn start_logging(self) {
        let level = match self {
            Self::Warn => Level::WARN,
            Self::Info => Level::INFO,
            Self::Debug => Level::DEBUG,
        };
        // Reporting a failed write would panic, because standard error is what failed.
        let lines =
            tracing_subscriber::fmt::layer().with_writer(io::stderr).with_target(false).log_internal_errors(false);
        tracing_subscriber::registry().with(lines).with(Targets::new().with_target("motdkit", level)).init();
    }
}

/// Counts SIGTERM and Ctrl-C. The first drains the connections, and the second ends them.
pub struct Signals(watch::Receiver<u32>);

impl Signals {
    pub fn first(&self) -> impl Future<Output = ()> + use<> {
        let mut count = self.0.clone();
        async move { _ = count.changed().await }
    }

    pub async fn until_second(&self, serving: impl Future<Output = ()>) {
        let mut count = self.0.clone();
        tokio::select! {
            () = serving => {}
            _ = count.wait_for(|&count| count > 1) => {}
        }
    }
}

/// Call it before a listener opens, so that no signal finds that without a handler.
pub fn signals() -> io::Result<Signals> {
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
    Ok(Signals(receiver))
}
