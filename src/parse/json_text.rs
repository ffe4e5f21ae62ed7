//! JSON text, read in one pass into a [`Tree`]: as deep as real MOTDs nest, and as leniently as Java reads surrogates.

use super::limits::{Limit, MAX_JSON_DEPTH};
use super::node::Key;
use super::number;
use super::tree::{ARRAY, FALSE, NUMBER, OBJECT, STRING, Slot, TRUE, Tree};
use crate::motd::hex_number;
use crate::{Error, ErrorKind};

/// Reads one JSON value. The caller bounds the size.
pub(crate) fn tree(text: &str) -> Result<Tree<'_>, Error> {
    tree_within(text, MAX_JSON_DEPTH)
}

/// The same, with at most this many levels of arrays and objects.
pub(crate) fn tree_within(text: &str, levels: usize) -> Result<Tree<'_>, Error> {
    let mut reader = Reader::new(text, false);
    let read =
        reader.value([0; 2], Key::Other, levels).and_then(|()| reader.peek().map_or(Ok(()), |_| Err(Fault::Trailing)));
    match read {
        Ok(()) => Ok(reader.tree),
        Err(fault) => Err(reader.error(fault)),
    }
}

/// The same, as a value of serde_json.
#[cfg(feature = "net")]
pub(crate) fn read(text: &str) -> Result<serde_json::Value, Error> {
    Ok(tree(text)?.root().to_value())
}

#[derive(Clone, Copy)]
pub(crate) enum Fault {
    TooDeep,
    TooManyValues,
    Value,
    Key,
    Colon,
    InObject,
    InArray,
    Number,
    Escape,
    Control,
    Trailing,
}

