//! The remedies that change a source's spelling, and leave its format and the rest of it as they are.

use super::source::Source;
use crate::files::{self, FileKind};
use crate::layout::spellings::escape_at;
use crate::motd::{ComponentBuilder, SECTION};
use crate::parse::{NoTranslations, Settings, mojibake, stray_tag, without_mark};
use crate::read::read_text;
use crate::transform::unseen::is_unseen;
use crate::{Ampersand, ConfigKind, Edition, Format, HexOutput, MinecraftTransformer, Motd, Raw, WarningCode};

/// The text with the cause of a warning mended, in the same format. Of a configuration file it gives the lines that set
/// the MOTD. `None` if there is nothing that this can mend.
///
/// It knows `invisible`, `mojibake` and `escape`, and in legacy text `ampersand` and `tag`.
pub(super) fn respelt(source: &Source, code: WarningCode) -> Option<String> {
    let (text, edition) = (&*source.text, source.edition);
    let format = source.found_format();
    if !matches!(format, Format::Properties | Format::Config) {
        return mended(text, code, format, edition);
    }
    let file = without_mark(text);
    let found = files::motd_of(file, FileKind::for_format(file, format, edition)).ok()?;
    let kind: ConfigKind = found.kind.as_str().parse().ok()?;
    // An old velocity.toml takes no line of ours.
    if kind == ConfigKind::Velocity && found.format != Format::MiniMessage {
        return None;
    }
    let value = mended(&found.text, code, found.format, found.edition)?;
    let settings = Settings { format: found.format, edition: found.edition, ..Settings::default() };
    Some(Motd { raw: Raw::Text(value.clone()), ..read(&value, settings)? }.to_config_with(kind, HexOutput::Bungee))
}

fn mended(text: &str, code: WarningCode, format: Format, edition: Edition) -> Option<String> {
    let as_codes = |format, ampersand| {
        let motd = read(text, Settings { format, edition, ampersand, hex: None })?;
        // Hex codes stay as they were meant, but a tag's colour must work on any server.
        let hex_output = if format == Format::Legacy { HexOutput::Bungee } else { HexOutput::Nearest };
        Some(motd.transform(MinecraftTransformer::new().hex_output(hex_output)))
    };
    let mended = match (code, format) {
        (WarningCode::Invisible, _) => text.chars().filter(|&character| !is_unseen(character)).collect(),
        (WarningCode::Mojibake, _) if mojibake::is_found_in(text) => mojibake::as_meant(text),
        (WarningCode::Escape, Format::Legacy | Format::MiniMessage) => without_escapes(text),
        (WarningCode::Ampersand, Format::Legacy) if text.contains('&') => as_codes(format, Ampersand::On)?,
        (WarningCode::Tag, Format::Legacy) if stray_tag(text).is_some() => {
            as_codes(Format::MiniMessage, Ampersand::Off)?
        }
        _ => return None,
    };
    let is_refused = format == Format::MiniMessage && mended.contains(SECTION) && !text.contains(SECTION);
    (mended != text && !is_refused).then_some(mended)
}

fn read(text: &str, settings: Settings) -> Option<Motd> {
    let mut builder = ComponentBuilder::new(settings.edition);
    read_text(text, settings, &NoTranslations, &mut builder).ok()?;
    Some(Motd::from_components(builder.finish(), settings.edition))
}

fn without_escapes(mut text: &str) -> String {
    let mut units = Vec::new();
    while let Some(first) = text.chars().next() {
        let (value, length) = escape_at(text.as_bytes()).unwrap_or((first.into(), first.len_utf8()));
        match char::from_u32(value) {
            Some(character) => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
            // One half of an emoji.
            None => units.push(value as u16),
        }
        text = &text[length..];
    }
    String::from_utf16_lossy(&units)
}
