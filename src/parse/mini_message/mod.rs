//! MiniMessage, the tag language of Kyori Adventure.

mod paint;
mod painter;
mod pride;
mod syntax;
mod tag;

use std::borrow::Cow;
use std::rc::Rc;

use painter::Painter;
use syntax::{RawTag, loose_extent, scan_tag};
use tag::{Insert, Tag, TagColor};

use super::limits::{Budget, GAME_DEPTH, Limit, check_depth};
use super::template::{Piece, Template};
use super::{Rules, legacy};
use crate::motd::{Clue, Markup, Note, SECTION, Sink, TagFault, split_at_special};
use crate::{Color, Edition, Style};

pub(crate) fn read(source: &str, rules: Rules<'_>, sink: &mut dyn Sink) -> Result<(), Limit> {
    sink.note(Note::Clue(Clue::MiniMessage));
    if source.contains(SECTION) {
        sink.note(Note::Tag(TagFault::Section));
    }
    let pass = |painter| {
        let mut reader = Reader { rules, painter, budget: Budget::new() };
        reader.message(source, &Scope::default()).map(|()| reader.painter)
    };
    pass(pass(Painter::measuring(rules.edition))?.into_painting(sink))?.finish()
}

/// Whether the text holds a valid tag or an escaped `<`.
pub(crate) fn has_markup(source: &str) -> bool {
    let is_valid = |raw: RawTag<'_>| tag::resolve(&raw, Edition::Java).is_ok();
    source.as_bytes().windows(2).any(|pair| pair == br"\<") || opening_tags(source).any(is_valid)
}

/// Why the first known tag in a text that is not MiniMessage shows as it is.
pub(crate) fn stray_tag(text: &str) -> Option<TagFault> {
    opening_tags(text).find_map(|raw| match tag::resolve(&raw, Edition::Java) {
        Ok(_) => Some(TagFault::NotMiniMessage),
        // Without arguments, `<head>` or `<score>` is likelier a word.
        Err(fault) => fault.filter(|_| !raw.arguments.is_empty()),
    })
}

/// All that has the form of an opening tag, as far as the limit on work allows.
fn opening_tags(source: &str) -> impl Iterator<Item = RawTag<'_>> {
    let mut budget = Budget::new();
    let attempts = source.match_indices('<').map(|(at, _)| scan_tag(&source[at..]));
    let afforded = attempts.take_while(move |attempt| {
        budget.spend_work(attempt.as_ref().map_or_else(|&read| read, |raw| raw.length)).is_ok()
    });
    // `<#1>` is a rank more often than a colour.
    afforded.flatten().filter(|raw| !(raw.is_closing || raw.name.starts_with('#') && raw.name.len() < "#rgb".len()))
}

fn is_known(raw: &RawTag<'_>) -> bool {
    !matches!(tag::resolve(raw, Edition::Java), Err(None))
}

