//! The log of the commands that run until they are stopped. A thread of its own writes it, so nothing waits for its reader.

use std::collections::VecDeque;
use std::fmt;
use std::io::{self, Write};
use std::sync::{Condvar, Mutex, MutexGuard, OnceLock, PoisonError, mpsc};
use std::time::Duration;
use std::{panic, thread};

use tracing::field::Field;
use tracing::{Level, error};
use tracing_subscriber::field::MakeExt;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::{Writer, debug_fn};
use tracing_subscriber::fmt::time::{FormatTime, SystemTime};
use tracing_subscriber::prelude::*;

use super::output::inert;

const MAX_QUEUED_BYTES: usize = 512 * 1024;
/// Any field may hold a stranger's text.
const MAX_FIELD_CHARACTERS: usize = 400;
const TIME_TO_FINISH: Duration = Duration::from_secs(2);

struct Queue {
    lines: VecDeque<Vec<u8>>,
    /// Of those lines, and of the one that is being written.
    bytes: usize,
    lost: u64,
}

static QUEUE: Mutex<Queue> = Mutex::new(Queue { lines: VecDeque::new(), bytes: 0, lost: 0 });
static WRITER: OnceLock<thread::JoinHandle<()>> = OnceLock::new();
static FILLED: Condvar = Condvar::new();
static EMPTIED: Condvar = Condvar::new();

fn queue() -> MutexGuard<'static, Queue> {
    QUEUE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn start(level: Level) {
    let lines = tracing_subscriber::fmt::layer()
        .fmt_fields(debug_fn(write_field).delimited(" "))
        .with_writer(|| Enqueue)
        .with_target(false)
        .log_internal_errors(false);
    tracing_subscriber::registry().with(lines).with(Targets::new().with_target("motdkit", level)).init();
    // The default hook would wait for standard error.
    panic::set_hook(Box::new(|panic| error!("{panic}")));
    WRITER.get_or_init(|| thread::spawn(write_lines));
}

/// How many lines were dropped because standard error did not take them.
pub fn lost_lines() -> u64 {
    queue().lost
}

/// Gives the last lines a moment to get out, and then `last_words`, which may write to standard error itself.
pub fn finish(last_words: impl FnOnce() + Send + 'static) {
    if WRITER.get().is_none() {
        return last_words();
    }
    let (said, wait) = mpsc::channel();
    thread::spawn(move || {
        drop(EMPTIED.wait_while(queue(), |queue| queue.bytes > 0));
        last_words();
        said.send(())
    });
    let _ = wait.recv_timeout(TIME_TO_FINISH);
}

fn write_field(writer: &mut Writer<'_>, field: &Field, value: &dyn fmt::Debug) -> fmt::Result {
    let mut text = format!("{value:?}");
    if let Some((end, _)) = text.char_indices().nth(MAX_FIELD_CHARACTERS) {
        text.replace_range(end.., "…");
    }
    match field.name() {
        "message" => writer.write_str(&inert(&text)),
        name => write!(writer, "{name}={}", inert(&text)),
    }
}

/// Takes each line in one write.
struct Enqueue;

impl Write for Enqueue {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        let mut queue = queue();
        if queue.bytes + line.len() > MAX_QUEUED_BYTES {
            queue.lost += 1;
        } else {
            queue.bytes += line.len();
            queue.lines.push_back(line.to_vec());
            FILLED.notify_one();
        }
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn write_lines() {
    let mut reported = 0;
    loop {
        let filled = FILLED.wait_while(queue(), |queue| queue.lines.is_empty());
        let lines = std::mem::take(&mut filled.unwrap_or_else(PoisonError::into_inner).lines);
        let failed = lines.iter().filter(|line| io::stderr().write_all(line).is_err()).count();
        queue().lost += failed as u64;
        let lost = lost_lines();
        if lost > reported && report_loss(lost - reported).is_ok() {
            reported = lost;
        }
        queue().bytes -= lines.iter().map(Vec::len).sum::<usize>();
        EMPTIED.notify_all();
    }
}

/// Past the queue, which may still be full.
fn report_loss(lines: u64) -> io::Result<()> {
    let mut time = String::new();
    let _ = SystemTime.format_time(&mut Writer::new(&mut time));
    let line = format!("{time}  WARN lost log lines, because standard error was not read in time lines={lines}\n");
    io::stderr().write_all(line.as_bytes())
}
