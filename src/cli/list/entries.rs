//! The servers of a list, in whichever form the file has them.

use std::io::{self, Read};

use clap::Args;
use motdkit::files::Encoding;

use super::lines::{Line, Lines};
use super::{servers_dat, table};

/// More than any address or name.
const MAX_FIELD_CHARACTERS: usize = 4096;

pub struct Entry {
    /// From 1. In servers.dat, the place in the list.
    pub line: usize,
    pub address: String,
    pub name: Option<String>,
}

impl Entry {
    pub fn new(line: usize, address: &str, name: &str) -> Self {
        let field = |text: &str| trimmed(text).chars().take(MAX_FIELD_CHARACTERS).collect::<String>();
        Self { line, address: field(address), name: Some(field(name)).filter(|name| !name.is_empty()) }
    }
}

impl AsRef<str> for Entry {
    fn as_ref(&self) -> &str {
        &self.address
    }
}

/// Without the spaces that nobody sees. DOS tools end a file with Ctrl-Z.
pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|character: char| {
        character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}')
    })
}

pub fn without_comment(line: &str) -> &str {
    trimmed(line.split('#').next().unwrap_or_default())
}

pub type Entries = Box<dyn Iterator<Item = io::Result<Entry>> + Send>;

#[derive(Args)]
#[command(next_help_heading = "File")]
pub struct Reading {
    /// The table's column of addresses, by its header or its number from 1 [default: found by its header]
    #[arg(long, value_name = "COLUMN")]
    pub address_column: Option<String>,
    /// The same for the servers' names
    #[arg(long, value_name = "COLUMN")]
    pub name_column: Option<String>,
    /// The file's encoding, such as gbk or windows-1251 [default: detected]
    #[arg(long, value_name = "LABEL")]
    encoding: Option<Encoding>,
}

impl Reading {
    pub fn entries(&self, mut source: impl Read + Send + 'static, on_guess: Option<fn(String)>) -> io::Result<Entries> {
        let mut start = Vec::new();
        source.by_ref().take(4).read_to_end(&mut start)?;
        let source = io::Cursor::new(start.clone()).chain(source);
        match start[..] {
            // A compound without a name, and the type of its first field.
            [0x0a, 0, 0, 0..=12] => return Ok(Box::new(servers_dat::entries(source)?.into_iter().map(Ok))),
            [b'P', b'K', 3, 4] | [0xd0, 0xcf, 0x11, 0xe0] => {
                return Err(io::Error::other("this is a spreadsheet or an archive; save the list as CSV"));
            }
            [0x1f, 0x8b, ..] => return Err(io::Error::other("this is compressed with gzip; unpack it first")),
            _ => {}
        }
        let mut lines = Lines::new(&start, source, self.encoding, on_guess)?;
        Ok(match table::find_columns(&mut lines, self)? {
            Some(columns) => Box::new(table::Rows::new(lines, columns)),
            None => Box::new(lines.filter_map(|line| line.map(plain_entry).transpose())),
        })
    }
}

fn plain_entry(Line { number, text }: Line) -> Option<Entry> {
    Some(Entry::new(number, without_comment(&text), "")).filter(|entry| !entry.address.is_empty())
}
