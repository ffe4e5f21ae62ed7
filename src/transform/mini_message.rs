//! MiniMessage.

use crate::append::push_escaped;
use crate::motd::OwnedStyle;
use crate::{Formatting, Motd, Style, Transformer};

/// The part of a style that one tag sets.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Font,
    Shadow,
    Decoration(Formatting),
    Color,
}

impl Part {
    /// The colour comes last, as the innermost tag, because it changes most often.
    fn all_of(style: &Style<'_>) -> impl Iterator<Item = Self> {
        let outer = [style.font().map(|_| Self::Font), style.shadow_color().map(|_| Self::Shadow)];
        outer
            .into_iter()
            .flatten()
            .chain(style.decorations().map(Self::Decoration))
            .chain(style.color().map(|_| Self::Color))
    }

    fn is_same(self, old: &Style<'_>, new: &Style<'_>) -> bool {
        let spelling = |style: &Style<'_>| style.color().map(|color| (color.java_name(), color.value()));
        match self {
            Self::Font => old.font() == new.font(),
            Self::Shadow => old.shadow_color() == new.shadow_color(),
            Self::Decoration(decoration) => new.has(decoration),
            Self::Color => spelling(old) == spelling(new),
        }
    }

    fn write(self, style: &Style<'_>, is_closing: bool, out: &mut String) {
        out.push_str(if is_closing { "</" } else { "<" });
        match (self, style.color()) {
            (Self::Font, _) => out.push_str("font"),
            (Self::Shadow, _) => out.push_str("shadow"),
            (Self::Decoration(decoration), _) => out.push_str(decoration.name()),
            (Self::Color, Some(color)) => match color.java_name() {
                Some(name) => out.push_str(name),
                None => color.value().push_hex(out),
            },
            (Self::Color, None) => {}
        }
        match (self, style.font(), style.shadow_color()) {
            (Self::Font, Some(font), _) if !is_closing => out.extend([":'", font, "'"]),
            (Self::Shadow, _, Some(color)) if !is_closing => {
                out.push(':');
                color.push_hex(out);
            }
            _ => {}
        }
        out.push('>');
    }
}

/// Closes every tag that it opens, so that the nesting stays shallow however many spans there are.
#[derive(Default)]
struct MiniMessageTransformer {
    open: Vec<Part>,
    style: OwnedStyle,
}

impl MiniMessageTransformer {
    fn switch_to(&mut self, style: &Style<'_>, out: &mut String) {
        let old = self.style.get();
        let kept = self.open.iter().take_while(|part| part.is_same(&old, style)).count();
        self.open.drain(kept..).rev().for_each(|part| part.write(&old, true, out));
        for part in Part::all_of(style) {
            if !self.open.contains(&part) {
                part.write(style, false, out);
                self.open.push(part);
            }
        }
        self.style.set(style);
    }
}

/// How a character that would not stay text is written.
pub(crate) fn escape_of(byte: u8) -> Option<&'static str> {
    match byte {
        b'<' => Some(r"\<"),
        b'\\' => Some(r"\\"),
        b'\n' => Some("<newline>"),
        _ => None,
    }
}

impl Transformer for MiniMessageTransformer {
    fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String) {
        self.switch_to(style, out);
        push_escaped(out, text, escape_of);
    }

    fn finish(&mut self, out: &mut String) {
        self.switch_to(&Style::default(), out);
    }
}

impl Motd {
    /// MiniMessage on one line, as Velocity and Paper take it. A gradient comes out as its single colours.
    ///
    /// ```
    /// let motd: motdkit::Motd = "§6I <3§r you".parse()?;
    /// assert_eq!(motd.to_mini_message(), r"<gold>I \<3</gold> you");
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn to_mini_message(&self) -> String {
        let message = self.transform(MiniMessageTransformer::default());
        // At the very start, this character would be read back as a byte-order mark.
        if message.starts_with('\u{FEFF}') { format!("<reset>{message}") } else { message }
    }
}
