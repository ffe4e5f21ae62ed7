//! Every bound on what is read: its size, its depth and its expansion.

use crate::motd::IS_LITE;
use crate::{Error, ErrorKind};

/// The largest input, in bytes. The text that `translate` expands to has the same bound.
pub const MAX_INPUT_BYTES: usize = 1 << 20;

/// How deep components and MiniMessage tags may nest.
pub const MAX_DEPTH: usize = 256;

/// The depth, from 0, below which Java 26.1 and later show `...` in place of a component.
pub(crate) const GAME_DEPTH: usize = 16;

/// A component takes two levels of JSON, its object and its `extra`. The rest is for a status around it, and
/// for values such as `shadow_color` inside the deepest.
pub(crate) const MAX_JSON_DEPTH: usize = 2 * MAX_DEPTH + 8;

/// About twice what the densest input within the size limit needs when nothing expands.
const MAX_WORK: usize = 4 * MAX_INPUT_BYTES;

/// Of gradients and rainbows: about as many as the largest legacy text holds. With one for each byte of input, the
/// spans would fill a gigabyte.
pub(crate) const MAX_COLOR_CHANGES: usize = 350_000;

/// `translate` can visit one colour very many times, so its leading zeros must end somewhere.
pub(crate) const MAX_COLOR_DIGITS: usize = 32;

/// The most that a server can send.
pub(crate) const MAX_STATUS_BYTES: usize = crate::protocol::MAX_LENGTH;

/// A value in memory is up to a hundred times its text. The largest modpacks send about 10,000.
pub(crate) const MAX_STATUS_VALUES: usize = 100_000;
pub(crate) const MAX_STATUS_MEMBERS: usize = 1_000;

/// Of a status object, whose HTML can be a hundred times its reply.
pub(crate) const MAX_STATUS_OBJECT_BYTES: usize = 256 << 20;

/// The JSON of a status's `other`.
pub(crate) const MAX_OTHER_BYTES: usize = 16_000;

/// Forge allows 64. A mod's id is repeated in each of its channels, so a longer one could multiply a reply's size.
pub(crate) const MAX_MOD_ID_BYTES: usize = 256;
pub(crate) const MAX_CHANNELS: usize = 20_000;

/// A limit that was passed. One byte wide, so that results in the readers stay in registers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Limit {
    Size,
    Depth,
    Text,
    Work,
    Growth,
    ColorChanges,
    StatusSize,
    Values,
    Members,
}

impl Limit {
    pub(crate) fn message(self) -> &'static str {
        match self {
            Self::Size => "the input is larger than the limit of 1 MiB",
            Self::Depth => "the input is nested deeper than the limit of 256 components, or contains itself",
            Self::Text => "the text is larger than the limit of 1 MiB once translations are expanded",
            Self::Work => "the input takes more work to expand than the limit allows",
            Self::Growth => "translations expand the text out of all proportion to the input",
            _ if IS_LITE => "",
            Self::ColorChanges => "gradients and rainbows change colour more than the limit of 350,000 times",
            Self::StatusSize => "the status is over 2 MiB, the most that a server can send",
            Self::Values => "the status has more than 100000 values",
            Self::Members => "the status has more than 1000 fields",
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

pub(crate) fn check_status_size(bytes: usize) -> Result<(), Limit> {
    if bytes > MAX_STATUS_BYTES { Err(Limit::StatusSize) } else { Ok(()) }
}

/// `depth` is 1 for the outermost component.
pub(crate) fn check_depth(depth: usize) -> Result<(), Limit> {
    if depth > MAX_DEPTH { Err(Limit::Depth) } else { Ok(()) }
}

// Text grows where an argument is shown again, and where the caller's template is shown. Growth is counted in
// characters, each of which is at most 6 bytes of HTML. These rates keep n bytes within 200 n + 64 kB of HTML, even
// where a rainbow has already made 170 of each.

/// The growth that any input may have.
const FREE_GROWTH: usize = 10_000;
/// The growth that a byte of text earns.
const TEXT_RATE: usize = 4;
/// The growth that a byte earns which is no text itself: one of a key or a template.
const MARKUP_RATE: usize = 12;
/// What a change of style costs: the longest tags of a span are 164 bytes.
const STYLE_GROWTH: usize = 28;

/// What is left of the bounds on expansion. Work is counted apart from text, because empty arguments can
/// multiply without writing any.
pub(crate) struct Budget {
    text: usize,
    work: usize,
    growth: usize,
    longest_template: usize,
    /// Whether what is being read is growth.
    pub(crate) is_growing: bool,
}

impl Budget {
    pub(crate) fn new() -> Self {
        Self { text: MAX_INPUT_BYTES, work: MAX_WORK, growth: FREE_GROWTH, longest_template: 0, is_growing: false }
    }

    #[inline(always)]
    pub(crate) fn spend_text(&mut self, text: &str) -> Result<(), Limit> {
        self.text = self.text.checked_sub(text.len()).ok_or(Limit::Text)?;
        if self.is_growing {
            return self.spend_grown_text(text);
        }
        self.growth += TEXT_RATE * text.len();
        Ok(())
    }

    #[cold]
    fn spend_grown_text(&mut self, text: &str) -> Result<(), Limit> {
        let codes = text.bytes().filter(|byte| matches!(byte, b'&' | 0xA7)).count();
        self.spend_growth(text.len())?;
        self.spend_styles(1 + codes)
    }

    /// For changes of style that no code in the text makes.
    pub(crate) fn spend_styles(&mut self, changes: usize) -> Result<(), Limit> {
        self.spend_growth(STYLE_GROWTH * changes)
    }

    /// One step is a value visited, or a byte looked at that is no text.
    #[inline(always)]
    pub(crate) fn spend_work(&mut self, steps: usize) -> Result<(), Limit> {
        self.work = self.work.checked_sub(steps).ok_or(Limit::Work)?;
        self.spend_growth(steps)
    }

    #[inline(always)]
    fn spend_growth(&mut self, growth: usize) -> Result<(), Limit> {
        if self.is_growing {
            self.growth = self.growth.checked_sub(growth).ok_or(Limit::Growth)?;
        }
        Ok(())
    }

    /// For bytes of the input that ask for growth.
    pub(crate) fn earn(&mut self, bytes: usize) {
        if !self.is_growing {
            self.growth += MARKUP_RATE * bytes;
        }
    }

    /// For a key that the caller has a template for. An input can name one template many times, so only the
    /// longest counts as read.
    pub(crate) fn earn_by_template(&mut self, key: &str, template: &str) {
        let length = template.len().min(MAX_INPUT_BYTES);
        self.growth += MARKUP_RATE * length.saturating_sub(self.longest_template);
        self.longest_template = self.longest_template.max(length);
        self.earn("<tr:>".len() + key.len());
    }
}
