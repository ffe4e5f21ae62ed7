//! Wire types and packets: bytes in, bytes out, with no socket and no clock.
//!
//! Every type implements [`Encode`] and [`Decode`]. A decoder answers [`Error::Incomplete`] when more bytes may
//! complete the value, so a caller with its own I/O reads on and tries again.
//!
//! ```
//! use motdkit::protocol::{Decode, Encode, Error, VarInt};
//!
//! assert_eq!(VarInt(25565).to_bytes()?, [0xdd, 0xc7, 0x01]);
//! assert_eq!(VarInt(25565).encoded_size(), 3);
//! assert_eq!(VarInt::from_bytes(&[0xdd, 0xc7]), Err(Error::Incomplete));
//! # Ok::<(), Error>(())
//! ```

mod codec;
#[cfg(feature = "net")]
mod compression;
pub mod java;
pub mod legacy;
pub mod login;
mod packet;
pub mod proxy;
pub mod query;
pub mod raknet;
mod types;

pub use codec::{Decode, Encode, Error, MAX_LENGTH, Reader, Writer};
pub use packet::Packet;
#[cfg(feature = "net")]
pub(crate) use packet::take_frame;
pub(crate) use types::Count;
pub use types::{Identifier, Position, Slot, VarInt, VarLong};
