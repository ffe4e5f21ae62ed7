//! Centring with spaces, which is the only way that the game has.

use super::LayoutOptions;
use super::advance::Metrics;
use super::glyphs::{Glyph, Glyphs, width};
use crate::motd::Sink;
use crate::transform::placeholder::placeholder_at;
use crate::{Formatting, Motd, Style};

const SPACE: u32 = 4;
const BOLD_SPACE: u32 = 5;

impl Motd {
    /// Pads each shown line on the left, with plain and bold spaces, so that it stands in the middle.
    ///
    /// The padding replaces the blank spaces at both ends of the line, so centring twice changes nothing. It is
    /// within a pixel of the middle, unless the line leaves less than 14 pixels free. A line that is too wide to
    /// fit is left as it is. MiniMOTD's `<online_players>` and `<max_players>` are measured as 10 and 100.
    ///
    /// ```
    /// use motdkit::{LayoutOptions, Motd};
    ///
    /// let motd: Motd = "§6Hi".parse()?;
    /// assert_eq!(motd.center(&LayoutOptions::new().width(34)).to_minecraft(), "  §l §6Hi");
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    #[must_use]
    pub fn center(&self, options: &LayoutOptions) -> Motd {
        self.rebuilt(|builder| self.write_centered(options, builder))
    }

    pub(crate) fn write_centered(&self, options: &LayoutOptions, builder: &mut dyn Sink) {
        let mut glyphs = Glyphs::new(self);
        measure_placeholders(&mut glyphs);
        let mut bold = Style::default();
        bold.set(Formatting::Bold, true, self.edition);
        // Padding can make a MOTD of many short lines far longer, so it has the bound of an input.
        let mut spaces_left = crate::MAX_INPUT_BYTES;
        for (index, line) in glyphs.all.split_inclusive(|glyph| glyph.character == '\n').enumerate() {
            let (text, line_feed) = line.split_at(line.len() - usize::from(line[line.len() - 1].character == '\n'));
            let content = trim(text, &glyphs);
            let room = options.width as f32 - width(content);
            let is_centered = index < options.max_lines && room >= 0.0;
            if is_centered && !content.is_empty() {
                for (count, style) in padding(room).into_iter().zip([Style::default(), bold]) {
                    let count = spaces_left.min(count as usize);
                    spaces_left -= count;
                    (0..count).for_each(|_| builder.text(" ", &style));
                }
            }
            glyphs.replay(if is_centered { content } else { text }, builder);
            glyphs.replay(line_feed, builder);
        }
    }
}

/// Gives the first glyphs of each placeholder the advances of its typical value, and the others none.
pub(super) fn measure_placeholders(glyphs: &mut Glyphs<'_>) {
    for start in 0..glyphs.all.len() {
        let Some((tag, value)) = placeholder_at(glyphs.all[start..].iter().map(|glyph| glyph.character)) else {
            continue;
        };
        let (style, mut digits) = (*glyphs.style(&glyphs.all[start]), value.chars());
        for glyph in &mut glyphs.all[start..start + tag.len()] {
            glyph.advance = digits.next().map_or(0.0, |digit| Metrics::of(digit).advance(&style));
        }
    }
}

fn trim<'g>(line: &'g [Glyph], glyphs: &Glyphs<'_>) -> &'g [Glyph] {
    let is_visible = |glyph: &Glyph| !glyphs.is_blank(glyph);
    match (line.iter().position(is_visible), line.iter().rposition(is_visible)) {
        (Some(first), Some(last)) => &line[first..=last],
        _ => &[],
    }
}

/// How many plain and bold spaces come nearest to half the room, without passing all of it.
fn padding(room: f32) -> [u32; 2] {
    let wanted = room / 2.0;
    let width = |[plain, bold]: [u32; 2]| (plain * SPACE + bold * BOLD_SPACE) as f32;
    let mut best = [0, 0];
    // Four bold spaces are as wide as five plain ones, so more than three are never needed.
    for bold in 0..SPACE {
        let fewest = ((wanted - width([0, bold])) / SPACE as f32) as u32;
        for spaces in [[fewest, bold], [fewest + 1, bold]] {
            if width(spaces) <= room && (width(spaces) - wanted).abs() < (width(best) - wanted).abs() {
                best = spaces;
            }
        }
    }
    best
}
