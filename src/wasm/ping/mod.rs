//! The exports behind `motdkit/ping`. Their other half is in pkg/src/ping.
//!
//! JavaScript starts a call and reports what its sockets and timers do. Each report runs the calls that it wakes,
//! and those ask the [`Host`](host::Host) for what they need next. JavaScript holds numbers and no pointer, so it can
//! give this instance up at any moment, and start the same calls in another.

mod driver;
mod events;
mod host;
mod report;
mod server_util;
mod settings;
mod table;
mod tasks;
#[cfg(all(test, target_arch = "wasm32"))]
mod tests;

use std::cell::RefCell;

use serde::Deserialize;
use wasm_bindgen::prelude::*;

use self::settings::Settings;
use self::table::Table;
use super::crossing::from_js;
use crate::Error;

/// Writes a call's result. That waits for the reader, since JSON is many times the size of a reply.
type Outcome = Box<dyn FnOnce() -> Result<JsValue, Error>>;

thread_local! {
    static OUTCOMES: RefCell<Table<Outcome>> = RefCell::default();
    static LISTS: RefCell<Table<Settings>> = RefCell::default();
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Call {
    Status,
    Query,
    Util(server_util::Call),
}

/// Says what is wrong with the options, if anything.
#[wasm_bindgen]
pub fn check(options: JsValue) -> Result<(), Error> {
    Settings::read(options).map(drop)
}

/// Starts a [`Call`], and tells the host when it has finished.
#[wasm_bindgen]
pub fn start(id: u32, call: JsValue, address: String, options: JsValue) -> Result<(), Error> {
    spawn(id, from_js(call)?, address, Settings::read(options)?);
    Ok(())
}

/// Starts the status of one of a list's servers. A list has room of its own, and its options are read once.
#[wasm_bindgen]
pub fn start_in_list(id: u32, list: u32, address: String, options: JsValue) -> Result<(), Error> {
    let settings = match LISTS.with_borrow(|lists| lists.get(&list).cloned()) {
        Some(settings) => settings,
        None => {
            let shared = Settings::read(options)?;
            let settings = Settings { caller: shared.caller.with_own_room(), ..shared };
            LISTS.with_borrow_mut(|lists| lists.insert(list, settings.clone()));
            settings
        }
    };
    spawn(id, Call::Status, address, settings);
    Ok(())
}

/// Forgets a list's options.
#[wasm_bindgen]
pub fn end_list(list: u32) {
    LISTS.with_borrow_mut(|lists| lists.remove(&list));
}

/// The result of a finished call, as [`report`] or [`server_util`] has it. `undefined` for any other call.
#[wasm_bindgen]
pub fn take(id: u32) -> Result<JsValue, Error> {
    let outcome = OUTCOMES.with_borrow_mut(|outcomes| outcomes.remove(&id));
    let result = outcome.map_or(Ok(JsValue::UNDEFINED), |write| write());
    // Another call may be waiting for the room that this one held.
    tasks::run();
    result
}

/// Ends a call, and closes its sockets.
#[wasm_bindgen]
pub fn cancel(id: u32) {
    OUTCOMES.with_borrow_mut(|outcomes| outcomes.remove(&id));
    tasks::cancel(id);
}

fn spawn(id: u32, call: Call, address: String, settings: Settings) {
    tasks::spawn(id, async move {
        let outcome = run(settings, call, address).await;
        OUTCOMES.with_borrow_mut(|outcomes| outcomes.insert(id, outcome));
        host::with(|host| host.finished(id));
    });
}

async fn run(Settings { caller, kind, query_form }: Settings, call: Call, address: String) -> Outcome {
    match call {
        Call::Status => {
            let answer = caller.status(&address, kind).await;
            Box::new(move || match answer {
                Ok(held) => Ok(held.open(|reply| report::write_answer(&address, reply)).into()),
                Err(error) => Ok(report::write_error(&address, error).into()),
            })
        }
        Call::Query => {
            let result = Box::pin(caller.query(&address, kind, query_form)).await;
            Box::new(move || Ok(report::write(&address, &result).into()))
        }
        Call::Util(call) => {
            let result = Box::pin(server_util::call(caller, call, &address)).await;
            Box::new(move || result)
        }
    }
}
