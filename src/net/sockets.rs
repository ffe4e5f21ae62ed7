//! Keeps the calls of all clients within the process's limit on open files.

use std::sync::{Arc, LazyLock};

use crate::ping::Semaphore;

/// For the runtime, and for files that the program opens later.
const RESERVED_FILES: u64 = 16;
const MOST_SOCKETS: u64 = 1 << 20;

pub(super) static BUDGET: LazyLock<Arc<Semaphore>> = LazyLock::new(|| Semaphore::new(free_files() as usize));

/// How many more files the process can safely open.
pub(crate) fn free_files() -> u32 {
    #[cfg(unix)]
    let limit = rlimit::Resource::NOFILE.get_soft().unwrap_or(MOST_SOCKETS);
    #[cfg(not(unix))]
    let limit = MOST_SOCKETS;
    let open = std::fs::read_dir("/dev/fd").map_or(0, Iterator::count) as u64;
    limit.saturating_sub(open + RESERVED_FILES).clamp(1, MOST_SOCKETS) as u32
}
