//! Scripted servers on loopback. They use threads and plain sockets, and none of the crate's client or responder.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream, UdpSocket};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use motdkit::net::Client;

/// Longer than any pause of a loaded machine, for what must not time out.
pub const PATIENCE: Duration = Duration::from_secs(60);
/// For what must time out.
pub const BRIEF: Duration = Duration::from_millis(300);

pub fn client() -> Client {
    Client::new().timeout(PATIENCE).tries(1)
}

/// One port on both TCP and UDP, so that a client that asks both ways reaches no other test.
pub struct StandIn {
    pub at: SocketAddr,
    pub address: String,
    listener: TcpListener,
    socket: UdpSocket,
    connections: Arc<AtomicUsize>,
}

impl StandIn {
    /// Silent until it is given a script.
    pub fn new() -> Self {
        Self::on("127.0.0.1:0")
    }

    pub fn on(address: &str) -> Self {
        let both = |_| {
            let listener = TcpListener::bind(address).unwrap();
            Some((UdpSocket::bind(listener.local_addr().unwrap()).ok()?, listener))
        };
        let (socket, listener) = (0..100).find_map(both).unwrap();
        let at = listener.local_addr().unwrap();
        Self { at, address: at.to_string(), listener, socket, connections: Arc::default() }
    }

    /// Runs `script` for each connection, with its number from 0.
    pub fn tcp(self, script: impl Fn(Peer, usize) + Send + Sync + 'static) -> Self {
        let (listener, connections, script) =
            (self.listener.try_clone().unwrap(), self.connections.clone(), Arc::new(script));
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (number, script) = (connections.fetch_add(1, Ordering::SeqCst), script.clone());
                thread::spawn(move || script(Peer::new(stream), number));
            }
        });
        self
    }

    /// Sends back what `script` makes of each datagram and its sender.
    pub fn udp(self, mut script: impl FnMut(&[u8], SocketAddr) -> Vec<Vec<u8>> + Send + 'static) -> Self {
        let (socket, mut datagram) = (self.socket.try_clone().unwrap(), [0; 2048]);
        thread::spawn(move || {
            while let Ok((length, sender)) = socket.recv_from(&mut datagram) {
                for reply in script(&datagram[..length], sender) {
                    socket.send_to(&reply, sender).unwrap();
                }
            }
        });
        self
    }

    /// A well-behaved Java server.
    pub fn java(self, json: &str) -> Self {
        let json = json.to_owned();
        self.tcp(move |mut peer, _| _ = peer.serve_status(&json))
    }

    /// A Java server whose MOTD is the host in the handshake.
    pub fn echoing_host(self) -> Self {
        self.tcp(|mut peer, _| {
            let Some(handshake) = peer.status_request() else { return };
            let host =
                &handshake[handshake.iter().skip(1).position(|&byte| byte < 0x80).unwrap() + 3..handshake.len() - 3];
            peer.send(&status(&[b"{\"description\":\"", host, b"\"}"].concat()));
            peer.pong();
        })
    }

    pub fn connections(&self) -> usize {
        self.connections.load(Ordering::SeqCst)
    }
}

/// A TCP port that refuses connections, and that nothing else can take while the socket lives.
pub fn closed_port() -> (tokio::net::TcpSocket, SocketAddr) {
    let socket = tokio::net::TcpSocket::new_v4().unwrap();
    socket.bind("127.0.0.1:0".parse().unwrap()).unwrap();
    let address = socket.local_addr().unwrap();
    (socket, address)
}

pub struct Peer(pub TcpStream);

impl Peer {
    pub fn new(stream: TcpStream) -> Self {
        stream.set_nodelay(true).unwrap();
        stream.set_read_timeout(Some(2 * PATIENCE)).unwrap();
        Self(stream)
    }

    pub fn connect(address: impl std::net::ToSocketAddrs) -> Self {
        Self::new(TcpStream::connect(address).unwrap())
    }

    pub fn send(&mut self, bytes: &[u8]) -> bool {
        self.0.write_all(bytes).is_ok()
    }

    pub fn take(&mut self, length: usize) -> Option<Vec<u8>> {
        let mut bytes = vec![0; length];
        self.0.read_exact(&mut bytes).ok().map(|()| bytes)
    }

    /// What one read gives.
    pub fn some(&mut self) -> Vec<u8> {
        let mut bytes = [0; 4096];
        let length = self.0.read(&mut bytes).unwrap_or(0);
        bytes[..length].to_vec()
    }

    /// Everything up to the other side's close. Fails the test if that never comes.
    pub fn rest(&mut self) -> Vec<u8> {
        let mut bytes = Vec::new();
        if let Err(error) = self.0.read_to_end(&mut bytes) {
            assert_eq!(error.kind(), std::io::ErrorKind::ConnectionReset);
        }
        bytes
    }

    /// The id and body of a frame of up to 127 bytes.
    pub fn frame(&mut self) -> Option<Vec<u8>> {
        let length = self.take(1)?[0];
        if length < 0x80 { self.take(length.into()) } else { None }
    }

    /// The handshake, if a status request follows it.
    pub fn status_request(&mut self) -> Option<Vec<u8>> {
        let handshake = self.frame().filter(|handshake| handshake.last() == Some(&1))?;
        (self.frame()? == [0]).then_some(handshake)
    }

    pub fn pong(&mut self) {
        if let Some(ping) = self.frame() {
            self.send(&prefixed(&ping));
        }
    }

    pub fn serve_status(&mut self, json: &str) -> Option<Vec<u8>> {
        let handshake = self.status_request()?;
        self.send(&status(json.as_bytes()));
        self.pong();
        Some(handshake)
    }
}

pub fn prefixed(bytes: &[u8]) -> Vec<u8> {
    let (mut length, mut prefix) = (bytes.len(), Vec::new());
    while length > 0x7f {
        prefix.push(length as u8 | 0x80);
        length >>= 7;
    }
    [&prefix[..], &[length as u8], bytes].concat()
}

pub fn status(json: &[u8]) -> Vec<u8> {
    prefixed(&[&[0], &prefixed(json)[..]].concat())
}

pub fn kick(text: &str) -> Vec<u8> {
    let units: Vec<u16> = text.encode_utf16().collect();
    [0xff].into_iter().chain([units.len() as u16].into_iter().chain(units).flat_map(u16::to_be_bytes)).collect()
}

/// The pong for a whole ping, else nothing. `None` ends it after the magic number.
pub fn raknet_pong(ping: &[u8], text: Option<&str>) -> Vec<Vec<u8>> {
    let text = text.map(|text| [&(text.len() as u16).to_be_bytes(), text.as_bytes()].concat()).unwrap_or_default();
    if ping.len() == 33 { vec![[&[0x1c], &ping[1..9], &[7; 8], &ping[9..25], &text].concat()] } else { vec![] }
}

/// What a script saw, for the test to check.
pub struct Log<T>(Arc<Mutex<Vec<T>>>);

impl<T: Clone> Log<T> {
    pub fn new() -> (Self, Self) {
        let entries = Arc::default();
        (Self(Arc::clone(&entries)), Self(entries))
    }

    pub fn push(&self, entry: T) {
        self.0.lock().unwrap().push(entry);
    }

    pub fn entries(&self) -> Vec<T> {
        self.0.lock().unwrap().clone()
    }
}

#[track_caller]
pub fn eventually(mut condition: impl FnMut() -> bool) {
    let start = std::time::Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "the condition never came true");
        thread::sleep(Duration::from_millis(10));
    }
}

pub fn blocking(client: Client) -> motdkit::net::BlockingClient {
    motdkit::net::BlockingClient::new(client).unwrap()
}
