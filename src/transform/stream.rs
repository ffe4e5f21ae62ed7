//! An output written while the input is read, with no components in between.

use crate::motd::Sink;
use crate::{Edition, Error, Style, Transformer};

struct Streaming<'a, T> {
    transformer: &'a mut T,
    out: &'a mut String,
}

impl<T: Transformer> Sink for Streaming<'_, T> {
    fn text(&mut self, text: &str, style: &Style<'_>) {
        self.transformer.span(text, style, self.out);
    }
}

/// Only for a transformer that merges equal neighbours itself.
pub(crate) fn stream(
    transformer: &mut impl Transformer,
    edition: Edition,
    out: &mut String,
    read: impl FnOnce(&mut dyn Sink) -> Result<(), Error>,
) -> Result<(), Error> {
    transformer.start(edition, out);
    let mut sink = Streaming { transformer, out };
    read(&mut sink)?;
    sink.transformer.finish(sink.out);
    Ok(())
}
