//! Telling whether codes were written for Bedrock, so that choosing that edition reads them and does not convert them.

use super::source::Source;
use crate::motd::{Note, Sink};
use crate::{Ampersand, Edition, Error, Format, Formatting, Style};

/// Whether a source has a code that only Bedrock knows. `§m` and `§n` count where they would be its only colours.
pub(crate) fn has_bedrock_codes(source: &Source) -> Result<bool, Error> {
    if source.found_format() != Format::Legacy {
        return Ok(false);
    }
    let on = |edition| Source { edition, ..source.clone() };
    let mut codes = EditionCodes(Vec::new());
    on(Edition::Bedrock).read(Ampersand::Auto, &mut codes)?;
    let on_java = on(Edition::Java).motd()?;
    let has_colors = on_java.spans().iter().any(|span| span.style.color().is_some());
    Ok(codes.0.into_iter().any(|code| !has_colors || Formatting::from_code(code, Edition::Java).is_none()))
}

struct EditionCodes(Vec<char>);

impl Sink for EditionCodes {
    fn text(&mut self, _: &str, _: &Style<'_>) {}

    fn take_note(&mut self, note: Note) {
        if let Note::EditionCode(code) = note {
            self.0.push(code.to_ascii_lowercase());
        }
    }
}
