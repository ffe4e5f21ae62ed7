//! The exports, called as JavaScript calls them, over a host that only writes down what it is asked.

use js_sys::{Function, JSON, Reflect};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test as test;

use super::events::{attach, failed, found_addresses, found_services, ready, received};
use super::server_util::split_address;
use super::{cancel, check, start, take};
use crate::protocol::Encode;
use crate::protocol::raknet::Pong;

const HOST: &str = r#"return globalThis.pingHost ??= new Proxy({ asked: [], now: () => 0, hostsFile: () => "" }, {
    get: (host, name) => host[name] ?? ((...details) => void host.asked.push([name, ...details])),
})"#;

fn js(value: Value) -> JsValue {
    JSON::parse(&value.to_string()).unwrap()
}

fn get(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap()
}

fn plain(value: &JsValue) -> Value {
    serde_json::from_str(&String::from(JSON::stringify(value).unwrap())).unwrap()
}

fn host() -> JsValue {
    Function::new_no_args(HOST).call0(&JsValue::NULL).unwrap()
}

fn begin(id: u32, call: Value, address: &str, options: Value) {
    attach(host().unchecked_into(), 100, 0.5, id * 100);
    start(id, js(call), address.into(), js(options)).unwrap();
}

/// The handle and the other arguments of the host's last call of this name.
fn last(name: &str) -> (u32, Value) {
    let asked = plain(&get(&host(), "asked"));
    let call = asked.as_array().unwrap().iter().rfind(|call| call[0] == name).unwrap().as_array().unwrap();
    (call[1].as_u64().unwrap() as u32, call[2..].into())
}

#[test]
fn a_bad_option_is_an_error_that_names_it() {
    assert!(check(js(json!({ "kind": "auto", "timeoutMs": 0.5, "publicOnly": true, "dns": "::1" }))).is_ok());
    for (name, value) in [("publicOnly", json!(null)), ("publicOnly", json!("true")), ("tries", json!(1.5))] {
        let error = JsValue::from(check(js(json!({ name: value }))).unwrap_err());
        assert_eq!(get(&error, "code"), "option");
        assert!(String::from(error.dyn_into::<js_sys::Error>().unwrap().message()).contains(name));
    }
}

#[test]
fn records_lead_to_the_socket_and_a_cancelled_call_closes_it() {
    begin(1, json!("status"), "mc.test", json!({ "dns": "127.0.0.1" }));
    let (lookup, question) = last("askDns");
    assert_eq!(question, json!(["_minecraft._tcp.mc.test.", "SRV", "127.0.0.1:53"]));
    found_services(lookup, js(json!([{ "name": "Node.test", "port": 7, "priority": 0, "weight": 0, "type": "SRV" }])));
    let (second, question) = last("askDns");
    assert_eq!(question, json!(["node.test.", "AAAA", "127.0.0.1:53"]));
    found_addresses(second, js(json!([])));
    found_addresses(second - 1, js(json!([{ "address": "no address" }, { "address": "127.0.0.9", "ttl": 5 }])));
    let (socket, peer) = last("openTcp");
    assert_eq!(peer, json!(["127.0.0.9", 7]));
    cancel(1);
    assert_eq!(last("close").0, socket);
    assert!(take(1).unwrap().is_undefined());
}

#[test]
fn a_result_of_server_util_has_its_bigint_its_nan_and_its_nulls() {
    begin(2, json!({ "util": "statusBedrock" }), "127.0.0.1", json!({ "transport": "raknet" }));
    let (socket, _) = last("openUdp");
    ready(socket);
    let text = format!("MCPE;§6Hi;712;1.21;{};10", 1_u64 << 60);
    received(socket, Pong { time: 0, server_id: i64::MIN, text }.to_bytes().unwrap());
    assert_eq!(last("finished").0, 2);
    let result = take(2).unwrap();
    assert_eq!(get(&result, "serverGUID"), JsValue::from(i64::MIN));
    assert!(get(&result, "gameModeID").as_f64().unwrap().is_nan() && get(&result, "srvRecord").is_null());
    assert_eq!(get(&get(&result, "motd"), "clean"), "Hi");
    assert_eq!(get(&get(&result, "players"), "max"), 10);
}

#[test]
fn a_failure_of_server_util_is_an_error_with_a_kind_and_a_code() {
    begin(3, json!({ "util": "status" }), "127.0.0.1", json!({}));
    failed(last("openTcp").0, "ECONNREFUSED");
    let error = take(3).unwrap();
    assert!(error.is_instance_of::<js_sys::Error>());
    assert_eq!(plain(&error), json!({ "kind": "refused", "code": "ECONNREFUSED" }));
}

#[test]
fn an_address_is_split_into_an_object() {
    assert_eq!(plain(&split_address("[::1]:7").unwrap()), json!({ "host": "::1", "port": 7 }));
    assert_eq!(plain(&split_address("MC.test").unwrap()), json!({ "host": "mc.test" }));
    assert!(split_address("a b").unwrap().is_undefined());
}
