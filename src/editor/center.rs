//! A centred line's padding: taken off when a source is read, and worked out anew for each one that is written.

use super::mini_message::motd_of;
use super::model::{Document, Line, Marks, Run};
use crate::{Edition, Error, LayoutOptions};

/// Those of the server list.
const SHOWN_LINES: usize = 2;
/// People and other tools centre with plain spaces alone, which are this wide.
const TOLERANCE: f32 = 4.0;

impl Document {
    pub(super) fn find_centered_lines(&mut self, edition: Edition) {
        for line in self.lines.iter_mut().take(centered_lines_in(edition)) {
            let (blanks, words) = line.split_blanks();
            let is_near = || Ok::<_, Error>((width(&blanks)? - width(&padding(&words)?)?).abs() <= TOLERANCE);
            if !blanks.is_empty() && !words.is_empty() && is_near().unwrap_or(false) {
                *line = Line { centered: true, runs: words };
            }
        }
    }

    /// Centres each line that starts with spaces, however many.
    pub(super) fn center_padded_lines(&mut self) {
        self.lines.iter_mut().for_each(|line| line.centered |= !line.split_blanks().0.is_empty());
    }

    /// All that is drawn, with line feeds and padding.
    pub(super) fn runs(&self, edition: Edition) -> Result<Vec<Run>, Error> {
        let mut all: Vec<Run> = Vec::new();
        let mut line_feeds = 0;
        for (index, line) in self.lines.iter().enumerate() {
            line_feeds += usize::from(index > 0);
            let words = if line.centered { line.split_blanks().1 } else { line.runs.clone() };
            let Some(first) = words.first() else { continue };
            let is_padded = line.centered && index < centered_lines_in(edition);
            let mut spaces = if is_padded { padding(&words)? } else { Vec::new() };
            let mut between = all.last().map(|last| last.marks.shared_with(&first.marks)).unwrap_or_default();
            if !spaces.is_empty() {
                // A paint that is cut would start again.
                between = Marks { paint: between.paint, ..Marks::default() };
                spaces.iter_mut().for_each(|run| run.marks.paint.clone_from(&between.paint));
            }
            all.extend(line_feeds_of(std::mem::take(&mut line_feeds), between));
            all.extend(spaces.into_iter().chain(words));
        }
        // Text that is typed after a last line feed goes on in the style before it, but nothing shows that yet.
        all.extend(line_feeds_of(line_feeds, Marks::default()));
        Ok(all)
    }
}

fn line_feeds_of(count: usize, marks: Marks) -> Option<Run> {
    (count > 0).then(|| Run::new(&"\n".repeat(count), marks))
}

/// Bedrock's name is one line in another font, which our measures do not fit.
fn centered_lines_in(edition: Edition) -> usize {
    if edition == Edition::Java { SHOWN_LINES } else { 0 }
}

impl Line {
    /// The blank spaces at the start, and the rest without those at the end.
    fn split_blanks(&self) -> (Vec<Run>, Vec<Run>) {
        let may_be_blank = |run: &Run| run.atom.is_none() && !run.marks.style().has_line();
        let (mut blanks, mut words) = (Vec::new(), Vec::new());
        for run in &self.runs {
            let is_leading = words.is_empty() && may_be_blank(run);
            let rest = if is_leading { run.text.trim_start_matches(' ') } else { &run.text };
            let spaces = &run.text[..run.text.len() - rest.len()];
            blanks.extend((!spaces.is_empty()).then(|| Run::new(spaces, run.marks.clone())));
            words.extend((!is_leading || !rest.is_empty()).then(|| Run { text: rest.into(), ..run.clone() }));
        }
        while let Some(last) = words.last_mut().filter(|run| may_be_blank(run)) {
            last.text.truncate(last.text.trim_end_matches(' ').len());
            if words.pop_if(|last| last.text.is_empty()).is_none() {
                break;
            }
        }
        (blanks, words)
    }
}

/// What [`Motd::center`](crate::Motd::center) puts before these words.
fn padding(words: &[Run]) -> Result<Vec<Run>, Error> {
    let centered = motd_of(words, Edition::Java)?.center(&LayoutOptions::new());
    let runs = centered.spans().iter().map(|span| Run::new(&span.text, Marks::of(&span.style, None))).collect();
    Ok(Line { centered: true, runs }.split_blanks().0)
}

fn width(runs: &[Run]) -> Result<f32, Error> {
    let motd = motd_of(runs, Edition::Java)?;
    Ok(motd.layout(&LayoutOptions::new().width(u32::MAX)).lines.first().map_or(0.0, |line| line.width))
}
