//! The exports behind `motdkit/ping`. Their other half is in pkg/src/ping.
//!
//! JavaScript starts a call and reports what its sockets and timers do. Each report runs the calls that it wakes,
//! and those ask the [`Host`](host::Host) for what they need next.

mod driver;
mod events;
mod host;
mod report;
mod server_util;
mod settings;
mod table;
mod tasks;

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;

use self::settings::Settings;
use self::table::Table;
use crate::ping::Caller;

/// Writes a call's result. That waits for the reader, since JSON is many times the size of a reply.
type Outcome = Box<dyn FnOnce() -> String>;

/// A set of options, and the outcomes of its calls that are not taken yet.
#[wasm_bindgen]
pub struct Pinger {
    settings: Settings,
    outcomes: Rc<RefCell<Table<Outcome>>>,
}

#[wasm_bindgen]
impl Pinger {
    /// With the defaults.
    #[wasm_bindgen(constructor)]
    pub fn new(is_list: bool) -> Self {
        let caller = driver::caller(None);
        let caller = if is_list { caller.with_own_room() } else { caller };
        Self { settings: Settings::new(caller), outcomes: Rc::default() }
    }

    /// Sets an option, or says what is wrong with it.
    pub fn set(&mut self, name: &str, value: &JsValue) -> Option<String> {
        self.settings.set(name, value).err()
    }

    /// Starts a call, and tells the host when it has finished. `call` is `status`, `query`, or `util.` and the name
    /// of a function of `motdkit/server-util`.
    pub fn start(&self, id: u32, call: String, address: String) {
        let (settings, outcomes) = (self.settings.clone(), Rc::downgrade(&self.outcomes));
        tasks::spawn(id, async move {
            let outcome = run(&settings, &call, address).await;
            if let Some(outcomes) = outcomes.upgrade() {
                outcomes.borrow_mut().insert(id, outcome);
                host::with(|host| host.finished(id));
            }
        });
    }

    /// The result of a finished call, in the form that [`report`] describes.
    pub fn take(&self, id: u32) -> Option<String> {
        let outcome = self.outcomes.borrow_mut().remove(&id);
        let json = outcome.map(|write| write());
        // Another call may be waiting for the room that this one held.
        tasks::run();
        json
    }

    /// Ends a call, and closes its sockets.
    pub fn cancel(&self, id: u32) {
        self.outcomes.borrow_mut().remove(&id);
        tasks::cancel(id);
    }
}

async fn run(settings: &Settings, call: &str, address: String) -> Outcome {
    let Settings { caller, kind, query_form } = settings;
    match call {
        "status" => {
            let answer = caller.status(&address, *kind).await;
            Box::new(move || match answer {
                Ok(held) => held.open(|reply| report::write_answer(&address, reply)),
                Err(error) => report::write_error(&address, error),
            })
        }
        "query" => {
            let result = Box::pin(caller.query(&address, *kind, *query_form)).await;
            Box::new(move || report::write(&address, &result))
        }
        _ => {
            let json = Box::pin(server_util::call(Caller::clone(caller), call, &address)).await;
            Box::new(move || json)
        }
    }
}
