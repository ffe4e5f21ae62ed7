//! What JavaScript tells the module.

use std::io;
use std::net::IpAddr;
use std::time::Duration;

use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::host::{self, Host, Report};
use super::{driver, tasks};
use crate::ping::SrvRecord;
use crate::ping::driver::{Record, Records, SHORTAGE};
use crate::wasm::crossing::from_js;

fn deliver(id: u32, report: io::Result<Report>) {
    host::deliver(id, report);
    tasks::run();
}

/// Comes before all else. `files` is how many more the process may open, and `random` is from 0 to 1. Sockets and
/// lookups are numbered on from `last_id`, so that none gets the reports of an earlier instance's.
#[wasm_bindgen]
pub fn attach(host: Host, files: usize, random: f64, last_id: u32) {
    host::set(host, last_id);
    driver::prepare(files, random.to_bits());
}

/// A socket is connected, or its TLS handshake is done.
#[wasm_bindgen]
pub fn ready(id: u32) {
    deliver(id, Ok(Report::default()));
}

/// A datagram, or the next bytes of a stream.
#[wasm_bindgen]
pub fn received(id: u32, bytes: Vec<u8>) {
    deliver(id, Ok(Report { bytes, ..Report::default() }));
}

/// As `node:dns` gives it. The system's resolver has no time to live.
#[derive(Deserialize)]
struct AddressRecord {
    address: String,
    ttl: Option<f64>,
}

/// A lookup has found these [`AddressRecord`]s.
#[wasm_bindgen]
pub fn found_addresses(id: u32, records: JsValue) {
    let read = |records: Vec<AddressRecord>| Records {
        found: records.iter().filter_map(|record| record.address.parse::<IpAddr>().ok()).map(Record::Address).collect(),
        time_to_live: records.iter().filter_map(|record| Some(Duration::from_secs(record.ttl? as u64))).min(),
    };
    deliver_records(id, from_js(records).map(read));
}

#[derive(Deserialize)]
struct ServiceRecord {
    name: String,
    port: u16,
    priority: u16,
    weight: u16,
}

/// A lookup has found these [`ServiceRecord`]s.
#[wasm_bindgen]
pub fn found_services(id: u32, records: JsValue) {
    let record = |ServiceRecord { name, port, priority, weight }| Record::Service {
        priority,
        weight,
        target: SrvRecord::new(&name, port),
    };
    let read = |records: Vec<_>| Records { found: records.into_iter().map(record).collect(), time_to_live: None };
    deliver_records(id, from_js(records).map(read));
}

fn deliver_records(id: u32, records: Result<Records, crate::Error>) {
    deliver(id, records.map(|records| Report { records, ..Report::default() }).map_err(io::Error::other));
}

/// A socket or a lookup has failed, with one of Node's codes. The end of a stream is `EOF`.
#[wasm_bindgen]
pub fn failed(id: u32, code: &str) {
    let kind = match code {
        "EOF" => io::ErrorKind::UnexpectedEof,
        "ECONNREFUSED" => io::ErrorKind::ConnectionRefused,
        "ECONNRESET" => io::ErrorKind::ConnectionReset,
        "ECONNABORTED" => io::ErrorKind::ConnectionAborted,
        "EPIPE" => io::ErrorKind::BrokenPipe,
        "ETIMEDOUT" => io::ErrorKind::TimedOut,
        // No port is ever asked for by number, so one in use means that all are.
        "EMFILE" | "ENFILE" | "ENOBUFS" | "ENOMEM" | "EAGAIN" | "EADDRINUSE" => SHORTAGE,
        _ => io::ErrorKind::Other,
    };
    deliver(id, Err(io::Error::new(kind, code)));
}
