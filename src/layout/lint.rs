//! Finding what will look wrong in the game.

use super::{LayoutOptions, Warning};
use crate::motd::{ComponentBuilder, Note, Sink};
use crate::parse::{Source, legacy};
use crate::{Edition, Error, Input, Motd, ParseOptions, Style};

/// More would only bury the first ones.
const MAX_UNKNOWN_CODES: usize = 8;

/// What will look wrong in the game, each cause once. A clean MOTD gets no warning.
///
/// ```
/// use motdkit::{LayoutOptions, ParseOptions, WarningCode, lint};
///
/// let warnings = lint("Â§6Hi", &ParseOptions::new(), &LayoutOptions::new())?;
/// assert_eq!(warnings[0].code, WarningCode::Mojibake);
/// # Ok::<(), motdkit::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`Motd::parse`].
pub fn lint<'a>(
    input: impl Into<Input<'a>>,
    options: &ParseOptions,
    layout: &LayoutOptions,
) -> Result<Vec<Warning>, Error> {
    let source = Source::new(input.into(), options)?;
    let mut linter = Linter::new(source.edition(options));
    source.read(options, &mut linter)?;
    Ok(linter.finish(layout))
}

/// Gathers the readers' notes, and the components for the check of the layout.
pub(crate) struct Linter {
    edition: Edition,
    builder: ComponentBuilder,
    notes: Vec<Note>,
    unknown_codes: usize,
}

impl Linter {
    pub(crate) fn new(edition: Edition) -> Self {
        Self { edition, builder: ComponentBuilder::new(edition), notes: Vec::new(), unknown_codes: 0 }
    }

    pub(crate) fn finish(mut self, layout: &LayoutOptions) -> Vec<Warning> {
        let builder = std::mem::replace(&mut self.builder, ComponentBuilder::new(self.edition));
        let motd = Motd::from_components(builder.finish(), self.edition);
        // Codes that stayed text, inside a component or beside a `§`, show in the game just as they do here.
        if motd.spans().iter().any(|span| legacy::uses_ampersand_codes(&span.text, self.edition, true)) {
            self.note(Note::Ampersand);
        }
        let overflow = motd.layout(layout).overflow.then(|| Warning::overflow(layout.max_lines, layout.width));
        overflow.into_iter().chain(self.notes.iter().map(|&note| Warning::from_note(note, self.edition))).collect()
    }
}

impl Sink for Linter {
    fn text(&mut self, text: &str, style: &Style<'_>) {
        self.builder.text(text, style);
    }

    fn sprite_start(&mut self) {
        self.builder.sprite_start();
    }

    fn sprite_end(&mut self) {
        self.builder.sprite_end();
    }

    fn note(&mut self, note: Note) {
        let note = match note {
            Note::EditionCode(code) => Note::EditionCode(code.to_ascii_lowercase()),
            Note::UnknownCode(_) if self.unknown_codes == MAX_UNKNOWN_CODES => return,
            _ => note,
        };
        if !self.notes.contains(&note) {
            self.unknown_codes += usize::from(matches!(note, Note::UnknownCode(_)));
            self.notes.push(note);
        }
    }
}
