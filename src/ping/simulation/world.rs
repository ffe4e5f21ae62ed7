//! A network, a name server and a clock that exist only in memory. Time jumps to the next moment that someone waits for.

use std::collections::HashMap;
use std::future::{pending, poll_fn};
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};
use std::task::{Context, Poll, Wake, Waker};
use std::time::Duration;

use crate::ping::driver::{Link, Moment, Pending, Record, RecordType, Records, SHORTAGE, Socket, Stream};
use crate::ping::{Driver, Files, lock};
use crate::protocol::java::StatusResponse;
use crate::protocol::{Encode, legacy, raknet};

/// What a server does with one socket.
#[derive(Clone, Copy, Debug)]
pub enum Conduct {
    /// In whatever protocol it is asked, after this long. Its pong takes no time.
    Answers(Duration),
    /// With a Java status of this many bytes, but for the last.
    Stalls(usize),
    Refuses(Duration),
    IsSilent,
    CannotBeSentTo,
}

#[derive(Debug, Default)]
pub struct State {
    pub now: Moment,
    next: Option<Moment>,
    /// For each socket in turn. The last stays, and a port with none refuses.
    pub servers: HashMap<(SocketAddr, Link), Vec<Conduct>>,
    pub zone: HashMap<(String, RecordType), Vec<Record>>,
    pub time_to_live: Option<Duration>,
    pub dns_delay: Duration,
    pub dns_fails: bool,
    pub dns_epoch: u32,
    /// Every thread of the system's resolver is taken, for good.
    pub system_is_full: bool,
    /// What the system lets us open, whatever we believe.
    pub file_limit: Option<usize>,
    pub open_files: usize,
    pub most_open_files: usize,
    pub dials: Vec<(Moment, SocketAddr, Link)>,
    pub questions: usize,
}

#[derive(Debug)]
struct Shared {
    state: Mutex<State>,
    random: Mutex<fastrand::Rng>,
    files: Files,
}

#[derive(Clone, Debug)]
pub struct World(Arc<Shared>);

struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl World {
    /// The pings believe that they may open `files`.
    pub fn new(seed: u64, files: usize) -> Self {
        let random = Mutex::new(fastrand::Rng::with_seed(seed));
        Self(Arc::new(Shared { state: Mutex::default(), random, files: Files::new(files) }))
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.0.state)
    }

    pub fn between(&self, least_ms: u64, most_ms: u64) -> Duration {
        Duration::from_millis(lock(&self.0.random).u64(least_ms..=most_ms))
    }

    /// Runs the calls side by side, in an order left to chance, and gives each result with the time that it took.
    pub fn run_all<F: Future>(&self, calls: impl IntoIterator<Item = F>) -> Vec<(F::Output, Duration)> {
        let mut running: Vec<_> = calls.into_iter().map(Box::pin).enumerate().collect();
        let (woken, start, mut results) = (Arc::new(Woken(false.into())), self.now(), Vec::new());
        let waker = Waker::from(Arc::clone(&woken));
        while !running.is_empty() {
            self.state().next = None;
            lock(&self.0.random).shuffle(&mut running);
            running.retain_mut(|(place, call)| {
                let poll = call.as_mut().poll(&mut Context::from_waker(&waker));
                poll.map(|result| results.push((*place, (result, self.now() - start)))).is_pending()
            });
            if !woken.0.swap(false, Ordering::Relaxed) && !running.is_empty() {
                let state = &mut *self.state();
                state.now = state.next.expect("every wait has a deadline");
            }
        }
        assert_eq!(self.state().open_files, 0, "a call left a socket open");
        results.sort_by_key(|(place, _)| *place);
        results.into_iter().map(|(_, result)| result).collect()
    }

    pub fn run<F: Future>(&self, call: F) -> (F::Output, Duration) {
        self.run_all([call]).remove(0)
    }

    fn sleep(&self, time: Duration) -> Pending<'_, ()> {
        self.sleep_until(self.now() + time)
    }

    fn open_file(&self) -> io::Result<File> {
        let state = &mut *self.state();
        if state.file_limit.is_some_and(|limit| state.open_files >= limit) {
            return Err(io::Error::new(SHORTAGE, "too many open files"));
        }
        state.open_files += 1;
        state.most_open_files = state.most_open_files.max(state.open_files);
        Ok(File(self.clone()))
    }

    fn dial(&self, peer: SocketAddr, link: Link) -> Conduct {
        let state = &mut *self.state();
        state.dials.push((state.now, peer, link));
        match state.servers.get_mut(&(peer, link)) {
            Some(turns) if turns.len() > 1 => turns.remove(0),
            Some(turns) => turns[0],
            None => Conduct::Refuses(Duration::ZERO),
        }
    }
}

