//! Pings the addresses on the command line, all at once.
//!
//! `cargo run --example ping --features net -- localhost bedrock://localhost`

use motdkit::net::{BlockingClient, Client, Error, Kind};

fn main() -> Result<(), Error> {
    let client = BlockingClient::new(Client::new())?;
    for (address, result) in client.status_many(std::env::args().skip(1), Kind::Auto, 64) {
        match result {
            Ok(reply) => println!("{address} answered in {:.1?}\n{}", reply.latency, reply.motd().to_ansi()),
            Err(error) => println!("{address} is offline: {error}"),
        }
    }
    Ok(())
}
