//! One visitor's socket, which may neither take its reply too slowly nor hold more than its share of buffers.

use std::io::{self, IoSlice};
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll};
use std::time::Duration;

use socket2::SockRef;
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;
use tokio::time::{Sleep, sleep};

use super::fair::{Bell, Lease, Pool};
use super::visitor::Visitor;

/// What a waiting connection may hold without asking.
const FREE_BYTES: usize = 8 * 1024;
/// What hyper's buffers take once a request has arrived in pieces.
const UNFINISHED_REQUEST_BYTES: usize = 24 * 1024;
/// The system would let a connection that reads nothing hold megabytes of its memory.
const SEND_BUFFER_BYTES: usize = 64 * 1024;

/// Where a connection's buffers count.
pub(super) struct Account {
    pub buffers: Pool,
    pub visitor: Visitor,
    /// Ends the connection.
    pub bell: Bell,
}

impl Account {
    fn take(&self, bytes: usize) -> io::Result<Lease> {
        let lease = self.buffers.try_take(self.visitor, bytes, self.bell.recall());
        lease.ok_or_else(|| io::Error::other("its address holds its share of buffers"))
    }
}

pub(super) struct Connection {
    stream: TcpStream,
    patience: Duration,
    /// It starts when a write first has to wait, and stops only at a flush, so a trickle does not reset it.
    deadline: Option<Pin<Box<Sleep>>>,
    /// `None` for a trusted proxy, which carries everyone's requests.
    account: Option<Account>,
    /// Read since the last write.
    unanswered: usize,
    /// The most that this has been, since a buffer that has grown stays so.
    read_buffer: usize,
    held: Option<(usize, Lease)>,
    /// Whether the bytes since the last write have made a whole request.
    is_asking: Arc<AtomicBool>,
    /// Held while the rest of a request is awaited.
    unfinished: Option<Lease>,
}

impl Connection {
    pub fn new(stream: TcpStream, patience: Duration, account: Option<Account>) -> Self {
        _ = stream.set_nodelay(true);
        _ = SockRef::from(&stream).set_send_buffer_size(SEND_BUFFER_BYTES);
        let (deadline, held, is_asking, unfinished) = Default::default();
        Self { stream, patience, deadline, account, unanswered: 0, read_buffer: 0, held, is_asking, unfinished }
    }

    /// Gives what to call when a whole request has arrived.
    pub fn on_request(&self) -> impl Fn() + use<> {
        let is_asking = Arc::clone(&self.is_asking);
        move || is_asking.store(true, Ordering::Relaxed)
    }

    /// Called whenever the connection has to wait, which is when its buffers stay full.
    fn hold(&mut self, unsent: usize) -> io::Result<()> {
        let bytes = self.read_buffer + unsent;
        if let Some(account) = &self.account
            && bytes > self.held.as_ref().map_or(FREE_BYTES, |(held, _)| *held)
        {
            self.held = None;
            self.held = Some((bytes, account.take(bytes)?));
        }
        Ok(())
    }

    fn hold_unfinished_request(&mut self) -> io::Result<()> {
        if self.unanswered == 0 || self.is_asking.load(Ordering::Relaxed) {
            self.unfinished = None;
        } else if let (Some(account), None) = (&self.account, &self.unfinished) {
            self.unfinished = Some(account.take(UNFINISHED_REQUEST_BYTES)?);
        }
        Ok(())
    }
}

impl AsyncRead for Connection {
    fn poll_read(mut self: Pin<&mut Self>, context: &mut Context<'_>, into: &mut ReadBuf<'_>) -> Poll<io::Result<()>> {
        let before = into.filled().len();
        let read = Pin::new(&mut self.stream).poll_read(context, into);
        self.unanswered += into.filled().len() - before;
        self.read_buffer = self.read_buffer.max(self.unanswered);
        if read.is_pending() {
            self.hold_unfinished_request()?;
            self.hold(0)?;
        }
        read
    }
}

impl AsyncWrite for Connection {
    fn poll_write(self: Pin<&mut Self>, context: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.poll_write_vectored(context, &[IoSlice::new(bytes)])
    }

    fn poll_write_vectored(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        slices: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        self.unanswered = 0;
        self.is_asking.store(false, Ordering::Relaxed);
        let write = Pin::new(&mut self.stream).poll_write_vectored(context, slices);
        if write.is_ready() {
            return write;
        }
        self.hold(slices.iter().map(|slice| slice.len()).sum())?;
        let patience = self.patience;
        let deadline = self.deadline.get_or_insert_with(|| Box::pin(sleep(patience)));
        deadline.as_mut().poll(context).map(|()| Err(io::ErrorKind::TimedOut.into()))
    }

    fn is_write_vectored(&self) -> bool {
        true
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        if self.deadline.take().is_some() {
            self.held = None;
        }
        Pin::new(&mut self.stream).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(context)
    }
}
