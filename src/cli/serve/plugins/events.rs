//! A plug-in as an extension of the responder: each call becomes an event, and its answer the result.

use std::sync::Arc;
use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use motdkit::Motd;
use motdkit::net::serve::{
    Admission, Extension, JoinRequest, Later, Link, PingAnswer, Profile, Topic, Verdict, Visitor,
};
use motdkit::protocol::Packet;
use serde_json::{Value, json};
use tokio::sync::{Semaphore, watch};
use tokio::time::timeout;
use tracing::warn;

use super::lines::{Answer, Bytes, Event, Extra, Message, PacketKind, Side, Status, When};
use super::supervisor::State;
use crate::cli::serve::upstreams::Dialer;

const NOT_JUDGED: &str = "This server cannot check your join just now. Try again in a moment.";
/// No name is longer, and a stranger may send 8,000 bytes.
const MAX_HOST_CHARACTERS: usize = 255;
/// A player is better off with a pause than with a closed connection.
const TIME_FOR_A_RESTART: Duration = Duration::from_secs(5);
const LANE_BYTES: usize = Packet::MAX_INFLATED_BYTES;

/// Bounds the events of one kind that are with a plug-in, in number and in size. A crowd of pings holds up no join.
#[derive(Clone)]
pub struct Lane {
    room: Arc<Semaphore>,
    places: usize,
    deadline: Duration,
}

impl Lane {
    pub fn new(places: usize, deadline: Duration) -> Self {
        Self { room: Arc::new(Semaphore::new(LANE_BYTES)), places, deadline }
    }
}

#[derive(Clone)]
pub struct Plugin {
    pub name: String,
    pub state: watch::Receiver<State>,
    pub dialer: Dialer,
    pub pings: Lane,
    pub joins: Lane,
    pub packets: Lane,
}

pub fn not_judged() -> Motd {
    NOT_JUDGED.parse().unwrap_or_default()
}

fn event(event: Event, visitor: &Visitor, mut members: Value) -> Value {
    let short = |host: &String| host.chars().take(MAX_HOST_CHARACTERS).collect::<String>();
    members["event"] = json!(event);
    members["connection"] = json!(visitor.connection);
    members["peer"] = json!(visitor.peer);
    members["host"] = json!(visitor.host.as_ref().map(short));
    members["hostname"] = json!(visitor.hostname().as_ref().map(short));
    members["protocol"] = json!(visitor.protocol);
    members
}

/// With the client's protocol number where the status has none, so that it may be sent back as it is.
fn status_json(answer: &PingAnswer, visitor: &Visitor) -> Value {
    let mut json = answer.status.to_json();
    if let (None, Some(Value::Object(version))) = (answer.status.version.protocol, json.get_mut("version")) {
        match visitor.protocol.filter(|&protocol| protocol >= 0) {
            Some(protocol) => version.insert("protocol".into(), protocol.into()),
            None => version.remove("protocol"),
        };
    }
    json
}

impl Plugin {
    pub fn wants_event(&self, event: Event) -> bool {
        // One that has yet to say may be the list of bans.
        self.state.borrow().wants.as_ref().map_or(event == Event::Join, |wants| wants.events.contains(&event))
    }

    /// `None` when the plug-in is down, crowded or late. The event is made only once it has a place.
    async fn ask(&self, lane: &Lane, bytes: usize, event: impl FnOnce() -> Value) -> Option<Answer> {
        let place = Arc::clone(&lane.room).acquire_many_owned(bytes.clamp(LANE_BYTES / lane.places, LANE_BYTES) as u32);
        let place = timeout(lane.deadline, place).await.ok()?.ok()?;
        let conversation = self.state.borrow().conversation.clone()?;
        conversation.ask(event(), lane.deadline, place).await
    }

    /// The message for a verified player: the plug-in's, or `message`. `None` when it gave no answer.
    pub async fn verified(&self, visitor: &Visitor, profile: &Profile, code: &str, message: Motd) -> Option<Motd> {
        let event = event(Event::Verified, visitor, json!({ "profile": profile, "code": code }));
        let answer = self.ask(&self.joins, event.to_string().len(), || event).await?;
        Some(answer.kick.map_or(message, |Message(kick)| kick))
    }
}

