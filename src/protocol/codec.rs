//! The bounded reader and writer, and the traits built on them.

use std::fmt;

/// The most that a Java frame can hold, and the default limit of [`Reader`] and [`Writer`].
pub const MAX_LENGTH: usize = (1 << 21) - 1;

/// Why bytes could not be read or written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The bytes end before the value does. More may complete it.
    Incomplete,
    /// A length is over the limit.
    Limit {
        /// The length that was claimed or needed.
        length: usize,
        /// The most that is allowed.
        limit: usize,
    },
    /// The bytes or the value break the protocol, for the reason given.
    Invalid(&'static str),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Incomplete => f.write_str("the data ends too early"),
            Self::Limit { length, limit } => write!(f, "a length of {length} is over the limit of {limit}"),
            Self::Invalid(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for Error {}

pub(super) fn within(length: usize, limit: usize) -> Result<usize, Error> {
    if length > limit { Err(Error::Limit { length, limit }) } else { Ok(length) }
}

/// A value that can be written to the wire.
pub trait Encode {
    /// Appends the value to `writer`.
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error>;

    /// How many bytes [`encode`](Self::encode) writes when it succeeds. Allocates no buffer.
    fn encoded_size(&self) -> usize {
        let mut counter = Writer { buffer: None, written: 0, limit: usize::MAX };
        // A value that cannot be written fails again, and visibly, in `encode`.
        let _ = self.encode(&mut counter);
        counter.written
    }

    /// The value's bytes.
    fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        self.encode(&mut Writer::new(&mut bytes))?;
        Ok(bytes)
    }
}

/// A value that can be read from the wire.
pub trait Decode: Sized {
    /// Takes one value off the front of `reader`. After an error the reader's place is unspecified.
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error>;

    /// Reads the value at the start of `bytes`, and ignores what follows it.
    fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::decode(&mut Reader::new(bytes))
    }
}

/// A cursor over received bytes. It borrows, so a claimed length allocates nothing.
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    bytes: &'a [u8],
    limit: usize,
}

impl<'a> Reader<'a> {
    /// A reader at the start of `bytes`.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, limit: MAX_LENGTH }
    }

    /// Sets the longest length that the data may claim.
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Reads one value.
    pub fn read<T: Decode>(&mut self) -> Result<T, Error> {
        T::decode(self)
    }

    /// Takes `length` bytes. A length over the limit is refused whether or not its bytes are there.
    pub fn take(&mut self, length: usize) -> Result<&'a [u8], Error> {
        let (taken, rest) = self.bytes.split_at_checked(within(length, self.limit)?).ok_or(Error::Incomplete)?;
        self.bytes = rest;
        Ok(taken)
    }

    /// The bytes not yet read.
    pub fn remaining(&self) -> &'a [u8] {
        self.bytes
    }

    pub(crate) fn take_rest(&mut self) -> &'a [u8] {
        std::mem::take(&mut self.bytes)
    }

    /// Takes the bytes before the next NUL, and the NUL.
    pub(crate) fn take_until_nul(&mut self) -> Result<&'a [u8], Error> {
        let length = self.bytes.iter().position(|&byte| byte == 0).ok_or(Error::Incomplete)?;
        Ok(&self.take(length + 1)?[..length])
    }

    pub(super) fn array<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        let (array, rest) = self.bytes.split_first_chunk().ok_or(Error::Incomplete)?;
        self.bytes = rest;
        Ok(*array)
    }

    /// Takes `expected`, and fails at the first byte that differs.
    pub(super) fn expect(&mut self, expected: &[u8], otherwise: &'static str) -> Result<(), Error> {
        for &byte in expected {
            if self.array()? != [byte] {
                return Err(Error::Invalid(otherwise));
            }
        }
        Ok(())
    }
}

/// Appends to the caller's buffer, up to a limit.
#[derive(Debug)]
pub struct Writer<'a> {
    /// `None` only counts, so that a size cannot disagree with its encoder.
    buffer: Option<&'a mut Vec<u8>>,
    written: usize,
    limit: usize,
}

impl<'a> Writer<'a> {
    /// A writer that has room for the longest frame and its length.
    pub fn new(buffer: &'a mut Vec<u8>) -> Self {
        Self { buffer: Some(buffer), written: 0, limit: MAX_LENGTH + 3 }
    }

    /// Sets how many bytes may be written in all.
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Writes one value.
    pub fn write(&mut self, value: &(impl Encode + ?Sized)) -> Result<&mut Self, Error> {
        value.encode(self)?;
        Ok(self)
    }

    /// Writes bytes as they are.
    pub fn put(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.written = within(self.written.saturating_add(bytes.len()), self.limit)?;
        if let Some(buffer) = &mut self.buffer {
            buffer.extend_from_slice(bytes);
        }
        Ok(())
    }
}
