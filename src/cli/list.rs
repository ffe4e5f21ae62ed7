//! `list`: a row for each address in a file.

mod columns;
mod entries;
mod entry;
mod lines;
mod servers_dat;
mod table;
#[cfg(test)]
mod tests;

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::thread;
use std::time::Duration;

use clap::{Args, value_parser};
use futures_util::{FutureExt, StreamExt, stream};
use indicatif::{ProgressBar, ProgressStyle};
use motdkit::Edition;
use motdkit::net::{Error, ErrorKind, Reply, Report};
use motdkit::status::Status;
use tokio::sync::mpsc;

use self::entries::Reading;
use self::entry::Entry;
use super::flags::Pinging;
use super::output::{self, BAD, GOOD, Paint, WARNING, inert};
use super::{Failure, Outcome, card};

const ENTRIES_AHEAD: usize = 1024;
/// Rows that are ready together are written together, up to about this size.
const BATCH_BYTES: usize = 64 * 1024;
/// Lets rows gather, since waking this thread for each one costs more than the row does.
const BATCH_PAUSE: Duration = Duration::from_millis(8);
const ADDRESS_COLUMNS: usize = 28;
const NAME_COLUMNS: usize = 24;
const MOTD_COLUMNS: usize = 60;

#[derive(Args)]
pub struct List {
    /// One address a line, a CSV with a header, or the game's servers.dat; - is standard input
    file: PathBuf,
    /// Print one line of JSON for each address
    #[arg(long)]
    json: bool,
    /// How many servers to ping at once
    #[arg(long, value_name = "N", default_value_t = 256, value_parser = value_parser!(u32).range(1..=100_000))]
    concurrency: u32,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    pinging: Pinging,
}

impl List {
    pub async fn run(&self) -> Outcome {
        let unreadable = |error| Failure::about(self.file.display(), error);
        let source: Box<dyn Read + Send> =
            if self.is_stdin() { Box::new(io::stdin()) } else { Box::new(File::open(&self.file).map_err(unreadable)?) };
        let mut entries = self.reading.entries(source, Some(output::remark)).map_err(unreadable)?;
        let (progress, paint) = (self.progress_bar(), Paint::detect());

        // A read may block, and must not hold up the rows of earlier lines.
        let (sender, mut receiver) = mpsc::channel(ENTRIES_AHEAD);
        let reader =
            thread::spawn(move || entries.try_for_each(|entry| sender.blocking_send(entry?).map_err(io::Error::other)));
        // Taken in batches, because each receive from a full channel wakes the reader's thread.
        let entries = stream::poll_fn(move |context| {
            let mut batch = Vec::new();
            receiver
                .poll_recv_many(context, &mut batch, ENTRIES_AHEAD)
                .map(|count| (count > 0).then(|| stream::iter(batch)))
        });
        let mut results =
            self.pinging.client().status_many(entries.flatten(), self.pinging.kind(), self.concurrency as usize).fuse();
        let (mut online, mut unknown) = (0, 0);
        while let Some(first) = results.next().await {
            let (mut rows, mut bytes, mut ready) = (Vec::new(), 0, Some(first));
            while let Some((entry, result)) = ready {
                let row = if self.json {
                    output::json(
                        &Report::new(&entry.address, &result).line(Some(entry.line)).name(entry.name.as_deref()),
                    )?
                } else {
                    text_row(&entry, &result, paint)
                };
                online += u64::from(result.is_ok());
                unknown += u64::from(result.is_err_and(|error| error.kind() == ErrorKind::Busy));
                bytes += row.len();
                rows.push(row);
                ready = if bytes < BATCH_BYTES { results.next().now_or_never().flatten() } else { None };
            }
            progress.inc(rows.len() as u64);
            progress.set_message(format!("{online} online"));
            if !print_above(&progress, &rows.join("\n"))? {
                progress.finish_and_clear();
                return Ok(ExitCode::SUCCESS);
            }
            if bytes < BATCH_BYTES {
                tokio::time::sleep(BATCH_PAUSE).await;
            }
        }
        progress.finish_and_clear();
        reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map_err(unreadable)?;
        if io::stderr().is_terminal() {
            output::note(format_args!("{online} of {} online", progress.position()));
        }
        if unknown > 0 {
            output::note(format_args!("{unknown} could not be pinged for a shortage here; try a lower --concurrency"));
        }
        Ok(ExitCode::SUCCESS)
    }

    fn is_stdin(&self) -> bool {
        self.file == Path::new("-")
    }

    /// It draws only on a terminal. A pipe can be read but once, so its length stays unknown.
    fn progress_bar(&self) -> ProgressBar {
        let can_count = io::stderr().is_terminal() && !self.is_stdin() && self.file.is_file();
        let entries =
            can_count.then(|| File::open(&self.file).and_then(|file| self.reading.entries(file, None)).ok()).flatten();
        let (bar, template) = match entries {
            Some(entries) => {
                (ProgressBar::new(entries.map_while(Result::ok).count() as u64), "{bar:30} {pos}/{len}, {msg}")
            }
            None => (ProgressBar::no_length(), "{spinner} {pos} done, {msg}"),
        };
        let bar = bar.with_style(ProgressStyle::with_template(template).expect("both templates are valid"));
        bar.set_message("0 online");
        bar
    }
}

fn print_above(bar: &ProgressBar, rows: &str) -> Result<bool, Failure> {
    if io::stdout().is_terminal() { bar.suspend(|| output::print(rows)) } else { output::print(rows) }
}

fn text_row(entry: &Entry, result: &Result<Reply<Status>, Error>, paint: Paint) -> String {
    let (style, state, detail) = match result {
        Ok(reply) => {
            let motd = reply.motd().to_plain().split_whitespace().collect::<Vec<_>>().join(" ");
            let (latency, players) = (card::milliseconds(reply.latency), card::counts(reply.players()));
            (GOOD, "online ", format!("{latency:>9} {players:>11}  {}", shortened(&motd, MOTD_COLUMNS)))
        }
        Err(error) if error.kind() == ErrorKind::Address => {
            (WARNING, "invalid", format!("line {}: {error}", entry.line))
        }
        Err(error) if error.kind() == ErrorKind::Busy => (WARNING, "unknown", error.to_string()),
        Err(error) => (BAD, "offline", error.to_string()),
    };
    let address = inert(&shortened(&entry.address, 3 * ADDRESS_COLUMNS));
    let name = entry.name.as_ref().map_or_else(String::new, |name| {
        let name = shortened(&Paint(None).coded(name, Edition::Java), NAME_COLUMNS - 1);
        format!("{name:NAME_COLUMNS$} ")
    });
    format!("{} {name}{address:ADDRESS_COLUMNS$} {}", paint.styled(style, state), detail.trim_end())
}

fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
