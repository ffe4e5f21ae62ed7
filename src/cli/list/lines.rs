//! A text file read a line at a time, so that a list of any length needs little memory.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use motdkit::decode_text;
use motdkit::files::{Encoding, detect_encoding};

use crate::cli::motd_source::encoding_note;

/// Room for a table's row with an icon in it. The rest of a longer line is passed over.
const MAX_LINE_BYTES: usize = 256 * 1024;
/// What a guess at the code page, and the search for a header, can see without waiting for more.
const BUFFER_BYTES: usize = 64 * 1024;

pub struct Line {
    /// From 1.
    pub number: usize,
    pub text: String,
}

pub struct Lines<R> {
    source: BufReader<R>,
    /// The bytes of a line feed: one, or the two of UTF-16.
    line_feed: &'static [u8],
    encoding: Option<Encoding>,
    /// Hears of a guessed encoding, once.
    on_guess: Option<fn(String)>,
    number: usize,
    after_carriage_return: bool,
    put_back: VecDeque<Line>,
}

impl<R: Read> Lines<R> {
    /// `start` is a copy of the first bytes of `source`.
    pub fn new(start: &[u8], source: R, chosen: Option<Encoding>, on_guess: Option<fn(String)>) -> io::Result<Self> {
        // This refuses the encodings that the library cannot read.
        decode_text(start).map_err(io::Error::other)?;
        let encoding = match (start, chosen) {
            ([0xef, 0xbb, 0xbf, ..], _) => None,
            ([0xff, 0xfe, ..], _) | ([1..=255, 0, ..], None) => "utf-16le".parse().ok(),
            ([0xfe, 0xff, ..], _) | ([0, 1..=255, ..], None) => "utf-16be".parse().ok(),
            _ => chosen,
        };
        let line_feed: &[u8] = match encoding.map(Encoding::name) {
            Some("UTF-16LE") => b"\n\0",
            Some("UTF-16BE") => b"\0\n",
            _ => b"\n",
        };
        let source = BufReader::with_capacity(BUFFER_BYTES, source);
        Ok(Self { source, line_feed, encoding, on_guess, number: 0, after_carriage_return: false, put_back: [].into() })
    }

    /// Whether another line can be had without waiting for a pipe.
    pub fn has_line_ready(&self) -> bool {
        // What is left of a CRLF, in either width, is no line.
        self.source.buffer().iter().skip(2).any(|byte| matches!(byte, b'\n' | b'\r'))
    }

    /// Makes these lines the next ones.
    pub fn put_back(&mut self, lines: impl IntoIterator<Item = Line>) {
        self.put_back.extend(lines);
    }

    fn read_bytes(&mut self) -> io::Result<Option<Vec<u8>>> {
        let (mut line, width) = (Vec::new(), self.line_feed.len());
        loop {
            let mut unit = [0; 2];
            let unit = &mut unit[..width];
            match self.source.read_exact(unit) {
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
                    return Ok((!line.is_empty()).then_some(line));
                }
                result => result?,
            }
            let is_feed = unit == self.line_feed;
            let is_return =
                unit.iter().zip(self.line_feed).all(|(&byte, &feed)| byte == if feed == 0 { 0 } else { b'\r' });
            let follows_return = std::mem::replace(&mut self.after_carriage_return, is_return);
            if unit.iter().all(|&byte| byte == 0) && line.len() > 4096 {
                return Err(io::Error::other("this is no text file"));
            } else if is_return || (is_feed && !follows_return) {
                return Ok(Some(line));
            } else if !is_feed && line.len() < MAX_LINE_BYTES {
                line.extend_from_slice(unit);
            }
        }
    }

    fn decode(&mut self, line: &[u8]) -> io::Result<String> {
        if self.encoding.is_none() && !line.is_ascii() {
            self.guess_encoding(line)?;
        }
        let text = self.encoding.map_or_else(|| decode_text(line), |encoding| encoding.decode(line));
        Ok(text.map_or_else(|_| String::from_utf8_lossy(line).into_owned(), String::from))
    }

    /// One name is too short to tell a code page by, so the lines after it count too.
    fn guess_encoding(&mut self, line: &[u8]) -> io::Result<()> {
        if str::from_utf8(line).is_ok() {
            return Ok(());
        }
        let ahead = if self.has_line_ready() { self.source.fill_buf()? } else { &[] };
        let whole_lines = ahead.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(0);
        let sample = [line, b"\n", &ahead[..whole_lines]].concat();
        if let Some((note, tell)) = encoding_note(&sample, None).zip(self.on_guess.take()) {
            tell(note);
        }
        // UTF-8 with stray bytes is left to `decode_text`.
        let name = detect_encoding(&sample).map_or("UTF-8", |detected| detected.name);
        self.encoding = name.parse().ok().filter(|_| !name.starts_with("UTF"));
        Ok(())
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = io::Result<Line>;

    fn next(&mut self) -> Option<io::Result<Line>> {
        if let Some(line) = self.put_back.pop_front() {
            return Some(Ok(line));
        }
        let text = self.read_bytes().transpose()?.and_then(|bytes| self.decode(&bytes));
        self.number += 1;
        // A list that was copied from a chat stands in a code fence.
        let text = text.map(|text| if text.starts_with("```") { String::new() } else { text });
        Some(text.map(|text| Line { number: self.number, text }))
    }
}
