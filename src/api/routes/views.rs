//! What is made of a record: at a bounded cost, in the visitor's turn, and once.

use tokio::time::timeout;

use super::Visit;
use super::pictures::Look;
use crate::api::fair::{Bell, Busy, Cache, Lane, PATIENCE, Pool, Turn};
use crate::api::record::Record;
use crate::api::response::{Content, Refusal};
use crate::api::visitor::Visitor;
use crate::status::StatusObject;

/// A view that waits keeps its record alive, also when the cache has dropped that.
const WAITING_BYTES: usize = 16 << 20;
/// A line with a hex colour for each of its letters fits.
const MAX_NAME_BYTES: usize = 1024;
/// What the players of a view may come to: about 2,000 plain names.
const MAX_LIST_BYTES: usize = 256 * 1024;
/// Roughly the markup of a name, and of each code in it.
const BYTES_PER_SPAN: usize = 112;
/// Several times what the largest packs have.
const MAX_ADDITIONS: usize = 2048;

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Icon,
    Banner(Look),
    Gauges,
    Mcstatus,
    Mcsrvstat { version: u32, is_hit: bool },
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    record: u64,
    query: Option<u64>,
    shape: Shape,
}

pub(super) struct Views {
    made: Cache<Key, Content>,
    /// Pings have a lane of their own, so that neither holds up the other.
    lane: Lane,
    waiting: Pool,
}

impl Views {
    pub fn new(bytes: usize) -> Self {
        Self { made: Cache::new(bytes), lane: Lane::new(), waiting: Pool::new(WAITING_BYTES) }
    }

    async fn turn(&self, visitor: Visitor, bytes: usize, is_large: bool) -> Result<Turn, Busy> {
        let bell = Bell::default();
        let _room = self.waiting.try_take(visitor, bytes, bell.recall()).ok_or(Busy::Drawing)?;
        let turn = bell.unless_rung(self.lane.turn(visitor, if is_large { usize::MAX } else { bytes }));
        timeout(PATIENCE, turn).await.ok().flatten().ok_or(Busy::Drawing)
    }
}

impl Visit {
    /// The view of this shape, which `make` gives if it is not kept.
    pub async fn view(
        &self,
        (record, query): (&Record, Option<&Record>),
        shape: Shape,
        make: impl FnOnce() -> Result<Content, Refusal> + Send + 'static,
    ) -> Result<Content, Refusal> {
        let (views, visitor) = (&self.shared.views, self.visitor());
        let (is_large, key_bytes) = if let Shape::Banner(look) = &shape { look.cost() } else { (false, 0) };
        let key = Key { record: record.number, query: query.map(|query| query.number), shape };
        if let Some(content) = views.made.get(&key) {
            return Ok(content);
        }
        let turn = views.turn(visitor, record.size() + query.map_or(0, Record::size), is_large).await?;
        // Whoever was ahead may have made it.
        if let Some(content) = views.made.get(&key) {
            return Ok(content);
        }
        self.shared.metrics.views_made.inc();
        let content = turn.run(make).await?;
        views.made.insert(visitor, key, content.clone(), content.body.len() + key_bytes, record.expires);
        Ok(content)
    }
}

/// A record's status, cut to what an honest server has, since a view can be a hundred times its text.
pub(super) fn honest_part(record: &Record) -> StatusObject {
    let mut status = record.read();
    status.version.name.iter_mut().chain(&mut status.level).for_each(shorten);
    let mut bytes = 0;
    status.players.sample.retain_mut(|player| {
        shorten(&mut player.name);
        bytes += player.name.len() + BYTES_PER_SPAN * (1 + player.name.matches('§').count());
        bytes <= MAX_LIST_BYTES
    });
    status.plugins.truncate(MAX_ADDITIONS);
    status.forge.iter_mut().for_each(|forge| forge.mods.truncate(MAX_ADDITIONS));
    status
}

fn shorten(name: &mut String) {
    if name.len() > MAX_NAME_BYTES {
        name.truncate((0..=MAX_NAME_BYTES).rfind(|&end| name.is_char_boundary(end)).unwrap_or(0));
    }
}
