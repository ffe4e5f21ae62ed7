//! Legacy text with `§` codes.

use crate::motd::{Code, SECTION};
use crate::parse::legacy;
use crate::{Edition, Formatting, MinecraftColor, Motd, Style, Transformer};

/// How `§` text spells a hex colour.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HexOutput {
    /// As the nearest named colour, which every server and client takes.
    #[default]
    Nearest,
    /// As `§x§r§r§g§g§b§b`, which Spigot, Paper and BungeeCord convert.
    Bungee,
    /// As `§#rrggbb`, which many plug-ins take as `&#rrggbb`.
    Hash,
}

/// The character that starts a code.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CodePrefix {
    /// `§`, as in the game.
    #[default]
    Section,
    /// `&`, as BungeeCord and most plug-ins take it. They have no escape for it, so where an `&` of the text would
    /// start a code, as in `R&D`, a code that changes nothing follows it.
    Ampersand,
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
    code_prefix: CodePrefix,
    /// Whether the reader takes `\n` and `\u` for escapes, and has none for a backslash.
    parts_escapes: bool,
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

    /// Sets the character that starts a code.
    #[must_use]
    pub fn code_prefix(mut self, code_prefix: CodePrefix) -> Self {
        self.code_prefix = code_prefix;
        self
    }

    pub(super) fn parting_escapes(mut self) -> Self {
        self.parts_escapes = true;
        self
    }

    fn push_code(&self, code: Code<'_>, out: &mut String) {
        let prefix = if self.code_prefix == CodePrefix::Ampersand { '&' } else { SECTION };
        let mut push = |code: char| out.extend([prefix, code]);
        match code {
            Code::Formatting(formatting) => push(formatting.code()),
            Code::Named(color) => push(color.code()),
            Code::Hex(color) if self.hex_output == HexOutput::Hash => {
                out.push(prefix);
                color.push_hex(out);
            }
            Code::Hex(color) => color.hex().chars().for_each(|digit| push(if digit == '#' { 'x' } else { digit })),
            Code::Shadow(_) | Code::Font(_) => {}
        }
    }

    /// Whether the reader would take `next` for the end of a code or an escape.
    fn would_join(&self, out: &str, next: char) -> bool {
        match out.as_bytes().last().filter(|_| out.len() > self.start) {
            Some(b'&') if self.code_prefix == CodePrefix::Ampersand => {
                matches!(next, '#' | 'x' | 'X')
                    || MinecraftColor::from_code(next, self.edition).is_some()
                    || Formatting::from_code(next, self.edition).is_some()
            }
            Some(b'\\') => self.parts_escapes && matches!(next, 'n' | 'u'),
            _ => false,
        }
    }

    fn write(&mut self, text: &str, style: Style<'static>, out: &mut String) {
        if text.is_empty() {
            return;
        }
        self.current.codes_to(&style, self.edition, &mut |code| self.push_code(code, out));
        self.current = style;
        if self.code_prefix == CodePrefix::Section && !self.parts_escapes {
            return out.push_str(text);
        }
        for character in text.chars() {
            if self.would_join(out, character) {
                // The last code that gave the style can be repeated without effect.
                let mut last = Code::Formatting(Formatting::Reset);
                Style::default().codes_to(&style, self.edition, &mut |code| last = code);
                self.push_code(last, out);
            }
            out.push(character);
        }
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
        (self.edition, self.start, self.current) = (edition, out.len(), Style::default());
        self.held.clear();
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
        let written = out.get(self.start..).filter(|_| self.code_prefix == CodePrefix::Section);
        if written.is_some_and(|written| legacy::uses_ampersand_codes(written, self.edition, true)) {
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
