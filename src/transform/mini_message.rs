//! MiniMessage.

use crate::{Motd, Style, Transformer};

/// Closes every tag that it opens, so that the nesting stays shallow however many spans there are.
#[derive(Default)]
struct MiniMessageTransformer {
    open: Vec<String>,
}

impl MiniMessageTransformer {
    fn close_from(&mut self, depth: usize, out: &mut String) {
        for tag in self.open.drain(depth..).rev() {
            out.extend(["</", tag.split(':').next().unwrap_or_default(), ">"]);
        }
    }
}

/// The colour comes last, as the innermost tag, because it changes most often.
fn tags(style: &Style<'_>) -> Vec<String> {
    let font = style.font().map(|font| format!("font:'{font}'"));
    let shadow = style.shadow_color().map(|color| format!("shadow:{color}"));
    let decorations = style.decorations().map(|decoration| decoration.name().to_owned());
    let color = style.color().map(|color| color.java_name().map_or_else(|| color.hex(), String::from));
    font.into_iter().chain(shadow).chain(decorations).chain(color).collect()
}

impl Transformer for MiniMessageTransformer {
    fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String) {
        let wanted = tags(style);
        self.close_from(self.open.iter().take_while(|tag| wanted.contains(tag)).count(), out);
        for tag in wanted {
            if !self.open.contains(&tag) {
                out.extend(["<", &tag, ">"]);
                self.open.push(tag);
            }
        }
        for character in text.chars() {
            match character {
                '<' | '\\' => out.extend(['\\', character]),
                '\n' => out.push_str("<newline>"),
                _ => out.push(character),
            }
        }
    }

    fn finish(&mut self, out: &mut String) {
        self.close_from(0, out);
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
