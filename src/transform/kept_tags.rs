//! MiniMessage for a program that takes it, in the tags that its author wrote.
//!
//! A MOTD's components may have changed since it was read, so a source is used only if it still draws the same.

use super::placeholder::{PLACEHOLDERS, placeholder_at};
use crate::append::replaced;
use crate::files::find_motd;
use crate::motd::{ComponentBuilder, Sink, split_at_special};
use crate::parse::mini_message::{self, has_markup};
use crate::parse::{NoTranslations, Settings, without_mark};
use crate::{Edition, Formatting, Motd, Raw};

/// The whole MOTD as one message.
pub(super) fn message(motd: &Motd) -> String {
    match source_of(motd) {
        Some(source) if draws_as(&source, motd) => source,
        Some(source) => match by_line(motd, &source) {
            (first, Some(second)) => first + "<reset><newline>" + &second,
            (first, None) => first,
        },
        None => written(motd),
    }
}

/// The first line and the rest, as two messages that share no tag.
pub(super) fn two_messages(motd: &Motd) -> [String; 2] {
    let source = source_of(motd).unwrap_or_default();
    let (lines, sources) = (lines_of(motd), split(&source));
    let is_kept = |index: usize| lines.get(index).is_none_or(|line| kept(&sources[index], line).is_some());
    // A gradient over both lines cannot be cut in two.
    if !(is_kept(0) && is_kept(1)) && draws_as(&source, motd) {
        return [source, String::new()];
    }
    let (first, second) = by_line(motd, &source);
    [first, second.unwrap_or_default()]
}

fn source_of(motd: &Motd) -> Option<String> {
    let Raw::Text(raw) = &motd.raw else { return None };
    let found = find_motd(raw).ok().flatten();
    let source = replaced(found.as_ref().map_or(without_mark(raw), |found| &found.text), "\r\n", "\n");
    // A server refuses `§`, and draws the control characters that we drop.
    (has_markup(&source) && split_at_special(&source, false).is_none()).then_some(source)
}

fn draws_as(source: &str, motd: &Motd) -> bool {
    let mut builder = ComponentBuilder::new(Edition::Java);
    mini_message::read(source, Settings::default().rules(&NoTranslations), &mut builder).is_ok()
        && Motd::from_components(builder.finish(), Edition::Java).spans() == motd.spans()
}

fn by_line(motd: &Motd, source: &str) -> (String, Option<String>) {
    let (lines, sources) = (lines_of(motd), split(source));
    let message =
        |index: usize| lines.get(index).map(|line| kept(&sources[index], line).unwrap_or_else(|| written(line)));
    (message(0).unwrap_or_default(), message(1))
}

/// One line's source, as it is or with the padding that centring has given the line.
fn kept(source: &str, line: &Motd) -> Option<String> {
    let mut padding = String::new();
    for span in &line.spans() {
        let spaces = &span.text[..span.text.bytes().take_while(|&byte| byte == b' ').count()];
        let is_bold = span.style.has(Formatting::Bold) && !spaces.is_empty();
        if span.style.color().is_some() || span.style.has_more_than_bold() {
            break;
        }
        padding.extend(if is_bold { ["<bold>", spaces, "</bold>"] } else { ["", spaces, ""] });
        if spaces.len() < span.text.len() {
            break;
        }
    }
    [source.to_owned(), padding + &trimmed(source)].into_iter().find(|candidate| draws_as(candidate, line))
}

/// From the spans alone. A placeholder takes the style of its first character, since a tag inside would break it.
fn written(motd: &Motd) -> String {
    let (plain, mut builder) = (motd.to_plain(), ComponentBuilder::new(Edition::Java));
    let (mut at, mut done) = (0, 0);
    for span in &motd.spans() {
        at += span.text.len();
        let mut end = at;
        if let Some(start) = span.text.bytes().rposition(|byte| byte == b'<').map(|place| at - span.text.len() + place)
        {
            end = end.max(start + placeholder_at(plain[start..].chars()).map_or(0, |(tag, _)| tag.len()));
        }
        if done < end {
            builder.text(&plain[done..end], &super::edition::fitted_style(span.style, Edition::Java));
            done = end;
        }
    }
    let message = Motd::from_components(builder.finish(), Edition::Java).to_mini_message();
    PLACEHOLDERS.iter().fold(message, |message, (tag, _)| replaced(&message, &(String::from("\\") + tag), tag))
}

