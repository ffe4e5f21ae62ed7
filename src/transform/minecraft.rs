//! Legacy text with `§` codes.

use crate::motd::{Code, SECTION};
use crate::parse::legacy;
use crate::{Edition, Motd, Style, Transformer};

/// How `§` text spells a hex colour.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HexOutput {
    /// As the nearest named colour, which every server and client takes.
    #[default]
    Nearest,
    /// As `§x§r§r§g§g§b§b`, which Spigot, Paper and BungeeCord convert.
    Bungee,
}

/// Writes the fewest `§` codes that draw the same. They cannot express a shadow colour or a font.
///
/// After a line feed, the Java list takes `§r` back to the style of that line feed. So where a later line needs a
/// reset, each line feed before it is reset too, and such lines are written only once that is known.
///
/// ```
/// use motdkit::{HexOutput, MinecraftTransformer, Motd};
///
/// let motd: Motd = "&#ff8800Hi".parse()?;
/// assert_eq!(motd.to_minecraft(), "§6Hi");
/// assert_eq!(motd.transform(MinecraftTransformer::new().hex_output(HexOutput::Bungee)), "§x§f§f§8§8§0§0Hi");
/// # Ok::<(), motdkit::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct MinecraftTransformer {
    hex_output: HexOutput,
    edition: Edition,
    current: Style<'static>,
    /// Where this MOTD begins in the buffer.
    start: usize,
    /// The spans from the first styled line feed on, none of which needed a reset.
    held: Vec<(String, Style<'static>)>,
}

impl MinecraftTransformer {
    /// Hex colours become the nearest named ones.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how hex colours are spelt.
    #[must_use]
    pub fn hex_output(mut self, hex_output: HexOutput) -> Self {
        self.hex_output = hex_output;
        self
    }

    fn write(&mut self, text: &str, style: Style<'static>, out: &mut String) {
        if text.is_empty() {
            return;
        }
        let mut push_code = |code: char| out.extend([SECTION, code]);
        self.current.codes_to(&style, self.edition, &mut |code| match code {
            Code::Formatting(formatting) => push_code(formatting.code()),
            Code::Named(color) => push_code(color.code()),
            Code::Hex(color) => color.hex().chars().for_each(|digit| push_code(if digit == '#' { 'x' } else { digit })),
            Code::Shadow(_) | Code::Font(_) => {}
        });
        self.current = style;
        out.push_str(text);
    }

    fn write_held_with_plain_line_feeds(&mut self, out: &mut String) {
        for (text, style) in std::mem::take(&mut self.held) {
            for (index, line) in text.split('\n').enumerate() {
                self.write(if index > 0 { "\n" } else { "" }, Style::default(), out);
                self.write(line, style, out);
            }
        }
    }
}

impl Transformer for MinecraftTransformer {
    fn start(&mut self, edition: Edition, out: &mut String) {
        *self = Self { hex_output: self.hex_output, edition, start: out.len(), ..Self::default() };
    }

    fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String) {
        let mut style = style.without_font();
        style.shadow_color = None;
        if self.hex_output == HexOutput::Nearest {
            style.color = style.color.map(|color| color.to_named(self.edition));
        }
        if self.held.last().is_some_and(|(_, last)| last.needs_reset_for(&style, self.edition)) {
            self.write_held_with_plain_line_feeds(out);
        }
        if !self.held.is_empty() || (self.edition == Edition::Java && !style.is_plain() && text.contains('\n')) {
            self.held.push((text.to_owned(), style));
        } else {
            self.write(text, style, out);
        }
    }

    fn finish(&mut self, out: &mut String) {
        for (text, style) in std::mem::take(&mut self.held) {
            self.write(&text, style, out);
        }
        // Unstyled text such as "&6 each" would be read back as a colour. One § code says that it is text.
        if out.get(self.start..).is_some_and(|written| legacy::uses_ampersand_codes(written, self.edition, true)) {
            out.insert_str(self.start, "§r");
        }
    }
}

impl Motd {
    /// Legacy text with `§` codes and named colours. [`MinecraftTransformer`] has the options.
    pub fn to_minecraft(&self) -> String {
        self.transform(MinecraftTransformer::new())
    }
}
