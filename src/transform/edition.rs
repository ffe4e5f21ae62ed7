//! A MOTD of one edition, for a server of the other.

use crate::append::replaced;
use crate::motd::{ComponentBuilder, Sink};
use crate::{Color, Edition, Formatting, Motd, Style};

/// What the edition can draw of a style. A colour that it has no name for becomes hex on Java, and the nearest on
/// Bedrock.
pub(super) fn fitted_style(mut style: Style<'_>, edition: Edition) -> Style<'_> {
    for lacking in Formatting::DECORATIONS.into_iter().filter(|decoration| !decoration.exists_in(edition)) {
        style.set(lacking, false, Edition::Java);
    }
    style.color = style.color.map(|color| match color.named() {
        Some(named) if edition == Edition::Bedrock || color.java_name().is_some() => Color::from_named(named, edition),
        _ => Color::from_web(color.value(), edition),
    });
    style
}

/// The MOTD for a server of the edition. Bedrock's name can hold no line break and no semicolon.
pub(super) fn fitted(motd: &Motd, edition: Edition) -> Motd {
    let mut builder = ComponentBuilder::new(edition);
    for span in &motd.spans() {
        let style = fitted_style(span.style, edition);
        match edition {
            Edition::Java => builder.text(&span.text, &style),
            Edition::Bedrock => builder.text(&replaced(&replaced(&span.text, "\n", " "), ";", ","), &style),
        }
    }
    Motd::from_components(builder.finish(), edition)
}
