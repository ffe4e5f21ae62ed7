//! The codes and the wording of `lint`.

use std::fmt;

use serde::{Serialize, Serializer};

use super::remedies;
use crate::motd::{Flaw, Home, Note, TagFault};
use crate::{Edition, Formatting, MinecraftColor};

/// The kind of a [`Warning`]. Its spelling never changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningCode {
    /// `overflow`: text is cut off.
    Overflow,
    /// `mojibake`: UTF-8 that was read as Latin-1, such as `Â§`.
    Mojibake,
    /// `unknown-code`: a `§` that is no code on either edition.
    UnknownCode,
    /// `ampersand`: `&` codes, which a vanilla server does not convert.
    Ampersand,
    /// `hex`: hex colours in legacy text, which a vanilla server does not convert.
    Hex,
    /// `invalid-component`: JSON for which the current game blanks the whole MOTD.
    InvalidComponent,
    /// `edition`: a code or style that means something else on the other edition.
    Edition,
    /// `file`: a file that the server reads differently, or not at all.
    File,
    /// `reset`: a `§r` after a line break, which a vanilla server's list takes back to the style at the break.
    Reset,
    /// `escape`: an escape of server.properties, such as `\u00A7`, that shows as text.
    Escape,
    /// `tag`: a MiniMessage tag that shows as text or does something else, or MiniMessage that a server refuses.
    Tag,
    /// `depth`: components nested deeper than the current game shows.
    Depth,
    /// `invisible`: a character that editors hide and the game draws, such as the U+FE0F of a pasted emoji.
    Invisible,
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
            Self::Reset => "reset",
            Self::Escape => "escape",
            Self::Tag => "tag",
            Self::Depth => "depth",
            Self::Invisible => "invisible",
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

    pub(super) fn from_note(note: Note, edition: Edition, is_mini_message: bool, home: Option<Home>) -> Option<Self> {
        let (code, message) = match note {
            Note::Clue(_) | Note::Home(_) => return None,
            _ if remedies::is_no_fault(note, home) => return None,
            Note::Mojibake => (WarningCode::Mojibake, remedies::mojibake(home)),
            Note::Unseen(character) => (WarningCode::Invisible, remedies::unseen(character)),
            Note::Ampersand if home == Some(Home::BungeeCord) => (WarningCode::Hex, remedies::BUNGEE_HEX.into()),
            Note::PluginHex if home == Some(Home::BungeeCord) => (WarningCode::Hex, remedies::BUNGEE_HEX.into()),
            Note::UnknownCode(character) => (WarningCode::UnknownCode, unknown_code(character)),
            Note::Ampersand if is_mini_message => (
                WarningCode::Ampersand,
                "MiniMessage shows & codes as text. Write tags in their place, such as <bold> for &l.".into(),
            ),
            Note::Ampersand => (
                WarningCode::Ampersand,
                "A vanilla server shows & codes as text. Write § in their place, unless a plug-in converts them."
                    .into(),
            ),
            Note::PluginHex if home.is_some() && !is_mini_message => (
                WarningCode::Hex,
                "A hex colour such as {#ff8800} shows as text, unless a plug-in converts it. Use a code such as §6.".into(),
            ),
            Note::Hex => (
                WarningCode::Hex,
                "A vanilla server does not convert §x or §# hex colours. Use a named colour, or JSON or \
                 MiniMessage on a server or proxy that takes them."
                    .into(),
            ),
            Note::PluginHex => (
                WarningCode::Hex,
                "A hex colour such as {#ff8800} shows as text, unless a plug-in converts it. Use a named colour, or \
                 <#ff8800> in MiniMessage."
                    .into(),
            ),
            Note::Escape => (WarningCode::Escape, remedies::escape(home).into()),
            Note::LongEscape(character) => (WarningCode::Escape, remedies::long_escape(character, home)),
            Note::Tag(_) if home.is_some() && !is_mini_message => (WarningCode::Tag, remedies::tag(home)),
            Note::Tag(fault) => (WarningCode::Tag, tag_fault(fault).into()),
            Note::TooDeep => (
                WarningCode::Depth,
                "Java 26.1 and later show ... for what is nested more than 16 deep. Close each tag before the next \
                 colour, or put the components side by side."
                    .into(),
            ),
            Note::ResetAfterLineFeed => (
                WarningCode::Reset,
                "On a vanilla server, §r after a line break returns to the style at the break. Write §r before the \
                 break too."
                    .into(),
            ),
            Note::ResetAfterWrap => (
                WarningCode::Reset,
                "On a vanilla server, §r after the place where the text wraps returns to the style at that place. \
                 Put §r and a line break there."
                    .into(),
            ),
            Note::ExportedReset => (
                WarningCode::Reset,
                "Exported as § text, this needs a §r after the place where it wraps, which a vanilla server takes back \
                 to the style at that place. Put a line break there."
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
        Some(Self { code, message })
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
    let remedy = match edition {
        Edition::Java => "Use a colour from §0 to §f.",
        Edition::Bedrock => "Replace it if you did not mean the colour, or if Java players see this MOTD too.",
    };
    format!("§{code} is the colour {color} on Bedrock, but {meaning} on Java. {remedy}")
}

fn tag_fault(fault: TagFault) -> &'static str {
    match fault {
        TagFault::NotMiniMessage => {
            "Tags such as <gold> work only in MiniMessage, which takes no § codes. Write tags alone, such as <bold> \
             for §l, or codes alone."
        }
        TagFault::Section => "A server refuses MiniMessage with § codes. Write tags, such as <bold> for §l.",
        TagFault::Color => "A tag with an unknown colour shows as text. Use a name such as dark_purple, or #RRGGBB.",
        TagFault::HexLength => "A hex colour is read as one number, so #f80 is #000f80. Write six digits.",
        TagFault::Gradient => {
            "An invalid gradient or transition shows as text. Give it two or more colours, as lower-case names such \
             as dark_purple or as #RRGGBB, and a phase from -1 to 1 if any."
        }
        TagFault::NegativePhase => "A server refuses a rainbow with a negative phase. Use 0 to 9.",
        TagFault::Arguments => "A tag with a missing or invalid argument shows as text. Correct it, or remove the tag.",
        TagFault::Unopened => {
            "A closing tag with no open tag of its name shows as text. Repeat the name that opened it, or remove it."
        }
        TagFault::Hidden => {
            "After a loose <, quotes or a backslash hide a tag, which shows as text. Write that < as \\<."
        }
    }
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
