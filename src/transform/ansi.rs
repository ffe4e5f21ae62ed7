//! Text for a terminal.

use std::fmt::Write;

use crate::{Color, Edition, Formatting, MinecraftColor, Motd, Style, Transformer};

const RESET: &str = "\x1b[0m";

/// The colours that a terminal can show.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnsiColors {
    /// 24-bit colour.
    #[default]
    TrueColor,
    /// The xterm palette: its colour cube and its grays.
    Ansi256,
    /// The sixteen colours of the terminal's theme.
    Ansi16,
    /// The first eight of them, with bold and underline: what Discord's `ansi` code blocks know.
    Ansi8,
}

/// Writes ANSI escape sequences, with blink for obfuscated text. Each line leaves the terminal reset.
///
/// ```
/// use motdkit::{AnsiColors, AnsiTransformer, Motd};
///
/// let motd: Motd = "§c§lHi".parse()?;
/// assert_eq!(motd.transform(AnsiTransformer::new().colors(AnsiColors::Ansi16)), "\x1b[1;91mHi\x1b[0m");
/// # Ok::<(), motdkit::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct AnsiTransformer {
    colors: AnsiColors,
    /// Those of the sequence in force; none when the terminal is reset.
    current: Parameters,
}

impl AnsiTransformer {
    /// 24-bit colour.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets which colours the terminal can show.
    #[must_use]
    pub fn colors(mut self, colors: AnsiColors) -> Self {
        self.colors = colors;
        self
    }

    fn parameters(&self, style: &Style<'_>) -> Parameters {
        let mut parameters = Parameters::default();
        for decoration in style.decorations() {
            if self.colors != AnsiColors::Ansi8 || matches!(decoration, Formatting::Bold | Formatting::Underlined) {
                parameters.push(&[decoration_parameter(decoration)]);
            }
        }
        match (style.color().map(|color| (color, color.rgb())), self.colors) {
            (None, _) => {}
            (Some((_, [red, green, blue])), AnsiColors::TrueColor) => parameters.push(&[38, 2, red, green, blue]),
            (Some((_, rgb)), AnsiColors::Ansi256) => parameters.push(&[38, 5, xterm_index(rgb)]),
            (Some((color, _)), AnsiColors::Ansi16) => parameters.push(&[theme_parameter(color)]),
            (Some((color, _)), AnsiColors::Ansi8) => parameters.push(&[30 + theme_parameter(color) % 10]),
        }
        parameters
    }

    fn switch_to(&mut self, parameters: Parameters, out: &mut String) {
        if self.current == parameters {
            return;
        }
        if self.current.count > 0 {
            out.push_str(RESET);
        }
        for (index, number) in parameters.numbers[..parameters.count].iter().enumerate() {
            let _ = write!(out, "{}{number}", if index == 0 { "\x1b[" } else { ";" });
        }
        if parameters.count > 0 {
            out.push('m');
        }
        self.current = parameters;
    }
}

impl Transformer for AnsiTransformer {
    fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String) {
        let parameters = self.parameters(style);
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.switch_to(Parameters::default(), out);
                out.push('\n');
            }
            if !line.is_empty() {
                self.switch_to(parameters, out);
                out.push_str(line);
            }
        }
    }

    fn finish(&mut self, out: &mut String) {
        self.switch_to(Parameters::default(), out);
    }
}

/// The numbers of one sequence: up to five decorations, and five for a colour.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
struct Parameters {
    numbers: [u8; 10],
    count: usize,
}

impl Parameters {
    fn push(&mut self, numbers: &[u8]) {
        self.numbers[self.count..][..numbers.len()].copy_from_slice(numbers);
        self.count += numbers.len();
    }
}

fn decoration_parameter(decoration: Formatting) -> u8 {
    match decoration {
        Formatting::Reset => 0,
        Formatting::Bold => 1,
        Formatting::Italic => 3,
        Formatting::Underlined => 4,
        Formatting::Obfuscated => 5,
        Formatting::Strikethrough => 9,
    }
}

fn theme_parameter(color: Color) -> u8 {
    const BY_CODE: [u8; 16] = [30, 34, 32, 36, 31, 35, 33, 37, 90, 94, 92, 96, 91, 95, 93, 97];
    let named = color.named().filter(|named| named.exists_in(Edition::Java));
    BY_CODE[named.unwrap_or_else(|| MinecraftColor::nearest(color.value(), Edition::Java)) as usize]
}

/// The nearest of xterm's 6×6×6 cube and 24 grays, by squared distance in sRGB.
fn xterm_index(rgb: [u8; 3]) -> u8 {
    let cube_level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let gray_level = |step: u8| 8 + 10 * step;
    let distance = |other: [u8; 3]| rgb.iter().zip(other).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum::<u32>();

    let cube = rgb.map(|channel| (0..6).min_by_key(|&step| cube_level(step).abs_diff(channel)).unwrap_or(0));
    let gray = (0..24).min_by_key(|&step| distance([gray_level(step); 3])).unwrap_or(0);
    if distance([gray_level(gray); 3]) < distance(cube.map(cube_level)) {
        232 + gray
    } else {
        16 + 36 * cube[0] + 6 * cube[1] + cube[2]
    }
}

impl Motd {
    /// Text with 24-bit ANSI colours. [`AnsiTransformer`] has the options.
    pub fn to_ansi(&self) -> String {
        self.transform(AnsiTransformer::new())
    }
}
