//! The walk over a tree of JSON components.

use super::limits::{Budget, GAME_DEPTH, Limit, check_depth};
use super::node::{Key, Node, Shape};
use super::template::{MARK_WORK, Piece, Template};
use super::{Rules, component_style, legacy};
use crate::Style;
use crate::motd::{Flaw, IS_LITE, Note, Sink};

/// A component with its usual fields costs about as much as visiting this many values.
const COMPONENT_WORK: usize = 4;

/// Checking a font's identifier costs about as much as visiting this many values.
const FONT_WORK: usize = 8;

/// Reads a component and all below it.
pub(crate) fn read<'a>(root: impl Node<'a>, rules: Rules<'_>, sink: &mut dyn Sink) -> Result<(), Limit> {
    if root.shape() == Shape::Null {
        return Ok(());
    }
    Walk { rules, sink, budget: Budget::new(), is_in_sprite: false, arrays_led: 0 }
        .component(root, &Style::default(), 1)
        .map(drop)
}

struct Walk<'r, 's> {
    rules: Rules<'r>,
    sink: &'s mut dyn Sink,
    budget: Budget,
    is_in_sprite: bool,
    /// How many of the arrays around are being read at their first item, which to the game is no deeper than they.
    arrays_led: usize,
}

impl AsMut<Budget> for Walk<'_, '_> {
    fn as_mut(&mut self) -> &mut Budget {
        &mut self.budget
    }
}

impl Walk<'_, '_> {
    /// Gives the component's own style, which the later items of an array inherit from the first.
    fn component<'a>(&mut self, node: impl Node<'a>, parent: &Style<'a>, depth: usize) -> Result<Style<'a>, Limit> {
        if depth > 1 + GAME_DEPTH + self.arrays_led {
            self.sink.note(Note::TooDeep);
        }
        check_depth(depth)?;
        self.budget.spend_work(COMPONENT_WORK)?;
        match node.shape() {
            Shape::Object => return self.object(node, *parent, depth),
            Shape::Array => return self.array(node, parent, depth),
            Shape::String(text) => self.text(text, parent)?,
            Shape::Null => self.flaw(Flaw::Null),
            Shape::Bool(_) | Shape::Number(_) => {
                self.flaw(Flaw::NotAString);
                self.argument(node, parent, depth)?;
            }
        }
        Ok(*parent)
    }

    fn array<'a>(&mut self, node: impl Node<'a>, parent: &Style<'a>, depth: usize) -> Result<Style<'a>, Limit> {
        let mut first = None;
        for (_, item) in node.children() {
            let leads = usize::from(first.is_none());
            self.arrays_led += leads;
            let style = self.component(item, first.as_ref().unwrap_or(parent), depth + 1)?;
            self.arrays_led -= leads;
            first.get_or_insert(style);
        }
        if first.is_none() {
            self.flaw(Flaw::EmptyArray);
        }
        Ok(first.unwrap_or(*parent))
    }

