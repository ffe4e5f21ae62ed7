//! Pauses, continues and stops a running server, over HTTP.

use std::net::Ipv4Addr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hyper::header::{HOST, USER_AGENT};
use hyper::{Method, Request, StatusCode};
use tokio::sync::watch;
use tracing::info;

use super::http::Reply;

/// Browsers add these, and a page cannot take them off. Node's `fetch` sends `sec-fetch-mode`, so that is not one.
const BROWSERS_HEADERS: [&str; 4] = ["origin", "referer", "sec-fetch-site", "sec-fetch-dest"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Phase {
    #[default]
    Serving,
    Draining,
    Stopped,
}

/// What a server has been told to do. Clones share it.
#[derive(Clone, Default)]
pub(super) struct State {
    phase: watch::Sender<Phase>,
    is_paused: Arc<AtomicBool>,
}

impl State {
    pub fn is_paused(&self) -> bool {
        self.is_paused.load(Ordering::Relaxed)
    }

    pub fn phase(&self) -> Phase {
        *self.phase.borrow()
    }

    /// A shutdown is never taken back.
    pub fn enter(&self, next: Phase) {
        self.phase.send_modify(|phase| *phase = next.max(*phase));
    }

    pub fn reaches(&self, wanted: Phase) -> impl Future<Output = ()> + use<> {
        let mut phases = self.phase.subscribe();
        async move { _ = phases.wait_for(|&phase| phase >= wanted).await }
    }
}

pub(super) fn respond<B>(request: &Request<B>, state: &State, is_on_loopback: bool) -> Reply {
    let route = request.uri().path();
    let (obey, text): (fn(&State), _) = match route {
        "/pause" => (|state| state.is_paused.store(true, Ordering::Relaxed), "paused"),
        "/continue" => (|state| state.is_paused.store(false, Ordering::Relaxed), "not paused"),
        "/slow-stop" => (|state| state.enter(Phase::Draining), "draining"),
        "/stop" => (|state| state.enter(Phase::Stopped), "stopping"),
        _ => return (StatusCode::NOT_FOUND, "try POST /pause, /continue, /slow-stop or /stop"),
    };
    if may_be_from_a_page(request, is_on_loopback) {
        return (StatusCode::FORBIDDEN, "this looks like a web page's request; use curl, with an IP address");
    }
    // Kubernetes's `preStop` can only GET.
    if request.method() != Method::POST && (request.method(), route) != (&Method::GET, "/slow-stop") {
        return (StatusCode::METHOD_NOT_ALLOWED, "use POST");
    }
    info!(route, "obeying a control request");
    obey(state);
    (StatusCode::OK, text)
}

/// A browser's POST always has an origin. Its GET may have none of its marks, but an image cannot hide the browser's
/// name, and a script that can must use a domain of its own that leads here.
fn may_be_from_a_page<B>(request: &Request<B>, is_on_loopback: bool) -> bool {
    let header = |name| request.headers().get(name).map(|value| String::from_utf8_lossy(value.as_bytes()));
    let is_get = request.method() == Method::GET;
    let names_a_domain = header(HOST).is_some_and(|host| {
        let name = host.split(':').next().unwrap_or_default();
        name.contains('.') && name.parse::<Ipv4Addr>().is_err()
    });
    BROWSERS_HEADERS.iter().any(|&name| request.headers().contains_key(name))
        || is_get && header(USER_AGENT).is_some_and(|agent| agent.starts_with("Mozilla/"))
        || (is_get || is_on_loopback) && names_a_domain
}
