//! What of a source may be saved or shared. It may be a file of any kind, with a password on its third line, so this
//! guard does not rely on telling files from MOTDs.

use serde::Serialize;

use super::export::filled_in;
use super::model::{Document, Run};
use super::read::runs_of;
use super::source::Source;
use crate::parse::json_text;
use crate::parse::node::{Key, Node, Shape};
use crate::transform::placeholder::PLACEHOLDERS;
use crate::{Ampersand, Edition, Error, Format, HexOutput, LayoutOptions};

#[derive(Debug, Serialize)]
pub(crate) struct Storable {
    pub(super) source: Source,
    /// Whether anything was left out.
    pub(super) trimmed: bool,
}

/// The source with nothing but the two lines that the list shows. Fails for one that cannot be read, unless it is
/// a short MOTD with a mistake in it.
pub(crate) fn storable(source: &Source) -> Result<Storable, Error> {
    let kept = match shown_part(source) {
        Err(_) if is_short_mistake(source) => source.clone(),
        result => result?,
    };
    let trimmed = kept.text.trim() != source.text.trim();
    Ok(Storable { source: kept, trimmed })
}

/// Of a file that we have a reader for, the MOTD alone. That of a server.properties keeps its key and its escapes.
pub(crate) fn motd_only(source: &Source) -> Result<Source, Error> {
    let value = source.value()?;
    if !source.is_java_properties() {
        return Ok(value.loosened_like(source));
    }
    let line = match source.motd_line() {
        Some(line) => line.into(),
        None => source.motd()?.to_properties_with(HexOutput::Bungee),
    };
    Ok(Source::new(line, Format::Properties, source.edition).loosened_like(source))
}

fn shown_part(source: &Source) -> Result<Source, Error> {
    let bare = motd_only(source)?;
    let typical = PLACEHOLDERS.map(|(_, value)| value);
    let clipped = filled_in(&bare, typical)?.motd()?.clipped(&LayoutOptions::new());
    if clipped.is_none() && hides_nothing(&bare) {
        return Ok(bare);
    }
    let mut runs = runs_of(&bare, Ampersand::Auto)?;
    if let Some(shown) = clipped {
        let is_filled = bare.edition == Edition::Java;
        let length = |run: &Run| run.placeholder().filter(|_| is_filled).map_or(run.text.len(), |at| typical[at].len());
        cut(&mut runs, shown.to_plain().len(), length);
    }
    // The tag of an atom may hold what is never drawn, and a sprite of JSON has none.
    runs.iter_mut().for_each(|run| _ = run.atom.take_if(|tag| tag.is_empty() || tag.contains('\n')));
    Document::from_runs(runs, bare.edition).write(&bare, bare.edition)
}

fn is_short_mistake(source: &Source) -> bool {
    let as_text = Source { format: Format::Legacy, ..source.clone() };
    !matches!(Format::detect(&source.text), Format::Properties | Format::Config)
        && as_text.motd().is_ok_and(|motd| motd.clipped(&LayoutOptions::new()).is_none())
}

/// Whether there is no room in the source for settings that are never drawn.
fn hides_nothing(value: &Source) -> bool {
    match value.found_format() {
        Format::Json => json_text::tree(&value.text).is_ok_and(|tree| has_only_known_keys(tree.root())),
        _ => value.text.trim_end().lines().nth(2).is_none(),
    }
}

fn has_only_known_keys<'a>(node: impl Node<'a>) -> bool {
    let is_known = |key| node.shape() == Shape::Array || !matches!(key, Key::Other | Key::Description | Key::Name);
    node.children().all(|(key, child)| is_known(key) && has_only_known_keys(child))
}

/// Keeps as many bytes of the drawn text as there is room for.
fn cut(runs: &mut Vec<Run>, mut room: usize, drawn_length: impl Fn(&Run) -> usize) {
    runs.retain_mut(|run| {
        let left = room.checked_sub(drawn_length(run));
        if left.is_none() {
            run.text = run.text.get(..room).filter(|_| run.atom.is_none()).unwrap_or_default().into();
        }
        room = left.unwrap_or(0);
        !run.text.is_empty()
    });
}
