//! Finds the body of one successful HTTP/1 response, as its bytes arrive.

use httparse::Status;

use crate::ping::{Error, ErrorKind};

const MAX_HEAD_BYTES: usize = 64 * 1024;
const MAX_HEADERS: usize = 100;
const MAX_CHUNK_LINE_BYTES: usize = 256;
const START: &[u8] = b"HTTP/1.";

#[derive(Clone, Copy, PartialEq)]
enum Expecting {
    /// With the count of bytes that are known to end no head.
    Head(usize),
    Bytes(usize),
    ChunkSize,
    ChunkBytes(usize),
    ChunkEnd,
    Close,
    Nothing,
}

pub(super) struct Response {
    expecting: Expecting,
    body: Vec<u8>,
    limit: usize,
}

impl Response {
    pub fn new(limit: usize) -> Self {
        Self { expecting: Expecting::Head(0), body: Vec::new(), limit }
    }

    pub fn body(&self) -> &[u8] {
        &self.body
    }

    pub fn ends_with_connection(&self) -> bool {
        self.expecting == Expecting::Close
    }

    /// Takes what it can out of `received`, and tells whether the body is whole.
    pub fn read(&mut self, received: &mut Vec<u8>) -> Result<bool, Error> {
        let mut used = 0;
        while let size @ 1.. = self.advance(&received[used..])? {
            used += size;
        }
        received.drain(..used);
        Ok(self.expecting == Expecting::Nothing)
    }

    /// Reads one part, and gives its size; 0 when more must come first.
    fn advance(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        use Expecting::{Bytes, ChunkBytes, ChunkEnd, ChunkSize, Close, Head, Nothing};
        let (size, next) = match self.expecting {
            Head(seen) => self.head(bytes, seen)?,
            Bytes(left) if left <= bytes.len() => (self.keep(&bytes[..left])?, Nothing),
            Bytes(left) => (self.keep(bytes)?, Bytes(left - bytes.len())),
            ChunkBytes(left) if left <= bytes.len() => (self.keep(&bytes[..left])?, ChunkEnd),
            ChunkBytes(left) => (self.keep(bytes)?, ChunkBytes(left - bytes.len())),
            ChunkSize => match httparse::parse_chunk_size(bytes) {
                Ok(Status::Complete((size, 0))) => (size, Nothing),
                Ok(Status::Complete((size, length))) => (size, ChunkBytes(self.within_limit(length)?)),
                Ok(Status::Partial) if bytes.len() <= MAX_CHUNK_LINE_BYTES => (0, ChunkSize),
                _ => return Err(not_http("a chunk has no size")),
            },
            ChunkEnd => match bytes {
                [] | [b'\r'] => (0, ChunkEnd),
                [b'\r', b'\n', ..] => (2, ChunkSize),
                _ => return Err(not_http("a chunk is longer than its size")),
            },
            Close => (self.keep(bytes)?, Close),
            Nothing => (0, Nothing),
        };
        self.expecting = next;
        Ok(size)
    }

    fn head(&self, bytes: &[u8], seen: usize) -> Result<(usize, Expecting), Error> {
        let too_large = || Error::new(ErrorKind::Limit, "the HTTP headers are over the limit");
        if !bytes.starts_with(&START[..bytes.len().min(START.len())]) {
            return Err(not_http("it starts with no status line"));
        }
        let mut headers = [httparse::EMPTY_HEADER; MAX_HEADERS];
        let mut head = httparse::Response::new(&mut headers);
        // Only a new line can end the head. Parsing it again for each byte of a drip would take quadratic time.
        let parsed = if bytes[seen..].contains(&b'\n') { head.parse(bytes) } else { Ok(Status::Partial) };
        let size = match parsed {
            Ok(Status::Complete(size)) if size <= MAX_HEAD_BYTES => size,
            Ok(Status::Partial) if bytes.len() <= MAX_HEAD_BYTES => return Ok((0, Expecting::Head(bytes.len()))),
            Ok(_) | Err(httparse::Error::TooManyHeaders) => return Err(too_large()),
            Err(error) => return Err(not_http(error)),
        };
        let header = |name: &str| {
            let found = head.headers.iter().rfind(|header| header.name.eq_ignore_ascii_case(name))?;
            Some(String::from_utf8_lossy(found.value).trim().to_ascii_lowercase())
        };
        let next = match (head.code.unwrap_or(0), header("transfer-encoding"), header("content-length")) {
            (100 | 102..200, ..) => Expecting::Head(0),
            (204, ..) => Expecting::Nothing,
            (200..300, Some(codings), _) if codings.ends_with("chunked") => Expecting::ChunkSize,
            (200..300, None, Some(length)) => {
                Expecting::Bytes(self.within_limit(length.parse().map_err(|_| not_http("its length is no number"))?)?)
            }
            (200..300, ..) => Expecting::Close,
            (code, ..) => {
                let message = format!("a web server answered with HTTP status {code}");
                return Err(Error::new(ErrorKind::Protocol, message));
            }
        };
        Ok((size, next))
    }

    /// `more`, if the body has room for that.
    fn within_limit(&self, more: u64) -> Result<usize, Error> {
        usize::try_from(more).ok().filter(|&more| more <= self.limit - self.body.len()).ok_or_else(|| {
            Error::new(ErrorKind::Limit, format_args!("the HTTP body is over the limit of {} bytes", self.limit))
        })
    }

    fn keep(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        self.within_limit(bytes.len() as u64)?;
        self.body.extend_from_slice(bytes);
        Ok(bytes.len())
    }
}

fn not_http(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Protocol, format_args!("the answer is not HTTP: {cause}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    const RESPONSES: [&str; 3] = [
        "HTTP/1.1 200 OK\r\ncontent-LENGTH: 5\r\n\r\nHello, and more",
        "HTTP/1.1 103 Early Hints\r\n\r\nHTTP/1.1 200\nContent-Length:5\n\nHello",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: Chunked\r\n\r\n2;x=y\r\nHe\r\n3\r\nllo\r\n0\r\nTrailer: 1\r\n\r\n",
    ];

    fn read(bytes: &[u8], piece: usize) -> Result<Option<Vec<u8>>, Error> {
        let (mut response, mut received) = (Response::new(5), Vec::new());
        for piece in bytes.chunks(piece) {
            received.extend_from_slice(piece);
            if response.read(&mut received)? {
                return Ok(Some(response.body));
            }
        }
        Ok(None)
    }

    #[test]
    fn the_body_is_the_same_however_the_bytes_are_split() {
        for (response, piece) in RESPONSES.iter().flat_map(|response| (1..100).map(move |piece| (response, piece))) {
            assert_eq!(read(response.as_bytes(), piece).unwrap().unwrap(), b"Hello", "{response} by {piece}");
        }
    }

    #[test]
    fn a_damaged_response_never_gives_more_than_the_limit() {
        let mut random = fastrand::Rng::with_seed(1);
        for response in RESPONSES.iter().cycle().take(20_000) {
            let mut bytes = response.as_bytes().to_vec();
            for _ in 0..3 {
                let (place, byte) = (random.usize(..bytes.len()), *random.choice(b"019f\r\n :;\xff").unwrap());
                if random.bool() { bytes.insert(place, byte) } else { bytes[place] = byte }
            }
            assert!(read(&bytes, random.usize(1..40)).ok().flatten().is_none_or(|body| body.len() <= 5));
        }
    }
}