/// What the tags around a text have set.
#[derive(Clone, Default)]
struct Scope {
    style: Style<'static>,
    font: Option<Rc<str>>,
    /// The innermost gradient or rainbow, which shows while the style has no colour.
    stretch: Option<usize>,
    depth: usize,
    /// The depth of the component that Adventure makes. It merges decorations that open together.
    level: usize,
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
    /// Whether there has been any text.
    has_text: bool,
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

impl AsMut<Budget> for Reader<'_, '_> {
    fn as_mut(&mut self) -> &mut Budget {
        &mut self.budget
    }
}

impl Reader<'_, '_> {
    fn message(&mut self, source: &str, outer: &Scope) -> Result<(), Limit> {
        self.budget.spend_work(source.len())?;
        let mut message = Message { outer, open: Vec::new(), text: String::new(), has_text: false };
        // How much of the source is left at the end of what a loose `<` hides.
        let mut after_hidden = source.len();
        let mut rest = source;
        while let Some(at) = rest.find(['<', '\\']) {
            message.text.push_str(&rest[..at]);
            rest = &rest[at..];
            let (literal, length) = match rest.as_bytes() {
                [b'\\', b'<' | b'\\', ..] => (&rest[1..2], 2),
                [b'\\', ..] => ("\\", 1),
                _ => match scan_tag(rest) {
                    Ok(raw) if rest.len() > after_hidden => {
                        if is_known(&raw) {
                            self.painter.take_note(Note::Tag(TagFault::Hidden));
                        }
                        ("<", 1)
                    }
                    Ok(raw) => {
                        let length = raw.length;
                        self.announce(&raw, &rest[..length], &mut message)?;
                        (if self.tag(raw, &mut message)? { "" } else { &rest[..length] }, length)
                    }
                    // Quotes can make many attempts read far ahead, so the attempts are counted.
                    Err(read) if rest.len() > after_hidden => self.budget.spend_work(read).map(|()| ("<", 1))?,
                    Err(read) => {
                        let (hidden, read_again) = loose_extent(rest);
                        after_hidden = rest.len() - hidden;
                        self.budget.spend_work(read.max(read_again)).map(|()| ("<", 1))?
                    }
                },
            };
            message.text.push_str(literal);
            rest = &rest[length..];
        }
        message.text.push_str(rest);
        self.close_from(0, &mut message)
    }

    /// Tells an editor how a tag was spelt.
    fn announce(&mut self, raw: &RawTag<'_>, spelling: &str, message: &mut Message<'_>) -> Result<(), Limit> {
        if !cfg!(any(feature = "wasm-editor", test)) {
            return Ok(());
        }
        let is_unknown = !raw.is_closing && matches!(tag::resolve(raw, self.rules.edition), Err(None));
        // A code reaches past a tag that is text, so a text with one stays whole.
        let is_plain = |text: &str| split_at_special(text, self.rules.ampersand).is_none();
        if is_unknown && !raw.name.is_empty() && is_plain(spelling) && is_plain(&message.text) {
            self.flush(message)?;
            self.painter.markup(Markup::Placeholder(spelling));
        }
        self.painter.markup(Markup::Tag(spelling));
        Ok(())
    }

    /// Acts on a tag, and says whether it was one.
    fn tag<'a>(&mut self, raw: RawTag<'a>, message: &mut Message<'a>) -> Result<bool, Limit> {
        if raw.is_closing {
            return match message.open.iter().rposition(|open| open.is_closed_by(&raw)) {
                Some(index) => self.close_from(index, message).map(|()| true),
                None if raw.name.eq_ignore_ascii_case("reset") => Ok(true),
                None => Ok(self.leave_as_text(is_known(&raw).then_some(TagFault::Unopened))),
            };
        }
        let tag = match tag::resolve(&raw, self.rules.edition) {
            Ok(tag) => tag,
            Err(fault) => return Ok(self.leave_as_text(fault)),
        };
        if let Some(fault) = tag::surprise(&raw, &tag) {
            self.painter.take_note(Note::Tag(fault));
        }
        let is_child = !message.text.is_empty() || (message.has_text && !matches!(tag, Tag::Decoration(..)));
        self.flush(message)?;
        let starts_stretch = matches!(tag, Tag::Paint(_));
        match tag {
            Tag::Reset => self.close_from(0, message)?,
            Tag::Newline => self.text("\n", message.scope())?,
            Tag::Insert(insert @ (Insert::Sprite(_) | Insert::Head(_))) => self.insert(insert, message.scope())?,
            _ => {
                let mut scope = message.scope().clone();
                scope.level += usize::from(is_child || (scope.depth > 0 && matches!(tag, Tag::Color(_))));
                let scope = self.enter(tag, scope)?;
                message.open.push(OpenTag { name: raw.name, arguments: raw.arguments, scope, starts_stretch });
                if raw.is_empty {
                    self.close_from(message.open.len() - 1, message)?;
                }
            }
        }
        Ok(true)
    }

