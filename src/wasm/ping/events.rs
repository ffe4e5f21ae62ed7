//! What JavaScript tells the module.

use std::io;

use wasm_bindgen::prelude::*;

use super::host::{self, Host};
use super::{driver, tasks};

fn deliver(id: u32, report: io::Result<Vec<u8>>) {
    host::deliver(id, report);
    tasks::run();
}

/// Comes before all else. `files` is how many more the process may open, and `random` is from 0 to 1.
#[wasm_bindgen]
pub fn attach(host: Host, files: usize, random: f64) {
    host::set(host);
    driver::prepare(files, random.to_bits());
}

/// A socket is connected, or its TLS handshake is done.
#[wasm_bindgen]
pub fn ready(id: u32) {
    deliver(id, Ok(Vec::new()));
}

/// A datagram, the next bytes of a stream, or the records of a lookup as JSON.
#[wasm_bindgen]
pub fn received(id: u32, bytes: Vec<u8>) {
    deliver(id, Ok(bytes));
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
        "ENOTFOUND" | "ENODATA" => io::ErrorKind::NotFound,
        _ => io::ErrorKind::Other,
    };
    deliver(id, Err(io::Error::new(kind, code)));
}
