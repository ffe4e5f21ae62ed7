//! The pings of Java before 1.7.

use super::codec::within;
use super::{Decode, Encode, Error, Reader, Writer};

const CHANNEL: &str = "MC|PingHost";

/// A count of UTF-16 units, and the units.
fn write_text(writer: &mut Writer<'_>, text: &str) -> Result<(), Error> {
    writer.write(&(within(text.encode_utf16().count(), u16::MAX.into())? as u16))?;
    text.encode_utf16().try_for_each(|unit| unit.encode(writer))
}

fn read_text(reader: &mut Reader<'_>) -> Result<String, Error> {
    let length = usize::from(reader.read::<u16>()?);
    let units = reader.take(2 * length)?.as_chunks().0.iter().map(|&unit| u16::from_be_bytes(unit));
    Ok(char::decode_utf16(units).map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// A client's ping.
///
/// Each form starts with the one before it, so a decoder cannot know that more is on its way: `FE` alone reads as
/// [`Beta`](Self::Beta), and `FE 01` as [`V1_4`](Self::V1_4). So does `FE 01 FA`, which is all that mcstatus sends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request {
    /// Beta 1.8 to 1.3.
    Beta,
    /// 1.4 and 1.5.
    V1_4,
    /// 1.6.
    V1_6 {
        /// The client's protocol number, 73 or more.
        protocol: u8,
        /// The host that the player typed.
        host: String,
        /// The port that the client dialled.
        port: u16,
    },
}

impl Encode for Request {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        match self {
            Self::Beta => writer.put(&[0xfe]),
            Self::V1_4 => writer.put(&[0xfe, 0x01]),
            Self::V1_6 { protocol, host, port } => {
                writer.put(&[0xfe, 0x01, 0xfa])?;
                write_text(writer, CHANNEL)?;
                let length = within(7 + 2 * host.encode_utf16().count(), u16::MAX.into())?;
                writer.write(&(length as u16))?.write(protocol)?;
                write_text(writer, host)?;
                i32::from(*port).encode(writer)
            }
        }
    }
}

impl Decode for Request {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        const NOT_A_PING: &str = "the bytes are no legacy ping";
        for (byte, shorter_form) in [(0xfe, Self::Beta), (0x01, Self::V1_4), (0xfa, Self::V1_4)] {
            reader.expect(&[byte], NOT_A_PING)?;
            if reader.remaining().is_empty() {
                return Ok(shorter_form);
            }
        }
        if read_text(reader)? != CHANNEL {
            return Err(Error::Invalid(NOT_A_PING));
        }
        let (_length, protocol, host) = (reader.read::<u16>()?, reader.read()?, read_text(reader)?);
        let port = reader.read::<i32>()?.try_into().map_err(|_| Error::Invalid("a port is out of range"))?;
        Ok(Self::V1_6 { protocol, host, port })
    }
}

/// The server's answer: a kick whose reason is text for
/// [`LegacyStatus::from_text`](crate::status::LegacyStatus::from_text).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kick(pub String);

impl Encode for Kick {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.put(&[0xff])?;
        write_text(writer, &self.0)
    }
}

impl Decode for Kick {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        reader.expect(&[0xff], "the bytes are no answer to a legacy ping")?;
        read_text(reader).map(Self)
    }
}
