//! From a document to a source, spelt as the last one that a person wrote.

use super::mini_message::{self, Habits};
use super::model::{Document, Run};
use super::source::Source;
use crate::motd::SECTION;
use crate::parse::legacy::uses_ampersand_codes;
use crate::parse::without_mark;
use crate::{Edition, Error, Format, HexOutput, MinecraftTransformer, Motd};

impl Document {
    /// In the format of `model` if that can say all of it, else in MiniMessage. Bedrock gets `§` codes.
    pub(crate) fn write(&self, model: &Source, edition: Edition) -> Result<Source, Error> {
        let runs = self.runs(edition)?;
        let value = model.value()?;
        let motd = || mini_message::motd_of(&runs, edition);
        let written = match value.format {
            _ if edition == Edition::Bedrock => codes(&motd()?, &value),
            Format::Json if runs.iter().all(Run::fits_json) => {
                Source::new(serde_json::to_string(&motd()?.json_view()).unwrap_or_default(), Format::Json, edition)
            }
            Format::Legacy if runs.iter().all(Run::fits_codes) && model.is_java_properties() => {
                properties(&motd()?, model)
            }
            Format::Legacy if runs.iter().all(Run::fits_codes) => codes(&motd()?, &value),
            _ => Source::new(mini_message::write(&runs, habits_of(&value))?, Format::MiniMessage, edition),
        };
        Ok(written.loosened_like(model))
    }
}

fn habits_of(Source { text, format, .. }: &Source) -> Habits {
    let has = |part| *format == Format::MiniMessage && text.contains(part);
    Habits { has_line_feeds: !has("<newline>"), leaves_last_color_open: has("<") && !has("</") }
}

fn codes(motd: &Motd, model: &Source) -> Source {
    let text = motd.transform(MinecraftTransformer::new().hex_output(HexOutput::Bungee));
    let spelt = |text: String| Source::new(text, Format::Legacy, motd.edition);
    let is_legacy = |text: &str| Format::detect(text) == Format::Legacy && without_mark(text) == text;
    if model.format == Format::Legacy && uses_ampersand_codes(&model.text, model.edition, true) {
        let with_ampersands = spelt(text.replace(SECTION, "&"));
        if is_legacy(&with_ampersands.text) && with_ampersands.is_drawn_as(&spelt(text.clone())) {
            return with_ampersands;
        }
    }
    // One code says that a typed `<red>` or `{"` is text.
    spelt(if is_legacy(&text) { text } else { format!("{SECTION}r{text}") })
}

/// The rest of a whole file stays.
fn properties(motd: &Motd, model: &Source) -> Source {
    let line = motd.to_properties_with(HexOutput::Bungee);
    let text = match model.motd_line().and_then(|old| model.text.rsplit_once(old)) {
        Some((before, after)) => [before, &line, after].concat(),
        None => line,
    };
    Source::new(text, Format::Properties, motd.edition)
}
