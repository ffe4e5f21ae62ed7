//! A source as the preview and the exports need it.

use super::mini_message::{Habits, write};
use super::model::Run;
use super::read::runs_of;
use super::source::Source;
use crate::{Ampersand, Edition, Error, Format};

/// MiniMessage on one line, in which gradients, sprites and placeholders are still tags.
pub(crate) fn to_mini_message(source: &Source) -> Result<String, Error> {
    let mut runs = runs_of(source, Ampersand::Auto)?;
    runs.iter_mut().for_each(|run| _ = run.atom.take_if(|tag| tag.is_empty()));
    if runs.iter().all(Run::fits_json) { Ok(source.motd()?.to_mini_message()) } else { write(&runs, Habits::default()) }
}

/// What is drawn once MiniMOTD has put in the players online and the most that there may be.
pub(crate) fn filled_in(source: &Source, counts: [&str; 2]) -> Result<Source, Error> {
    let mut runs = if source.edition == Edition::Java { runs_of(source, Ampersand::Auto)? } else { Vec::new() };
    if runs.iter().all(|run| run.placeholder().is_none()) {
        return Ok(source.clone());
    }
    for run in &mut runs {
        if let Some(index) = run.placeholder() {
            *run = Run::new(counts[index], run.marks.clone());
        }
        run.atom.take_if(|tag| tag.is_empty());
    }
    Ok(Source::new(write(&runs, Habits::default())?, Format::MiniMessage, source.edition))
}
