//! Writes lines on a thread of its own, so that a stalled reader of standard output holds up no ping.

use std::io::{self, Write};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use tokio::sync::{mpsc, oneshot, watch};
use tokio::time::sleep;

use crate::cli::Failure;

const CANNOT_WRITE: &str = "cannot write the codes to standard output";
/// A parent that closes the pipe and then sends SIGTERM has asked for an ordinary stop.
const TIME_FOR_A_SIGNAL: Duration = Duration::from_secs(5);

type Job = (String, oneshot::Sender<Result<(), Failure>>);

#[derive(Clone, Default)]
pub struct Printer {
    /// The thread starts with the first line.
    jobs: Arc<OnceLock<mpsc::Sender<Job>>>,
    failure: watch::Sender<Option<Failure>>,
}

impl Printer {
    pub async fn print(&self, line: String) -> Result<(), Failure> {
        let (done, result) = oneshot::channel();
        self.jobs.get_or_init(start).send((line, done)).await?;
        result.await?.inspect_err(|failure| drop(self.failure.send_replace(Some(failure.clone()))))
    }

    /// Completes once a line could not be written, or soon after the reader has gone.
    pub async fn broken(&self) {
        let abandoned = async {
            reader_gone().await;
            sleep(TIME_FOR_A_SIGNAL).await;
        };
        let mut failure = self.failure.subscribe();
        tokio::select! {
            _ = failure.wait_for(Option::is_some) => return,
            () = abandoned => {}
        }
        self.failure.send_replace(Some(Failure::about(CANNOT_WRITE, "its reader has gone")));
    }

    pub fn outcome(&self) -> Result<(), Failure> {
        self.failure.borrow().clone().map_or(Ok(()), Err)
    }
}

/// Never completes for a file, or on a system that does not tell.
async fn reader_gone() {
    #[cfg(unix)]
    if hang_up().await.is_ok() {
        return;
    }
    std::future::pending().await
}

#[cfg(unix)]
async fn hang_up() -> io::Result<()> {
    use std::os::fd::AsFd;

    use tokio::io::Interest;
    use tokio::net::unix::pipe::Sender;

    // Unchecked, because Node's pipes are sockets, and because the output must stay blocking.
    let output = Sender::from_owned_fd_unchecked(io::stdout().as_fd().try_clone_to_owned()?)?;
    while !output.ready(Interest::WRITABLE).await?.is_write_closed() {
        // Makes tokio wait for the next change.
        let _ = output.try_io(|| Err::<(), _>(io::ErrorKind::WouldBlock.into()));
    }
    Ok(())
}

fn start() -> mpsc::Sender<Job> {
    let (sender, mut jobs) = mpsc::channel::<Job>(1);
    thread::spawn(move || {
        while let Some((line, done)) = jobs.blocking_recv() {
            let written = writeln!(io::stdout(), "{line}").and_then(|()| io::stdout().flush());
            let _ = done.send(written.map_err(|error| Failure::about(CANNOT_WRITE, error)));
        }
    });
    sender
}
