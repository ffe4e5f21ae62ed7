//! Styled text written down as components.

use super::{Code, Component, Edition, OwnedStyle, Sink, Style, TranslationTag};

/// Collects components: a legacy MOTD's codes as they were written, else the fewest that give each style.
pub(crate) struct ComponentBuilder {
    components: Vec<Component>,
    style: OwnedStyle,
    edition: Edition,
}

impl ComponentBuilder {
    pub(crate) fn new(edition: Edition) -> Self {
        Self { components: Vec::new(), style: OwnedStyle::default(), edition }
    }

    pub(crate) fn finish(self) -> Vec<Component> {
        self.components
    }
}

impl Sink for ComponentBuilder {
    fn text(&mut self, text: &str, style: &Style<'_>) {
        if self.style.get() != *style {
            self.style.get().codes_to(style, self.edition, &mut |code| self.components.push(code.into()));
            self.style.set(style);
        }
        match self.components.last_mut() {
            Some(Component::Text(last)) => last.push_str(text),
            _ => self.components.push(Component::Text(text.to_owned())),
        }
    }

    fn code(&mut self, code: Code<'_>) {
        let mut style = self.style.get().without_font();
        style.apply(code, self.edition);
        self.style.set(&style);
        self.components.push(code.into());
    }

    fn translation(&mut self, key: &str) {
        self.components.push(Component::TranslationTag(TranslationTag::new(key)));
    }

    fn sprite_start(&mut self) {
        self.components.push(Component::SpriteStart);
    }

    fn sprite_end(&mut self) {
        self.components.push(Component::SpriteEnd);
    }
}