pub(crate) struct Reader<'a> {
    pub(crate) tree: Tree<'a>,
    pub(crate) at: usize,
    /// How many more of `{`, `[`, `,` and `:` may come.
    pub(crate) values_left: usize,
    /// Whether a string had a lone surrogate or a raw control character, so that its spelling is not to be passed on.
    pub(crate) has_mended: bool,
    takes_controls: bool,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(text: &'a str, takes_controls: bool) -> Self {
        // Less than a value in eight bytes is usual, and the bound keeps this among the allocator's quick sizes.
        let slots = Vec::with_capacity((text.len() / 8 + 1).min(32));
        Self { tree: Tree::new(slots, text), at: 0, values_left: usize::MAX, has_mended: false, takes_controls }
    }

    #[inline(always)]
    fn byte(&self) -> Option<u8> {
        self.tree.text.as_bytes().get(self.at).copied()
    }

    /// The next byte that is no white space.
    #[inline(always)]
    pub(crate) fn peek(&mut self) -> Option<u8> {
        match self.byte() {
            Some(..=b' ') => self.skip_space(),
            byte => byte,
        }
    }

    #[inline(never)]
    fn skip_space(&mut self) -> Option<u8> {
        while matches!(self.byte(), Some(b' ' | b'\n' | b'\r' | b'\t')) {
            self.at += 1;
        }
        self.byte()
    }

    /// Passes the mark before a value or a key.
    #[inline(always)]
    fn pass_mark(&mut self) -> Result<(), Fault> {
        self.at += 1;
        self.values_left = self.values_left.checked_sub(1).ok_or(Fault::TooManyValues)?;
        Ok(())
    }

    /// Reads a key and its value, which may nest `levels` deep. Gives the key.
    #[inline(always)]
    pub(crate) fn member(&mut self, levels: usize) -> Result<Key, Fault> {
        if self.peek() != Some(b'"') {
            return Err(Fault::Key);
        }
        let name = self.string()?;
        if self.peek() != Some(b':') {
            return Err(Fault::Colon);
        }
        self.pass_mark()?;
        let key = Key::from_name(self.tree.text_in(name));
        self.value(name, key, levels).map(|()| key)
    }

    fn value(&mut self, name: [u32; 2], key: Key, levels: usize) -> Result<(), Fault> {
        let first = self.peek().ok_or(Fault::Value)?;
        let start = self.at as u32;
        let mut slot = Slot { name, ..Slot::default() };
        slot.set_key(key);
        if first == b'"' {
            (slot.head, slot.text) = (slot.head | STRING, self.string()?);
            self.tree.slots.push(slot);
            return Ok(());
        }
        let index = self.tree.slots.len();
        self.tree.slots.push(slot);
        slot.head |= match first {
            b'{' | b'[' if levels == 0 => return Err(Fault::TooDeep),
            b'{' => self.members(index, levels - 1).map(|()| OBJECT)?,
            b'[' => self.items(levels - 1).map(|()| ARRAY)?,
            b'-' | b'0'..=b'9' => {
                slot.number = self.number()?;
                NUMBER
            }
            _ => self.word()?,
        };
        (slot.below, slot.text) = ((self.tree.slots.len() - index - 1) as u32, [start, self.at as u32]);
        if let Some(place) = self.tree.slots.get_mut(index) {
            *place = slot;
        }
        Ok(())
    }

    #[inline(always)]
    fn members(&mut self, object: usize, levels: usize) -> Result<(), Fault> {
        let (mut seen, mut seen_twice) = (0_u32, 0);
        self.pass_mark()?;
        if self.peek() != Some(b'}') {
            loop {
                let bit = 1 << self.member(levels)? as u32;
                (seen, seen_twice) = (seen | bit, seen_twice | seen & bit);
                match self.peek() {
                    Some(b',') => self.pass_mark()?,
                    Some(b'}') => break,
                    _ => return Err(Fault::InObject),
                }
            }
        }
        self.at += 1;
        if seen_twice & !(1 << Key::Other as u32) != 0 {
            self.keep_last_keys(object);
        }
        Ok(())
    }

    /// Of fields with one key, the last counts.
    #[cold]
    fn keep_last_keys(&mut self, object: usize) {
        let (slots, mut index) = (&mut self.tree.slots, object + 1);
        let mut places = [usize::MAX; 32];
        while let Some(&slot) = slots.get(index) {
            if let Some(earlier) = slots.get_mut(std::mem::replace(&mut places[slot.key_number()], index)) {
                earlier.set_key(Key::Other);
            }
            index += 1 + slot.below as usize;
        }
    }

    #[inline(always)]
    fn items(&mut self, levels: usize) -> Result<(), Fault> {
        self.pass_mark()?;
        if self.peek() != Some(b']') {
            loop {
                self.value([0; 2], Key::Other, levels)?;
                match self.peek() {
                    Some(b',') => self.pass_mark()?,
                    Some(b']') => break,
                    _ => return Err(Fault::InArray),
                }
            }
        }
        self.at += 1;
        Ok(())
    }

    #[inline(always)]
    fn word(&mut self) -> Result<u32, Fault> {
        let (kind, length) = match self.tree.text.as_bytes().get(self.at..) {
            Some([b't', b'r', b'u', b'e', ..]) => (TRUE, 4),
            Some([b'f', b'a', b'l', b's', b'e', ..]) => (FALSE, 5),
            Some([b'n', b'u', b'l', b'l', ..]) => (0, 4),
            _ => return Err(Fault::Value),
        };
        self.at += length;
        Ok(kind)
    }

    fn number(&mut self) -> Result<f64, Fault> {
        let (number, length) = self.tree.text.get(self.at..).and_then(number::read).ok_or(Fault::Number)?;
        self.at += length;
        Ok(number)
    }

    /// Reads a string from its quote, and gives its place in the tree's text.
    #[inline(always)]
    fn string(&mut self) -> Result<[u32; 2], Fault> {
        let start = self.at + 1;
        self.at = plain_end(self.tree.text.as_bytes(), start);
        if self.byte() != Some(b'"') {
            return self.decoded_string(start);
        }
        self.at += 1;
        Ok([start as u32, self.at as u32 - 1])
    }

    #[inline(never)]
    fn decoded_string(&mut self, mut plain_start: usize) -> Result<[u32; 2], Fault> {
        let text = self.tree.text;
        let start = text.len() + self.tree.decoded.len();
        loop {
            self.tree.decoded.push_str(text.get(plain_start..self.at).unwrap_or_default());
            let character = match self.byte() {
                Some(b'"') => break,
                Some(b'\\') => self.escape().ok_or(Fault::Escape)?,
                Some(control) if self.takes_controls => {
                    self.has_mended = true;
                    char::from(control)
                }
                _ => return Err(Fault::Control),
            };
            self.tree.decoded.push(character);
            plain_start = self.at + 1;
            self.at = plain_end(text.as_bytes(), plain_start);
        }
        self.at += 1;
        Ok([start as u32, (text.len() + self.tree.decoded.len()) as u32])
    }

    /// Reads from a backslash, and stops on the last byte of the escape.
    fn escape(&mut self) -> Option<char> {
        let bytes = self.tree.text.as_bytes();
        let unit = |at: usize| hex_number(bytes.get(at..at + 6)?.strip_prefix(b"\\u")?);
        self.at += 1;
        Some(match self.byte()? {
            byte @ (b'"' | b'\\' | b'/') => char::from(byte),
            b'n' => '\n',
            b't' => '\t',
            b'r' => '\r',
            b'b' => '\x08',
            b'f' => '\x0C',
            _ => {
                let mut code = unit(self.at - 1)?;
                self.at += 4;
                if let 0xD800..=0xDBFF = code
                    && let Some(low @ 0xDC00..=0xDFFF) = unit(self.at + 1)
                {
                    (code, self.at) = (0x10000 + ((code & 0x3FF) << 10 | low & 0x3FF), self.at + 6);
                }
                self.has_mended |= char::from_u32(code).is_none();
                char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
            }
        })
    }

    /// Starts the object that [`close_root`](Self::close_root) ends, for a caller that reads each member itself.
    pub(crate) fn open_root(&mut self) {
        self.tree.slots.push(Slot { head: OBJECT, ..Slot::default() });
    }

    pub(crate) fn close_root(&mut self) {
        if let Some((root, below)) = self.tree.slots.split_first_mut() {
            root.below = below.len() as u32;
        }
    }

    #[cold]
    fn error(&self, fault: Fault) -> Error {
        let cause = match fault {
            Fault::TooDeep => return Limit::Depth.into(),
            Fault::TooManyValues => return Limit::Values.into(),
            _ if self.byte().is_none() => "the text ends too soon",
            Fault::Value => "expected a value",
            Fault::Key => "expected a key in double quotes",
            Fault::Colon => "expected `:`",
            Fault::InObject => "expected `,` or `}`",
            Fault::InArray => "expected `,` or `]`",
            Fault::Number => "invalid number",
            Fault::Escape => "invalid escape",
            Fault::Control => r"a control character in a string; write a line break as \n",
            Fault::Trailing => "more text follows the value",
        };
        // An editor counts `§` as one column.
        let (mut line, mut column) = (1_usize, 0_usize);
        for (at, character) in self.tree.text.char_indices().take_while(|(at, _)| *at <= self.at) {
            (line, column) = if character == '\n' && at < self.at { (line + 1, 0) } else { (line, column + 1) };
        }
        Error::new(ErrorKind::Syntax, format!("invalid JSON at line {line}, column {}: {cause}", column.max(1)))
    }
}

