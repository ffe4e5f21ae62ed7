//! The service's own figures.

use prometheus::core::Collector;
use prometheus::{IntCounter, IntCounterVec, Opts};

pub(super) struct Metrics {
    requests: IntCounterVec,
    /// The counter of status 200, which saves most requests the search for theirs.
    successes: IntCounter,
    pings: IntCounterVec,
    pub hits: IntCounter,
    pub misses: IntCounter,
}

fn counters(name: &str, help: &str, label: &str) -> IntCounterVec {
    IntCounterVec::new(Opts::new(name, help), &[label]).expect("the names are valid")
}

impl Metrics {
    pub fn new() -> Self {
        let requests = counters("motdkit_http_requests_total", "Requests answered, by HTTP status.", "code");
        let counter = |name, help| IntCounter::new(name, help).expect("the name is valid");
        Self {
            successes: requests.with_label_values(&["200"]),
            requests,
            pings: counters("motdkit_pings_total", "Pings made, by whether the server was online.", "result"),
            hits: counter("motdkit_cache_hits_total", "Statuses found in memory."),
            misses: counter("motdkit_cache_misses_total", "Statuses not found in memory."),
        }
    }

    pub fn count_request(&self, status: axum::http::StatusCode) {
        match status.as_str() {
            "200" => self.successes.inc(),
            code => self.requests.with_label_values(&[code]).inc(),
        }
    }

    pub fn count_ping(&self, is_online: bool) {
        self.pings.with_label_values(&[if is_online { "online" } else { "offline" }]).inc();
    }

    pub fn collectors(&self) -> [&dyn Collector; 4] {
        [&self.requests, &self.pings, &self.hits, &self.misses]
    }
}
