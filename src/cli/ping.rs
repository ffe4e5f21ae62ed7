//! `status`, `ping` and `query`: the commands that ask one server.

use std::process::ExitCode;

use clap::Args;
use motdkit::net::{Address, BlockingClient, Error, ErrorKind, Kind, Reply, Report};
use serde::Serialize;

use super::flags::{Network, Pinging};
use super::output::{self, Paint, print};
use super::{BAD_INPUT, OFFLINE_OR_WARNINGS, Outcome, card};

/// Prints the reply, or the error and what to try.
fn report<T>(
    row: &Report<'_, impl Serialize>,
    result: &Result<Reply<T>, Error>,
    json: bool,
    describe: impl FnOnce(&Reply<T>) -> String,
    hint_when_unreachable: &str,
) -> Outcome {
    match result {
        _ if json => _ = print(&output::json(row)?)?,
        Ok(reply) => _ = print(&describe(reply))?,
        Err(error) => {
            let hint = match error.kind() {
                ErrorKind::Address => Some("Write a host, host:port or [IPv6]:port."),
                ErrorKind::Dns => Some("Check the spelling, or name another name server with --dns."),
                ErrorKind::Forbidden => Some("Leave out --public-only to reach your own network."),
                ErrorKind::Busy => Some("Raise the limit on open files (ulimit -n), or try again later."),
                ErrorKind::Limit | ErrorKind::Io => None,
                _ => Some(hint_when_unreachable),
            };
            output::complain(&error.to_string(), hint);
        }
    }
    Ok(match result {
        Ok(_) => ExitCode::SUCCESS,
        Err(error) if matches!(error.kind(), ErrorKind::Address | ErrorKind::Busy) => BAD_INPUT.into(),
        Err(_) => OFFLINE_OR_WARNINGS.into(),
    })
}

#[derive(Args)]
pub struct Ping {
    /// A host or an IP address, with or without :port
    address: String,
    /// Print one line of JSON, for an offline server too
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    pinging: Pinging,
}

impl Ping {
    pub fn status(&self) -> Outcome {
        let result = BlockingClient::new(self.pinging.client())?.status(&self.address, self.pinging.kind());
        let card = |reply: &_| card::status(&self.address, reply, Paint::detect());
        report(&Report::new(&self.address, &result), &result, self.json, card, self.hint())
    }

    pub fn latency(&self) -> Outcome {
        let result = BlockingClient::new(self.pinging.client())?.status(&self.address, self.pinging.kind());
        let row = Report::new(&self.address, &result).without_status();
        report(&row, &result, self.json, |reply| card::milliseconds(reply.latency), self.hint())
    }

    fn hint(&self) -> &'static str {
        let named = self.address.parse::<Address>().ok().and_then(|address| address.kind());
        if named.unwrap_or(self.pinging.kind()) == Kind::Auto {
            "Check the port and that the server is running, or allow more time with --timeout."
        } else {
            "Check the port and that the server is running. If it may be of another edition or era, try --auto."
        }
    }
}

#[derive(Args)]
pub struct Query {
    /// A host or an IP address, with :port if query.port is not the game's port
    address: String,
    /// Print one line of JSON, for an offline server too
    #[arg(long)]
    json: bool,
    /// Ask for the short form, with no names and no plugins
    #[arg(long)]
    basic: bool,
    #[command(flatten)]
    network: Network,
}

impl Query {
    pub fn run(&self) -> Outcome {
        let client = BlockingClient::new(self.network.client())?;
        let result = if self.basic { client.query_basic(&self.address) } else { client.query(&self.address) };
        let hint = "Query is off by default: set enable-query=true in server.properties, and open query.port for UDP. \
                    `motdkit status` needs neither.";
        let card = |reply: &_| card::query(&self.address, reply, Paint::detect());
        report(&Report::new(&self.address, &result), &result, self.json, card, hint)
    }
}
