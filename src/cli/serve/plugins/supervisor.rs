//! Keeps one plug-in running, and starts it again after a fault.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use tokio::io::{AsyncBufReadExt, AsyncReadExt, BufReader};
use tokio::process::ChildStderr;
use tokio::sync::watch;
use tokio::time::{Instant, sleep, sleep_until, timeout};
use tracing::{info, warn};

use super::conversation::{self, Conversation, Fault};
use super::lines::Wants;
use super::process::{self, Pipes, Process};

const TIME_FOR_FIRST_LINE: Duration = Duration::from_secs(10);
const TIME_TO_EXIT: Duration = Duration::from_secs(1);
const TIME_FOR_LAST_ANSWERS: Duration = Duration::from_millis(100);
const SHORTEST_PAUSE: Duration = Duration::from_millis(250);
/// A run that lasts this long also resets the pause.
const LONGEST_PAUSE: Duration = Duration::from_secs(30);
const MAX_ERROR_LINE_BYTES: u64 = 4096;
const ERROR_LINES_LOGGED_A_SECOND: u32 = 100;
const ERROR_LINES_READ_A_SECOND: u32 = 10_000;

#[derive(Default)]
pub struct State {
    /// What it asked for last, which holds while it is down.
    pub wants: Option<Wants>,
    /// `None` while it is down.
    pub conversation: Option<Arc<Conversation>>,
    /// Whether it has come up, or failed to, at least once.
    pub is_settled: bool,
}

pub struct Supervisor {
    pub name: String,
    pub words: Vec<String>,
    pub state: watch::Sender<State>,
    /// Its sender is dropped to stop the plug-in.
    pub stop: watch::Receiver<()>,
}

impl Supervisor {
    pub async fn run(self, first: (Process, Pipes)) {
        let (mut started, mut pause, mut stop): (io::Result<_>, _, _) = (Ok(first), SHORTEST_PAUSE, self.stop.clone());
        loop {
            let since = Instant::now();
            let fault = match started {
                Ok((process, pipes)) => self.attend(process, pipes).await,
                Err(error) => Some(format!("it cannot be started: {error}")),
            };
            self.state.send_modify(|state| {
                state.is_settled = true;
                state.conversation.take().inspect(|conversation| conversation.abandon());
            });
            let Some(fault) = fault else { return };
            if since.elapsed() >= LONGEST_PAUSE {
                pause = SHORTEST_PAUSE;
            }
            warn!(plugin = %self.name, "a plug-in failed, and starts again in {pause:?}: {fault}");
            if timeout(pause, stop.changed()).await.is_ok() {
                return;
            }
            pause = LONGEST_PAUSE.min(2 * pause);
            started = process::spawn(&self.words);
        }
    }

    /// One run. `None` when it ended because we stop.
    async fn attend(&self, mut process: Process, Pipes { input, output, errors }: Pipes) -> Option<Fault> {
        tokio::spawn(log_errors(self.name.clone(), errors));
        let (mut output, mut stop, (conversation, queues)) =
            (BufReader::new(output), self.stop.clone(), Conversation::new());
        let talk = async {
            let wants = match timeout(TIME_FOR_FIRST_LINE, conversation::read(&mut output, Wants::read)).await {
                Ok(Ok(wants)) => wants,
                Ok(Err(fault)) => return fault,
                Err(_) => {
                    return format!("it wrote no first line in {TIME_FOR_FIRST_LINE:?}; does it flush its output?");
                }
            };
            info!(plugin = %self.name, "a plug-in is ready");
            let running = Some(Arc::clone(&conversation));
            self.state.send_replace(State { wants: Some(wants), conversation: running, is_settled: true });
            conversation.hold(queues, input, output).await
        };
        let exit = async {
            let status = process.child.wait().await.map_or_else(|error| error.to_string(), |status| status.to_string());
            sleep(TIME_FOR_LAST_ANSWERS).await;
            format!("it ended ({status})")
        };
        let goodbye = async {
            let _ = stop.changed().await;
            conversation.say_goodbye();
            sleep(TIME_TO_EXIT).await;
        };
        let fault = tokio::select! {
            fault = talk => Some(fault),
            fault = exit => Some(fault),
            () = goodbye => None,
        };
        fault.filter(|_| self.stop.has_changed().is_ok())
    }
}

/// Through our log, so that a plug-in neither waits for its reader nor crowds our own lines out.
async fn log_errors(plugin: String, errors: ChildStderr) {
    let (mut errors, mut line) = (BufReader::new(errors), Vec::new());
    let (mut second_ends, mut count) = (Instant::now(), 0);
    while let Ok(1..) = (&mut errors).take(MAX_ERROR_LINE_BYTES).read_until(b'\n', &mut line).await {
        if count == ERROR_LINES_READ_A_SECOND {
            sleep_until(second_ends).await;
        }
        if Instant::now() >= second_ends {
            (second_ends, count) = (Instant::now() + Duration::from_secs(1), 0);
        }
        count += 1;
        if count <= ERROR_LINES_LOGGED_A_SECOND {
            warn!(%plugin, "{}", String::from_utf8_lossy(line.trim_ascii_end()));
        } else if count == ERROR_LINES_LOGGED_A_SECOND + 1 {
            warn!(%plugin, "a plug-in writes too much to standard error; leaving out the rest of this second");
        }
        line.clear();
    }
}
