//! From a source to a document.

use super::model::{Document, Line, Marks, Paint, Run};
use super::source::Source;
use crate::motd::{Markup, Sink};
use crate::transform::placeholder::placeholder_at;
use crate::{Ampersand, Edition, Error, Format, Style};

impl Document {
    pub(crate) fn read(source: &Source) -> Result<Self, Error> {
        Self::read_with(source, Ampersand::Auto)
    }

    pub(super) fn read_with(source: &Source, ampersand: Ampersand) -> Result<Self, Error> {
        Ok(Self::from_runs(runs_of(source, ampersand)?, source.edition))
    }

    pub(super) fn from_runs(runs: Vec<Run>, edition: Edition) -> Self {
        let mut document = Self::default();
        let mut line = Line::default();
        for run in runs {
            if run.atom.is_some() {
                line.runs.push(run);
                continue;
            }
            for (index, text) in run.text.split('\n').enumerate() {
                if index > 0 {
                    document.lines.push(std::mem::take(&mut line));
                }
                line.runs.extend((!text.is_empty()).then(|| Run::new(text, run.marks.clone())));
            }
        }
        document.lines.push(line);
        document.find_centered_lines(edition);
        document
    }
}

/// All the text that a source draws, with its line feeds and its padding.
pub(super) fn runs_of(source: &Source, ampersand: Ampersand) -> Result<Vec<Run>, Error> {
    let mut reader = Reader::default();
    source.read(ampersand, &mut reader)?;
    // Only MiniMessage can say that a placeholder's name is meant as text.
    let is_tagged = source.value()?.format == Format::MiniMessage;
    Ok(if is_tagged { reader.runs } else { reader.runs.into_iter().flat_map(split_at_placeholders).collect() })
}

fn split_at_placeholders(run: Run) -> Vec<Run> {
    if run.atom.is_some() {
        return vec![run];
    }
    let (mut runs, mut done) = (Vec::new(), 0);
    for (at, _) in run.text.match_indices('<') {
        let Some((tag, _)) = placeholder_at(run.text[at..].chars()) else { continue };
        runs.push(Run::new(&run.text[done..at], run.marks.clone()));
        runs.push(Run { atom: Some(tag.into()), ..Run::new(tag, run.marks.clone()) });
        done = at + tag.len();
    }
    runs.push(Run::new(&run.text[done..], run.marks.clone()));
    runs.retain(|run| !run.text.is_empty());
    runs
}

#[derive(Default)]
struct Reader {
    runs: Vec<Run>,
    latest_tag: String,
    /// The outermost. One inside it becomes single colours.
    paint: Option<Paint>,
    paints_open: usize,
    groups: u32,
    is_next_painted: bool,
    /// While there are any, all text belongs to the last run, which is an atom.
    atoms_open: usize,
    /// How many bytes of the text to come spell the placeholder in the last run.
    placeholder_left: usize,
}

impl Reader {
    fn open_atom(&mut self, tag: &str, style: &Style<'_>) {
        if self.atoms_open == 0 {
            let marks = Marks::of(style, self.paint.clone());
            self.runs.push(Run { text: String::new(), atom: Some(tag.into()), marks });
        }
        self.atoms_open += 1;
    }

    fn open_paint(&mut self) {
        if self.paints_open == 0 {
            let tag = self.latest_tag.get(1..self.latest_tag.len().saturating_sub(1)).unwrap_or_default();
            self.paint = Some(Paint { tag: tag.into(), group: self.groups });
            self.groups += 1;
        }
        self.paints_open += 1;
    }
}

impl Sink for Reader {
    fn text(&mut self, mut text: &str, style: &Style<'_>) {
        let mut marks = Marks::of(style, self.paint.clone());
        if std::mem::take(&mut self.is_next_painted) && self.paints_open == 1 {
            marks.color = None;
        }
        if let Some(atom) = self.runs.last_mut() {
            if self.atoms_open > 0 {
                return atom.text.push_str(text);
            }
            if self.placeholder_left > 0 {
                let length = self.placeholder_left.min(text.len());
                self.placeholder_left -= length;
                atom.marks = marks.clone();
                text = text.get(length..).unwrap_or_default();
            }
        }
        match self.runs.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.atom.is_none() && last.marks == marks => last.text.push_str(text),
            _ => self.runs.push(Run::new(text, marks)),
        }
    }

    fn sprite_start(&mut self) {
        self.open_atom("", &Style::default());
    }

    fn sprite_end(&mut self) {
        self.atoms_open = self.atoms_open.saturating_sub(1);
    }

    fn take_markup(&mut self, markup: Markup<'_>) {
        match markup {
            Markup::InsertStart(style) => self.open_atom(&self.latest_tag.clone(), &style),
            Markup::InsertEnd => self.sprite_end(),
            // The arguments of an insert are messages of their own, and are kept with it.
            _ if self.atoms_open > 0 => {}
            Markup::Tag(tag) => tag.clone_into(&mut self.latest_tag),
            Markup::Placeholder(tag) => {
                self.runs.push(Run { text: tag.into(), atom: Some(tag.into()), marks: Marks::default() });
                self.placeholder_left = tag.len();
            }
            Markup::PaintStart => self.open_paint(),
            Markup::PaintEnd => {
                self.paints_open = self.paints_open.saturating_sub(1);
                self.paint.take_if(|_| self.paints_open == 0);
            }
            Markup::Painted => self.is_next_painted = true,
        }
    }
}
