//! What the commands that run until they are stopped share: logs and signals.

use std::io;

use clap::ValueEnum;
use tokio::sync::watch;
use tracing::Level;

#[derive(Clone, Copy, ValueEnum)]
pub enum LogLevel {
    Warn,
    Info,
    Debug,
}

impl LogLevel {
    pub fn start_logging(self) {
        super::log::start(match self {
            Self::Warn => Level::WARN,
            Self::Info => Level::INFO,
            Self::Debug => Level::DEBUG,
        });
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
