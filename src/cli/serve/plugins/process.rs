//! A plug-in's processes, none of which outlives this program.
//!
//! On Unix they get a process group of their own, which also keeps Ctrl-C from them while players drain. Its leader is
//! a copy of this program that only waits for us to be gone, and then ends the group. That works after SIGKILL too.

use std::io;
use std::process::{ExitCode, Stdio};

use tokio::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command};

/// Dropping it kills the plug-in, and all that it has started.
pub struct Process {
    pub child: Child,
    #[cfg(unix)]
    _keeper: keeper::Keeper,
}

pub struct Pipes {
    pub input: ChildStdin,
    pub output: ChildStdout,
    pub errors: ChildStderr,
}

pub fn spawn(words: &[String]) -> io::Result<(Process, Pipes)> {
    let (program, arguments) = words.split_first().ok_or(io::ErrorKind::InvalidInput)?;
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).kill_on_drop(true);
    #[cfg(unix)]
    let _keeper = keeper::Keeper::start_for(&mut command)?;
    let mut child = command.spawn()?;
    let (Some(input), Some(output), Some(errors)) = (child.stdin.take(), child.stdout.take(), child.stderr.take())
    else {
        return Err(io::ErrorKind::BrokenPipe.into());
    };
    let process = Process {
        child,
        #[cfg(unix)]
        _keeper,
    };
    Ok((process, Pipes { input, output, errors }))
}

/// The hidden command `keep-plugin`. Its input ends when `serve` does.
pub fn keep() -> ExitCode {
    let _ = io::copy(&mut io::stdin(), &mut io::sink());
    #[cfg(unix)]
    keeper::kill_group(rustix::process::getpid());
    ExitCode::SUCCESS
}

#[cfg(unix)]
mod keeper {
    use std::path::PathBuf;
    use std::process::Stdio;
    use std::{env, io};

    use rustix::process::{Pid, Signal, kill_process_group};
    use tokio::process::{Child, Command};

    /// Nobody waits for it before the drop, so its number cannot have gone to another process.
    pub struct Keeper(Child);

    impl Keeper {
        pub fn start_for(plugin: &mut Command) -> io::Result<Self> {
            // This name still leads to the program once an upgrade has replaced its file.
            let ourselves = Some(PathBuf::from("/proc/self/exe")).filter(|path| path.exists());
            let mut command = Command::new(ourselves.map_or_else(env::current_exe, Ok)?);
            command.arg0("motdkit").arg("keep-plugin").process_group(0);
            let keeper = Self(command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?);
            plugin.process_group(keeper.group().ok_or(io::ErrorKind::NotFound)?.as_raw_nonzero().get());
            Ok(keeper)
        }

        fn group(&self) -> Option<Pid> {
            Pid::from_raw(self.0.id()?.try_into().ok()?)
        }
    }

    impl Drop for Keeper {
        fn drop(&mut self) {
            self.group().into_iter().for_each(kill_group);
        }
    }

    pub fn kill_group(leader: Pid) {
        let _ = kill_process_group(leader, Signal::KILL);
    }
}
