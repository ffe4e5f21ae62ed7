//! The addresses of a list, read a line at a time, so that a list of any length needs little memory.

use std::io::{self, BufReader, Bytes, Read};

use motdkit::decode_text;

/// More than any address in any encoding. The rest of a longer line is passed over.
const MAX_LINE_UNITS: usize = 4096;

/// A line that is neither blank nor a comment.
pub struct Entry {
    /// From 1.
    pub line: usize,
    pub address: String,
}

impl AsRef<str> for Entry {
    fn as_ref(&self) -> &str {
        &self.address
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Units {
    Bytes,
    Utf16Le,
    Utf16Be,
}

pub struct Entries<R> {
    bytes: Bytes<BufReader<io::Chain<io::Cursor<Vec<u8>>, R>>>,
    units: Units,
    line: usize,
    after_carriage_return: bool,
}

impl<R: Read> Entries<R> {
    pub fn new(mut source: R) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(4).read_to_end(&mut start)?;
        // This refuses the encodings that the library cannot read.
        decode_text(&start).map_err(io::Error::other)?;
        let units = match start[..] {
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => Units::Utf16Le,
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => Units::Utf16Be,
            _ => Units::Bytes,
        };
        let bytes = BufReader::new(io::Cursor::new(start).chain(source)).bytes();
        Ok(Self { bytes, units, line: 0, after_carriage_return: false })
    }

    fn unit(&mut self) -> io::Result<Option<u16>> {
        let Some(first) = self.bytes.next().transpose()? else { return Ok(None) };
        Ok(match self.units {
            Units::Bytes => Some(first.into()),
            Units::Utf16Le => self.bytes.next().transpose()?.map(|second| u16::from_le_bytes([first, second])),
            Units::Utf16Be => self.bytes.next().transpose()?.map(|second| u16::from_be_bytes([first, second])),
        })
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            let unit = self.unit()?;
            let is_second_half = std::mem::replace(&mut self.after_carriage_return, unit == Some(13));
            match unit {
                Some(10) if is_second_half => {}
                None if line.is_empty() => return Ok(None),
                None | Some(10 | 13) => break,
                Some(0) if line.len() == MAX_LINE_UNITS => return Err(io::Error::other("this is no text file")),
                Some(_) if line.len() == MAX_LINE_UNITS => {}
                Some(unit) => line.push(unit),
            }
        }
        self.line += 1;
        if self.units != Units::Bytes {
            return Ok(Some(String::from_utf16_lossy(&line)));
        }
        let bytes: Vec<u8> = line.into_iter().map(|unit| unit as u8).collect();
        Ok(Some(decode_text(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes)).into_owned()))
    }
}

impl<R: Read> Iterator for Entries<R> {
    type Item = io::Result<Entry>;

    fn next(&mut self) -> Option<io::Result<Entry>> {
        loop {
            let line = match self.read_line().transpose()? {
                Ok(line) => line,
                Err(error) => return Some(Err(error)),
            };
            // DOS tools end a file with Ctrl-Z.
            let is_padding = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
            let address = line.split('#').next().unwrap_or("").trim_matches(is_padding);
            if !address.is_empty() {
                return Some(Ok(Entry { line: self.line, address: address.to_owned() }));
            }
        }
    }
}
