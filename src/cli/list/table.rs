//! A list that is a table: CSV with commas, semicolons or tabs.

use std::io::{self, Read};

use csv::{ReaderBuilder, StringRecord};

use super::columns::{ColumnFlags, Columns, looks_like_address};
use super::entry::{Entry, trimmed, without_comment};
use super::lines::{Line, Lines};

const DELIMITERS: [u8; 4] = *b",;\t|";
/// Room for a title and some notes above the header.
const MAX_LINES_TO_HEADER: usize = 20;
/// A cell may have line breaks, but a quote that is never closed must not take in the whole file.
const MAX_ROW_LINES: usize = 200;

fn reader<R: Read>(delimiter: u8, source: R) -> csv::Reader<R> {
    ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(source)
}

/// The cells of one line, by the delimiter that gives the most.
fn cells(line: &str) -> (Vec<String>, u8) {
    let split = |delimiter| {
        let record = reader(delimiter, line.as_bytes()).into_records().next().and_then(Result::ok).unwrap_or_default();
        (record.iter().map(String::from).collect::<Vec<_>>(), delimiter)
    };
    DELIMITERS.into_iter().rev().map(split).max_by_key(|(cells, _)| cells.len()).unwrap_or_default()
}

/// Reads up to the table's first row. For a plain list it gives `None`, and leaves the lines as they were.
pub fn find_columns<R: Read>(lines: &mut Lines<R>, flags: &ColumnFlags) -> io::Result<Option<Columns>> {
    let has_flags = flags.address_column.is_some() || flags.name_column.is_some();
    let (mut seen, mut widths) = (Vec::new(), Vec::new());
    while widths.len() < MAX_LINES_TO_HEADER && (widths.is_empty() || has_flags || lines.has_line_ready()) {
        let Some(line) = lines.next().transpose()? else { break };
        let text = trimmed(&line.text);
        // A column of row numbers may be headed "#". Excel's hint of the delimiter tells nothing new.
        let is_comment = text.starts_with('#') && !text.as_bytes().get(1).is_some_and(|next| DELIMITERS.contains(next));
        if text.is_empty() || is_comment || text.trim_start_matches('"').starts_with("sep=") {
            continue;
        }
        let (row, delimiter) = cells(line.text.trim_start_matches('\u{feff}'));
        let width = cells(without_comment(text)).0.iter().filter(|cell| !trimmed(cell).is_empty()).count();
        // In a plain list these are names of machines, or a title.
        let is_word = row.len() == 1 && !has_flags && (!widths.is_empty() || text.eq_ignore_ascii_case("server"));
        let has_address = looks_like_address(without_comment(text));
        if let Some(columns) = Columns::of(row, delimiter, flags).filter(|_| !is_word) {
            lines.put_back((!columns.has_header()).then_some(line));
            return Ok(Some(columns));
        }
        seen.push(line);
        widths.push(width);
        if has_address {
            break;
        }
    }
    if has_flags {
        return Err(io::Error::other("no row at the top has the column that --address-column or --name-column names"));
    }
    if widths.len() > 1 && widths.iter().all(|&width| width > 1) {
        let advice = "this is a table, but no header names its addresses; give that column's header or number with \
                      --address-column";
        return Err(io::Error::other(advice));
    }
    lines.put_back(seen);
    Ok(None)
}

/// Hands the CSV reader one line at a time, so that rows stream and their line numbers are known.
struct Feed<R> {
    lines: Lines<R>,
    current: io::Cursor<Vec<u8>>,
    /// The first line of the row that is being read.
    row_start: Option<usize>,
}

impl<R: Read> Read for Feed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.position() == self.current.get_ref().len() as u64 {
            let line = self.lines.next().transpose()?;
            if let Some(start) = self.row_start
                && line.as_ref().is_none_or(|line| line.number > start + MAX_ROW_LINES)
            {
                return Err(io::Error::other(format!("line {start} opens a quote that is never closed")));
            }
            let Some(Line { number, text }) = line else { return Ok(0) };
            self.row_start = self.row_start.or((!text.is_empty()).then_some(number));
            self.current = io::Cursor::new((text + "\n").into_bytes());
        }
        self.current.read(buffer)
    }
}

pub struct Rows<R> {
    reader: csv::Reader<Feed<R>>,
    record: StringRecord,
    columns: Columns,
}

impl<R: Read> Rows<R> {
    pub fn new(lines: Lines<R>, columns: Columns) -> Self {
        let feed = Feed { lines, current: io::Cursor::default(), row_start: None };
        Self { reader: reader(columns.delimiter, feed), record: StringRecord::new(), columns }
    }
}

impl<R: Read> Iterator for Rows<R> {
    type Item = io::Result<Entry>;

    fn next(&mut self) -> Option<io::Result<Entry>> {
        loop {
            match self.reader.read_record(&mut self.record) {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error.into())),
            }
            let line = self.reader.get_mut().row_start.take().unwrap_or_default();
            if let Some(entry) = self.columns.entry(line, &self.record.iter().collect::<Vec<_>>()) {
                return Some(Ok(entry));
            }
        }
    }
}
