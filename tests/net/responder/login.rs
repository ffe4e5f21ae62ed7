//! Verified logins, with a client that can misbehave. tests/interop has an independent one, in every version.

use aes::cipher::{AsyncStreamCipher, KeyIvInit};
use aws_lc_rs::rsa::{Pkcs1PublicEncryptingKey, PublicEncryptingKey};
use motdkit::net::serve::{Profile, SessionServer, Verifier};
use motdkit::protocol::{Packet, VarInt};

use super::*;
use crate::upstream::upstream;

const SECRET: [u8; 16] = *b"sixteen  bytes !";
/// Below the modulus, and no PKCS#1 once decrypted.
const BAD_PADDING: [u8; 256] = [7; 256];
const PROFILE: &str = r#"{"id":"0123456789ABCDEF0123456789abcdef","name":"TrueName","profileActions":[],
    "properties":[{"name":"textures","value":"e30=","signature":"c2ln"}]}"#;

/// A session server that gives every request one answer, and the lines that it was asked.
fn service(code: u16, body: &'static str) -> (SessionServer, Log<String>) {
    let (log, asked) = Log::new();
    let mock = StandIn::new().tcp(move |mut peer, _| {
        log.push(String::from_utf8(peer.some()).unwrap().lines().next().unwrap().to_owned());
        peer.send(
            format!("HTTP/1.1 {code} X\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{body}", body.len())
                .as_bytes(),
        );
    });
    (SessionServer::new(&format!("http://{}/base/", mock.address)).unwrap().timeout(PATIENCE), asked)
}

fn greeting(service: SessionServer) -> Verifier {
    let handler = async |profile: Profile, _| serde_json::to_string(&profile).unwrap().parse().unwrap();
    Verifier::new(service, handler).unwrap().timeout(10 * PATIENCE)
}

fn text_of(packet: &[u8]) -> String {
    let Disconnect(json) = Disconnect::from_bytes(packet).unwrap();
    serde_json::from_str::<Value>(&json).unwrap()["text"].as_str().unwrap().to_owned()
}

fn decrypted(mut bytes: Vec<u8>) -> String {
    cfb8::Decryptor::<aes::Aes128>::new(&SECRET.into(), &SECRET.into()).decrypt(&mut bytes);
    text_of(&bytes)
}

fn opening(name: &str) -> Vec<u8> {
    [handshake(47, "a", Intent::Transfer), Packet::new(0, []).with(name).unwrap().to_bytes().unwrap()].concat()
}

/// A login that has had its Encryption Request.
struct Login {
    peer: Peer,
    key: Pkcs1PublicEncryptingKey,
    token: Vec<u8>,
}

impl Login {
    fn start(server: &Running, name: &str) -> Self {
        let mut peer = Peer::connect(&server.address);
        peer.send(&opening(name));
        let VarInt(length) = VarInt::from_bytes(&peer.take(2).unwrap()).unwrap();
        let request = peer.take(length as usize).unwrap();
        let (_server_id, rest) = request[2..].split_at(request[1].into());
        let (key, token) = rest[2..].split_at(rest.len() - 7);
        let key = Pkcs1PublicEncryptingKey::new(PublicEncryptingKey::from_der(key).unwrap()).unwrap();
        Self { peer, key, token: token[1..].to_vec() }
    }

    fn encrypt(&self, bytes: &[u8]) -> Vec<u8> {
        self.key.encrypt(bytes, &mut [0; 256]).unwrap().to_vec()
    }

    fn answer(&mut self, secret: &[u8], token: &[u8]) -> Vec<u8> {
        self.peer.send(&plain_response(secret, token));
        self.peer.rest()
    }

    fn finish(mut self) -> String {
        decrypted(self.answer(&self.encrypt(&SECRET), &self.encrypt(&self.token)))
    }
}

fn plain_response(secret: &[u8], token: &[u8]) -> Vec<u8> {
    Packet::new(1, [prefixed(secret), prefixed(token)].concat()).to_bytes().unwrap()
}

