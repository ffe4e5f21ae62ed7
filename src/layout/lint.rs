//! Finding what will look wrong in the game.

use super::center::measure_placeholders;
use super::glyphs::Glyphs;
use super::resets::Resets;
use super::wrap::shown_lines;
use super::{LayoutOptions, Warning, spellings};
use crate::motd::{Clue, ComponentBuilder, Home, Note, Sink};
use crate::parse::{NoTranslations, Settings, legacy};
use crate::read::Source;
use crate::{Ampersand, Edition, Error, Input, Motd, ParseOptions, Style};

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

/// Gathers the readers' notes, and what the checks of the text and the layout need.
pub(crate) struct Linter {
    edition: Edition,
    builder: ComponentBuilder,
    notes: Vec<Note>,
    unknown_codes: usize,
    /// With the control characters that were dropped.
    text: String,
    resets: Resets,
    is_mini_message: bool,
    home: Option<Home>,
    is_in_sprite: bool,
}

impl Linter {
    pub(crate) fn new(edition: Edition) -> Self {
        Self {
            edition,
            builder: ComponentBuilder::new(edition),
            notes: Vec::new(),
            unknown_codes: 0,
            text: String::new(),
            resets: Resets::default(),
            is_mini_message: false,
            home: None,
            is_in_sprite: false,
        }
    }

    pub(crate) fn finish(mut self, layout: &LayoutOptions) -> Vec<Warning> {
        let motd = self.take_motd();
        // Codes that stayed text, inside a component or beside a `§`, show in the game just as they do here.
        if motd.spans().iter().any(|span| legacy::uses_ampersand_codes(&span.text, self.edition, true)) {
            self.take_note(Note::Ampersand);
        }
        let text = std::mem::take(&mut self.text);
        spellings::notes(&text, self.is_mini_message).for_each(|note| self.take_note(note));

        let mut glyphs = Glyphs::new(&motd);
        // In codes they are text, for no plug-in fills them in there.
        if self.is_mini_message {
            measure_placeholders(&mut glyphs);
        }
        let (lines, lost) = shown_lines(&glyphs.all, layout);
        if self.edition == Edition::Java {
            let wraps = lines.iter().rev().skip(1).any(|line| glyphs.all[line.end].character != '\n');
            let in_export = || (wraps && export_is_misread(&motd, layout)).then_some(Note::ExportedReset);
            self.notes.extend(self.resets.first_misread(&glyphs, layout).or_else(in_export));
        }
        let overflow = glyphs.shows_any(lost).then(|| Warning::overflow(layout.max_lines, layout.width));
        let warning = |&note| Warning::from_note(note, self.edition, self.is_mini_message, self.home);
        overflow.into_iter().chain(self.notes.iter().filter_map(warning)).collect()
    }

    fn take_motd(&mut self) -> Motd {
        let builder = std::mem::replace(&mut self.builder, ComponentBuilder::new(self.edition));
        Motd::from_components(builder.finish(), self.edition)
    }
}

/// A writer resets before a line feed, but it cannot know where the list will wrap.
fn export_is_misread(motd: &Motd, layout: &LayoutOptions) -> bool {
    let mut linter = Linter::new(Edition::Java);
    legacy::read(&motd.to_minecraft(), Ampersand::Off, Settings::default().rules(&NoTranslations), &mut linter);
    let exported = linter.take_motd();
    linter.resets.first_misread(&Glyphs::new(&exported), layout).is_some()
}

impl Sink for Linter {
    fn text(&mut self, text: &str, style: &Style<'_>) {
        self.builder.text(text, style);
        self.text.push_str(text);
        self.resets.advance(if self.is_in_sprite { 0 } else { text.chars().count() });
    }

    fn sprite_start(&mut self) {
        self.builder.sprite_start();
        self.resets.advance(1);
        self.is_in_sprite = true;
    }

    fn sprite_end(&mut self) {
        self.builder.sprite_end();
        self.is_in_sprite = false;
    }

    fn take_note(&mut self, note: Note) {
        let note = match note {
            Note::Clue(Clue::MiniMessage) => return self.is_mini_message = true,
            Note::Home(home) => return self.home = Some(home),
            Note::Clue(Clue::Control(character)) => return self.text.push(character),
            Note::Clue(clue) => return self.resets.clue(clue),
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
