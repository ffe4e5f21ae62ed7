//! What JavaScript does for the module. Each socket and lookup has a number, and a mailbox for its reports.

use std::cell::{OnceCell, RefCell};
use std::collections::VecDeque;
use std::future::poll_fn;
use std::io;
use std::task::{Poll, Waker};

use wasm_bindgen::prelude::*;

use super::table::Table;
use crate::ping::driver::Records;

#[wasm_bindgen]
extern "C" {
    /// pkg/src/ping/host.ts describes the methods.
    pub type Host;

    #[wasm_bindgen(method)]
    pub fn now(this: &Host) -> f64;
    #[wasm_bindgen(method, js_name = wakeAt)]
    pub fn wake_at(this: &Host, milliseconds: f64);
    #[wasm_bindgen(method)]
    pub fn finished(this: &Host, call: u32);
    #[wasm_bindgen(method, js_name = openTcp)]
    pub fn open_tcp(this: &Host, id: u32, ip: &str, port: u16);
    #[wasm_bindgen(method, js_name = openUdp)]
    pub fn open_udp(this: &Host, id: u32, ip: &str, port: u16);
    #[wasm_bindgen(method, js_name = localAddress)]
    pub fn local_address(this: &Host, id: u32) -> String;
    #[wasm_bindgen(method)]
    pub fn send(this: &Host, id: u32, bytes: &[u8]);
    #[wasm_bindgen(method)]
    pub fn secure(this: &Host, id: u32, name: Option<&str>);
    #[wasm_bindgen(method, js_name = dnsEpoch)]
    pub fn dns_epoch(this: &Host) -> u32;
    #[wasm_bindgen(method, js_name = askDns)]
    pub fn ask_dns(this: &Host, id: u32, name: &str, record_type: &str, name_server: Option<String>);
    #[wasm_bindgen(method, js_name = askSystem)]
    pub fn ask_system(this: &Host, id: u32, host: &str);
    #[wasm_bindgen(method, js_name = isSystemFull)]
    pub fn is_system_full(this: &Host) -> bool;
    #[wasm_bindgen(method, js_name = hostsFile)]
    pub fn hosts_file(this: &Host) -> Option<String>;
    #[wasm_bindgen(method)]
    pub fn close(this: &Host, id: u32);
}

/// A socket's has bytes, or nothing when it is ready. A lookup's has records.
#[derive(Default)]
pub(super) struct Report {
    pub bytes: Vec<u8>,
    pub records: Records,
}

#[derive(Default)]
struct Mailbox {
    reports: VecDeque<io::Result<Report>>,
    reader: Option<Waker>,
}

thread_local! {
    static HOST: OnceCell<Host> = const { OnceCell::new() };
    static MAILBOXES: RefCell<(u32, Table<Mailbox>)> = RefCell::default();
}

pub(super) fn set(host: Host, last_id: u32) {
    MAILBOXES.with_borrow_mut(|(last, _)| *last = last_id);
    HOST.with(|place| _ = place.set(host));
}

pub(super) fn with<T>(ask: impl FnOnce(&Host) -> T) -> T {
    HOST.with(|host| ask(host.get().expect("attach comes first")))
}

/// A socket or a lookup. Dropping it closes that.
pub(super) struct Handle(pub u32);

impl Handle {
    pub fn begin(begin: impl FnOnce(&Host, u32)) -> Self {
        let id = MAILBOXES.with_borrow_mut(|(last, mailboxes)| {
            // Small enough to be an integer in every engine.
            *last = (*last + 1) % (1 << 30);
            mailboxes.insert(*last, Mailbox::default());
            *last
        });
        with(|host| begin(host, id));
        Self(id)
    }

    /// The next report.
    pub fn next(&self) -> impl Future<Output = io::Result<Report>> {
        poll_fn(|context| {
            MAILBOXES.with_borrow_mut(|(_, mailboxes)| {
                let mailbox = mailboxes.entry(self.0).or_default();
                mailbox.reader = mailbox.reports.is_empty().then(|| context.waker().clone());
                mailbox.reports.pop_front().map_or(Poll::Pending, Poll::Ready)
            })
        })
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        MAILBOXES.with_borrow_mut(|(_, mailboxes)| mailboxes.remove(&self.0));
        with(|host| host.close(self.0));
    }
}

pub(super) fn deliver(id: u32, report: io::Result<Report>) {
    MAILBOXES.with_borrow_mut(|(_, mailboxes)| {
        if let Some(mailbox) = mailboxes.get_mut(&id) {
            mailbox.reports.push_back(report);
            mailbox.reader.take().into_iter().for_each(Waker::wake);
        }
    });
}
