//! The client for programs that are not async.

use std::time::Duration;

use futures_util::stream::{self, StreamExt};
use tokio::runtime::{Builder, Runtime};

use super::{Client, Error, Kind, Reply};
use crate::status::{BedrockStatus, JavaStatus, LegacyStatus, QueryStatus, Status};

/// A [`Client`] with a runtime of its own. Threads may share it. Using or dropping it in async code panics.
///
/// ```no_run
/// use motdkit::net::{BlockingClient, Client};
///
/// let client = BlockingClient::new(Client::new().tries(1))?;
/// println!("{}", client.java("localhost")?.motd.to_plain());
/// # Ok::<(), motdkit::net::Error>(())
/// ```
#[derive(Debug)]
pub struct BlockingClient {
    pub(super) client: Client,
    pub(super) runtime: Runtime,
}

macro_rules! blocking {
    ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        #[doc = concat!("Waits for [`Client::", stringify!($name), "`].")]
        pub fn $name(&self, address: &str $(, $argument: $type)*) -> Result<$output, Error> {
            self.runtime.block_on(self.client.$name(address $(, $argument)*))
        }
    )*};
}

impl BlockingClient {
    /// Wraps `client`, and starts one thread, which keeps pings going while the caller is busy with a result.
    pub fn new(client: Client) -> Result<Self, Error> {
        let runtime = Builder::new_multi_thread().worker_threads(1).enable_all().build().map_err(Error::io)?;
        Ok(Self { client, runtime })
    }

    blocking! {
        java() -> Reply<JavaStatus>;
        legacy() -> Reply<LegacyStatus>;
        bedrock() -> Reply<BedrockStatus>;
        query() -> Reply<QueryStatus>;
        query_basic() -> Reply<QueryStatus>;
        status(kind: Kind) -> Reply<Status>;
        latency(kind: Kind) -> Duration;
    }

    /// [`Client::status_many`] as an iterator.
    pub fn status_many<A: AsRef<str> + Send + 'static>(
        &self,
        addresses: impl IntoIterator<Item = A>,
        kind: Kind,
        concurrency: usize,
    ) -> impl Iterator<Item = (A, Result<Reply<Status>, Error>)> {
        let mut results = self.client.status_many(stream::iter(addresses), kind, concurrency);
        std::iter::from_fn(move || self.runtime.block_on(results.next()))
    }
}
