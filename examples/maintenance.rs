//! Stands in front of a server, hides its players' names, and says "back soon" while it is down.
//!
//! `cargo run --example maintenance --features net -- 127.0.0.1:25565 127.0.0.1:25566`

use motdkit::Motd;
use motdkit::net::serve::{Responder, Upstream};
use motdkit::status::JavaStatus;

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [listen, upstream] = &arguments[..] else { return Err("give an IP:PORT to listen on, and an upstream".into()) };

    let notice: Motd = "§cBack soon".parse()?;
    let mut while_down = JavaStatus::default();
    while_down.motd = notice.clone();
    let upstream = Upstream::new(upstream)?.hook(|_visitor, mut status| {
        status.players.sample.clear();
        Some(status)
    });

    let responder = Responder::new(move |_| while_down.clone()).kick(move |_| notice.clone()).upstream(upstream);
    responder.bind(listen.parse()?).await?.run(std::future::pending()).await;
    Ok(())
}
