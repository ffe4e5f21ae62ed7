//! The warnings of a source, each with a new source that mends it, where there is one.

use serde::Serialize;

use super::model::Document;
use super::respell::respelt;
use super::source::Source;
use crate::files::edition_of;
use crate::layout::lint::Linter;
use crate::transform::unseen::is_unseen;
use crate::{Ampersand, Edition, Error, Format, LayoutOptions, Warning, WarningCode};

/// Each mend reads the source several times, and no MOTD is as long.
const MAX_MENDED_BYTES: usize = 16 << 10;

#[derive(Debug, Serialize)]
pub(crate) struct Check {
    pub(super) warning: Warning,
    pub(super) mend: Option<Mend>,
}

#[derive(Debug, Serialize)]
pub(super) struct Mend {
    /// For its button.
    label: &'static str,
    pub(super) source: Source,
}

type Remedy = (&'static str, fn(&Source, WarningCode) -> Option<Source>);

pub(crate) fn checks(source: &Source) -> Result<Vec<Check>, Error> {
    let warnings = warnings_of(source)?;
    // A remedy is offered only after it was seen to work.
    let mend = |warning: &Warning| {
        remedies(warning.code).iter().find_map(|&(label, remedy)| {
            let mended = remedy(source, warning.code)?.loosened();
            let source = centered_like(&mended, source).unwrap_or(mended);
            (!warnings_of(&source).ok()?.contains(warning)).then_some(Mend { label, source })
        })
    };
    let is_short = source.text.len() <= MAX_MENDED_BYTES;
    Ok(warnings
        .into_iter()
        .map(|warning| Check { mend: is_short.then(|| mend(&warning)).flatten(), warning })
        .collect())
}

fn warnings_of(source: &Source) -> Result<Vec<Warning>, Error> {
    let mut linter = Linter::new(edition_of(&source.text, source.format, source.edition));
    source.read(Ampersand::Auto, &mut linter)?;
    Ok(linter.finish(&LayoutOptions::new()))
}

/// The best comes first.
fn remedies(code: WarningCode) -> &'static [Remedy] {
    match code {
        WarningCode::Overflow => &[("Centre it again", centered_again)],
        WarningCode::UnknownCode => &[("Remove it", rewritten)],
        WarningCode::Invisible => &[("Remove it", in_place), ("Remove it", without_unseen)],
        WarningCode::Mojibake => &[("Restore the characters", in_place)],
        WarningCode::Ampersand => &[("Convert the codes", in_place), ("Convert the codes", with_ampersands_read)],
        WarningCode::Escape => &[
            ("Put motd= before it", as_properties),
            ("Correct the escapes", in_place),
            ("Correct the escapes", in_codes),
        ],
        WarningCode::Hex => &[("Make it MiniMessage", as_mini_message)],
        WarningCode::Tag => &[("Convert the tags", in_place), ("Make it MiniMessage", as_mini_message)],
        WarningCode::Edition => &[("Convert it for Bedrock", for_bedrock)],
        WarningCode::InvalidComponent | WarningCode::Reset | WarningCode::Depth => &[("Write it correctly", rewritten)],
        WarningCode::File => &[],
    }
}

fn edited(source: &Source, edit: impl FnOnce(&mut Document)) -> Option<Source> {
    let mut document = Document::read(source).ok()?;
    edit(&mut document);
    document.write(source, source.edition).ok()
}

/// A mend may change a line's width. `None` if no line was centred.
fn centered_like(mended: &Source, old: &Source) -> Option<Source> {
    let old = Document::read(old).ok().filter(|old| old.lines.iter().any(|line| line.centered))?;
    edited(mended, |new| new.lines.iter_mut().zip(&old.lines).for_each(|(new, old)| new.centered |= old.centered))
}

fn in_place(source: &Source, code: WarningCode) -> Option<Source> {
    Some(Source { text: respelt(source, code)?, ..source.clone() })
}

/// For escapes that went into the box as text, and were then escaped as MiniMessage or JSON.
fn in_codes(source: &Source, code: WarningCode) -> Option<Source> {
    let codes = Document::read(source).ok()?.write(&Source::new("", Format::Legacy, source.edition), source.edition);
    in_place(&codes.ok().filter(|codes| codes.format == Format::Legacy)?, code)
}

fn rewritten(source: &Source, _: WarningCode) -> Option<Source> {
    edited(source, |_| {})
}

/// For those that JSON spells as escapes.
fn without_unseen(source: &Source, _: WarningCode) -> Option<Source> {
    edited(source, |document| {
        let runs = document.lines.iter_mut().flat_map(|line| &mut line.runs);
        runs.for_each(|run| run.text.retain(|character| !is_unseen(character)));
    })
}

fn for_bedrock(source: &Source, code: WarningCode) -> Option<Source> {
    rewritten(source, code).filter(|_| source.edition == Edition::Bedrock)
}

fn centered_again(source: &Source, _: WarningCode) -> Option<Source> {
    edited(source, Document::center_padded_lines)
}

fn with_ampersands_read(source: &Source, _: WarningCode) -> Option<Source> {
    Document::read_with(source, Ampersand::On).ok()?.write(source, source.edition).ok()
}

fn as_properties(source: &Source, _: WarningCode) -> Option<Source> {
    let text = source.text.trim_end_matches('\n');
    let is_bare_line = source.found_format() == Format::Legacy && !text.contains('\n');
    // Spaces after the key are skipped, and would no longer centre the line.
    let escape = if text.starts_with(' ') { "\\" } else { "" };
    (is_bare_line && source.edition == Edition::Java && !text.contains("\\U"))
        .then(|| Source::new(format!("motd={escape}{text}"), Format::Properties, source.edition))
}

fn as_mini_message(source: &Source, _: WarningCode) -> Option<Source> {
    let value = source.value().ok().filter(|value| value.edition == Edition::Java && value.format != Format::Json)?;
    let tagged = Source { format: Format::MiniMessage, ..value.clone() };
    let has_tags = crate::parse::mini_message::has_markup(&value.text);
    Document::read(if has_tags { &tagged } else { &value }).ok()?.write(&tagged, Edition::Java).ok()
}
