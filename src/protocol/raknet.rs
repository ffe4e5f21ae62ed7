//! The ping of Bedrock over RakNet. Each packet is one datagram.

use super::codec::within;
use super::{Decode, Encode, Error, Reader, Writer};

const MAGIC: [u8; 16] = 0x00ff_ff00_fefe_fefe_fdfd_fdfd_1234_5678_u128.to_be_bytes();
const NO_MAGIC: &str = "a datagram lacks RakNet's magic number";

/// A client's unconnected ping.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ping {
    /// A number that the pong repeats.
    pub time: i64,
    /// The client's random id.
    pub client_id: i64,
}

impl Encode for Ping {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.write(&0x01_u8)?.write(&self.time)?.put(&MAGIC)?;
        self.client_id.encode(writer)
    }
}

impl Decode for Ping {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        // 02 is the same ping, for servers that have room.
        if !matches!(reader.read::<u8>()?, 0x01 | 0x02) {
            return Err(Error::Invalid("a datagram is no RakNet ping"));
        }
        let time = reader.read()?;
        reader.expect(&MAGIC, NO_MAGIC)?;
        Ok(Self { time, client_id: reader.read()? })
    }
}

/// The server's answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pong {
    /// The ping's `time`.
    pub time: i64,
    /// The server's random id.
    pub server_id: i64,
    /// Text for [`BedrockStatus::from_raknet`](crate::status::BedrockStatus::from_raknet). Empty when the datagram
    /// ends after the magic number.
    pub text: String,
}

impl Encode for Pong {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.write(&0x1c_u8)?.write(&self.time)?.write(&self.server_id)?.put(&MAGIC)?;
        writer.write(&(within(self.text.len(), u16::MAX.into())? as u16))?.put(self.text.as_bytes())
    }
}

impl Decode for Pong {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        reader.expect(&[0x1c], "a datagram is no RakNet pong")?;
        let (time, server_id) = (reader.read()?, reader.read()?);
        reader.expect(&MAGIC, NO_MAGIC)?;
        // No more of a datagram is coming, so a length that overshoots takes what is there.
        let length = usize::from(reader.read::<u16>().unwrap_or(0)).min(reader.remaining().len());
        Ok(Self { time, server_id, text: String::from_utf8_lossy(reader.take(length)?).into_owned() })
    }
}