    fn object<'a, N: Node<'a>>(&mut self, node: N, mut style: Style<'a>, depth: usize) -> Result<Style<'a>, Limit> {
        let usual = node.usual();
        component_style::apply_usual(&mut style, &usual, self.rules.edition, self.sink);
        let (mut content, mut kind, mut extra) = (None::<(Key, N)>, None, None);
        for (key, value) in node.children() {
            self.budget.spend_work(if key == Key::Font { FONT_WORK } else { 1 })?;
            let shape = value.shape();
            match key {
                _ if matches!(shape, Shape::Null) => {}
                Key::Extra => extra = Some(value),
                Key::Type => kind = Some(value),
                _ if key.is_content() => content = content.filter(|(first, _)| *first < key).or(Some((key, value))),
                _ => {
                    if let Some(note) = component_style::apply(&mut style, key, value, shape, self.rules.edition) {
                        self.sink.note(note);
                    }
                }
            }
        }
        let mut text = usual.text;
        if let Some(kind) = kind {
            match key_of_type(node, kind).map(|key| (key, node.field(key))) {
                Some((key, Some(value))) => (text, content) = (None, Some((key, value))),
                Some((Key::Text, None)) if text.is_some() => {}
                _ => self.flaw(Flaw::Type),
            }
        }
        match (text, content) {
            (Some(text), _) => self.text(text, &style)?,
            (None, Some((key, value))) => self.content(node, key, value, &style, depth)?,
            (None, None) => self.flaw(Flaw::NoContent),
        }
        if let Some(extra) = extra {
            self.children(extra, &style, depth)?;
        }
        Ok(style)
    }

    fn children<'a>(&mut self, extra: impl Node<'a>, style: &Style<'a>, depth: usize) -> Result<(), Limit> {
        if extra.shape() != Shape::Array {
            self.flaw(Flaw::NotAnArray);
            return self.component(extra, style, depth + 1).map(drop);
        }
        if extra.children().next().is_none() {
            self.flaw(Flaw::EmptyArray);
        }
        for (_, child) in extra.children() {
            let usual = child.usual();
            match usual.text {
                // Nearly every child is a text with a usual style, and this spares it most of the walk.
                Some(text) if !IS_LITE && depth <= GAME_DEPTH && child.children().next().is_none() => {
                    let mut style = *style;
                    self.budget.spend_work(COMPONENT_WORK)?;
                    component_style::apply_usual(&mut style, &usual, self.rules.edition, self.sink);
                    self.text_inline(text, &style)?;
                }
                _ => _ = self.component(child, style, depth + 1)?,
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn content<'a, N: Node<'a>>(
        &mut self,
        node: N,
        key: Key,
        value: N,
        style: &Style<'a>,
        depth: usize,
    ) -> Result<(), Limit> {
        match (key, value.as_str()) {
            (Key::Text, Some(text)) => self.text(text, style),
            (Key::Score | Key::Selector | Key::Nbt, _) => Ok(()),
            (Key::Translate, Some(id)) => self.translate(Some(node), id, style, depth),
            (Key::Keybind, Some(id)) => self.translate(None::<N>, id, style, depth),
            (Key::Sprite, _) if !self.is_in_sprite => {
                self.budget.spend_work(MARK_WORK)?;
                self.is_in_sprite = true;
                self.sink.sprite_start();
                self.placeholder(node, key, value, style, depth)?;
                self.sink.sprite_end();
                self.is_in_sprite = false;
                Ok(())
            }
            (Key::Sprite | Key::Player, _) => self.placeholder(node, key, value, style, depth),
            _ => {
                self.flaw(Flaw::NotAString);
                self.argument(value, style, depth)
            }
        }
    }

    /// The text for a sprite or a player's head.
    fn placeholder<'a, N: Node<'a>>(
        &mut self,
        node: N,
        key: Key,
        value: N,
        style: &Style<'a>,
        depth: usize,
    ) -> Result<(), Limit> {
        if let Some(fallback) = node.field(Key::Fallback) {
            return self.component(fallback, style, depth + 1).map(drop);
        }
        self.budget.spend_work(value.children().count())?;
        let name = value.as_str().or_else(|| value.field(Key::Name)?.as_str());
        let parts = match key {
            Key::Sprite => ["[", name.unwrap_or("unknown"), "]"],
            _ => ["[", name.unwrap_or("unknown player"), " head]"],
        };
        parts.into_iter().try_for_each(|part| self.text(part, style))
    }

    /// A key binding has no `node`, from which to take arguments and a fallback.
    fn translate<'a, N: Node<'a>>(
        &mut self,
        node: Option<N>,
        key: &str,
        style: &Style<'a>,
        depth: usize,
    ) -> Result<(), Limit> {
        let (mut arguments, mut fallback) = (Vec::new(), None);
        if let Some(node) = node {
            match node.field(Key::With) {
                Some(with) if with.shape() == Shape::Array => {
                    with.children().for_each(|(_, item)| arguments.push(item))
                }
                Some(only) => {
                    self.flaw(Flaw::NotAnArray);
                    arguments.push(only);
                }
                None => {}
            }
            fallback = node.field(Key::Fallback).and_then(Node::as_str);
            self.sink.translation(key);
        }
        let translation = self.rules.translations.template(key);
        let count = node.map(|_| arguments.len());
        let template = Template { key, translation: translation.as_deref(), fallback, arguments: count };
        template.fill(self, |walk, piece| match piece {
            Piece::Text(text) => walk.text(text, style),
            Piece::Argument(index) => arguments.get(index).map_or(Ok(()), |&item| walk.argument(item, style, depth)),
        })
    }

    /// A child, in a place where the game takes a number or a boolean too.
    fn argument<'a>(&mut self, node: impl Node<'a>, style: &Style<'a>, depth: usize) -> Result<(), Limit> {
        match node.shape() {
            Shape::Bool(value) => self.text(if value { "true" } else { "false" }, style),
            Shape::Number(_) => self.text(&node.number_text(), style),
            _ => self.component(node, style, depth + 1).map(drop),
        }
    }

    fn text(&mut self, text: &str, style: &Style<'_>) -> Result<(), Limit> {
        self.text_inline(text, style)
    }

    #[inline(always)]
    fn text_inline(&mut self, text: &str, style: &Style<'_>) -> Result<(), Limit> {
        if text.is_empty() {
            return Ok(());
        }
        self.budget.spend_text(text)?;
        legacy::read_styled(text, style, &self.rules, self.sink);
        Ok(())
    }

    fn flaw(&mut self, flaw: Flaw) {
        self.sink.note(Note::Invalid(flaw));
    }
}

#[cold]
fn key_of_type<'a, N: Node<'a>>(node: N, kind: N) -> Option<Key> {
    Some(match kind.as_str()? {
        "text" => Key::Text,
        "translatable" => Key::Translate,
        "keybind" => Key::Keybind,
        "score" => Key::Score,
        "selector" => Key::Selector,
        "nbt" => Key::Nbt,
        "object" if node.field(Key::Sprite).is_some() => Key::Sprite,
        "object" => Key::Player,
        _ => return None,
    })
}
