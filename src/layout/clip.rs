//! A MOTD cut down to what the list shows.

use super::LayoutOptions;
use super::glyphs::Glyphs;
use super::wrap::shown_lines;
use crate::motd::ComponentBuilder;
use crate::{Motd, Raw};

impl Motd {
    /// The MOTD without what the list cuts off, or `None` if it cuts off nothing visible. Its `raw` is its own `§` text,
    /// so nothing of the rest is left in it.
    ///
    /// Pass a file's text through this before it goes to anyone else: its owner has seen only these lines.
    ///
    /// ```
    /// use motdkit::{LayoutOptions, Motd};
    ///
    /// let notes: Motd = "§6Survival\nOpen now\nThe admin's password is hunter2".parse()?;
    /// let shown = notes.clipped(&LayoutOptions::new()).unwrap();
    /// assert_eq!(shown.to_plain(), "Survival\nOpen now");
    /// assert_eq!(shown.clipped(&LayoutOptions::new()), None);
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn clipped(&self, options: &LayoutOptions) -> Option<Motd> {
        let glyphs = Glyphs::new(self);
        let (lines, lost) = shown_lines(&glyphs.all, options);
        if !glyphs.shows_any(lost) {
            return None;
        }
        let mut builder = ComponentBuilder::new(self.edition);
        glyphs.replay(&glyphs.all[..lines.last().map_or(0, |line| line.end)], &mut builder);
        let mut clipped = Motd::from_components(builder.finish(), self.edition);
        clipped.raw = Raw::Text(clipped.to_minecraft());
        Some(clipped)
    }
}
