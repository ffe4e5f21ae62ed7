//! Frames as they are once a server has turned compression on.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::bufread::ZlibDecoder;
use flate2::write::ZlibEncoder;

use super::codec::within;
use super::packet::{cut_short, take_frame};
use super::{Count, Encode, Error, MAX_LENGTH, Packet, Reader, VarInt, Writer};

impl Packet {
    /// The most that the game inflates a packet to.
    pub const MAX_INFLATED_BYTES: usize = 8 << 20;

    /// Takes a frame of a compressed connection off `reader`, and inflates it to at most `limit` bytes (feature `net`).
    pub fn decode_compressed(reader: &mut Reader<'_>, limit: usize) -> Result<Self, Error> {
        let mut frame = Reader::new(take_frame(reader)?);
        let Count(size) = frame.read().map_err(cut_short)?;
        if size == 0 {
            return Self::from_body(frame.remaining());
        }
        // One byte more than the stated size shows a lie, and the buffer grows only with what comes out.
        let most = within(size, limit.min(Self::MAX_INFLATED_BYTES))? as u64 + 1;
        let mut body = Vec::new();
        match ZlibDecoder::new(frame.remaining()).take(most).read_to_end(&mut body) {
            Ok(length) if length == size => Self::from_body(&body),
            _ => Err(Error::Invalid("a packet does not inflate to its stated size")),
        }
    }

    /// The id of the packet in a frame's `body`, of which only the start is inflated.
    pub(crate) fn id_in(body: &[u8], is_compressed: bool) -> Result<i32, Error> {
        const MAX_ID_BYTES: u64 = 5;
        let (mut body, mut start) = (Reader::new(body), Vec::new());
        if is_compressed && body.read::<Count>().map_err(cut_short)?.0 > 0 {
            let inflated = ZlibDecoder::new(body.remaining()).take(MAX_ID_BYTES).read_to_end(&mut start);
            inflated.map_err(|_| Error::Invalid("a packet does not inflate"))?;
            body = Reader::new(&start);
        }
        body.read().map(|VarInt(id)| id).map_err(cut_short)
    }

    /// Writes the frame for a connection that compresses packets of `threshold` bytes or more (feature `net`).
    pub fn encode_compressed(&self, writer: &mut Writer<'_>, threshold: usize) -> Result<(), Error> {
        let (id, size) = (VarInt(self.id).to_bytes()?, within(self.size(), Self::MAX_INFLATED_BYTES)?);
        let frame = if size < threshold {
            [&[0], &id[..], &self.data].concat()
        } else {
            let mut deflater = ZlibEncoder::new(Count(size).to_bytes()?, Compression::default());
            let written = deflater.write_all(&id).and_then(|()| deflater.write_all(&self.data));
            written.and_then(|()| deflater.finish()).map_err(|_| Error::Invalid("a packet cannot be compressed"))?
        };
        writer.write(&Count(within(frame.len(), MAX_LENGTH)?))?.put(&frame)
    }
}
