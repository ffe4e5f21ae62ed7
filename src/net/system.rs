//! The system's own resolver, and its hosts file.

use std::net::{IpAddr, ToSocketAddrs};
use std::path::PathBuf;
use std::{env, fs, thread};

use tokio::sync::{Semaphore, oneshot};

/// A lookup cannot be cancelled, so each keeps its place until it ends.
static THREADS: Semaphore = Semaphore::const_new(64);

/// Not on tokio's blocking pool: a runtime waits for that as it ends, and so a command would outlast its timeout.
pub(super) async fn addresses(host: &str) -> Vec<IpAddr> {
    let (place, host, (sender, receiver)) = (THREADS.acquire().await, host.to_owned(), oneshot::channel());
    // Without a thread the sender is dropped, which reads as no address.
    let _ = thread::Builder::new().spawn(move || {
        let _ = sender.send((host, 0).to_socket_addrs().into_iter().flatten().map(|found| found.ip()).collect());
        drop(place);
    });
    receiver.await.unwrap_or_default()
}

pub(super) fn hosts_file() -> Option<String> {
    let folder = if cfg!(windows) {
        PathBuf::from(env::var_os("SystemRoot")?).join(r"System32\drivers\etc")
    } else {
        "/etc".into()
    };
    fs::read(folder.join("hosts")).ok().map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}
