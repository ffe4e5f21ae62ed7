//! The data types of the Java protocol.

use std::fmt;
use std::str::FromStr;

use super::codec::within;
use super::{Decode, Encode, Error, MAX_LENGTH, Reader, Writer};

macro_rules! big_endian {
    ($($integer:ty),*) => {$(
        impl Encode for $integer {
            fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
                writer.put(&self.to_be_bytes())
            }
        }

        impl Decode for $integer {
            fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
                reader.array().map(Self::from_be_bytes)
            }
        }
    )*};
}

big_endian!(u8, i8, u16, i16, u32, i32, u64, i64);

impl Encode for bool {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        u8::from(*self).encode(writer)
    }
}

impl Decode for bool {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        Ok(reader.read::<u8>()? != 0)
    }
}

fn write_groups(mut value: u64, writer: &mut Writer<'_>) -> Result<(), Error> {
    while value >= 0x80 {
        writer.put(&[value as u8 | 0x80])?;
        value >>= 7;
    }
    writer.put(&[value as u8])
}

/// Like the game, this accepts padded forms and drops the bits that do not fit.
fn read_groups(reader: &mut Reader<'_>, max_bytes: u32, too_long: &'static str) -> Result<u64, Error> {
    let mut value = 0;
    for group in 0..max_bytes {
        let byte: u8 = reader.read()?;
        value |= u64::from(byte & 0x7f) << (7 * group);
        if byte < 0x80 {
            return Ok(value);
        }
    }
    Err(Error::Invalid(too_long))
}

/// A 32-bit integer in one to five bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct VarInt(pub i32);

impl Encode for VarInt {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        write_groups(u64::from(self.0 as u32), writer)
    }
}

impl Decode for VarInt {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        read_groups(reader, 5, "a VarInt is longer than 5 bytes").map(|value| Self(value as i32))
    }
}

/// A 64-bit integer in one to ten bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct VarLong(pub i64);

impl Encode for VarLong {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        write_groups(self.0 as u64, writer)
    }
}

impl Decode for VarLong {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        read_groups(reader, 10, "a VarLong is longer than 10 bytes").map(|value| Self(value as i64))
    }
}

/// A VarInt that counts something, and so is not negative.
pub(crate) struct Count(pub usize);

impl Encode for Count {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        write_groups(within(self.0, i32::MAX as usize)? as u64, writer)
    }
}

impl Decode for Count {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        usize::try_from(reader.read::<VarInt>()?.0).map(Self).map_err(|_| Error::Invalid("a length is negative"))
    }
}

impl Encode for str {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.write(&Count(within(self.len(), MAX_LENGTH)?))?.put(self.as_bytes())
    }
}

impl Encode for String {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        self.as_str().encode(writer)
    }
}

/// Bad UTF-8 is replaced, as the game does.
impl Decode for String {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        let Count(length) = reader.read()?;
        Ok(String::from_utf8_lossy(reader.take(length)?).into_owned())
    }
}

/// A name with a namespace.
///
/// ```
/// use motdkit::protocol::Identifier;
///
/// assert_eq!("stone".parse::<Identifier>()?.to_string(), "minecraft:stone");
/// assert!("Stone".parse::<Identifier>().is_err());
/// # Ok::<(), motdkit::protocol::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Identifier {
    text: String,
    colon: usize,
}

impl Identifier {
    /// The part before the colon.
    pub fn namespace(&self) -> &str {
        &self.text[..self.colon]
    }

    /// The part after the colon.
    pub fn path(&self) -> &str {
        &self.text[self.colon + 1..]
    }
}

impl FromStr for Identifier {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (namespace, path) = text.split_once(':').unwrap_or(("", text));
        let namespace = if namespace.is_empty() { "minecraft" } else { namespace };
        let allowed = |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'.' | b'_' | b'-');
        if !namespace.bytes().all(allowed) || !path.bytes().all(|byte| allowed(byte) || byte == b'/') {
            return Err(Error::Invalid("an identifier may hold only a-z, 0-9, '.', '_', '-', and '/' in its path"));
        }
        Ok(Self { text: format!("{namespace}:{path}"), colon: namespace.len() })
    }
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl Encode for Identifier {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        self.text.encode(writer)
    }
}

impl Decode for Identifier {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        reader.read::<String>()?.parse()
    }
}

/// A block's place, packed as in 1.14 and later. Encoding fails for a coordinate that does not fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Position {
    /// East, in 26 signed bits.
    pub x: i32,
    /// Up, in 12 signed bits.
    pub y: i32,
    /// South, in 26 signed bits.
    pub z: i32,
}

impl Position {
    fn unpack(packed: i64) -> Self {
        Self { x: (packed >> 38) as i32, y: (packed << 52 >> 52) as i32, z: (packed << 26 >> 38) as i32 }
    }
}

impl Encode for Position {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        let packed = i64::from(self.x) << 38 | (i64::from(self.z) & 0x3ff_ffff) << 12 | i64::from(self.y) & 0xfff;
        if Self::unpack(packed) != *self {
            return Err(Error::Invalid("a position needs x and z within 26 bits, and y within 12"));
        }
        packed.encode(writer)
    }
}

impl Decode for Position {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        reader.read().map(Self::unpack)
    }
}

/// A stack of items, as in 1.20.5 and later. The default is the empty slot.
///
/// Components do not state their length, and their shapes change with each version of the game. So a slot that has
/// any takes the rest of the reader as their data: decode it last, or from its own bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slot {
    /// How many items. At 0 or below the slot is empty, and the other fields are not written.
    pub count: i32,
    /// The item's number in the registry.
    pub item: i32,
    /// How many components are added to the item's own.
    pub added: usize,
    /// How many of the item's own components are removed.
    pub removed: usize,
    /// The data of the added and the removed components, unread.
    pub components: Vec<u8>,
}

impl Slot {
    /// `count` of `item`, with no changed component.
    pub fn new(item: i32, count: i32) -> Self {
        Self { count, item, ..Self::default() }
    }

    fn has_components(&self) -> bool {
        self.added > 0 || self.removed > 0
    }
}

impl Encode for Slot {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.write(&VarInt(self.count))?;
        if self.count <= 0 {
            return Ok(());
        }
        if self.has_components() == self.components.is_empty() {
            return Err(Error::Invalid("a slot's component counts do not match its data"));
        }
        writer.write(&VarInt(self.item))?.write(&Count(self.added))?.write(&Count(self.removed))?.put(&self.components)
    }
}

impl Decode for Slot {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        let VarInt(count) = reader.read()?;
        if count <= 0 {
            return Ok(Self::default());
        }
        let (VarInt(item), Count(added), Count(removed)) = (reader.read()?, reader.read()?, reader.read()?);
        let mut slot = Self { count, item, added, removed, components: Vec::new() };
        if slot.has_components() {
            // Each component is a byte at the least.
            slot.components = reader.take(reader.remaining().len().max(added + removed))?.to_vec();
        }
        Ok(slot)
    }
}
