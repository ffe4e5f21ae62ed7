//! Typed replies, with the ways in which real servers bend them.

mod forge;
mod java;
mod others;