#[test]
fn the_handler_gets_the_session_servers_profile_and_a_name_cannot_add_to_the_query() {
    let (service, asked) = service(200, PROFILE);
    let shown = Login::start(&start(showing("Hi").verify(greeting(service))), "a&serverId=1 #é").finish();
    let properties = json!([{ "name": "textures", "value": "e30=", "signature": "c2ln" }]);
    let expected = json!({ "id": "0123456789abcdef".repeat(2), "name": "TrueName", "properties": properties });
    assert_eq!(serde_json::from_str::<Value>(&shown).unwrap(), expected);
    let start = "GET /base/session/minecraft/hasJoined?username=a%26serverId%3D1%20%23%C3%A9&serverId=";
    assert!(asked.entries()[0].starts_with(start), "{:?}", asked.entries());
}

#[test]
fn bad_padding_looks_like_good_padding_around_the_wrong_bytes() {
    let (service, asked) = service(204, "");
    let server = start(showing("Hi").verify(greeting(service)));
    let login = Login::start(&server, "a");
    let (secret, wrong, short) = (login.encrypt(&SECRET), login.encrypt(b"four"), login.encrypt(b"a"));
    let reply = |secret: &[u8], token: &[u8]| Login::start(&server, "a").answer(secret, token);

    let to_wrong_token = reply(&secret, &wrong);
    assert!(decrypted(to_wrong_token.clone()).contains("wrong token"));
    for token in [&BAD_PADDING[..], &short, b""] {
        assert_eq!(reply(&secret, token), to_wrong_token);
    }
    // A real secret gives the same bytes each time, so one that is not must do so too.
    for secret in [&BAD_PADDING[..], &short] {
        let first = reply(secret, &wrong);
        assert!(first.len() == to_wrong_token.len() && first != to_wrong_token && first == reply(secret, &wrong));
    }
    assert_eq!(asked.entries().len(), 0);

    let mut login = Login::start(&server, "a");
    assert_eq!(login.answer(&BAD_PADDING, &login.encrypt(&login.token)).len(), to_wrong_token.len());
    assert_eq!(asked.entries().len(), 1);
}

#[test]
fn an_answer_that_names_nobody_is_no_profile() {
    let huge = format!("{PROFILE}{}", " ".repeat(70_000)).leak();
    let named = |name: &str| &*PROFILE.replace("TrueName", name).leak();
    for body in ["", "{}", r#"{"id":"1","name":"a"}"#, named(""), named("a\\nb"), huge] {
        let server = start(showing("Hi").verify(greeting(service(200, body).0)));
        assert!(Login::start(&server, "a").finish().contains("unexpected answer"));
    }
}

#[test]
fn logins_are_bounded_in_flight_and_for_each_address() {
    let (release, released) = tokio::sync::watch::channel(false);
    let (mock, asked) = service(200, PROFILE);
    let handler = move |_, _| {
        let mut released = released.clone();
        async move { released.wait_for(|&is_released| is_released).await.map(|_| "In").unwrap().parse().unwrap() }
    };
    let server = start(showing("Hi").verify(Verifier::new(mock, handler).unwrap().timeout(PATIENCE).in_flight(1)));
    let _silent = [Login::start(&server, "a"), Login::start(&server, "b")];
    let first = Login::start(&server, "c");
    let first = std::thread::spawn(|| first.finish());
    eventually(|| asked.entries().len() == 1);
    assert!(Login::start(&server, "d").finish().contains("at once"));
    release.send(true).unwrap();
    assert_eq!([first.join().unwrap(), Login::start(&server, "d").finish()], ["In", "In"]);

    let verifier = greeting(service(200, PROFILE).0).per_address_per_minute(1);
    let server = start(showing("Hi").verify(verifier).accept_proxy_protocol("127.0.0.1".parse().unwrap()));
    let first_reply = |ip: &str| {
        let mut peer = Peer::connect(&server.address);
        peer.send(&[format!("PROXY TCP4 {ip} 192.0.2.1 1 2\r\n").into_bytes(), opening("a")].concat());
        peer.0.shutdown(std::net::Shutdown::Write).unwrap();
        peer.rest()
    };
    let [first, again, other] = ["192.0.2.7", "192.0.2.7", "192.0.2.8"].map(first_reply);
    assert!(text_of(&again).contains("from your address"));
    assert_eq!([first, other].map(|reply| Packet::from_bytes(&reply).unwrap().id), [1, 1]);
}

