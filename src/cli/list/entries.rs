//! The servers of a list, in whichever form the file has them.

use std::io::{self, Read};

use clap::Args;
use motdkit::files::Encoding;

use super::columns::ColumnFlags;
use super::entry::{Entry, without_comment};
use super::lines::{Line, Lines};
use super::{servers_dat, table};

pub type Entries = Box<dyn Iterator<Item = io::Result<Entry>> + Send>;

#[derive(Args)]
#[command(next_help_heading = "File")]
pub struct Reading {
    #[command(flatten)]
    columns: ColumnFlags,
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
        Ok(match table::find_columns(&mut lines, &self.columns)? {
            Some(columns) => Box::new(table::Rows::new(lines, columns)),
            None => Box::new(lines.filter_map(|line| line.map(plain_entry).transpose())),
        })
    }
}

fn plain_entry(Line { number, text }: Line) -> Option<Entry> {
    Some(Entry::new(number, without_comment(&text), "")).filter(|entry| !entry.address.is_empty())
}
