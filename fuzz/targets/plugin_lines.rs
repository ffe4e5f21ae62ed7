//! Whatever a plug-in writes, as its first line and as an answer. What is accepted must be fit to send on.
#![no_main]

#[allow(dead_code, reason = "the command uses the rest")]
#[path = "../../src/cli/serve/plugins/lines.rs"]
mod lines;

use lines::{Answer, Event, Extra, Message, Status, Wants};
use motdkit::protocol::{Decode, Encode, Packet};
use motdkit::status::JavaStatus;
use motdkit_fuzz::check_status;

libfuzzer_sys::fuzz_target!(|line: &[u8]| {
    if let Ok(wants) = Wants::read(line) {
        assert!(wants.packets.is_empty() || wants.events.contains(&Event::Packet));
    }
    let Ok(answer) = Answer::read(line) else { return };
    if let Some(Status(status)) = answer.status {
        check_status(&status);
        assert!(status.to_json().is_object());
    }
    if let Some(Message(kick)) = answer.kick {
        let mut status = JavaStatus::default();
        status.motd = kick;
        check_status(&status);
    }
    for (_, packet) in answer.send.into_iter().flatten().map(Extra::into_parts) {
        assert_eq!(Packet::from_bytes(&packet.to_bytes().unwrap()).unwrap(), packet);
    }
});
