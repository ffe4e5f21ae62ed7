//! The command line. It uses only the library's public API.

mod allocator;
mod api;
mod banner;
mod card;
mod daemon;
mod flags;
mod list;
mod log;
mod motd_file;
mod motd_source;
mod output;
mod picture;
mod ping;
mod serve;
mod text;
mod variables;

use std::fmt::Display;
use std::process::ExitCode;
use std::thread::available_parallelism;

use clap::Parser;

const OFFLINE_OR_WARNINGS: u8 = 1;
const BAD_INPUT: u8 = 2;

/// Reads the message of the day (MOTD) of Minecraft servers and draws it as the game does.
#[derive(Parser)]
#[command(name = "motdkit", version, max_term_width = 110)]
#[command(after_help = "Exit status: 0 success, 1 offline or warnings, 2 bad usage or input.")]
enum Command {
    /// Draw a MOTD, or convert it to another format
    Render(text::Render),
    /// Warn of what will look wrong in the game
    Lint(text::Report),
    /// Show how a MOTD wraps in the server list, and how wide each line is
    Layout(text::Report),
    /// Show a server's MOTD, version and players
    Status(ping::Ping),
    /// Measure a server's latency
    Ping(ping::Ping),
    /// Ask a server for all its players and plugins (needs enable-query=true)
    Query(ping::Query),
    /// Draw a server's row of the server list as PNG or SVG
    Banner(banner::Banner),
    /// Ping every address in a file
    List(list::List),
    /// Answer pings with a MOTD, alone or in front of a server
    Serve(Box<serve::Serve>),
    /// Answer HTTP requests with the status of any server
    Api(Box<api::Api>),
    /// Started by serve, to end a plug-in that would outlive it
    #[command(hide = true)]
    KeepPlugin,
}

/// Bad usage or input, as a message for standard error.
#[derive(Clone, PartialEq)]
struct Failure(String);

impl Failure {
    fn about(subject: impl Display, cause: impl Display) -> Self {
        Self(format!("{subject}: {cause}"))
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

type Outcome = Result<ExitCode, Failure>;

pub fn run() -> ExitCode {
    let outcome = match variables::parse() {
        Command::Render(command) => command.run(),
        Command::Lint(command) => command.lint(),
        Command::Layout(command) => command.layout(),
        Command::Status(command) => command.status(),
        Command::Ping(command) => command.latency(),
        Command::Query(command) => command.run(),
        Command::Banner(command) => command.run(),
        Command::List(command) => on_runtime(1, command.run()),
        Command::Serve(command) => on_runtime(1, command.run()),
        Command::KeepPlugin => Ok(serve::keep_plugin()),
        Command::Api(command) => {
            allocator::give_memory_back_at_once();
            on_runtime(available_parallelism().map_or(1, usize::from), command.run())
        }
    };
    let failure = outcome.clone().err();
    log::finish(|| failure.into_iter().for_each(|Failure(message)| output::complain(&message, None)));
    outcome.unwrap_or(BAD_INPUT.into())
}

/// For the commands that hold many sockets. `command` itself runs on this thread, beside the workers that serve
/// those, so neither a huge reply nor a stalled reader of the output runs out the clock of other pings.
fn on_runtime(workers: usize, command: impl Future<Output = Outcome>) -> Outcome {
    // Where the limit cannot be raised, the library keeps within it.
    let _ = rlimit::increase_nofile_limit(1 << 20);
    tokio::runtime::Builder::new_multi_thread().worker_threads(workers).enable_all().build()?.block_on(command)
}
