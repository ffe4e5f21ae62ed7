//! What reaches the terminal. A stranger's text passes through `inert`, `json` or a `Motd`, and never as it came.

use std::fmt::{Display, Write as _};
use std::io::{self, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use motdkit::{AnsiColors, AnsiTransformer, Edition, Motd, ParseOptions};
use serde::Serialize;

use super::Failure;

pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();

/// The colours of standard output; none for a pipe or under NO_COLOR.
#[derive(Clone, Copy)]
pub struct Paint(pub Option<AnsiColors>);

impl Paint {
    pub fn detect() -> Self {
        // Older Windows consoles read escape sequences only once asked to.
        let _ = anstyle_query::windows::enable_ansi_colors();
        Self((AutoStream::choice(&io::stdout()) != ColorChoice::Never).then(color_depth))
    }

    pub fn styled(self, style: Style, text: impl Display) -> String {
        if self.0.is_some() { format!("{style}{text}{style:#}") } else { text.to_string() }
    }

    pub fn motd(self, motd: &Motd) -> String {
        self.0.map_or_else(|| motd.to_plain(), |colors| motd.transform(AnsiTransformer::new().colors(colors)))
    }

    /// A field that may hold `§` codes, on one line.
    pub fn coded(self, text: &str, edition: Edition) -> String {
        let motd = Motd::parse(text, &ParseOptions::server(edition)).unwrap_or_default();
        self.motd(&motd).replace(['\n', '\t'], " ")
    }
}

pub fn color_depth() -> AnsiColors {
    if io::stdout().is_terminal() && !anstyle_query::truecolor() { AnsiColors::Ansi256 } else { AnsiColors::TrueColor }
}

/// Text with each control character made visible.
pub fn inert(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

/// One line of JSON in printable ASCII. serde_json escapes only C0, but terminals also obey C1, some readers split
/// lines at U+2028, and Windows PowerShell garbles the rest on its way to a file.
pub fn json(value: &impl Serialize) -> Result<String, Failure> {
    let json = serde_json::to_string(value)?;
    if json.is_ascii() && !json.contains('\u{7f}') {
        return Ok(json);
    }
    let (mut escaped, mut copied) = (String::with_capacity(json.len()), 0);
    for (place, character) in json.char_indices().filter(|&(_, character)| character > '~') {
        escaped += &json[copied..place];
        for unit in character.encode_utf16(&mut [0; 2]) {
            write!(escaped, "\\u{unit:04x}")?;
        }
        copied = place + character.len_utf8();
    }
    Ok(escaped + &json[copied..])
}

/// Prints a line. `false` means that the reader has gone, as `head` does, which is no error.
pub fn print(line: &str) -> Result<bool, Failure> {
    match writeln!(io::stdout().lock(), "{line}") {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Failure::about("cannot write the output", error)),
    }
}

/// A line for standard error. If that is closed there is nobody to tell.
pub fn note(line: impl Display) {
    let _ = writeln!(anstream::stderr(), "{line}");
}

/// Something that the user should know, though the command goes on.
pub fn remark(message: impl Display) {
    note(format_args!("{WARNING}note:{WARNING:#} {message}"));
}

pub fn complain(message: &str, hint: Option<&str>) {
    note(format_args!("{BAD}error:{BAD:#} {}", inert(message)));
    if let Some(hint) = hint {
        note(format_args!("{STRONG}hint:{STRONG:#} {hint}"));
    }
}

/// `1 mod`, `2 mods`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
