//! The codes and the wording of `lint`.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::motd::{Flaw, Note};
use crate::{Edition, Formatting, MinecraftColor};

/// The kind of a [`Warning`]. Its spelling never changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningCode {
    /// `overflow`: text is cut off.
    Overflow,
    /// `mojibake`: `Â§`, from UTF-8 that was read as Latin-1.
    Mojibake,
    /// `unknown-code`: a `§` that is no code on either edition.
    UnknownCode,
    /// `ampersand`: `&` codes, which a vanilla server does not convert.
    Ampersand,
    /// `hex`: `§` hex colours, which a vanilla server does not convert.
    Hex,
    /// `invalid-component`: JSON for which the current game blanks the whole MOTD.
    InvalidComponent,
    /// `edition`: a code or style that means something else on the other edition.
    Edition,
    /// `file`: a file that the server reads differently, or not at all.
    File,
}

impl WarningCode {
    /// The code as the command and the npm package spell it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Overflow => "overflow",
            Self::Mojibake => "mojibake",
            Self::UnknownCode => "unknown-code",
            Self::Ampersand => "ampersand",
            Self::Hex => "hex",
            Self::InvalidComponent => "invalid-component",
            Self::Edition => "edition",
            Self::File => "file",
        }
    }
}

impl fmt::Display for WarningCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl Serialize for WarningCode {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// Something that will look wrong in the game.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Warning {
    /// The kind, for a program to act on.
    pub code: WarningCode,
    /// What is wrong and how to mend it. It is safe to print, and its wording may change.
    pub message: String,
}

impl Warning {
    pub(super) fn overflow(max_lines: usize, width: u32) -> Self {
        let message = format!(
            "The list has room for {max_lines} × {width} pixels, and cuts off the rest. \
             Shorten the text, or remove bold, padding or a line break."
        );
        Self { code: WarningCode::Overflow, message }
    }

    pub(super) fn from_note(note: Note, edition: Edition) -> Self {
        let (code, message) = match note {
            Note::Mojibake => (
                WarningCode::Mojibake,
                "Â§ shows a stray Â: UTF-8 was read as Latin-1. Remove the Â, and write § as \\u00A7 in \
                 server.properties."
                    .into(),
            ),
            Note::UnknownCode(character) => (WarningCode::UnknownCode, unknown_code(character)),
            Note::Ampersand => (
                WarningCode::Ampersand,
                "A vanilla server shows & codes as text. Write § in their place, unless a plug-in converts them."
                    .into(),
            ),
            Note::Hex => (
                WarningCode::Hex,
                "A vanilla server does not convert §x or §# hex colours. Use a named colour, or JSON or \
                 MiniMessage on a server or proxy that takes them."
                    .into(),
            ),
            Note::EditionCode(code) => (WarningCode::Edition, edition_code(code, edition)),
            Note::NoSuchDecoration(decoration) => {
                (WarningCode::Edition, format!("Bedrock has no {} text. Remove that style.", decoration.name()))
            }
            Note::NoHexColors => (WarningCode::Edition, "Bedrock has no hex colours. Use named ones.".into()),
            Note::File(fault) => (WarningCode::File, fault.message()),
            Note::Invalid(flaw) => (
                WarningCode::InvalidComponent,
                format!("Java 1.20.3 and later show no MOTD at all for {}.", cause_and_remedy(flaw)),
            ),
        };
        Self { code, message }
    }
}

fn unknown_code(character: Option<char>) -> String {
    let shown = match character {
        None => return "A § at the end of a text is dropped. Remove it, or add its code.".into(),
        Some(character) if character.is_ascii_graphic() => format!("§{character}"),
        Some(character) => format!("§ before U+{:04X}", u32::from(character)),
    };
    format!("{shown} is no code, and both characters vanish. Remove the §, or correct the code.")
}

fn edition_code(code: char, edition: Edition) -> String {
    let color = MinecraftColor::from_code(code, Edition::Bedrock).map_or("", MinecraftColor::name);
    let on_java = Formatting::from_code(code, Edition::Java).map(Formatting::name);
    let meaning = on_java.map_or("vanishes".into(), |name| format!("makes text {name}"));
    let remedy = match (edition, on_java) {
        (Edition::Java, None) => "Use a colour from §0 to §f.",
        (Edition::Java, Some(_)) => "Remove it if Bedrock players see this MOTD too.",
        (Edition::Bedrock, _) => "Replace it if you did not mean the colour, or if Java players see this MOTD too.",
    };
    format!("§{code} is the colour {color} on Bedrock, but {meaning} on Java. {remedy}")
}

fn cause_and_remedy(flaw: Flaw) -> &'static str {
    match flaw {
        Flaw::NotAString => "text that is not a string. Put it in quotes",
        Flaw::NotABoolean => "a flag such as bold that is not a boolean. Write true or false, without quotes",
        Flaw::ColorCase => "a colour name with capitals. Write it in lower case",
        Flaw::ColorReset => "the colour \"reset\". Name a colour, or move the text out of its coloured parent",
        Flaw::Color => "an invalid colour. Use a name such as gold, or #RRGGBB",
        Flaw::ShadowColor => "an invalid shadow_color. Use an ARGB integer, or four numbers from 0 to 1",
        Flaw::Font => "an invalid font. Use a lower-case identifier such as minecraft:uniform",
        Flaw::Type => "a type that names no content of its component. Remove the type",
        Flaw::Null => "a component that is null. Remove it",
        Flaw::NoContent => "a component without content. Add \"text\": \"\"",
        Flaw::EmptyArray => "an empty array or extra. Remove it",
        Flaw::NotAnArray => "an extra or with that is not an array. Put it in [ ]",
    }
}
