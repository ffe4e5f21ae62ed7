//! The client and the responder, against stand-ins on loopback.

mod addresses;
mod bedrock;
mod dns;
mod java;
mod many;
mod others;
mod responder;
mod stand_in;
mod streams;
mod upstream;
