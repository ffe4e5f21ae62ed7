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
}

impl Transformer for MinecraftTransformer {
    fn start(&mut self, edition: Edition, out: &mut String) {
        *self = Self { hex_output: self.hex_output, edition, current: Style::default(), start: out.len() };
    }

    fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String) {
        let mut style = style.without_font();
        style.shadow_color = None;
        if self.hex_output == HexOutput::Nearest {
            style.color = style.color.map(|color| color.to_named(self.edition));
        }
        let mut push_code = |code: char| out.extend([SECTION, code]);
        self.current.codes_to(&style, self.edition, |code| match code {
            Code::Formatting(formatting) => push_code(formatting.code()),
            Code::Named(color) => push_code(color.code()),
            Code::Hex(color) => color.hex().replace('#', "x").chars().for_each(&mut push_code),
            Code::Shadow(_) | Code::Font(_) => {}
        });
        self.current = style;
        out.push_str(text);
    }

    fn finish(&mut self, out: &mut String) {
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
