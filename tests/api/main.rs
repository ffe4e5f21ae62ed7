//! The service as a router in someone else's program. The command's tests are in tests/service.
#![cfg(feature = "api")]

#[allow(dead_code, reason = "shared with the tests of the client")]
#[path = "../net/stand_in.rs"]
mod stand_in;

use axum::Router;
use axum::routing::get;
use motdkit::api::Service;
use stand_in::{PATIENCE, Peer, StandIn};

#[test]
fn the_router_nests_beside_other_routes() {
    let server = StandIn::new().java(r#"{"description":"§6Hi"}"#);
    let service = Service::new().timeout(PATIENCE);
    let app = Router::new()
        .route("/", get(async || "home"))
        .nest("/public", service.router())
        .nest("/private", service.allow_private(true).router());
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
    let address = listener.local_addr().unwrap();
    runtime.spawn(axum::serve(listener, app).into_future());
    let get = |path: &str| {
        let mut peer = Peer::connect(address);
        peer.send(format!("GET {path} HTTP/1.0\r\n\r\n").as_bytes());
        String::from_utf8(peer.rest()).unwrap()
    };

    assert!(get("/").ends_with("home"));
    assert!(get(&format!("/public/v1/status/{}", server.address)).starts_with("HTTP/1.0 403"));
    assert_eq!(server.connections(), 0);
    assert!(get(&format!("/private/v1/status/{}", server.address)).contains(r#""plain":"Hi""#));
}

#[test]
fn a_password_for_redis_is_never_shown() {
    let service = Service::new().redis("redis://user:secret@127.0.0.1:1").unwrap();
    assert!(!format!("{service:?}").contains("secret"));
    assert!(!Service::new().redis("http://user:secret@127.0.0.1:1").unwrap_err().to_string().contains("secret"));
}