struct File(World);

impl Drop for File {
    fn drop(&mut self) {
        self.0.state().open_files -= 1;
    }
}

impl Driver for World {
    fn now(&self) -> Moment {
        self.state().now
    }

    fn sleep_until(&self, moment: Moment) -> Pending<'_, ()> {
        Box::pin(poll_fn(move |_| {
            let state = &mut *self.state();
            if state.now >= moment {
                return Poll::Ready(());
            }
            state.next = Some(state.next.map_or(moment, |next| next.min(moment)));
            Poll::Pending
        }))
    }

    fn random(&self) -> u64 {
        lock(&self.0.random).u64(..)
    }

    fn files(&self) -> &Files {
        &self.0.files
    }

    /// As many as natively.
    fn files_for_a_question(&self) -> usize {
        6
    }

    fn open(&self, peer: SocketAddr, link: Link) -> Pending<'_, io::Result<Box<dyn Socket>>> {
        Box::pin(async move {
            let (file, conduct) = (self.open_file()?, self.dial(peer, link));
            if let Conduct::Refuses(delay) = conduct {
                self.sleep(delay).await;
                return Err(io::ErrorKind::ConnectionRefused.into());
            }
            Ok(Box::new(Line { file, conduct, answer: None }) as Box<dyn Socket>)
        })
    }

    fn has_tls(&self) -> bool {
        false
    }

    fn name_server(&self) -> Option<SocketAddr> {
        None
    }

    fn dns_epoch(&self) -> u32 {
        self.state().dns_epoch
    }

    fn ask_dns<'a>(&'a self, name: &'a str, record_type: RecordType) -> Pending<'a, io::Result<Records>> {
        Box::pin(async move {
            let _file = self.open_file()?;
            let delay = self.state().dns_delay;
            self.state().questions += 1;
            self.sleep(delay).await;
            let state = self.state();
            if state.dns_fails {
                return Err(io::Error::other("server failure"));
            }
            let found = state.zone.get(&(name.trim_end_matches('.').to_owned(), record_type));
            Ok(Records { found: found.cloned().unwrap_or_default(), time_to_live: state.time_to_live })
        })
    }

    fn ask_system<'a>(&'a self, _host: &'a str) -> Pending<'a, io::Result<Vec<IpAddr>>> {
        if self.is_system_full() { Box::pin(pending()) } else { Box::pin(async { Ok(Vec::new()) }) }
    }

    fn is_system_full(&self) -> bool {
        self.state().system_is_full
    }

    fn hosts_file(&self) -> io::Result<String> {
        Ok(String::new())
    }
}

struct Line {
    file: File,
    conduct: Conduct,
    answer: Option<(Duration, Vec<u8>)>,
}

fn answer_to(request: &[u8], delay: Duration) -> (Duration, Vec<u8>) {
    let answer = match request {
        [9, 1, ..] => return (Duration::ZERO, request.to_vec()),
        [0xfe, ..] => legacy::Kick("Legacy§1§2".into()).to_bytes(),
        [1, ..] => raknet::Pong { time: 0, server_id: 0, text: "MCPE;Bedrock;712;1.21;1;2".into() }.to_bytes(),
        [b'G', b'E', b'T', ..] => Ok(b"HTTP/1.1 404 Not Found\r\n\r\n".to_vec()),
        _ => StatusResponse(r#"{"description":"Java"}"#.into()).to_bytes(),
    };
    (delay, answer.unwrap())
}

impl Stream for Line {
    fn send<'a>(&'a mut self, bytes: &'a [u8]) -> Pending<'a, io::Result<()>> {
        self.answer = match self.conduct {
            Conduct::Answers(delay) => Some(answer_to(bytes, delay)),
            Conduct::Stalls(size) => {
                let whole = StatusResponse(" ".repeat(size)).to_bytes().unwrap();
                Some((Duration::ZERO, whole[..whole.len() - 1].to_vec()))
            }
            Conduct::CannotBeSentTo => return Box::pin(async { Err(io::ErrorKind::PermissionDenied.into()) }),
            Conduct::Refuses(_) | Conduct::IsSilent => None,
        };
        Box::pin(async { Ok(()) })
    }

    fn receive<'a>(&'a mut self, received: &'a mut Vec<u8>) -> Pending<'a, io::Result<()>> {
        let Some((delay, bytes)) = self.answer.take() else { return Box::pin(pending()) };
        Box::pin(async move {
            self.file.0.sleep(delay).await;
            received.extend(bytes);
            Ok(())
        })
    }
}

impl Socket for Line {
    fn local_address(&self) -> io::Result<SocketAddr> {
        Ok(([127, 0, 0, 1], 1).into())
    }
}
