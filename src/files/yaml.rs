//! The MOTD of BungeeCord's config.yml and of a Compose file, and any value by its keys.
//!
//! It follows the parser's events and builds no tree, since aliases can make a small file's tree enormous.

use std::collections::HashMap;
use std::rc::Rc;

use yaml_rust2::parser::{Event, Parser};

use super::FileKind;
use super::key::{Found, after};
use crate::{Error, MAX_DEPTH};

/// Where the parser is in one collection.
enum Step {
    Item(usize),
    /// `None` while the key itself is read.
    Key(Option<Rc<str>>),
}

impl Step {
    fn is(&self, name: &str) -> bool {
        matches!(self, Self::Key(Some(key)) if &**key == name)
    }
}

pub(super) fn bungee_motd(file: &str) -> Result<String, Error> {
    let mut motd = None;
    for_each_scalar(file, FileKind::BungeeCord, |path, value| match path {
        [root, Step::Item(0), key] if root.is("listeners") && key.is("motd") => motd = Some(Rc::clone(value)),
        // The line alone, pasted.
        [key] | [Step::Item(0), key] if key.is("motd") => _ = motd.get_or_insert(Rc::clone(value)),
        _ => {}
    })?;
    let motd = motd.ok_or_else(|| FileKind::BungeeCord.error(", whose first listener has no `motd`; add one"))?;
    Ok(motd.trim_end_matches('\n').to_owned())
}

pub(super) fn compose_motd(file: &str, kind: FileKind) -> Result<String, Error> {
    // A service's own setting wins over one in a block that services share.
    let (mut own, mut shared) = (None, None);
    for_each_scalar(file, kind, |path, value| {
        let found = match path.last() {
            Some(Step::Item(_)) => value.strip_prefix(kind.variable()).and_then(|rest| rest.strip_prefix('=')),
            step => step.is_some_and(|key| key.is(kind.variable())).then_some(&**value),
        };
        if let Some(found) = found {
            let place = if path[0].is("services") { &mut own } else { &mut shared };
            place.get_or_insert_with(|| found.trim_end_matches('\n').to_owned());
        }
    })?;
    let advice = "add one under `environment`, or give the .env file that has it";
    own.or(shared).ok_or_else(|| kind.error(&format!(", with no `{}`; {advice}", kind.variable())))
}

/// What a path of keys leads to, in the first document that has it.
pub(super) fn at(file: &str, key: &str) -> Result<Option<Found>, Error> {
    let mut found = None;
    for_each_scalar(file, FileKind::Other, |path, value| {
        let mut rest = Some(key);
        for step in path {
            let Some(keys) = rest else {
                found.get_or_insert(if matches!(step, Step::Item(_)) { Found::List } else { Found::Table });
                return;
            };
            let next = match step {
                Step::Item(index) => after(keys, &index.to_string()),
                Step::Key(name) => name.as_deref().and_then(|name| after(keys, name)),
            };
            let Some(next) = next else { return };
            rest = next;
        }
        if rest.is_none() {
            found.get_or_insert_with(|| Found::Text(value.trim_end_matches('\n').to_owned()));
        }
    })?;
    Ok(found)
}

fn for_each_scalar(file: &str, kind: FileKind, mut visit: impl FnMut(&[Step], &Rc<str>)) -> Result<(), Error> {
    let file = super::without_fences(file);
    let mut parser = Parser::new_from_str(&file);
    let (mut path, mut anchors) = (Vec::new(), HashMap::new());
    loop {
        let (event, place) = parser.next_token().map_err(|error| kind.syntax_error(error.marker().line()))?;
        let scalar: Option<Rc<str>> = match event {
            Event::StreamEnd => return Ok(()),
            Event::SequenceStart(..) | Event::MappingStart(..) if path.len() == MAX_DEPTH => {
                return Err(kind.syntax_error(place.line()));
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => {
                path.push(if matches!(event, Event::SequenceStart(..)) { Step::Item(0) } else { Step::Key(None) });
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => path.pop().and(None),
            Event::Scalar(text, _, 0, _) => Some(text.into()),
            Event::Scalar(text, _, anchor, _) => Some(Rc::clone(anchors.entry(anchor).or_insert(text.into()))),
            Event::Alias(anchor) => anchors.get(&anchor).cloned(),
            _ => continue,
        };
        if let Some(Step::Key(key @ None)) = path.last_mut() {
            *key = Some(scalar.unwrap_or_default());
            continue;
        }
        if let Some(value) = scalar {
            visit(&path, &value);
        }
        match path.last_mut() {
            Some(Step::Item(index)) => *index += 1,
            Some(Step::Key(key)) => *key = None,
            None => {}
        }
    }
}
