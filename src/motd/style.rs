//! A resolved style, and the only code that knows how each edition changes one.

use super::{Color, Edition, Formatting, MinecraftColor, ShadowColor, WebColor};

/// Every span repeats its font, so an unbounded one would multiply the size of the output.
const MAX_FONT_BYTES: usize = 128;

/// One step from a style to the next: a borrowed [`Component`](super::Component) that is no text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Code<'a> {
    Formatting(Formatting),
    Named(MinecraftColor),
    Hex(WebColor),
    Shadow(ShadowColor),
    Font(&'a str),
}

/// How a piece of text is drawn, with inheritance and resets already worked out.
///
/// It serializes as an object of what is set: `color`, `colorName`, each decoration, `shadowColor` and `font`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Style<'a> {
    pub(crate) color: Option<Color>,
    decorations: u8,
    pub(crate) shadow_color: Option<ShadowColor>,
    pub(crate) font: Option<&'a str>,
}

const fn bit(decoration: Formatting) -> u8 {
    1 << decoration as u8
}

impl<'a> Style<'a> {
    /// The colour. Without one, the server list draws the text in 808080.
    pub fn color(&self) -> Option<Color> {
        self.color
    }

    /// Whether a decoration is on. [`Formatting::Reset`] never is.
    pub fn has(&self, decoration: Formatting) -> bool {
        self.decorations & bit(decoration) != 0
    }

    /// The decorations that are on.
    pub fn decorations(&self) -> impl Iterator<Item = Formatting> + use<> {
        let bits = self.decorations;
        Formatting::DECORATIONS.into_iter().filter(move |&decoration| bits & bit(decoration) != 0)
    }

    /// The shadow colour, where the MOTD sets one.
    pub fn shadow_color(&self) -> Option<ShadowColor> {
        self.shadow_color
    }

    /// The font's identifier, where the MOTD sets one.
    pub fn font(&self) -> Option<&'a str> {
        self.font
    }

    /// Whether nothing at all is set.
    pub fn is_plain(&self) -> bool {
        *self == Style::default()
    }

    /// A bit for each decoration that is on, in the order of [`Formatting`].
    #[cfg(feature = "wasm-lite")]
    pub(crate) fn decoration_bits(&self) -> u8 {
        self.decorations
    }

    pub(crate) fn is_decorated(&self) -> bool {
        self.decorations != 0
    }

    pub(crate) fn has_more_than_bold(&self) -> bool {
        self.decorations & !bit(Formatting::Bold) != 0
    }

    /// Whether a line runs under or through the text, which makes even a space visible.
    pub(crate) fn has_line(&self) -> bool {
        self.has(Formatting::Underlined) || self.has(Formatting::Strikethrough)
    }

    /// Turns a decoration on or off. One that the edition lacks stays off, and is given back.
    pub(crate) fn set(&mut self, decoration: Formatting, on: bool, edition: Edition) -> Option<Formatting> {
        let (on, off) = if on { (bit(decoration), 0) } else { (0, bit(decoration)) };
        self.set_all(on, off, edition)
    }

    /// [`set`](Self::set), for a bit of each decoration.
    #[inline(always)]
    pub(crate) fn set_all(&mut self, mut on: u8, off: u8, edition: Edition) -> Option<Formatting> {
        let mut lacking = None;
        for decoration in [Formatting::Strikethrough, Formatting::Underlined] {
            if !decoration.exists_in(edition) && on & bit(decoration) != 0 {
                (on, lacking) = (on & !bit(decoration), Some(decoration));
            }
        }
        self.decorations = self.decorations & !off | on;
        lacking
    }

    pub(crate) fn without_font(&self) -> Style<'static> {
        Style { color: self.color, decorations: self.decorations, shadow_color: self.shadow_color, font: None }
    }

    pub(crate) fn apply(&mut self, code: Code<'a>, edition: Edition) {
        self.apply_inline(code, edition);
    }

    /// For the loop over legacy codes alone, since a copy in every caller would add a kilobyte to the package.
    #[inline(always)]
    pub(crate) fn apply_inline(&mut self, code: Code<'a>, edition: Edition) {
        match code {
            Code::Formatting(Formatting::Reset) => *self = Style::default(),
            Code::Formatting(decoration) => _ = self.set(decoration, true, edition),
            Code::Named(color) => self.apply_color(Color::from_named(color, edition), edition),
            Code::Hex(color) => self.apply_color(Color::from_web(color, edition), edition),
            Code::Shadow(color) => self.shadow_color = Some(color),
            Code::Font(font) => self.font = Some(font),
        }
    }

    fn apply_color(&mut self, color: Color, edition: Edition) {
        self.color = Some(color);
        if color_clears_decorations(edition) {
            self.decorations = 0;
        }
    }

    fn loses_decoration(&self, target: &Style<'_>) -> bool {
        self.decorations & !target.decorations != 0
    }

    /// Whether no codes lead from this style to `target` without a reset.
    pub(crate) fn needs_reset_for(&self, target: &Style<'_>, edition: Edition) -> bool {
        let color_will_clear = target.color.is_some() && color_clears_decorations(edition);
        (self.loses_decoration(target) && !color_will_clear)
            || (self.color.is_some() && target.color.is_none())
            || (self.shadow_color.is_some() && target.shadow_color.is_none())
            || (self.font.is_some() && target.font.is_none())
    }

    /// Calls `emit` with the fewest codes that lead from this style to `target`.
    pub(crate) fn codes_to(mut self, target: &Style<'a>, edition: Edition, emit: &mut dyn FnMut(Code<'a>)) {
        let mut step = |style: &mut Style<'a>, code| {
            style.apply(code, edition);
            emit(code);
        };
        if self.needs_reset_for(target, edition) {
            step(&mut self, Code::Formatting(Formatting::Reset));
        }
        if let Some(color) = target.color.filter(|_| self.color != target.color || self.loses_decoration(target)) {
            step(&mut self, color.named().map_or(Code::Hex(color.value()), Code::Named));
        }
        for decoration in target.decorations() {
            if !self.has(decoration) {
                step(&mut self, Code::Formatting(decoration));
            }
        }
        if let Some(color) = target.shadow_color.filter(|_| self.shadow_color != target.shadow_color) {
            step(&mut self, Code::Shadow(color));
        }
        if let Some(font) = target.font.filter(|_| self.font != target.font) {
            step(&mut self, Code::Font(font));
        }
    }
}

fn color_clears_decorations(edition: Edition) -> bool {
    edition == Edition::Java
}

/// A [`Style`] that outlives the input from which its font was borrowed.
#[derive(Debug, Default)]
pub(crate) struct OwnedStyle {
    rest: Style<'static>,
    font: Option<String>,
}

impl OwnedStyle {
    pub(crate) fn get(&self) -> Style<'_> {
        Style { font: self.font.as_deref(), ..self.rest }
    }

    pub(crate) fn set(&mut self, style: &Style<'_>) {
        self.rest = style.without_font();
        if self.font.as_deref() != style.font {
            self.font = style.font.map(String::from);
        }
    }
}

/// Whether this is a `namespace:path` or a `path` that the game takes as a font.
pub(crate) fn is_font_id(id: &str) -> bool {
    // First, because `translate` can visit one long id very many times.
    if !(1..=MAX_FONT_BYTES).contains(&id.len()) {
        return false;
    }
    let is_word = |byte: &u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'.' | b'_' | b'-');
    let mut parts = id.as_bytes().rsplitn(2, |&byte| byte == b':');
    let (path, namespace) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    namespace.iter().all(is_word) && path.iter().all(|byte| is_word(byte) || *byte == b'/')
}
