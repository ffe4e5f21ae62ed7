//! Text without its style.

use std::fmt;

use crate::{Motd, Style, Transformer};

/// Writes the text alone.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct PlainTransformer;

impl PlainTransformer {
    /// The transformer, which has no options.
    pub fn new() -> Self {
        Self
    }
}

impl Transformer for PlainTransformer {
    fn span(&mut self, text: &str, _style: &Style<'_>, out: &mut String) {
        out.push_str(text);
    }
}

impl Motd {
    /// The text alone, with no control character but line feed and tab.
    pub fn to_plain(&self) -> String {
        self.transform(PlainTransformer)
    }
}

impl fmt::Display for Motd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_plain())
    }
}