#[test]
fn a_silent_client_and_a_stuck_handler_run_out_of_time() {
    let stuck = Verifier::new(service(200, PROFILE).0, |_, _| std::future::pending()).unwrap();
    let server = start(showing("Hi").verify(stuck.timeout(Duration::from_secs(5))));
    let mut silent = Login::start(&server, "a");
    assert!(Login::start(&server, "b").finish().contains("This server took too long"));
    assert_eq!(silent.peer.rest(), b"");
}

#[test]
fn a_join_that_cannot_be_verified_or_has_a_route_is_not() {
    let (_reserved, closed) = closed_port();
    let responder = showing("Hi").kick(|_| "Later".parse().unwrap()).verify(greeting(service(200, PROFILE).0));
    let server = start(responder.route("down".parse().unwrap(), upstream(&closed.to_string())));
    assert_eq!(text_of(&exchange(&server, &handshake(47, "down", Intent::Login))), "Later");
    assert_eq!(exchange(&server, b"\x02\x4e"), kick("Join with Minecraft 1.7 or later to be verified."));
    assert!(text_of(&exchange(&server, &opening(&"a".repeat(17)))).contains("Check your name"));
}

#[test]
fn a_session_servers_url_is_checked_and_a_password_in_it_is_not_repeated() {
    for url in ["", "localhost", "ftp://localhost", "http://", "http://localhost/?a", "http://me:hunter2@localhost"] {
        assert!(!SessionServer::new(url).unwrap_err().to_string().contains("hunter2"));
    }
}

#[test]
fn a_recorded_secret_never_gives_the_same_hash_again() {
    let (service, asked) = service(204, "");
    let server = start(showing("Hi").verify(greeting(service)));
    let recorded = Login::start(&server, "a").encrypt(&SECRET);
    for mut login in [Login::start(&server, "a"), Login::start(&server, "a")] {
        login.answer(&recorded, &login.encrypt(&login.token));
    }
    let [first, second] = &asked.entries()[..] else { panic!("{:?}", asked.entries()) };
    assert!(first != second && !first.contains("&ip="));
}

#[test]
fn other_services_say_not_joined_in_their_own_ways_but_a_page_is_an_outage() {
    let (not_joined, outage) = ("could not be verified", "unexpected answer");
    let ely_by = r#"{"error":"ForbiddenOperationException","errorMessage":"Invalid token."}"#;
    let cases = [(403, "", not_joined), (401, "", not_joined), (401, ely_by, not_joined), (403, "Blocked", outage)];
    for (code, body, words) in cases.into_iter().chain([(401, " <html>", outage)]) {
        let server = start(showing("Hi").verify(greeting(service(code, body).0)));
        assert!(Login::start(&server, "a").finish().contains(words), "{code} {body}");
    }
}

#[test]
fn a_kept_connection_that_the_service_drops_is_tried_again() {
    let mock = StandIn::new().tcp(|mut peer, _| {
        peer.some();
        peer.send(format!("HTTP/1.1 200 OK\r\nContent-Length: {}\r\n\r\n{PROFILE}", PROFILE.len()).as_bytes());
        peer.some();
    });
    let service = SessionServer::new(&format!("http://{}", mock.address)).unwrap().timeout(PATIENCE);
    let server = start(showing("Hi").verify(greeting(service)));
    (0..4).for_each(|_| assert!(Login::start(&server, "a").finish().contains("TrueName")));
}
