//! All that a ping does, with no socket and no clock, so that tokio and Node's sockets run the same rules.
