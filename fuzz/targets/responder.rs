//! Whatever a visitor sends, to a responder on loopback. It must answer or hang up.
//!
//! The first byte picks the port. The MOTD is the visitor's host, and the upstream of `*.echo` sends all back, so the
//! input also reaches the writing of answers and both directions of a hooked pipe.
#![no_main]

use std::io::{Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream};
use std::sync::LazyLock;

use motdkit::net::serve::{Direction, Link, Responder, Upstream, Verdict, Visitor};
use motdkit::protocol::java::StatusResponse;
use motdkit::protocol::{Decode, Packet};
use motdkit::status::JavaStatus;
use motdkit::{Format, Motd, ParseOptions};
use motdkit_fuzz::{ANY_PORT, serve_each};

fn motd(visitor: &Visitor) -> Motd {
    Motd::parse(visitor.host.as_deref().unwrap_or(""), &ParseOptions::new().format(Format::Auto)).unwrap_or_default()
}

fn hook(packet: &Packet, link: &mut Link) -> Verdict {
    match packet.data.len() % 4 {
        0 => return Verdict::Replace(packet.clone()),
        2 => return Verdict::Drop,
        3 => link.send(Direction::ToClient, packet.clone()),
        _ => {}
    }
    Verdict::Pass
}

static PORTS: LazyLock<Vec<SocketAddr>> = LazyLock::new(|| {
    let echo = serve_each(|stream| _ = std::io::copy(&mut &stream, &mut &stream)).to_string();
    let responder = || {
        let responder = Responder::new(|visitor| {
            let mut status = JavaStatus::default();
            status.motd = motd(visitor);
            status
        });
        let routed = responder.route("*.echo".parse().unwrap(), Upstream::new(&echo).unwrap());
        routed.kick(motd).packet_hook(|_| hook).bedrock(ANY_PORT)
    };
    let runtime = Box::leak(Box::new(tokio::runtime::Builder::new_multi_thread().enable_all().build().unwrap()));
    let start = |responder: Responder| {
        let server = runtime.block_on(responder.bind(ANY_PORT)).unwrap();
        let ports = [server.local_addr(), server.bedrock_addr().unwrap()];
        runtime.spawn(server.run(std::future::pending()));
        ports
    };
    [start(responder()), start(responder().accept_proxy_protocol("127.0.0.1".parse().unwrap()))].concat()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, bytes)) = data.split_first() else { return };
    let (mut stream, mut reply) = (TcpStream::connect(PORTS[usize::from(choice) % PORTS.len()]).unwrap(), Vec::new());
    let _ = stream.write_all(bytes).and_then(|()| stream.shutdown(Shutdown::Write));
    let _ = stream.read_to_end(&mut reply);
    if let Ok(StatusResponse(json)) = StatusResponse::from_bytes(&reply) {
        assert!(json.encode_utf16().count() <= 32_767);
    }
});
