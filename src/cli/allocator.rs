//! The command's allocator.
#![allow(unsafe_code, reason = "mimalloc's options are functions of C")]

use libmimalloc_sys::{mi_option_set_default, mi_option_t};

/// The system's allocator takes an eighth of the CPU time of `list`.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// `mi_option_purge_delay`, which the bindings do not name.
const PURGE_DELAY: mi_option_t = 15;

/// Under a flood, pages that wait to be given back add two fifths to the peak memory. Call it before any thread starts.
pub fn give_memory_back_at_once() {
    // SAFETY: it stores a number in a table, at an index that it checks, and no other thread reads that table yet.
    unsafe { mi_option_set_default(PURGE_DELAY, 0) }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_option_is_the_one_that_waits_10_milliseconds() {
        // SAFETY: no test changes an option.
        assert_eq!(unsafe { libmimalloc_sys::mi_option_get(super::PURGE_DELAY) }, 10);
    }
}
