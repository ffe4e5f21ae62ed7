//! The `motdkit` command.

mod cli;

/// The system's allocator takes an eighth of the CPU time of `list`.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::run()
}
