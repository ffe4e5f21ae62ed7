//! Bedrock's status over HTTP.

use super::*;

fn ask(address: SocketAddr, request: &[u8]) -> String {
    let mut peer = Peer::connect(address);
    peer.send(request);
    String::from_utf8(peer.rest()).unwrap()
}

#[test]
fn the_bedrock_port_answers_over_http_too() {
    let server = start(showing("§6a;b\nSecond").bedrock_version("1.2.3", 9));
    let reply = blocking(client().transport(Transport::NetherNet)).bedrock(&server.bedrock.to_string()).unwrap();
    let expected = json!({
        "name": "§6a;b", "protocol": 9, "version": "1.2.3", "level": "Second",
        "players": 3, "maxPlayers": 20, "gameType": 0,
    });
    assert_eq!(serde_json::from_str::<Value>(&reply.raw).unwrap(), expected);
    let requests = ["GET /v1/join?a", "HEAD /v1/join", "GET /", "POST /v1/join/7", "POST /v1/join"];
    assert_eq!(requests.map(|request| probe(server.bedrock, request)), ["200", "200", "404", "404", "405"]);
    assert!(ask(server.bedrock, b"HEAD /v1/join HTTP/1.1\r\n\r\n").ends_with("\r\n\r\n"));
}

#[test]
fn tls_and_endless_headers_are_closed_at_once() {
    let server = start(showing("Hi").limits(patient().handshake_bytes(100)));
    assert_eq!(ask(server.bedrock, b"\x16\x03\x01"), "");
    assert_eq!(ask(server.bedrock, format!("GET /v1/join HTTP/1.1\r\nA: {}", "a".repeat(100)).as_bytes()), "");
}

#[tokio::test(flavor = "multi_thread")]
async fn bedrock_may_share_its_port_with_java_or_with_another_program() {
    let run = async |java: SocketAddr, bedrock| {
        let server = showing("Hi").bedrock(bedrock).bind(java).await.unwrap();
        tokio::spawn(server.run(std::future::pending()));
    };
    // An address of this test's own, where no other can take the port.
    let ip = if cfg!(target_os = "linux") { [127, 11, 17, 1] } else { [127, 0, 0, 1] };
    let other = std::net::TcpListener::bind(SocketAddr::from((ip, 0))).unwrap();
    let (taken, shared) = (other.local_addr().unwrap(), StandIn::on(&SocketAddr::from((ip, 0)).to_string()).at);
    run(shared, shared).await;
    run((ip, 0).into(), taken).await;
    for (address, transport) in
        [(shared, Transport::RakNet), (shared, Transport::NetherNet), (taken, Transport::RakNet)]
    {
        assert_eq!(client().transport(transport).bedrock(&address.to_string()).await.unwrap().motd.to_plain(), "Hi");
    }
    assert_eq!(client().java(&shared.to_string()).await.unwrap().motd.to_plain(), "Hi");
}
