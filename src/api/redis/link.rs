//! The connection to Redis, which a task of its own keeps up, so that no request waits for one that is down.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, Once, Weak};
use std::time::Duration;

use redis::aio::MultiplexedConnection;
use redis::{AsyncConnectionConfig, FromRedisValue, Pipeline};
use tokio::runtime::Handle;
use tokio::sync::watch;
use tokio::time::{sleep, timeout};
use tracing::{info, warn};

use crate::net::{Error, ErrorKind};

const BETWEEN_CHECKS: Duration = Duration::from_secs(1);
/// Connecting takes several round trips.
const TIMEOUTS_TO_CONNECT: u32 = 4;

/// Where Redis is. The URL may hold a password, so only the address is ever shown.
#[derive(Clone)]
pub(in crate::api) struct Location(redis::Client);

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

enum State {
    Untried,
    Up(MultiplexedConnection),
    Down,
}

pub(super) struct Link {
    location: Location,
    timeout: Duration,
    state: watch::Sender<State>,
    watched: Once,
}

impl Link {
    pub fn new(location: Location, timeout: Duration) -> Arc<Self> {
        let link =
            Arc::new(Self { location, timeout, state: watch::Sender::new(State::Untried), watched: Once::new() });
        link.watch();
        link
    }

    /// A router may be made before there is a runtime, and then its first request starts the task.
    fn watch(self: &Arc<Self>) {
        if let Ok(runtime) = Handle::try_current() {
            self.watched.call_once(|| drop(runtime.spawn(keep_up(Arc::downgrade(self)))));
        }
    }

    /// As last seen.
    pub fn is_down(self: &Arc<Self>) -> bool {
        self.watch();
        matches!(*self.state.borrow(), State::Down)
    }

    pub async fn takes_writes(self: &Arc<Self>) -> bool {
        self.ask::<()>(&trial_write()).await.is_some()
    }

    pub async fn ask<T: FromRedisValue>(self: &Arc<Self>, commands: &Pipeline) -> Option<T> {
        self.watch();
        let mut state = self.state.subscribe();
        let tried = state.wait_for(|state| !matches!(state, State::Untried));
        let mut connection = match &*timeout(self.timeout, tried).await.ok()?.ok()? {
            State::Up(connection) => connection.clone(),
            _ => return None,
        };
        bounded(self.timeout, commands.query_async(&mut connection))
            .await
            .inspect_err(|cause| self.mark_down(cause))
            .ok()
    }

    async fn connect(&self) {
        let config = AsyncConnectionConfig::new().set_connection_timeout(None).set_response_timeout(None);
        let connect = async {
            let mut connection = self.location.0.get_multiplexed_async_connection_with_config(&config).await?;
            trial_write().exec_async(&mut connection).await.map(|()| connection)
        };
        match bounded(self.timeout * TIMEOUTS_TO_CONNECT, connect).await {
            Ok(connection) => {
                info!(redis = ?self.location, "sharing the cache through Redis");
                self.state.send_replace(State::Up(connection));
            }
            Err(cause) => self.mark_down(&cause),
        }
    }

    fn mark_down(&self, cause: &str) {
        if !matches!(self.state.send_replace(State::Down), State::Down) {
            warn!(redis = ?self.location, cause, "Redis is down or slow; going on from memory");
        }
    }
}

async fn keep_up(link: Weak<Link>) {
    while let Some(link) = link.upgrade() {
        if matches!(*link.state.borrow(), State::Up(_)) {
            link.takes_writes().await;
        } else {
            link.connect().await;
        }
        drop(link);
        sleep(BETWEEN_CHECKS).await;
    }
}

/// A Redis that is full or read-only answers `PING`, and refuses this. With `XX` it leaves no key.
fn trial_write() -> Pipeline {
    let mut write = redis::pipe();
    write.cmd("SET").arg(format!("{}:trial", super::key_prefix())).arg("").arg("XX").ignore();
    write
}

async fn bounded<T>(patience: Duration, call: impl Future<Output = redis::RedisResult<T>>) -> Result<T, String> {
    let answer = timeout(patience, call).await.map_err(|_| format!("no answer in {patience:?}"))?;
    answer.map_err(|error| error.to_string())
}