impl Extension for Plugin {
    fn wants(&self, topic: Topic) -> bool {
        match topic {
            Topic::Ping => self.wants_event(Event::Ping),
            Topic::Join => self.wants_event(Event::Join),
            Topic::Leave => self.wants_event(Event::Leave),
            Topic::Packets => self.state.borrow().wants.as_ref().is_some_and(|wants| !wants.packets.is_empty()),
            Topic::Packet(direction, packet_id) => {
                let kind = PacketKind { to: direction.into(), packet_id };
                self.state.borrow().wants.as_ref().is_some_and(|wants| wants.packets.contains(&kind))
            }
            _ => false,
        }
    }

    fn ping<'a>(&'a self, visitor: &'a Visitor, ours: &'a mut PingAnswer) -> Later<'a, ()> {
        Box::pin(async move {
            let mut description = Value::Null;
            let ping = || {
                let status = status_json(ours, visitor);
                description = status["description"].clone();
                event(Event::Ping, visitor, json!({ "status": status, "upstreamUp": ours.is_upstream_up }))
            };
            let Some(answer) = self.ask(&self.pings, 0, ping).await else { return };
            if let Some(Status(status)) = answer.status {
                let before = std::mem::replace(&mut ours.status, *status);
                // The event has the flat form, and the owner's JSON may say more.
                if ours.status.raw["description"] == description {
                    ours.status.motd = before.motd;
                }
            }
            ours.pong = answer.pong.map_or(ours.pong, |When(pong)| pong);
        })
    }

    fn join<'a>(&'a self, visitor: &'a Visitor, join: JoinRequest<'a>) -> Later<'a, Admission> {
        Box::pin(async move {
            let members = json!({ "name": join.name, "upstreamUp": join.is_upstream_up });
            match self.ask(&self.joins, 0, || event(Event::Join, visitor, members)).await {
                None => Admission::Kick(not_judged()),
                Some(Answer { kick: Some(Message(kick)), .. }) => Admission::Kick(kick),
                Some(Answer { upstream: Some(address), .. }) => match self.dialer.upstream(&address) {
                    Ok(upstream) => Admission::Route(Arc::new(upstream)),
                    Err(error) => {
                        warn!(plugin = %self.name, %error, "a plug-in named an upstream that cannot be one");
                        Admission::Kick(not_judged())
                    }
                },
                Some(_) => Admission::Pass,
            }
        })
    }

    fn packet<'a>(&'a self, visitor: &'a Visitor, packet: &'a Packet, link: &'a mut Link) -> Later<'a, Verdict> {
        Box::pin(async move {
            let mut state = self.state.clone();
            let _ = timeout(TIME_FOR_A_RESTART, state.wait_for(|state| state.conversation.is_some())).await.is_ok();
            let (to, is_logged_in) = (Side::from(link.direction()), link.is_logged_in());
            if !self.wants(Topic::Packet(link.direction(), packet.id)) {
                return Verdict::Pass;
            }
            let question = || {
                let data = STANDARD.encode(&packet.data);
                let members = json!({ "to": to, "packetId": packet.id, "data": data, "loggedIn": is_logged_in });
                event(Event::Packet, visitor, members)
            };
            // To pass it unseen would defeat a filter, and to drop it would break the game.
            let Some(answer) = self.ask(&self.packets, packet.data.len(), question).await else {
                warn!(plugin = %self.name, peer = %visitor.peer, "closed a connection whose packet was not judged");
                return Verdict::Close;
            };
            for (direction, extra) in answer.send.into_iter().flatten().map(Extra::into_parts) {
                link.send(direction, extra);
            }
            match (answer.drop, answer.data) {
                (Some(true), _) => Verdict::Drop,
                (_, Some(Bytes(data))) => Verdict::Replace(Packet::new(packet.id, data)),
                _ => Verdict::Pass,
            }
        })
    }

    fn leave(&self, visitor: &Visitor) {
        if let Some(conversation) = &self.state.borrow().conversation {
            conversation.tell(event(Event::Leave, visitor, json!({})));
        }
    }
}
