//! MiniMessage, the tag language of Kyori Adventure.

mod paint;
mod painter;
mod syntax;
mod tag;

use std::borrow::Cow;
use std::rc::Rc;

use painter::Painter;
use syntax::{RawTag, scan_tag};
use tag::{Tag, TagColor};

use super::limits::{Budget, Limit, check_depth};
use super::template::{self, Piece};
use super::{Rules, legacy};
use crate::motd::{Note, Sink};
use crate::{Color, Edition, Error, Style};

pub(super) fn read(source: &str, rules: Rules<'_>, sink: &mut dyn Sink) -> Result<(), Error> {
    let pass = |painter| {
        let mut reader = Reader { rules, painter, budget: Budget::new() };
        reader.message(source, &Scope::default()).map(|()| reader.painter)
    };
    pass(pass(Painter::measuring(rules.edition))?.into_painting(sink))?.finish()
}

/// Whether the text holds a valid tag or an escaped `<`.
pub(super) fn has_markup(source: &str) -> bool {
    let mut budget = Budget::new();
    for (at, _) in source.match_indices('<') {
        if source[..at].ends_with('\\') {
            return true;
        }
        let read = match scan_tag(&source[at..]) {
            Ok(raw) if !raw.is_closing && tag::resolve(&raw, Edition::Java).is_some() => return true,
            Ok(raw) => raw.length,
            Err(read) => read,
        };
        if budget.spend_work(read).is_err() {
            break;
        }
    }
    false
}

/// What the tags around a text have set.
#[derive(Clone, Default)]
struct Scope {
    style: Style<'static>,
    font: Option<Rc<str>>,
    /// The innermost gradient or rainbow, which shows while the style has no colour.
    stretch: Option<usize>,
    depth: usize,
}

struct OpenTag<'a> {
    name: &'a str,
    arguments: Vec<Cow<'a, str>>,
    scope: Scope,
    starts_stretch: bool,
}

impl OpenTag<'_> {
    /// As in Adventure, the names must agree, and so must the arguments that the closing tag repeats.
    fn is_closed_by(&self, closing: &RawTag<'_>) -> bool {
        self.name.eq_ignore_ascii_case(closing.name) && self.arguments.starts_with(&closing.arguments)
    }
}

/// The state of one message: the whole MOTD, or an argument of `lang`.
struct Message<'a> {
    outer: &'a Scope,
    open: Vec<OpenTag<'a>>,
    /// Text since the last tag, kept whole so that a `§` code reaches past an escape.
    text: String,
}

impl Message<'_> {
    fn scope(&self) -> &Scope {
        self.open.last().map_or(self.outer, |tag| &tag.scope)
    }
}

struct Reader<'r, 's> {
    rules: Rules<'r>,
    painter: Painter<'s>,
    budget: Budget,
}

impl Reader<'_, '_> {
    fn message(&mut self, source: &str, outer: &Scope) -> Result<(), Limit> {
        self.budget.spend_work(source.len())?;
        let mut message = Message { outer, open: Vec::new(), text: String::new() };
        let mut rest = source;
        while let Some(at) = rest.find(['<', '\\']) {
            message.text.push_str(&rest[..at]);
            rest = &rest[at..];
            let (literal, length) = match rest.as_bytes() {
                [b'\\', b'<' | b'\\', ..] => (&rest[1..2], 2),
                [b'\\', ..] => ("\\", 1),
                _ => match scan_tag(rest) {
                    Ok(raw) => {
                        let length = raw.length;
                        (if self.tag(raw, &mut message)? { "" } else { &rest[..length] }, length)
                    }
                    // Quotes can make many attempts read far ahead, so the attempts are counted.
                    Err(read) => self.budget.spend_work(read).map(|()| ("<", 1))?,
                },
            };
            message.text.push_str(literal);
            rest = &rest[length..];
        }
        message.text.push_str(rest);
        self.close_from(0, &mut message)
    }

