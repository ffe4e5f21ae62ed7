//! Styled text written down as components.

use super::{Code, Component, Edition, Item, OwnedStyle, Sink, Style};

/// Where components are kept. Text that follows text is joined to it.
pub(crate) trait Components {
    fn add(&mut self, item: Item<'_>);
}

impl Components for Vec<Component> {
    #[inline]
    fn add(&mut self, item: Item<'_>) {
        /// Most MOTDs have fewer, so their list never grows.
        const FIRST_CAPACITY: usize = 16;

        match (item, self.last_mut()) {
            (Item::Text(text), Some(Component::Text(last))) => return last.push_str(text),
            (Item::Code(_), None) => self.reserve(FIRST_CAPACITY),
            _ => {}
        }
        self.push(item.into());
    }
}

/// Collects components: a legacy MOTD's codes as they were written, else the fewest that give each style.
pub(crate) struct ComponentBuilder<C = Vec<Component>> {
    components: C,
    style: OwnedStyle,
    edition: Edition,
}

impl ComponentBuilder {
    pub(crate) fn new(edition: Edition) -> Self {
        Self::adding_to(Vec::new(), edition)
    }
}

impl<C> ComponentBuilder<C> {
    pub(crate) fn adding_to(components: C, edition: Edition) -> Self {
        Self { components, style: OwnedStyle::default(), edition }
    }

    pub(crate) fn finish(self) -> C {
        self.components
    }
}

impl<C: Components> Sink for ComponentBuilder<C> {
    fn text(&mut self, text: &str, style: &Style<'_>) {
        if self.style.get() != *style {
            self.style.get().codes_to(style, self.edition, &mut |code| self.components.add(Item::Code(code)));
            self.style.set(style);
        }
        self.components.add(Item::Text(text));
    }

    fn code(&mut self, code: Code<'_>) {
        let mut style = self.style.get().without_font();
        style.apply(code, self.edition);
        self.style.set(&style);
        self.components.add(Item::Code(code));
    }

    fn translation(&mut self, key: &str) {
        self.components.add(Item::Translation(key));
    }

    fn sprite_start(&mut self) {
        self.components.add(Item::SpriteStart);
    }

    fn sprite_end(&mut self) {
        self.components.add(Item::SpriteEnd);
    }
}
