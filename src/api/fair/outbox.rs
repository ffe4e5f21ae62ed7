//! Bounds the memory that replies hold while slow visitors take them.

use std::io;
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll};

use axum::body::{Body, Bytes};
use hyper::body::{Frame, SizeHint};

use super::{Busy, Lease, Pool};
use crate::api::visitor::Visitor;
use crate::ping::lock;

/// A body up to this size goes to the connection whole.
const PIECE_BYTES: usize = 32 * 1024;
/// What the larger bodies may hold together.
const LARGE_BODIES_BYTES: usize = 16 << 20;

pub(in crate::api) struct Outbox(Pool);

/// Hands out copies of its pieces, so that a recall frees it even while its connection is stuck.
struct LargeBody {
    /// `None` once it is recalled.
    rest: Arc<Mutex<Option<Bytes>>>,
    left: usize,
    _room: Lease,
}

impl Outbox {
    pub fn new() -> Self {
        Self(Pool::new(LARGE_BODIES_BYTES))
    }

    pub fn body(&self, visitor: Visitor, bytes: Bytes) -> Result<Body, Busy> {
        let left = bytes.len();
        if left <= PIECE_BYTES {
            return Ok(bytes.into());
        }
        let rest = Arc::new(Mutex::new(Some(bytes)));
        let recalled = Arc::clone(&rest);
        let room = self.0.try_take(visitor, left, Some(Box::new(move || *lock(&recalled) = None)));
        Ok(Body::new(LargeBody { rest, left, _room: room.ok_or(Busy::Unsent)? }))
    }
}

impl hyper::body::Body for LargeBody {
    type Data = Bytes;
    type Error = io::Error;

    fn poll_frame(mut self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<Option<io::Result<Frame<Bytes>>>> {
        let size = self.left.min(PIECE_BYTES);
        if size == 0 {
            return Poll::Ready(None);
        }
        self.left -= size;
        let piece = lock(&self.rest).as_mut().map(|rest| Frame::data(Bytes::copy_from_slice(&rest.split_to(size))));
        Poll::Ready(Some(piece.ok_or_else(|| io::Error::other("the reply's room went to another visitor"))))
    }

    fn is_end_stream(&self) -> bool {
        self.left == 0
    }

    fn size_hint(&self) -> SizeHint {
        SizeHint::with_exact(self.left as u64)
    }
}
