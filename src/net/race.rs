//! Runs several ways to one answer, and takes the first that works.

use std::pin::pin;
use std::time::Duration;

use futures_util::StreamExt;
use futures_util::future::{Either, select};
use futures_util::stream::FuturesUnordered;
use tokio::time::{sleep, timeout};

use super::{Error, ErrorKind};

/// Starts the candidates in order: the next when one fails, or when `stagger` passes with no result.
pub(super) async fn first_success<T>(
    candidates: impl IntoIterator<Item = impl Future<Output = Result<T, Error>>>,
    stagger: Duration,
) -> Result<T, Error> {
    let (mut waiting, mut running) = (candidates.into_iter().peekable(), FuturesUnordered::new());
    let mut failure: Option<Error> = None;
    loop {
        running.extend(waiting.next());
        let has_more = waiting.peek().is_some();
        tokio::select! {
            biased;
            finished = running.next() => match finished {
                Some(Ok(answer)) => return Ok(answer),
                Some(Err(error)) => failure = Some(failure.map_or(error.clone(), |earlier| earlier.or_further(error))),
                None => return Err(failure.unwrap_or_else(|| Error::new(ErrorKind::Dns, "there is no address to try"))),
            },
            () = async { sleep(stagger).await }, if has_more => {}
        }
    }
}

/// Runs both at once. An answer that is not `best` waits for `grace`, in case the other one is.
pub(super) async fn best_of<T>(
    first: impl Future<Output = Result<T, Error>>,
    second: impl Future<Output = Result<T, Error>>,
    is_best: impl Fn(&T) -> bool,
    grace: Duration,
) -> Result<T, Error> {
    let (first, second) = (pin!(first), pin!(second));
    let (early, late, first_was_early) = match select(first, second).await {
        Either::Left((result, other)) => (result, Either::Right(other), true),
        Either::Right((result, other)) => (result, Either::Left(other), false),
    };
    match early {
        Ok(answer) if is_best(&answer) => Ok(answer),
        Ok(answer) => Ok(timeout(grace, late).await.ok().and_then(Result::ok).filter(is_best).unwrap_or(answer)),
        Err(early) => {
            late.await.map_err(|late| if first_was_early { early.or_further(late) } else { late.or_further(early) })
        }
    }
}
