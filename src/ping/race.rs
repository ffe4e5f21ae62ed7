//! Runs several ways to one answer, and takes the first that works.

use std::future::poll_fn;
use std::pin::pin;
use std::task::Poll;
use std::time::Duration;

use super::driver::Moment;
use super::{Driver, Error, ErrorKind};

pub(super) enum Winner<A, B> {
    First(A),
    Second(B),
}

/// Waits for either. The first wins a tie, and the second is not begun if the first is ready.
pub(super) async fn either<A, B>(first: impl Future<Output = A>, second: impl Future<Output = B>) -> Winner<A, B> {
    let (mut first, mut second) = (pin!(first), pin!(second));
    poll_fn(|context| match first.as_mut().poll(context) {
        Poll::Ready(output) => Poll::Ready(Winner::First(output)),
        Poll::Pending => second.as_mut().poll(context).map(Winner::Second),
    })
    .await
}

/// `None` when `deadline` comes first. The work is boxed, since each level of nesting would hold copies of it.
pub(super) fn until<'a, T>(
    driver: &'a dyn Driver,
    deadline: Moment,
    work: impl Future<Output = T> + 'a,
) -> impl Future<Output = Option<T>> + 'a {
    let (mut work, mut timer) = (Box::pin(work), None);
    poll_fn(move |context| match work.as_mut().poll(context) {
        Poll::Ready(output) => Poll::Ready(Some(output)),
        Poll::Pending => {
            timer.get_or_insert_with(|| driver.sleep_until(deadline)).as_mut().poll(context).map(|()| None)
        }
    })
}

/// Starts the candidates in order: the next when one fails, or when `stagger` passes with no result. A failure that
/// `is_final` ends the race.
pub(super) async fn first_success<T, F: Future<Output = Result<T, Error>>>(
    driver: &dyn Driver,
    candidates: Vec<F>,
    stagger: Duration,
    is_final: fn(&Error) -> bool,
) -> Result<T, Error> {
    let (mut waiting, mut running, mut failure) = (candidates.into_iter(), Vec::new(), None::<Error>);
    loop {
        running.extend(waiting.next().map(Box::pin));
        if running.is_empty() {
            return Err(failure.unwrap_or_else(|| Error::new(ErrorKind::Dns, "there is no address to try")));
        }
        let any = poll_fn(|context| {
            for place in 0..running.len() {
                if let Poll::Ready(result) = running[place].as_mut().poll(context) {
                    running.remove(place);
                    return Poll::Ready(result);
                }
            }
            Poll::Pending
        });
        match if waiting.len() == 0 { Some(any.await) } else { until(driver, driver.now() + stagger, any).await } {
            Some(Ok(answer)) => return Ok(answer),
            Some(Err(error)) if is_final(&error) => return Err(error),
            Some(Err(error)) => failure = failure.into_iter().chain([error]).reduce(Error::or_further),
            None => {}
        }
    }
}

/// Runs both at once. An answer that is not `best` waits for `grace`, in case the other one is. `blame` picks
/// among the failures of the first and the second.
pub(super) async fn best_of<T>(
    driver: &dyn Driver,
    first: Way<'_, T>,
    second: Way<'_, T>,
    is_best: fn(&T) -> bool,
    grace: Duration,
    blame: fn(Error, Error) -> Error,
) -> Result<T, Error> {
    let (mut first, mut second) = (first, second);
    let (early, late, first_was_early) = match either(&mut first, &mut second).await {
        Winner::First(result) => (result, second, true),
        Winner::Second(result) => (result, first, false),
    };
    match early {
        Ok(answer) if is_best(&answer) => Ok(answer),
        Ok(answer) => {
            Ok(until(driver, driver.now() + grace, late).await.and_then(Result::ok).filter(is_best).unwrap_or(answer))
        }
        Err(early) => late.await.map_err(|late| if first_was_early { blame(early, late) } else { blame(late, early) }),
    }
}

pub(super) type Way<'a, T> = super::driver::Pending<'a, Result<T, Error>>;
