//! Keeps the calls of all clients within the process's limit on open files.

use std::fs::File;
use std::sync::LazyLock;
use std::{env, io};

use crate::ping::Files;
use crate::ping::driver::SHORTAGE;

/// For the runtime, and for files that the program opens later.
const RESERVED_FILES: u64 = 16;
const MOST_SOCKETS: u64 = 1 << 20;

pub(super) static BUDGET: LazyLock<Files> = LazyLock::new(|| Files::of_process(free_files() as usize));

/// How many more files the process can safely open.
pub(crate) fn free_files() -> u32 {
    #[cfg(unix)]
    let limit = rlimit::Resource::NOFILE.get_soft().unwrap_or(MOST_SOCKETS);
    #[cfg(not(unix))]
    let limit = MOST_SOCKETS;
    let open = std::fs::read_dir("/dev/fd").map_or(0, Iterator::count) as u64;
    limit.saturating_sub(open + RESERVED_FILES).clamp(1, MOST_SOCKETS) as u32
}

/// How many files must be free for a failed lookup to be believed.
const SPARE_FILES: usize = 4;

/// The kind that the ping's rules wait for, if `error` says that this machine has run out of something.
pub(super) fn mark_shortage(error: io::Error) -> io::Error {
    if is_shortage(&error) { io::Error::new(SHORTAGE, error) } else { error }
}

pub(super) fn is_shortage(error: &io::Error) -> bool {
    // EMFILE, ENFILE and ENOBUFS, which have no kind.
    let codes: &[i32] = match env::consts::OS {
        "windows" => &[10_024, 10_055],
        "linux" | "android" => &[24, 23, 105],
        _ => &[24, 23, 55],
    };
    // No port is ever asked for by number, so one in use means that all are.
    matches!(error.kind(), io::ErrorKind::OutOfMemory | io::ErrorKind::AddrInUse)
        || error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// Fails with a shortage if the process is at its limit, or all but. Resolvers report that as any other failure.
pub(super) fn check_spare_files() -> io::Result<()> {
    let opened = (0..SPARE_FILES).map(|_| File::open("/dev/null")).collect::<io::Result<Vec<_>>>();
    opened.err().filter(is_shortage).map_or(Ok(()), |error| Err(mark_shortage(error)))
}
