//! The outputs, one in each file.

mod ansi;
mod config;
mod edition;
mod html;
mod json;
mod kept_tags;
mod minecraft;
pub(crate) mod mini_message;
pub(crate) mod placeholder;
mod plain;
mod properties;
pub(crate) mod stream;
pub(crate) mod unseen;

pub use ansi::{AnsiColors, AnsiTransformer};
pub use config::ConfigKind;
pub use html::HtmlTransformer;
pub use minecraft::{CodePrefix, HexOutput, MinecraftTransformer};
pub use plain::PlainTransformer;

use crate::{Edition, Motd, Style};

/// Writes a MOTD's spans in some format, at the end of the caller's buffer.
///
/// ```
/// use motdkit::{Formatting, Motd, Style, Transformer};
///
/// struct ShoutBold;
///
/// impl Transformer for ShoutBold {
///     fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String) {
///         out.push_str(&if style.has(Formatting::Bold) { text.to_uppercase() } else { text.into() });
///     }
/// }
///
/// let motd: Motd = "Join §lnow".parse()?;
/// assert_eq!(motd.transform(ShoutBold), "Join NOW");
/// # Ok::<(), motdkit::Error>(())
/// ```
pub trait Transformer {
    /// Called before the first span of each MOTD.
    fn start(&mut self, _edition: Edition, _out: &mut String) {}

    /// Called for each [`Span`](crate::Span). The text is a stranger's: escape it for your format.
    fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String);

    /// Called after the last span of each MOTD.
    fn finish(&mut self, _out: &mut String) {}
}

/// Room for a short MOTD in any output, which saves the first few reallocations.
const FIRST_CAPACITY: usize = 256;

impl Motd {
    /// What a transformer writes for this MOTD.
    pub fn transform(&self, mut transformer: impl Transformer) -> String {
        let mut out = String::with_capacity(FIRST_CAPACITY);
        self.transform_into(&mut transformer, &mut out);
        out
    }

    /// Appends what a transformer writes to `out`. Both can be used again for the next MOTD.
    pub fn transform_into<T: Transformer + ?Sized>(&self, transformer: &mut T, out: &mut String) {
        transformer.start(self.edition, out);
        self.for_each_span(|span| transformer.span(&span.text, &span.style, out));
        transformer.finish(out);
    }
}
