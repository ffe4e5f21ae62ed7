//! Runs as MiniMessage, the one format that can say all of a document. The others are made from it.

use super::model::Run;
use super::source::Source;
use crate::append::push_escaped;
use crate::motd::split_at_special;
use crate::transform::mini_message::escape_of;
use crate::{Edition, Error, ErrorKind, Format, Motd};

/// Ways of writing that change nothing.
#[derive(Clone, Copy, Default)]
pub(super) struct Habits {
    /// Lines end in a line feed, and not in `<newline>`.
    pub(super) has_line_feeds: bool,
    pub(super) leaves_last_color_open: bool,
}

pub(super) fn write(runs: &[Run], habits: Habits) -> Result<String, Error> {
    if runs.iter().any(|run| run.atom.as_deref() == Some("")) {
        let message = "This would turn a sprite into text. Make the change in the source.";
        return Err(Error::new(ErrorKind::Input, message));
    }
    let pieces: Vec<_> = runs.iter().map(|run| Piece { run, tags: tags_of(run) }).collect();
    let mut writer = Writer { out: String::new(), habits };
    writer.nest(&pieces, &[]);
    // At the very start, this character would be read back as a byte-order mark.
    Ok(if writer.out.starts_with('\u{FEFF}') { format!("<reset>{}", writer.out) } else { writer.out })
}

pub(super) fn motd_of(runs: &[Run], edition: Edition) -> Result<Motd, Error> {
    Source::new(write(runs, Habits::default())?, Format::MiniMessage, edition).motd()
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Color,
    Paint { group: u32 },
    Other,
}

#[derive(PartialEq)]
struct Tag {
    kind: Kind,
    /// Without its brackets.
    text: String,
}

/// From the outside in, among those that reach equally far.
fn tags_of(Run { marks, .. }: &Run) -> Vec<Tag> {
    let font = marks.font.iter().map(|font| format!("font:'{font}'"));
    let shadow = marks.shadow.iter().map(|color| format!("shadow:{color}"));
    let others = font.chain(shadow).chain(marks.decorations.iter().map(|decoration| decoration.name().into()));
    let paint = marks.paint.iter().map(|paint| (Kind::Paint { group: paint.group }, paint.tag.clone()));
    let color = marks.color.iter().map(|color| (Kind::Color, color.clone()));
    others.map(|text| (Kind::Other, text)).chain(paint).chain(color).map(|(kind, text)| Tag { kind, text }).collect()
}

struct Piece<'a> {
    run: &'a Run,
    tags: Vec<Tag>,
}

impl Piece<'_> {
    fn paint_to_open(&self, open: &[&Tag]) -> Option<&Tag> {
        self.tags.iter().find(|tag| matches!(tag.kind, Kind::Paint { .. }) && !open.contains(tag))
    }
}

/// How many of the pieces a tag can hold. It never ends inside a paint, which would start again after it.
fn reach(tag: &Tag, pieces: &[Piece<'_>], open: &[&Tag]) -> usize {
    // A paint hides the colour around it.
    let is_hidden = |piece: &Piece<'_>| tag.kind == Kind::Color && piece.paint_to_open(open).is_some();
    if pieces.first().is_some_and(is_hidden) {
        return 0;
    }
    let count = pieces.iter().take_while(|piece| piece.tags.contains(tag) || is_hidden(piece)).count();
    let cut = pieces.get(count).and_then(|next| next.paint_to_open(open));
    count - pieces[..count].iter().rev().take_while(|piece| cut.is_some_and(|cut| piece.tags.contains(cut))).count()
}

struct Writer {
    out: String,
    habits: Habits,
}

impl Writer {
    /// The tag that reaches furthest goes outside, as a person would write it.
    fn nest(&mut self, mut pieces: &[Piece<'_>], open: &[&Tag]) {
        while let Some(first) = pieces.first() {
            let reaches =
                first.tags.iter().filter(|tag| !open.contains(tag)).map(|tag| (tag, reach(tag, pieces, open)));
            let Some((tag, count)) = reaches.rev().max_by_key(|&(_, count)| count) else {
                self.run(first.run);
                pieces = &pieces[1..];
                continue;
            };
            let still_shows = |outer: &&Tag| outer.kind != Kind::Color || tag.kind == Kind::Other;
            let inside: Vec<_> = open.iter().copied().filter(still_shows).chain([tag]).collect();
            self.out.extend(["<", &tag.text, ">"]);
            self.nest(&pieces[..count], &inside);
            pieces = &pieces[count..];
            if !(self.habits.leaves_last_color_open && tag.kind == Kind::Color && open.is_empty() && pieces.is_empty())
            {
                self.out.extend(["</", tag.text.split(':').next().unwrap_or_default(), ">"]);
            }
        }
    }

    fn run(&mut self, run: &Run) {
        if let Some(tag) = &run.atom {
            return self.out.push_str(tag);
        }
        // A `§` that waits for its code must not take the next character with it.
        let mut rest = &*run.text;
        while !rest.is_empty() {
            let (text, _, after) = split_at_special(rest, false).unwrap_or((rest, ' ', ""));
            let keeps_line_feeds = self.habits.has_line_feeds;
            push_escaped(&mut self.out, text, |byte| escape_of(byte).filter(|_| byte != b'\n' || !keeps_line_feeds));
            rest = after;
        }
    }
}
