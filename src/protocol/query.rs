//! The Query protocol. Each packet is one datagram.

use super::{Decode, Encode, Error, Reader, Writer};

const CHALLENGE: u8 = 9;
const STAT: u8 = 0;
const UNKNOWN_TYPE: Error = Error::Invalid("a datagram has no known Query type");

/// Pairs replies with their requests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Session(u32);

impl Session {
    /// Keeps the low four bits of each byte: servers mangle the others.
    pub fn new(id: u32) -> Self {
        Self(id & 0x0f0f_0f0f)
    }
}

/// A client's request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request {
    /// Asks for a challenge.
    Challenge(Session),
    /// Asks for the basic status, with the challenge.
    Basic(Session, i32),
    /// Asks for the full status, with the challenge.
    Full(Session, i32),
}

impl Encode for Request {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.put(&[0xfe, 0xfd])?;
        match self {
            Self::Challenge(session) => writer.write(&CHALLENGE)?.write(&session.0)?,
            Self::Basic(session, challenge) => writer.write(&STAT)?.write(&session.0)?.write(challenge)?,
            Self::Full(session, challenge) => {
                writer.write(&STAT)?.write(&session.0)?.write(challenge)?.write(&0_u32)?
            }
        };
        Ok(())
    }
}

impl Decode for Request {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        reader.expect(&[0xfe, 0xfd], "a datagram is no Query request")?;
        match (reader.read()?, Session::new(reader.read()?)) {
            (CHALLENGE, session) => Ok(Self::Challenge(session)),
            (STAT, session) => {
                let challenge = reader.read()?;
                let padded = reader.read::<u32>().is_ok();
                Ok(if padded { Self::Full(session, challenge) } else { Self::Basic(session, challenge) })
            }
            _ => Err(UNKNOWN_TYPE),
        }
    }
}

/// A server's reply.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Response {
    /// The number to send back.
    Challenge(Session, i32),
    /// Bytes for [`QueryStatus::from_bytes`](crate::status::QueryStatus::from_bytes).
    Stat(Session, Vec<u8>),
}

impl Encode for Response {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        match self {
            Self::Challenge(session, challenge) => {
                writer.write(&CHALLENGE)?.write(&session.0)?.put(format!("{challenge}\0").as_bytes())
            }
            Self::Stat(session, body) => writer.write(&STAT)?.write(&session.0)?.put(body),
        }
    }
}

impl Decode for Response {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        match (reader.read()?, Session::new(reader.read()?)) {
            (CHALLENGE, session) => {
                let digits = str::from_utf8(reader.take_until_nul()?).ok();
                // Servers print the same 32 bits signed or unsigned.
                let number = digits.and_then(|digits| digits.trim().parse::<i64>().ok());
                Ok(Self::Challenge(session, number.ok_or(Error::Invalid("a Query challenge is no number"))? as i32))
            }
            (STAT, session) => Ok(Self::Stat(session, reader.take_rest().to_vec())),
            _ => Err(UNKNOWN_TYPE),
        }
    }
}
