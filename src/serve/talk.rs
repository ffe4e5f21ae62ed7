//! Deadlines and last words, for every kind of connection.

use std::time::Duration;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::time::timeout;

use crate::net::wire::Connection;
use crate::net::{Error, ErrorKind};

pub(super) async fn within<T>(time: Duration, work: impl Future<Output = Result<T, Error>>) -> Result<T, Error> {
    timeout(time, work).await.unwrap_or_else(|_| Err(Error::new(ErrorKind::Timeout, "the client took too long")))
}

/// Closing with unread bytes would reset the connection, and the client could lose what was said.
pub(super) async fn say_last(client: &mut Connection, bytes: Vec<u8>) -> Result<(), Error> {
    client.stream.write_all(&bytes).await.map_err(Error::io)?;
    drop(bytes);
    client.stream.shutdown().await.map_err(Error::io)?;
    discard_to_end(client).await
}

pub(super) async fn discard_to_end(client: &mut Connection) -> Result<(), Error> {
    let mut discarded = [0; 256];
    while client.stream.read(&mut discarded).await.map_err(Error::io)? > 0 {}
    Ok(())
}
