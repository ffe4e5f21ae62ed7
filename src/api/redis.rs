//! Shares records and pings between replicas. One key holds a server's record, or the claim of whoever is pinging it.

use std::fmt;
use std::str::FromStr;
use std::time::{Duration, Instant};

use redis::aio::MultiplexedConnection;
use redis::{AsyncConnectionConfig, FromRedisValue, Pipeline};
use tokio::sync::Mutex;
use tokio::time::{sleep, timeout};
use tracing::{info, warn};

use super::Service;
use super::record::{Record, VERSION};
use super::target::Target;
use crate::net::{Error, ErrorKind};

const CLAIM: &[u8] = b"pinging";
const FIRST_POLL: Duration = Duration::from_millis(10);
const SLOWEST_POLL: Duration = Duration::from_millis(200);
/// After a failure Redis is left alone for this long, so that it delays few requests.
const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(2);
/// Connecting takes several round trips.
const TIMEOUTS_TO_CONNECT: u32 = 4;

/// Where Redis is. The URL may hold a password, so only the address is ever shown.
#[derive(Clone)]
pub(super) struct Location(redis::Client);

impl FromStr for Location {
    type Err = Error;

    fn from_str(url: &str) -> Result<Self, Error> {
        let unusable = |error| Error::new(ErrorKind::Address, format_args!("write redis://HOST:PORT ({error})"));
        redis::Client::open(url).map(Self).map_err(unusable)
    }
}

impl fmt::Debug for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.get_connection_info().addr())
    }
}

enum Link {
    Untried,
    Up(MultiplexedConnection),
    Down { retry_at: Instant },
}

pub(super) enum Turn {
    Ours,
    /// Another replica has made the ping.
    Taken(Record),
}

pub(super) struct Redis {
    location: Location,
    link: Mutex<Link>,
    timeout: Duration,
    prefix: String,
    /// How long a claim holds, in case its replica dies.
    lease: Duration,
    cache_time: Duration,
}

impl Redis {
    pub fn new(location: &Location, service: &Service) -> Self {
        // What a replica on a private network has seen must not reach the visitors of a public one.
        let reach = if service.allow_private { "private" } else { "public" };
        Self {
            location: location.clone(),
            link: Mutex::new(Link::Untried),
            timeout: service.redis_timeout,
            prefix: format!("motdkit:{VERSION}:{reach}"),
            lease: service.ping_time(),
            cache_time: service.cache_time,
        }
    }

    fn key(&self, target: &Target) -> String {
        format!("{}:{target}", self.prefix)
    }

    /// Whenever Redis cannot tell, the turn is ours.
    pub async fn wait_for_turn(&self, target: &Target) -> Turn {
        let (key, start, mut pause) = (self.key(target), Instant::now(), FIRST_POLL);
        let mut claim = redis::pipe();
        claim.cmd("SET").arg(&key).arg(CLAIM).arg("NX").arg("PX").arg(milliseconds(self.lease)).get(&key).pttl(&key);
        loop {
            match self.ask::<(Option<String>, Option<Vec<u8>>, i64)>(&claim).await {
                Some((None, Some(stored), life)) if stored != CLAIM => {
                    let life = Duration::from_millis(life.max(0) as u64).min(self.cache_time);
                    return Record::from_stored(&stored, life).map_or(Turn::Ours, Turn::Taken);
                }
                Some((None, ..)) if start.elapsed() < self.lease => sleep(pause).await,
                _ => return Turn::Ours,
            }
            pause = SLOWEST_POLL.min(2 * pause);
        }
    }

    /// Stores the record, or gives the claim up when there is none.
    pub async fn end_turn(&self, target: &Target, record: Option<&Record>) {
        let mut store = redis::pipe();
        match record {
            // Replicas that wait must find it at their next look, however short the cache time is.
            Some(record) => {
                let life = record.time_left().max(2 * SLOWEST_POLL);
                store.pset_ex(self.key(target), record.to_stored(), milliseconds(life))
            }
            None => store.del(self.key(target)),
        };
        self.ask::<()>(&store).await;
    }

    pub async fn is_up(&self) -> bool {
        self.ask::<()>(redis::pipe().ping()).await.is_some()
    }

    async fn ask<T: FromRedisValue>(&self, commands: &Pipeline) -> Option<T> {
        let mut connection = self.connection().await?;
        match bounded(self.timeout, commands.query_async(&mut connection)).await {
            Ok(answer) => Some(answer),
            Err(cause) => {
                // Whoever holds the lock for long is connecting anew already.
                if let Ok(mut link) = self.link.try_lock() {
                    self.mark_down(&mut link, &cause);
                }
                None
            }
        }
    }

    async fn connection(&self) -> Option<MultiplexedConnection> {
        let mut link = timeout(self.timeout, self.link.lock()).await.ok()?;
        match &*link {
            Link::Up(connection) => return Some(connection.clone()),
            Link::Down { retry_at } if Instant::now() < *retry_at => return None,
            Link::Untried | Link::Down { .. } => {}
        }
        let config = AsyncConnectionConfig::new().set_connection_timeout(None).set_response_timeout(None);
        let connect = async {
            let mut connection = self.location.0.get_multiplexed_async_connection_with_config(&config).await?;
            redis::cmd("PING").exec_async(&mut connection).await.map(|()| connection)
        };
        match bounded(self.timeout * TIMEOUTS_TO_CONNECT, connect).await {
            Ok(connection) => {
                info!(redis = ?self.location, "sharing the cache through Redis");
                *link = Link::Up(connection.clone());
                Some(connection)
            }
            Err(cause) => {
                self.mark_down(&mut link, &cause);
                None
            }
        }
    }

    fn mark_down(&self, link: &mut Link, cause: &str) {
        if !matches!(link, Link::Down { .. }) {
            warn!(redis = ?self.location, cause, "Redis is down or slow; going on from memory");
        }
        *link = Link::Down { retry_at: Instant::now() + PAUSE_AFTER_FAILURE };
    }
}

async fn bounded<T>(patience: Duration, call: impl Future<Output = redis::RedisResult<T>>) -> Result<T, String> {
    let answer = timeout(patience, call).await.map_err(|_| format!("no answer in {patience:?}"))?;
    answer.map_err(|error| error.to_string())
}

fn milliseconds(time: Duration) -> u64 {
    time.as_millis() as u64
}
