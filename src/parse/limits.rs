//! The bounds on size, depth and expansion.

use crate::{Error, ErrorKind};

/// The largest input, in bytes. The text that `translate` expands to has the same bound.
pub const MAX_INPUT_BYTES: usize = 1 << 20;

/// How deep components and MiniMessage tags may nest.
pub const MAX_DEPTH: usize = 256;

/// A component takes two levels of JSON, its object and its `extra`. The rest is for a status around it, and
/// for values such as `shadow_color` inside the deepest.
pub(crate) const MAX_JSON_DEPTH: usize = 2 * MAX_DEPTH + 8;

/// About twice what the densest input within the size limit needs when nothing expands.
const MAX_WORK: usize = 4 * MAX_INPUT_BYTES;

/// A limit that was passed. One byte wide, so that results in the readers stay in registers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Limit {
    Size,
    Depth,
    Text,
    Work,
}

impl Limit {
    pub(crate) fn message(self) -> &'static str {
        match self {
            Self::Size => "the input is larger than the limit of 1 MiB",
            Self::Depth => "the input is nested deeper than the limit of 256 components, or contains itself",
            Self::Text => "the text is larger than the limit of 1 MiB once translations are expanded",
            Self::Work => "the input takes more work to expand than the limit allows",
        }
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Error::new(ErrorKind::Limit, limit.message())
    }
}

pub(crate) fn check_size(bytes: usize) -> Result<(), Limit> {
    if bytes > MAX_INPUT_BYTES { Err(Limit::Size) } else { Ok(()) }
}

/// `depth` is 1 for the outermost component.
pub(crate) fn check_depth(depth: usize) -> Result<(), Limit> {
    if depth > MAX_DEPTH { Err(Limit::Depth) } else { Ok(()) }
}

/// What is left of the bounds on expansion. Work is counted apart from text, because empty arguments can
/// multiply without writing any.
pub(crate) struct Budget {
    text: usize,
    work: usize,
}

impl Budget {
    pub(crate) fn new() -> Self {
        Self { text: MAX_INPUT_BYTES, work: MAX_WORK }
    }

    pub(crate) fn spend_text(&mut self, bytes: usize) -> Result<(), Limit> {
        self.text = self.text.checked_sub(bytes).ok_or(Limit::Text)?;
        Ok(())
    }

    /// One step is a value visited, or a byte looked at that is no text.
    pub(crate) fn spend_work(&mut self, steps: usize) -> Result<(), Limit> {
        self.work = self.work.checked_sub(steps).ok_or(Limit::Work)?;
        Ok(())
    }
}
