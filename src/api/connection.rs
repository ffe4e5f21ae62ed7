//! One visitor's socket, which may neither take its reply too slowly nor hold more than its share of buffers.

use std::io::{self, IoSlice};
use std::pin::Pin;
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
/// The system would let a connection that reads nothing hold megabytes of its memory.
const SEND_BUFFER_BYTES: usize = 64 * 1024;

/// Where a connection's buffers count.
pub(super) struct Account {
    pub buffers: Pool,
    pub visitor: Visitor,
    /// Ends the connection.
    pub bell: Bell,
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
}

impl Connection {
    pub fn new(stream: TcpStream, patience: Duration, account: Option<Account>) -> Self {
        _ = stream.set_nodelay(true);
        _ = SockRef::from(&stream).set_send_buffer_size(SEND_BUFFER_BYTES);
        Self { stream, patience, deadline: None, account, unanswered: 0, read_buffer: 0, held: None }
    }

    /// Called whenever the connection has to wait, which is when its buffers stay full.
    fn hold(&mut self, unsent: usize) -> io::Result<()> {
        let bytes = self.read_buffer + unsent;
        if let Some(Account { buffers, visitor, bell }) = &self.account
            && bytes > self.held.as_ref().map_or(FREE_BYTES, |(held, _)| *held)
        {
            self.held = None;
            let lease = buffers.try_take(*visitor, bytes, bell.recall());
            self.held = Some((bytes, lease.ok_or_else(|| io::Error::other("its address holds its share of buffers"))?));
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
