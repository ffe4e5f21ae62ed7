//! The exports behind `motdkit/ping`. Their other half is in pkg/src/ping.
