//! Any Java packet, unread.

use super::codec::within;
use super::{Count, Decode, Encode, Error, MAX_LENGTH, Reader, VarInt, Writer};

/// A packet of Java 1.7 or later. [`Encode`] and [`Decode`] cover its frame, as that is before compression is on.
///
/// ```
/// use motdkit::protocol::{Encode, Packet};
///
/// let packet = Packet::new(2, []).with("Hi")?.with(&0_u8)?;
/// assert_eq!(packet.to_bytes()?, [5, 2, 2, b'H', b'i', 0]);
/// assert_eq!(packet.reader().read::<String>()?, "Hi");
/// # Ok::<(), motdkit::protocol::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packet {
    /// Its meaning depends on the version, the direction and the state of the connection.
    pub id: i32,
    /// The bytes after the id.
    pub data: Vec<u8>,
}

impl Packet {
    /// A packet of this id and these bytes.
    pub fn new(id: i32, data: impl Into<Vec<u8>>) -> Self {
        Self { id, data: data.into() }
    }

    /// Appends a field.
    pub fn with(mut self, field: &(impl Encode + ?Sized)) -> Result<Self, Error> {
        field.encode(&mut Writer::new(&mut self.data))?;
        Ok(self)
    }

    /// A reader at the first field.
    pub fn reader(&self) -> Reader<'_> {
        Reader::new(&self.data)
    }

    /// The size of the id and the data.
    pub(crate) fn size(&self) -> usize {
        VarInt(self.id).encoded_size() + self.data.len()
    }

    pub(super) fn from_body(body: &[u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(body);
        let VarInt(id) = reader.read().map_err(cut_short)?;
        Ok(Self::new(id, reader.remaining()))
    }
}

/// Inside a whole frame, no more bytes can come.
pub(super) fn cut_short(error: Error) -> Error {
    match error {
        Error::Incomplete => Error::Invalid("a packet is shorter than its fields"),
        error => error,
    }
}

pub(crate) fn take_frame<'a>(reader: &mut Reader<'a>) -> Result<&'a [u8], Error> {
    let Count(length) = reader.read()?;
    reader.take(within(length, MAX_LENGTH)?)
}

impl Encode for Packet {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.write(&Count(within(self.size(), MAX_LENGTH)?))?.write(&VarInt(self.id))?.put(&self.data)
    }
}

impl Decode for Packet {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        Self::from_body(take_frame(reader)?)
    }
}
