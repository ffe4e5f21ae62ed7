//! The system's own resolver, and its hosts file.

use std::net::{IpAddr, ToSocketAddrs};
use std::path::PathBuf;
use std::{env, fs, io, thread};

use tokio::sync::{Semaphore, oneshot};

use super::sockets::{check_spare_files, mark_shortage};
use crate::ping::driver::SHORTAGE;

/// A lookup cannot be cancelled, so each keeps its place until it ends.
static THREADS: Semaphore = Semaphore::const_new(64);

/// Not on tokio's blocking pool: a runtime waits for that as it ends, and so a command would outlast its timeout.
pub(super) async fn addresses(host: &str) -> io::Result<Vec<IpAddr>> {
    let (place, host, (sender, receiver)) = (THREADS.acquire().await, host.to_owned(), oneshot::channel());
    let thread = thread::Builder::new().spawn(move || {
        let _ = sender.send(look_up(&host));
        drop(place);
    });
    thread.map_err(|error| io::Error::new(SHORTAGE, error))?;
    receiver.await.map_err(io::Error::other)?
}

pub(super) fn is_full() -> bool {
    THREADS.available_permits() == 0
}

fn look_up(host: &str) -> io::Result<Vec<IpAddr>> {
    // With no file for its settings, the resolver would skip them, or say that there is no such name.
    check_spare_files()?;
    match (host, 0).to_socket_addrs().map_err(mark_shortage) {
        Ok(found) => Ok(found.map(|found| found.ip()).collect()),
        Err(error) if error.kind() == SHORTAGE => Err(error),
        Err(_) => check_spare_files().map(|()| Vec::new()),
    }
}

pub(super) fn hosts_file() -> io::Result<String> {
    let folder = if cfg!(windows) {
        PathBuf::from(env::var_os("SystemRoot").ok_or(io::ErrorKind::NotFound)?).join(r"System32\drivers\etc")
    } else {
        "/etc".into()
    };
    Ok(String::from_utf8_lossy(&fs::read(folder.join("hosts")).map_err(mark_shortage)?).into_owned())
}