    /// Always false, for [`tag`](Self::tag) to give.
    fn leave_as_text(&mut self, fault: Option<TagFault>) -> bool {
        fault.into_iter().for_each(|fault| self.painter.take_note(Note::Tag(fault)));
        false
    }

    /// Writes what a tag inserts, and gives the scope inside it.
    fn enter(&mut self, tag: Tag<'_>, mut scope: Scope) -> Result<Scope, Limit> {
        let edition = self.rules.edition;
        scope.depth += 1;
        check_depth(scope.depth)?;
        if scope.level > GAME_DEPTH {
            self.painter.take_note(Note::TooDeep);
        }
        if edition == Edition::Bedrock && matches!(tag, Tag::Paint(_) | Tag::Color(TagColor::Hex(_))) {
            self.painter.take_note(Note::NoHexColors);
        }
        match tag {
            Tag::Color(TagColor::Named(color)) => scope.style.color = Some(Color::from_named(color, edition)),
            Tag::Color(TagColor::Hex(color)) => scope.style.color = Some(Color::from_web(color, edition)),
            Tag::Paint(paint) => (scope.style.color, scope.stretch) = (None, Some(self.painter.open(paint))),
            Tag::Decoration(decoration, on) => {
                if let Some(lacking) = scope.style.set(decoration, on, edition) {
                    self.painter.take_note(Note::NoSuchDecoration(lacking));
                }
            }
            Tag::Shadow(color) => scope.style.shadow_color = Some(color),
            Tag::Font(id) => scope.font = Some(id.into()),
            Tag::Insert(insert) => self.insert(insert, &scope)?,
            Tag::Newline | Tag::Reset | Tag::Event => {}
        }
        Ok(scope)
    }

    fn insert(&mut self, insert: Insert<'_>, outer: &Scope) -> Result<(), Limit> {
        let (place, color) = self.painter.open_insert(outer.stretch);
        let mut around: Style<'_> = outer.style;
        around.font = outer.font.as_deref();
        self.painter.markup(Markup::InsertStart(around));
        let mut scope = Scope { stretch: None, ..outer.clone() };
        scope.style.color = scope.style.color.or(color);
        match insert {
            Insert::Keybind(key) => self.translate(key, None, None, &scope)?,
            Insert::Translate { key, fallback, arguments } => {
                self.painter.translation(key);
                self.translate(key, fallback, Some(arguments), &scope)?;
            }
            Insert::Sprite(id) => {
                self.painter.sprite_start();
                ["[", id, "]"].into_iter().try_for_each(|part| self.text(part, &scope))?;
                self.painter.sprite_end();
            }
            Insert::Head(name) => ["[", name, " head]"].into_iter().try_for_each(|part| self.text(part, &scope))?,
            Insert::Nothing => {}
        }
        self.painter.close_insert(place);
        self.painter.markup(Markup::InsertEnd);
        Ok(())
    }

    fn translate(
        &mut self,
        key: &str,
        fallback: Option<&str>,
        arguments: Option<&[Cow<'_, str>]>,
        scope: &Scope,
    ) -> Result<(), Limit> {
        let translation = self.rules.translations.template(key);
        let template =
            Template { key, translation: translation.as_deref(), fallback, arguments: arguments.map(<[_]>::len) };
        template.fill(self, |reader, piece| match piece {
            Piece::Text(text) => reader.text(text, scope),
            Piece::Argument(index) => reader.message(&arguments.unwrap_or_default()[index], scope),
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
        message.has_text |= !message.text.is_empty();
        message.text.clear();
        Ok(())
    }

    fn text(&mut self, text: &str, scope: &Scope) -> Result<(), Limit> {
        if text.is_empty() {
            return Ok(());
        }
        self.budget.spend_text(text)?;
        if scope.stretch.is_some() {
            self.budget.spend_styles(text.len())?;
        }
        let mut style: Style<'_> = scope.style;
        style.font = scope.font.as_deref();
        self.painter.active = scope.stretch;
        legacy::read_styled(text, &style, &self.rules, &mut self.painter);
        Ok(())
    }
}