/// The place of the next quote, backslash or control character, or else the end.
#[inline(always)]
fn plain_end(bytes: &[u8], start: usize) -> usize {
    const EACH: u64 = 0x0101_0101_0101_0101;
    const BLOCK: usize = 64;

    let ends_plain = |byte: u8| (byte == b'"') | (byte == b'\\') | (byte < 0x20);
    let mut at = start;
    while let Some(&eight) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        // Flipping one bit brings the quote just above the controls. A byte that is below a bound borrows, and so
        // sets its top bit. That can set the bits of later bytes too, but only the first counts.
        let word = u64::from_le_bytes(eight);
        let quote_or_control = (word ^ (0x02 * EACH)).wrapping_sub(0x21 * EACH);
        let backslash = (word ^ (u64::from(b'\\') * EACH)).wrapping_sub(EACH);
        let found = (quote_or_control | backslash) & !word & (0x80 * EACH);
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
        // Natively the compiler tests a block at once, which pays off in an icon.
        while !cfg!(target_arch = "wasm32")
            && at - start >= BLOCK
            && let Some(block) = bytes.get(at..).and_then(<[u8]>::first_chunk::<BLOCK>)
            && block.iter().fold(0, |found, &byte| found | u8::from(ends_plain(byte))) == 0
        {
            at += BLOCK;
        }
    }
    while bytes.get(at).is_some_and(|&byte| !ends_plain(byte)) {
        at += 1;
    }
    at
}
