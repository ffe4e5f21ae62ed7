//! The packets of Java 1.7 and later. Each is read and written with its frame: a length and an id.
//!
//! ```
//! use motdkit::protocol::java::{Handshake, Intent, StatusRequest};
//! use motdkit::protocol::Writer;
//!
//! let mut request = Vec::new();
//! Writer::new(&mut request).write(&Handshake::new(47, "a", 25565, Intent::Status))?.write(&StatusRequest)?;
//! assert_eq!(request, [7, 0, 47, 1, b'a', 0x63, 0xdd, 1, 1, 0]);
//! # Ok::<(), motdkit::protocol::Error>(())
//! ```

use super::codec::within;
use super::packet::cut_short;
use super::{Count, Decode, Encode, Error, MAX_LENGTH, Reader, VarInt, Writer};

fn write_frame(writer: &mut Writer<'_>, id: u8, fields: &[&dyn Encode]) -> Result<(), Error> {
    let length = 1 + fields.iter().map(|field| field.encoded_size()).sum::<usize>();
    writer.write(&Count(within(length, MAX_LENGTH)?))?.write(&id)?;
    fields.iter().try_for_each(|field| field.encode(writer))
}

/// Bytes after the fields are ignored: some modpacks put a second string there.
fn read_frame<T>(
    reader: &mut Reader<'_>,
    id: u8,
    fields: impl FnOnce(&mut Reader<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    const WRONG_ID: Error = Error::Invalid("a packet has an unexpected id");
    let Count(length) = reader.read()?;
    let body = match reader.take(within(length, MAX_LENGTH)?) {
        // The first byte of the id shows another protocol, so nobody waits for the rest of its "length".
        Err(Error::Incomplete) if reader.remaining().first().is_some_and(|first| first & 0x7f != id) => Err(WRONG_ID),
        taken => taken,
    }?;
    let mut body = Reader::new(body);
    let packet =
        body.read().and_then(|VarInt(found)| if found == i32::from(id) { fields(&mut body) } else { Err(WRONG_ID) });
    packet.map_err(cut_short)
}

/// What a client wants after its handshake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Intent {
    /// To read the status.
    Status = 1,
    /// To join.
    Login = 2,
    /// To join, sent over by another server.
    Transfer = 3,
}

/// A client's first packet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Handshake {
    /// The client's protocol number.
    pub protocol: i32,
    /// The host that the player typed. Forge and proxies append their own data after a NUL.
    pub host: String,
    /// The port that the client dialled.
    pub port: u16,
    /// What comes next.
    pub intent: Intent,
}

impl Handshake {
    /// A handshake with these fields.
    pub fn new(protocol: i32, host: impl Into<String>, port: u16, intent: Intent) -> Self {
        Self { protocol, host: host.into(), port, intent }
    }
}

impl Encode for Handshake {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        write_frame(writer, 0, &[&VarInt(self.protocol), &self.host, &self.port, &VarInt(self.intent as i32)])
    }
}

impl Decode for Handshake {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        read_frame(reader, 0, |body| {
            let (VarInt(protocol), host, port) = (body.read()?, body.read()?, body.read()?);
            let intent = match body.read()? {
                VarInt(1) => Intent::Status,
                VarInt(2) => Intent::Login,
                VarInt(3) => Intent::Transfer,
                _ => return Err(Error::Invalid("a handshake has an unknown intent")),
            };
            Ok(Self { protocol, host, port, intent })
        })
    }
}

/// Asks for the status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StatusRequest;

impl Encode for StatusRequest {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        write_frame(writer, 0, &[])
    }
}

impl Decode for StatusRequest {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        read_frame(reader, 0, |_| Ok(Self))
    }
}

macro_rules! packet_of_one_field {
    ($(#[$doc:meta])* $name:ident($field:ty) = $id:literal) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $name(pub $field);

        impl Encode for $name {
            fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
                write_frame(writer, $id, &[&self.0])
            }
        }

        impl Decode for $name {
            fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
                read_frame(reader, $id, |body| body.read().map(Self))
            }
        }
    };
}

packet_of_one_field! {
    /// The status, as JSON text for [`JavaStatus::from_json`](crate::status::JavaStatus::from_json).
    StatusResponse(String) = 0
}

packet_of_one_field! {
    /// A number for the server to send back. The pong is the same packet.
    Ping(i64) = 1
}

packet_of_one_field! {
    /// Refuses a join, with a JSON component as the reason.
    Disconnect(String) = 0
}
