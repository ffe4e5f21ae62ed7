//! The game's limit on the length of an answer.

use super::*;
use crate::upstream::upstream;

const LIMIT: usize = 32_767;

fn units(json: &Value) -> usize {
    json.to_string().encode_utf16().count()
}

/// What a client gets when the handler gives this status.
fn sent(json: &Value) -> Value {
    let status = JavaStatus::from_json(&json.to_string()).unwrap();
    let server = start(Responder::new(move |_| status.clone()).limits(patient()));
    let sent = blocking(client()).java(&server.address).unwrap().status.raw;
    assert!(units(&sent) <= LIMIT, "{}", units(&sent));
    sent
}

/// A status whose description, icon, mods, sample and unknown field have these sizes.
fn status_of([description, icon, mods, sample, unknown]: [usize; 5]) -> Value {
    json!({
        "version": { "name": "a", "protocol": 5 },
        "description": { "text": "d".repeat(description) },
        "favicon": "i".repeat(icon),
        "forgeData": { "d": "m".repeat(mods) },
        "players": { "online": 1, "max": 2, "sample": [{ "name": "s".repeat(sample) }] },
        "unknown": "u".repeat(unknown),
        "enforcesSecureChat": true,
    })
}

#[test]
fn the_limit_is_exact_and_counts_utf_16_units() {
    let mut status = status_of([0; 5]);
    status["description"]["text"] = "😀é".repeat(10_000).into();
    status["unknown"] = "u".repeat(LIMIT - units(&status)).into();
    assert_eq!(sent(&status), status);
    status["version"]["name"] = "ab".into();
    let received = sent(&status);
    status.as_object_mut().unwrap().remove("unknown");
    assert_eq!(received, status);
}

#[test]
fn the_least_important_parts_go_first_and_only_those_that_must() {
    let parts = ["/description", "/favicon", "/forgeData", "/players/sample", "/unknown"];
    let cases = [
        ([7_000; 5], [true, true, true, true, false]),
        ([10_000; 5], [true, true, true, false, false]),
        ([15_000; 5], [true, true, false, false, false]),
        ([30_000; 5], [true, false, false, false, false]),
        ([5_000, 30_000, 100, 100, 100], [true, false, true, true, true]),
        ([100_000, 5_000, 100, 100, 100], [false, true, true, true, true]),
    ];
    for (sizes, kept) in cases {
        let (given, received) = (status_of(sizes), sent(&status_of(sizes)));
        let is_whole = parts.map(|part| received.pointer(part) == given.pointer(part));
        assert_eq!(is_whole, kept, "{sizes:?}");
        assert!(received["description"]["text"].as_str().unwrap().len() >= sizes[0].min(LIMIT / 3));
        assert_eq!(json!([received["version"], received["players"]["max"]]), json!([given["version"], 2]));
        assert_eq!(received["enforcesSecureChat"], true);
    }
}

#[test]
fn wordy_json_is_flattened_before_anything_is_left_out() {
    let mut status = JavaStatus::from_json(&status_of([0, 30_000, 0, 0, 0]).to_string()).unwrap();
    let letters = vec![json!({ "text": "a", "bold": false, "italic": false }); 100];
    status.motd = motdkit::Motd::parse(json!({ "text": "", "extra": letters }), &Default::default()).unwrap();
    let server = start(Responder::new(move |_| status.clone()).limits(patient()));
    let mut expected = status_of([0, 30_000, 0, 0, 0]);
    expected["description"]["text"] = "a".repeat(100).into();
    assert_eq!(blocking(client()).java(&server.address).unwrap().raw, expected);
}

#[test]
fn any_status_fits() {
    let mut random = fastrand::Rng::with_seed(11);
    for _ in 0..20 {
        let mut status = status_of([0; 5].map(|_| random.usize(..40_000) >> random.u32(..4)));
        status["version"]["name"] = "\u{1}".repeat(random.usize(..40_000) >> random.u32(..16)).into();
        status["description"]["extra"] = json!(["§a\"§b😀".repeat(random.usize(..3_000))]);
        assert_eq!(sent(&status)["players"]["online"], 1);
    }
}

#[test]
fn a_motd_put_over_an_upstreams_and_a_kick_message_fit_too() {
    let real = StandIn::new().java(&status_of([10, 31_000, 10, 10, 10]).to_string());
    let server = start(showing("Down").upstream(upstream(&real.address).hook(|_, mut status| {
        status.motd = "§aa§bb".repeat(100).parse().unwrap();
        Some(status)
    })));
    let reply = blocking(client()).java(&server.address).unwrap();
    assert!(units(&reply.raw) <= LIMIT && reply.motd.to_plain() == "ab".repeat(100));

    let server = start(showing("Hi").kick(|_| "§aa§bb".repeat(20_000).parse().unwrap()));
    let Disconnect(kick) = Disconnect::from_bytes(&exchange(&server, &handshake(47, "a", Intent::Login))).unwrap();
    assert!((LIMIT / 3..=LIMIT).contains(&units(&serde_json::from_str(&kick).unwrap())));
}
