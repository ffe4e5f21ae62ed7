//! Pings over the caller's own stream.

use std::io::{self, Read, Write};
use std::time::Instant;

use tokio::io::{AsyncRead, AsyncWrite};

use super::driver::Bytes;
use super::{BlockingClient, Client, Error, Reply};
use crate::ping::driver::{Pending, Stream};
use crate::status::{JavaStatus, LegacyStatus};

const READ_BYTES: usize = 8192;

impl Client {
    /// [`java`](Self::java) over a stream that already leads to the server, such as one through a SOCKS proxy.
    ///
    /// `address` goes into the handshake, and no name is looked up: for a name, the reply's `peer` is `0.0.0.0`, and
    /// [`public_only`](Self::public_only) refuses it. There is one try, and no PROXY header.
    ///
    /// ```no_run
    /// # async fn example() -> Result<(), Box<dyn std::error::Error>> {
    /// let stream = tokio::net::TcpStream::connect("localhost:25565").await?;
    /// let reply = motdkit::net::Client::new().java_over(stream, "play.example.com").await?;
    /// println!("{}", reply.motd.to_plain());
    /// # Ok(()) }
    /// ```
    pub async fn java_over(
        &self,
        stream: impl AsyncRead + AsyncWrite + Unpin + Send,
        address: &str,
    ) -> Result<Reply<JavaStatus>, Error> {
        self.0.java_over(&mut Bytes(stream), address).await
    }

    /// Like [`java_over`](Self::java_over), for a server before 1.7.
    pub async fn legacy_over(
        &self,
        stream: impl AsyncRead + AsyncWrite + Unpin + Send,
        address: &str,
    ) -> Result<Reply<LegacyStatus>, Error> {
        self.0.legacy_over(&mut Bytes(stream), address).await
    }
}

impl BlockingClient {
    /// [`Client::java_over`], for a blocking stream. The timeout is checked between reads, so give the stream a read
    /// timeout of its own.
    pub fn java_over(&self, stream: impl Read + Write + Send, address: &str) -> Result<Reply<JavaStatus>, Error> {
        self.runtime.block_on(self.client.0.java_over(&mut self.timed(stream), address))
    }

    /// Like [`java_over`](Self::java_over), for a server before 1.7.
    pub fn legacy_over(&self, stream: impl Read + Write + Send, address: &str) -> Result<Reply<LegacyStatus>, Error> {
        self.runtime.block_on(self.client.0.legacy_over(&mut self.timed(stream), address))
    }

    fn timed<S>(&self, stream: S) -> Blocking<S> {
        Blocking { stream, deadline: Instant::now() + self.client.0.options.timeout }
    }
}

/// It never yields to a timer, so it watches the deadline itself.
struct Blocking<S> {
    stream: S,
    deadline: Instant,
}

impl<S: Read> Blocking<S> {
    fn read(&mut self, received: &mut Vec<u8>) -> io::Result<()> {
        let mut bytes = [0; READ_BYTES];
        while Instant::now() < self.deadline {
            match self.stream.read(&mut bytes) {
                Ok(0) => return Err(io::ErrorKind::UnexpectedEof.into()),
                Ok(length) => return received.write_all(&bytes[..length]),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                // What Unix calls the end of a read timeout.
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => break,
                Err(error) => return Err(error),
            }
        }
        Err(io::ErrorKind::TimedOut.into())
    }
}

impl<S: Read + Write + Send> Stream for Blocking<S> {
    fn send<'a>(&'a mut self, bytes: &'a [u8]) -> Pending<'a, io::Result<()>> {
        Box::pin(async { self.stream.write_all(bytes).and_then(|()| self.stream.flush()) })
    }

    fn receive<'a>(&'a mut self, received: &'a mut Vec<u8>) -> Pending<'a, io::Result<()>> {
        Box::pin(async { self.read(received) })
    }
}
