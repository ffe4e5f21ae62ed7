//! Stands in front of a 1.8.9 server in offline mode, and answers `/motd` in the chat. The server never sees it.
//!
//! `cargo run --example chat_command --features net -- 127.0.0.1:25565 127.0.0.1:25566`

use motdkit::Motd;
use motdkit::net::serve::{Direction, Link, Responder, Upstream, Verdict};
use motdkit::protocol::Packet;
use motdkit::status::JavaStatus;

/// Java 1.8 to 1.8.9. Other versions give other ids to their packets.
const PROTOCOL: i32 = 47;
const CHAT_FROM_CLIENT: i32 = 0x01;
const CHAT_TO_CLIENT: i32 = 0x02;
/// Where a message shows: in the chat, as the server's own.
const SYSTEM_POSITION: u8 = 1;

fn is_command(packet: &Packet, link: &Link) -> bool {
    link.direction() == Direction::ToUpstream
        && link.is_logged_in()
        && packet.id == CHAT_FROM_CLIENT
        && packet.reader().read::<String>().is_ok_and(|text| text.trim() == "/motd")
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [listen, upstream] = &arguments[..] else { return Err("give an IP:PORT to listen on, and an upstream".into()) };

    let motd: Motd = "§6Welcome! §7Be kind, and have fun.".parse()?;
    let reply = Packet::new(CHAT_TO_CLIENT, []).with(&motd.to_json().to_string())?.with(&SYSTEM_POSITION)?;

    let responder =
        Responder::new(|_| JavaStatus::default()).upstream(Upstream::new(upstream)?).packet_hook(move |visitor| {
            let (knows_version, reply) = (visitor.protocol == Some(PROTOCOL), reply.clone());
            move |packet: &Packet, link: &mut Link| {
                if !knows_version || !is_command(packet, link) {
                    return Verdict::Pass;
                }
                link.send(Direction::ToClient, reply.clone());
                Verdict::Drop
            }
        });
    let server = responder.bind(listen.parse()?).await?;
    eprintln!("listening on {}", server.local_addr());
    server.run(std::future::pending()).await;
    Ok(())
}
