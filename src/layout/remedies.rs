//! The warnings whose remedy depends on the file that holds the MOTD.

use std::fmt::Write;

use crate::motd::{Home, Note};

pub(super) const BUNGEE_HEX: &str =
    "BungeeCord shows a hex colour such as &#ff8800 as text. Write it as &x&f&f&8&8&0&0.";

/// A proxy converts the codes, and sends components.
pub(super) fn is_no_fault(note: Note, home: Option<Home>) -> bool {
    match note {
        Note::Ampersand => home == Some(Home::OldVelocity),
        Note::Hex | Note::ResetAfterLineFeed | Note::ResetAfterWrap => {
            matches!(home, Some(Home::OldVelocity | Home::BungeeCord))
        }
        Note::ExportedReset => matches!(home, Some(Home::OldVelocity | Home::BungeeCord | Home::Proxy)),
        _ => false,
    }
}

pub(super) fn mojibake(home: Option<Home>) -> String {
    let then = match home {
        None | Some(Home::Properties) => r"put them into server.properties as escapes, such as \u00A7 for §.",
        Some(_) => "save the file as UTF-8.",
    };
    ["UTF-8 was read as Latin-1, so the game shows text such as Â§ or Ã©. Type those characters again, and ", then]
        .concat()
}

pub(super) fn escape(home: Option<Home>) -> &'static str {
    match home {
        None => {
            "Escapes such as \\u00A7 and \\n work in server.properties, but show as text here. Put motd= before the \
             text, or write § and the line break themselves."
        }
        Some(Home::Properties | Home::Container) => {
            r"An escape shows as text, because its backslash is doubled or missing. Write one backslash, as in \u00A7 and \n."
        }
        Some(Home::RawProperties) => {
            r"This server reads no escapes, so \u00A7 and \n show as text. Write the characters themselves, on one line."
        }
        Some(_) => r#"An escape shows as text. In this file it needs double quotes and one backslash, as in "A\nB"."#,
    }
}

pub(super) fn long_escape(character: char, home: Option<Home>) -> String {
    let mut message = format!(r"The escape \U{:08x} is not read here, and shows as text. Write ", u32::from(character));
    if matches!(home, Some(Home::Properties | Home::Container)) {
        for unit in character.encode_utf16(&mut [0; 2]) {
            let _ = write!(message, r"\u{unit:04X}");
        }
        return message + " in its place.";
    }
    message + "the character itself."
}

pub(super) fn tag(home: Option<Home>) -> String {
    let code = match home {
        Some(Home::Properties) => r"\u00A76",
        Some(Home::BungeeCord | Home::OldVelocity) => "&6",
        _ => "§6",
    };
    let cause = "This file takes no tags, so they show as text. Write codes, such as ";
    [cause, code, " for <gold>, or have motdkit export the text for this file."].concat()
}

pub(super) fn unseen(character: char) -> String {
    format!(
        "The text holds U+{:04X}, which is invisible in an editor, but which the game draws as a box. It often comes \
         with a pasted emoji. Remove it.",
        u32::from(character)
    )
}
