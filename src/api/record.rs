//! The result of one ping, as the caches keep it. Every route is a view of this.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::net::SocketAddr;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant, SystemTime};

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::flight::Dialled;
use super::json;
use crate::net::{Error, ErrorKind, Reply, Report};
use crate::status::StatusObject;

/// Of what is stored in Redis. Replicas of different versions keep apart, so a change needs no migration.
pub(super) const VERSION: u32 = 1;
/// A status object starts with the address, which is put in anew for each request, as its visitor spelled it.
const BLANK_ADDRESS: &[u8] = br#"{"address":"""#;

#[derive(Debug)]
pub(super) struct Record {
    /// No other record of this process has it.
    pub number: u64,
    pub facts: Facts,
    /// The status object, from the comma after its address.
    tail: Box<[u8]>,
    pub hash: u64,
    pub expires: Instant,
}

/// What the routes need besides the status object.
#[derive(Debug, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Facts {
    version: u32,
    pub outcome: Outcome,
    /// The address that answered, or that was dialled in vain.
    pub peer: Option<SocketAddr>,
    pub srv: Option<(String, u16)>,
    /// In Unix milliseconds.
    pub retrieved_at: u64,
    pub expires_at: u64,
    /// The first release kept the keys that harm JavaScript's serializers.
    #[serde(default)]
    has_safe_keys: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Outcome {
    Online,
    /// Something is there, or may be, but it gave no status.
    Unanswered,
    /// No other kind of ping would fare better.
    Unreachable,
    Forbidden,
    BadAddress,
}

impl Record {
    pub fn new<T: Serialize>(result: &Result<Reply<T>, Error>, life: Duration) -> Self {
        let outcome = match result.as_ref().map_err(Error::kind) {
            Ok(_) => Outcome::Online,
            Err(ErrorKind::Address) => Outcome::BadAddress,
            Err(ErrorKind::Forbidden) => Outcome::Forbidden,
            Err(ErrorKind::Timeout | ErrorKind::Closed | ErrorKind::Protocol) => Outcome::Unanswered,
            Err(_) => Outcome::Unreachable,
        };
        let (peer, srv) = match result {
            Ok(reply) => (Some(reply.peer), reply.srv.as_ref()),
            Err(error) => (error.peer(), error.srv()),
        };
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let facts = Facts {
            version: VERSION,
            outcome,
            peer,
            srv: srv.map(|srv| (srv.host.clone(), srv.port)),
            retrieved_at: now.as_millis() as u64,
            expires_at: (now + life).as_millis() as u64,
            has_safe_keys: true,
        };
        let object = json::to_bytes(&Report::new("", result));
        Self::from_parts(facts, object.strip_prefix(BLANK_ADDRESS).expect("the address comes first"), life)
    }

    /// A failure that is one visitor's alone, and is not kept.
    pub fn failure(error: Error) -> Self {
        Self::new::<()>(&Err(error), Duration::ZERO)
    }

    /// For a visitor who stops waiting while the ping goes on.
    pub fn silent(Dialled { peer, srv }: Dialled, time: Duration) -> Self {
        let mut record = Self::failure(Error::new(ErrorKind::Timeout, format_args!("no answer in {time:?}")));
        (record.facts.peer, record.facts.srv) = (peer, srv.map(|srv| (srv.host, srv.port)));
        record
    }

    fn from_parts(facts: Facts, tail: &[u8], life: Duration) -> Self {
        static RECORDS: AtomicU64 = AtomicU64::new(0);
        let number = RECORDS.fetch_add(1, Ordering::Relaxed);
        let mut hasher = DefaultHasher::new();
        tail.hash(&mut hasher);
        Self { number, facts, tail: tail.into(), hash: hasher.finish(), expires: Instant::now() + life }
    }

    pub fn is_online(&self) -> bool {
        self.facts.outcome == Outcome::Online
    }

    pub fn time_left(&self) -> Duration {
        self.expires.saturating_duration_since(Instant::now())
    }

    pub fn size(&self) -> usize {
        self.tail.len()
    }

    pub fn status_object(&self, address: &str) -> Vec<u8> {
        let mut object = Vec::with_capacity(BLANK_ADDRESS.len() + address.len() + self.tail.len());
        object.extend_from_slice(br#"{"address":"#);
        json::append(address, &mut object);
        object.extend_from_slice(&self.tail);
        object
    }

    /// For the routes that give another shape than the status object.
    pub fn read(&self) -> StatusObject {
        let object = self.status_object("");
        // `from_json` reads deeper nesting, but first builds a tree, which can be fifty times the text.
        let deep = || StatusObject::from_json(str::from_utf8(&object).ok()?).ok();
        serde_json::from_slice(&object).ok().or_else(deep).unwrap_or_default()
    }

    /// Two lines of JSON: the facts, and the status object.
    pub fn to_stored(&self) -> Vec<u8> {
        [&json::to_bytes(&self.facts), &b"\n"[..], BLANK_ADDRESS, &self.tail].concat()
    }

    /// `None` for anything that this version did not write.
    pub fn from_stored(stored: &[u8], life: Duration) -> Option<Self> {
        let (facts, object) = str::from_utf8(stored).ok()?.split_once('\n')?;
        let facts = serde_json::from_str::<Facts>(facts).ok().filter(|facts| facts.version == VERSION)?;
        // This runs in nobody's turn, so it builds the status only if it must.
        let mended = if facts.has_safe_keys {
            serde_json::from_str::<IgnoredAny>(object).ok().map(|_| None)?
        } else {
            let mut status = StatusObject::from_json(object).ok()?;
            status.drop_harmful_keys().then(|| json::to_bytes(&status))
        };
        Some(Self::from_parts(facts, mended.as_deref().unwrap_or(object.as_bytes()).strip_prefix(BLANK_ADDRESS)?, life))
    }
}
