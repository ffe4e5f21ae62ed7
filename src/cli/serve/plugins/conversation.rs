//! The events and answers of one run of a plug-in. Its first fault ends it.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde_json::Value;
use tokio::io::{AsyncBufRead, AsyncBufReadExt, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::sync::{OwnedSemaphorePermit, mpsc, oneshot};
use tokio::time::{sleep, timeout};

use super::lines::Answer;
use crate::cli::output;

/// Room for the largest packet in base64.
const MAX_LINE_BYTES: usize = 12 << 20;
/// More than may wait for an answer, plus a `leave` for each connection.
const MOST_UNREAD_EVENTS: usize = 10_000;
/// Strangers can keep a plug-in busy. One that goes on answering gets this many deadlines to catch up.
const DEADLINES_WHILE_BUSY: usize = 5;
const LINE_BYTES_SHOWN: usize = 100;
/// A pipe closes a moment before its process has a status, which says more.
const TIME_FOR_A_STATUS: Duration = Duration::from_millis(300);

/// Why a plug-in is started again.
pub type Fault = String;

#[derive(Default)]
struct Book {
    last_id: u64,
    waiting: HashMap<u64, oneshot::Sender<Answer>>,
    answered: u64,
    /// A plug-in that answers every line answers these too.
    notices: u64,
}

pub struct Conversation {
    book: Mutex<Book>,
    /// `None` ends the plug-in's input.
    events: mpsc::Sender<Option<String>>,
    faults: mpsc::Sender<Fault>,
}

/// The ends of a conversation's queues that [`Conversation::hold`] works on.
pub struct Queues(mpsc::Receiver<Option<String>>, mpsc::Receiver<Fault>);

impl Conversation {
    pub fn new() -> (Arc<Self>, Queues) {
        let ((events, unread), (faults, found)) = (mpsc::channel(MOST_UNREAD_EVENTS), mpsc::channel(1));
        (Arc::new(Self { book: Mutex::default(), events, faults }), Queues(unread, found))
    }

    fn book(&self) -> MutexGuard<'_, Book> {
        self.book.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn fail(&self, fault: Fault) {
        let _ = self.faults.try_send(fault);
    }

    fn send(&self, mut event: Value, answer_to: Option<oneshot::Sender<Answer>>) {
        let mut book = self.book();
        book.last_id += 1;
        let id = book.last_id;
        event["id"] = id.into();
        if !output::json(&event).is_ok_and(|line| self.events.try_send(Some(line + "\n")).is_ok()) {
            return self.fail("it does not read its events".into());
        }
        match answer_to {
            Some(asker) => drop(book.waiting.insert(id, asker)),
            None => book.notices += 1,
        }
    }

    /// Sends an event that needs no answer.
    pub fn tell(&self, event: Value) {
        self.send(event, None);
    }

    /// `None` when no answer came in time. The event keeps its `place` until the plug-in is done with it.
    pub async fn ask(self: Arc<Self>, event: Value, deadline: Duration, place: OwnedSemaphorePermit) -> Option<Answer> {
        let ((sender, mut answer), name) = (oneshot::channel(), event["event"].to_string());
        self.send(event, Some(sender));
        // A task, so that the deadline holds when the asker's connection is gone.
        let watched = tokio::spawn(async move {
            let _place = place;
            for _ in 0..DEADLINES_WHILE_BUSY {
                let answered = self.book().answered;
                match timeout(deadline, &mut answer).await {
                    Ok(answer) => return answer.ok(),
                    Err(_) if self.book().answered == answered => break,
                    Err(_) => {}
                }
            }
            self.fail(format!("it is too slow: no answer to {name} in {deadline:?}"));
            None
        });
        timeout(deadline, watched).await.ok()?.ok()?
    }

    /// Ends the plug-in's input, after the events that are queued.
    pub fn say_goodbye(&self) {
        let _ = self.events.try_send(None);
    }

    /// Lets everyone who waits know that no answer will come. Call it once [`hold`](Self::hold) is dropped.
    pub fn abandon(&self) {
        self.book().waiting.clear();
    }

    /// Writes events and reads answers.
    pub async fn hold(
        &self,
        Queues(mut unread, mut faults): Queues,
        mut input: impl AsyncWrite + Unpin,
        output: impl AsyncBufRead + Unpin,
    ) -> Fault {
        let write = async move {
            while let Some(Some(line)) = unread.recv().await {
                if input.write_all(line.as_bytes()).await.is_err() {
                    return Some(closed("input").await);
                }
            }
            None
        };
        tokio::select! {
            Some(fault) = write => fault,
            Some(fault) = faults.recv() => fault,
            Err(fault) = self.read_answers(output) => fault,
        }
    }

    async fn read_answers(&self, mut output: impl AsyncBufRead + Unpin) -> Result<(), Fault> {
        loop {
            let answer = read(&mut output, Answer::read).await?;
            let mut book = self.book();
            match book.waiting.remove(&answer.id) {
                Some(asker) => {
                    book.answered += 1;
                    let _ = asker.send(answer);
                }
                None if book.notices > 0 && answer.id <= book.last_id => book.notices -= 1,
                None => return Err(format!("it answered the id {}, which waits for no answer", answer.id)),
            }
        }
    }
}

async fn closed(pipe: &str) -> Fault {
    sleep(TIME_FOR_A_STATUS).await;
    format!("it closed its {pipe}")
}

/// Reads the next line. One empty line before it is skipped, as `print(line + "\n")` leaves.
pub async fn read<T>(
    output: &mut (impl AsyncBufRead + Unpin),
    parse: fn(&[u8]) -> Result<T, serde_json::Error>,
) -> Result<T, Fault> {
    let mut line = next_line(output).await?;
    if line.trim_ascii().is_empty() {
        line = next_line(output).await?;
    }
    parse(&line).map_err(|error| {
        let start = String::from_utf8_lossy(line[..line.len().min(LINE_BYTES_SHOWN)].trim_ascii());
        format!("it wrote nonsense: {error}: {start}")
    })
}

async fn next_line(output: &mut (impl AsyncBufRead + Unpin)) -> Result<Vec<u8>, Fault> {
    let mut line = Vec::new();
    match output.take(MAX_LINE_BYTES as u64).read_until(b'\n', &mut line).await {
        Ok(_) if line.ends_with(b"\n") => Ok(line),
        Ok(MAX_LINE_BYTES) => Err(format!("it wrote a line of over {MAX_LINE_BYTES} bytes")),
        _ => Err(closed("output").await),
    }
}