/// The first line, and all the rest if there is a line break.
fn lines_of(motd: &Motd) -> Vec<Motd> {
    let (mut lines, mut builder) = (Vec::new(), ComponentBuilder::new(motd.edition));
    for span in &motd.spans() {
        let mut text = &*span.text;
        if let Some(at) = text.bytes().position(|byte| byte == b'\n').filter(|_| lines.is_empty()) {
            builder.text(&text[..at], &span.style);
            let first = std::mem::replace(&mut builder, ComponentBuilder::new(motd.edition));
            lines.push(Motd::from_components(first.finish(), motd.edition));
            text = &text[at + 1..];
        }
        builder.text(text, &span.style);
    }
    lines.push(Motd::from_components(builder.finish(), motd.edition));
    lines
}

/// The first piece of a source that is not empty: a tag, an escape or one character. This is rougher than the
/// reader, which has the last word on what is made of the pieces.
fn piece(source: &str) -> Option<&str> {
    let length = match source.as_bytes() {
        [b'\\', b'<' | b'\\', ..] => 2,
        [b'<', rest @ ..] => match rest.iter().position(|&byte| matches!(byte, b'<' | b'>' | b'\n')) {
            Some(at) if rest[at] == b'>' => at + 2,
            _ => 1,
        },
        _ => source.chars().next()?.len_utf8(),
    };
    source.get(..length)
}

/// The name of a tag that styles text, with the slash of a closing one.
fn tag_name(piece: &str) -> Option<&str> {
    let inside = piece.strip_prefix("<")?.strip_suffix(">")?;
    let name = &inside[..inside.bytes().take_while(|&byte| byte != b':').count()];
    (name.as_bytes().starts_with(b"/") || has_markup(piece)).then_some(name)
}

/// The source up to its first line break, and the rest behind the tags that are open there.
fn split(source: &str) -> [String; 2] {
    let (mut open, mut at) = (Vec::<(&str, &str)>::new(), 0);
    while let Some(piece) = piece(&source[at..]) {
        let name = tag_name(piece).unwrap_or_default();
        let is = |word: &str| name.eq_ignore_ascii_case(word);
        if piece == "\n" || is("newline") || is("br") || is("newline/") || is("br/") {
            let reopened: String = open.iter().map(|(_, tag)| *tag).collect();
            let first = &source[..at];
            return [first.strip_suffix("<reset>").unwrap_or(first).into(), reopened + &source[at + piece.len()..]];
        } else if let Some(closed) = name.strip_prefix("/") {
            open.truncate(open.iter().rposition(|(name, _)| name.eq_ignore_ascii_case(closed)).unwrap_or(open.len()));
        } else if is("reset") {
            open.clear();
        } else if !name.is_empty() && open.len() < crate::MAX_DEPTH {
            open.push((name, piece));
        }
        at += piece.len();
    }
    [source.into(), String::new()]
}

/// Without the spaces before the first character and after the last. The tags among them stay.
fn trimmed(mut source: &str) -> String {
    let (mut out, mut has_text) = (String::new(), false);
    // What has come since the last character, with and without its spaces.
    let (mut gap, mut tags) = (String::new(), String::new());
    while let Some(piece) = piece(source) {
        source = &source[piece.len()..];
        gap += piece;
        if tag_name(piece).is_some() {
            tags += piece;
        } else if piece != " " {
            out.extend(if has_text { [&*gap, ""] } else { [&*tags, piece] });
            has_text = true;
            gap.clear();
            tags.clear();
        }
    }
    out + &tags
}
