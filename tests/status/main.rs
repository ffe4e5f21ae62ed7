//! Typed replies, with the ways in which real servers bend them.

mod forge;
mod java;
mod model;
mod object;
mod others;
mod replies;