    /// Acts on a tag, and says whether it was one.
    fn tag<'a>(&mut self, raw: RawTag<'a>, message: &mut Message<'a>) -> Result<bool, Limit> {
        if raw.is_closing {
            return match message.open.iter().rposition(|open| open.is_closed_by(&raw)) {
                Some(index) => self.close_from(index, message).map(|()| true),
                None => Ok(raw.name.eq_ignore_ascii_case("reset")),
            };
        }
        let Some(tag) = tag::resolve(&raw, self.rules.edition) else { return Ok(false) };
        self.flush(message)?;
        let starts_stretch = matches!(tag, Tag::Paint(_));
        match tag {
            Tag::Reset => self.close_from(0, message)?,
            Tag::Newline => self.text("\n", message.scope())?,
            _ => {
                let scope = self.enter(tag, message.scope().clone())?;
                message.open.push(OpenTag { name: raw.name, arguments: raw.arguments, scope, starts_stretch });
                if raw.is_empty {
                    self.close_from(message.open.len() - 1, message)?;
                }
            }
        }
        Ok(true)
    }

    /// Writes what a tag inserts, and gives the scope inside it.
    fn enter(&mut self, tag: Tag<'_>, mut scope: Scope) -> Result<Scope, Limit> {
        let edition = self.rules.edition;
        scope.depth += 1;
        check_depth(scope.depth)?;
        if edition == Edition::Bedrock && matches!(tag, Tag::Paint(_) | Tag::Color(TagColor::Hex(_))) {
            self.painter.note(Note::NoHexColors);
        }
        match tag {
            Tag::Color(TagColor::Named(color)) => scope.style.color = Some(Color::from_named(color, edition)),
            Tag::Color(TagColor::Hex(color)) => scope.style.color = Some(Color::from_web(color, edition)),
            Tag::Paint(paint) => (scope.style.color, scope.stretch) = (None, Some(self.painter.open(paint))),
            Tag::Decoration(decoration, on) => {
                if let Some(lacking) = scope.style.set(decoration, on, edition) {
                    self.painter.note(Note::NoSuchDecoration(lacking));
                }
            }
            Tag::Shadow(color) => scope.style.shadow_color = Some(color),
            Tag::Font(id) => scope.font = Some(id.into()),
            Tag::Keybind(id) => self.text(self.rules.translations.template(id).as_deref().unwrap_or(id), &scope)?,
            Tag::Translate { key, fallback, arguments } => self.translate(key, fallback, arguments, &scope)?,
            Tag::Newline | Tag::Reset | Tag::Event => {}
        }
        Ok(scope)
    }

    fn translate(
        &mut self,
        key: &str,
        fallback: Option<&str>,
        arguments: &[Cow<'_, str>],
        scope: &Scope,
    ) -> Result<(), Limit> {
        let translation = self.rules.translations.template(key);
        let template = translation.as_deref().or(fallback).unwrap_or(key);
        self.budget.spend_work(template.len())?;
        self.painter.translation(key);
        template::pieces(template, arguments.len()).into_iter().try_for_each(|piece| match piece {
            Piece::Text(text) => self.text(text, scope),
            Piece::Argument(index) => self.message(&arguments[index], scope),
        })
    }

    fn close_from(&mut self, index: usize, message: &mut Message<'_>) -> Result<(), Limit> {
        self.flush(message)?;
        for tag in message.open.drain(index..) {
            if let Some(stretch) = tag.scope.stretch.filter(|_| tag.starts_stretch) {
                self.painter.close(stretch);
            }
        }
        Ok(())
    }

    fn flush(&mut self, message: &mut Message<'_>) -> Result<(), Limit> {
        self.text(&message.text, message.scope())?;
        message.text.clear();
        Ok(())
    }

    fn text(&mut self, text: &str, scope: &Scope) -> Result<(), Limit> {
        self.budget.spend_text(text.len())?;
        let mut style: Style<'_> = scope.style;
        style.font = scope.font.as_deref();
        self.painter.active = scope.stretch;
        legacy::read_styled(text, &style, &self.rules, &mut self.painter);
        Ok(())
    }
}
