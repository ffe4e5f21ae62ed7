//! Whatever a server on loopback sends to the client over TCP. The first byte picks the kind of ping.
#![no_main]

use std::io::Write;
use std::net::Shutdown;
use std::sync::{LazyLock, Mutex};
use std::time::Duration;

use motdkit::net::{BlockingClient, Client, ErrorKind, Kind};
use motdkit::status::Transport;
use motdkit_fuzz::{check_status, serve_each};

static REPLY: Mutex<Vec<u8>> = Mutex::new(Vec::new());

static SERVER: LazyLock<String> = LazyLock::new(|| {
    let address = serve_each(|mut stream| {
        let reply = REPLY.lock().unwrap().clone();
        let _ = stream.write_all(&reply).and_then(|()| stream.shutdown(Shutdown::Write));
        let _ = std::io::copy(&mut stream, &mut std::io::sink());
    });
    address.to_string()
});

static CLIENT: LazyLock<BlockingClient> = LazyLock::new(|| {
    BlockingClient::new(Client::new().tries(1).timeout(Duration::from_secs(5)).transport(Transport::NetherNet)).unwrap()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, reply)) = data.split_first() else { return };
    *REPLY.lock().unwrap() = reply.to_vec();
    match CLIENT.status(&SERVER, [Kind::Java, Kind::Legacy, Kind::Bedrock][usize::from(choice) % 3]) {
        Ok(reply) => check_status(&reply.status),
        Err(error) => {
            assert_ne!(error.kind(), ErrorKind::Timeout, "the server had hung up");
            assert!(!error.to_string().contains(char::is_control));
        }
    }
});
