//! The service's own figures, and its warning when it is overloaded.

use std::time::Duration;

use axum::http::StatusCode;
use prometheus::core::Collector;
use prometheus::{Histogram, HistogramOpts, IntCounter, IntCounterVec, Opts};
use tracing::warn;

use super::fair::Busy;
use super::visitor::Visitor;
use crate::net::gate::Seldom;

const SECONDS: [f64; 11] = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 5.0, 10.0];

pub(super) struct Metrics {
    requests: IntCounterVec,
    /// The counter of status 200, which saves most requests the search for theirs.
    successes: IntCounter,
    request_times: Histogram,
    pings: IntCounterVec,
    ping_times: Histogram,
    refusals: IntCounterVec,
    pub hits: IntCounter,
    pub misses: IntCounter,
    pub views_made: IntCounter,
    overload: Seldom,
}

impl Metrics {
    pub fn new() -> Self {
        let counter = |name, help| IntCounter::new(name, help).expect("the name is valid");
        let counters =
            |name, help, label| IntCounterVec::new(Opts::new(name, help), &[label]).expect("the names are valid");
        let times = |name, help| {
            Histogram::with_opts(HistogramOpts::new(name, help).buckets(SECONDS.into())).expect("the buckets ascend")
        };
        let requests = counters("motdkit_http_requests_total", "Requests answered, by HTTP status.", "code");
        Self {
            successes: requests.with_label_values(&["200"]),
            requests,
            request_times: times("motdkit_http_request_duration_seconds", "From a request to its reply's start."),
            pings: counters("motdkit_pings_total", "Pings made, by whether the server was online.", "result"),
            ping_times: times("motdkit_ping_duration_seconds", "How long pings took, with their waits."),
            refusals: counters("motdkit_busy_total", "Visitors turned away, by what the service lacked.", "lacking"),
            hits: counter("motdkit_cache_hits_total", "Statuses found in memory."),
            misses: counter("motdkit_cache_misses_total", "Statuses not found in memory."),
            views_made: counter("motdkit_views_made_total", "Pictures and shapes of a status that had to be made."),
            overload: Seldom::default(),
        }
    }

    pub fn count_request(&self, status: StatusCode, time: Duration) {
        match status {
            StatusCode::OK => self.successes.inc(),
            _ => self.requests.with_label_values(&[status.as_str()]).inc(),
        }
        self.request_times.observe(time.as_secs_f64());
    }

    pub fn count_ping(&self, is_online: bool, time: Duration) {
        self.pings.with_label_values(&[if is_online { "online" } else { "offline" }]).inc();
        self.ping_times.observe(time.as_secs_f64());
    }

    pub fn count_refusal(&self, visitor: Visitor, busy: Busy) {
        let (lacking, _) = busy.name_and_cause();
        self.refusals.with_label_values(&[lacking]).inc();
        if let Some(times) = self.overload.due() {
            warn!(%lacking, %visitor, times, "overloaded: turned a visitor away");
        }
    }

    pub fn collectors(&self) -> [&dyn Collector; 8] {
        let Self { requests, request_times, pings, ping_times, refusals, hits, misses, views_made, .. } = self;
        [requests, request_times, pings, ping_times, refusals, hits, misses, views_made]
    }
}
