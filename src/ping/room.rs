//! Bounds the bytes that pings hold together.
//!
//! A try takes room as bytes arrive. When there is none it hangs up, waits for its turn with no clock running, and
//! starts over with room set aside. So a crowd of huge replies delays an honest server, and never times it out.

use std::sync::{Arc, Mutex};

use tokio::sync::{OwnedSemaphorePermit as Permit, Semaphore};

use super::{Error, ErrorKind, lock};
use crate::protocol::MAX_LENGTH;

/// What any try may hold without asking: a status with no icon.
const SMALL_BYTES: usize = 8 << 10;
/// More than the game takes: 32,767 characters of three bytes.
const ORDINARY_BYTES: usize = 128 << 10;
/// The longest frame, and whatever the try hears beside it.
const LARGE_BYTES: usize = MAX_LENGTH + ORDINARY_BYTES;
const ORDINARY_ROOM: usize = 24 << 20;
const LARGE_ROOM: usize = 24 * LARGE_BYTES;

/// Large replies have room of their own, so that ordinary ones never wait behind them.
#[derive(Debug)]
pub(super) struct Room {
    ordinary: Arc<Semaphore>,
    large: Arc<Semaphore>,
}

impl Default for Room {
    fn default() -> Self {
        Self { ordinary: Semaphore::new(ORDINARY_ROOM).into(), large: Semaphore::new(LARGE_ROOM).into() }
    }
}

/// A value, and the room that it takes until it is opened or dropped.
pub(crate) struct Held<T> {
    value: T,
    room: Option<Permit>,
}

impl<T> Held<T> {
    /// The room is given back after `read`, which may need the most of it.
    pub fn open<U>(self, read: impl FnOnce(T) -> U) -> U {
        let result = read(self.value);
        drop(self.room);
        result
    }
}

/// One try's part of the room.
pub(super) struct Share<'a> {
    room: &'a Room,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    bytes: usize,
    permit: Option<Permit>,
    is_short: bool,
}

impl<'a> Share<'a> {
    pub fn new(room: &'a Room) -> Self {
        Self { room, state: Mutex::default() }
    }

    /// Counts bytes that have arrived. With no room for them it never ends, and the share [`is_short`](Self::is_short).
    pub async fn hold(&self, bytes: usize) -> Result<(), Error> {
        if self.grow(bytes)? { Ok(()) } else { std::future::pending().await }
    }

    /// Counts bytes that have arrived, takes no room for them, and gives the total.
    pub fn count(&self, bytes: usize) -> Result<usize, Error> {
        let state = &mut *lock(&self.state);
        state.bytes += bytes;
        if state.bytes > LARGE_BYTES {
            return Err(Error::new(ErrorKind::Limit, format_args!("the server sent over {LARGE_BYTES} bytes")));
        }
        Ok(state.bytes)
    }

    fn grow(&self, bytes: usize) -> Result<bool, Error> {
        let needed = self.count(bytes)?;
        let state = &mut *lock(&self.state);
        let fits = match &mut state.permit {
            permit if needed <= permit.as_ref().map_or(SMALL_BYTES, Permit::num_permits) => true,
            Some(permit) if needed <= ORDINARY_BYTES => {
                take(&self.room.ordinary, needed - permit.num_permits()).map(|more| permit.merge(more)).is_some()
            }
            permit => {
                // A large reply takes all that it can need at once: halves that wait for each other never finish.
                *permit = match needed {
                    ..=ORDINARY_BYTES => take(&self.room.ordinary, needed),
                    _ => take(&self.room.large, LARGE_BYTES),
                };
                permit.is_some()
            }
        };
        state.is_short |= !fits;
        Ok(fits)
    }

    pub fn is_short(&self) -> bool {
        lock(&self.state).is_short
    }

    /// Waits for a share with which the try can start over, and get further.
    pub async fn enlarged(self) -> Self {
        let (room, bytes) = (self.room, lock(&self.state).bytes);
        drop(self);
        let (part, size) = match bytes {
            ..=ORDINARY_BYTES => (&room.ordinary, ORDINARY_BYTES),
            _ => (&room.large, LARGE_BYTES),
        };
        let permit = Arc::clone(part).acquire_many_owned(size as u32).await.ok();
        Self { room, state: Mutex::new(State { permit, ..State::default() }) }
    }

    pub fn keep<T>(&self, value: T) -> Held<T> {
        Held { value, room: lock(&self.state).permit.take() }
    }
}

/// Fails while others wait, since what is given back goes to them.
fn take(part: &Arc<Semaphore>, bytes: usize) -> Option<Permit> {
    Arc::clone(part).try_acquire_many_owned(bytes as u32).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holding(room: &Room, bytes: usize) -> Option<Share<'_>> {
        Some(Share::new(room)).filter(|share| share.grow(bytes / 2).unwrap() && share.grow(bytes / 2).unwrap())
    }

    #[test]
    fn each_size_of_reply_fills_only_its_own_room() {
        let room = Room::default();
        let mut large: Vec<_> = (0..1000).map_while(|_| holding(&room, MAX_LENGTH)).collect();
        let ordinary: Vec<_> = (0..1000).map_while(|_| holding(&room, ORDINARY_BYTES)).collect();
        assert_eq!((large.len(), ordinary.len()), (24, 192));
        assert!(holding(&room, SMALL_BYTES).is_some() && holding(&room, SMALL_BYTES + 2).is_none());
        let answer = large.pop().unwrap().keep(());
        assert!(holding(&room, MAX_LENGTH).is_none());
        answer.open(|()| ());
        assert!(holding(&room, MAX_LENGTH).is_some());
    }
}
