//! Whether a text looks made for a machine, whatever its syntax.
//!
//! The list shows two lines, so a longer text has to bear more of the proof: any one clear sign makes it a file. In two
//! lines, `[EU]` and `pvp: on` are things that owners write.

use super::settings::{self, Line, Lines, Setting, is_key_byte, is_quote, split_while};
use crate::parse::mini_message::has_markup;

/// What no MOTD starts a line with, in any case.
const OPENINGS: [&str; 10] =
    ["#!/", "<?", "<!--", "<!DOCTYPE", "-----BEGIN", "--- !", "%YAML", "@echo ", "ssh-", "PuTTY-"];
/// No word, address or invitation is this long, with capitals, small letters and digits mixed.
const TOKEN_LENGTH: usize = 32;

pub(super) fn is_for_a_machine(text: &str) -> bool {
    let mut tally = Tally { is_centered: text.starts_with("   "), ..Tally::default() };
    for line in Lines(text) {
        tally.lines += 1;
        if tally.add(&line) {
            return true;
        }
    }
    tally.is_enough() || settings::assigns_secret(text)
}

#[derive(Default)]
struct Tally {
    lines: usize,
    /// Owners pad their first line, and no program indents it.
    is_centered: bool,
    /// Sections and comments.
    frames: usize,
    has_comment: bool,
    assignments: usize,
    /// Those that are not like `PVP=ON`.
    quiet_assignments: usize,
    /// `key: value` and `key value` in lower case, markup, and lines that end as code does.
    settings: usize,
    /// `Key: value`.
    labels: usize,
    /// A word such as "password", or one that looks like one.
    has_secret: bool,
    /// The key on the line before, if nothing followed it: whether it is in lower case.
    opener: Option<bool>,
    statements: usize,
}

impl Tally {
    fn is_enough(&self) -> bool {
        let others = self.frames + self.settings;
        if self.lines <= 2 {
            let has_more = others > 0 || (self.assignments > 1 && self.quiet_assignments > 0);
            return (self.assignments > 0 && has_more) || self.statements > 1;
        }
        self.assignments > 0 || self.has_comment || self.has_secret || (others > 0 && others + self.labels > 1)
    }

    /// Counts the line, and says whether it is proof by itself.
    fn add(&mut self, line: &Line<'_>) -> bool {
        let opener = self.opener.take();
        let text = line.text.trim_ascii_end();
        let opens = |opening: &&str| text.get(..opening.len()).is_some_and(|start| start.eq_ignore_ascii_case(opening));
        if OPENINGS.iter().any(opens) || text.contains('\0') {
            return true;
        }
        // A code before the first letter is an owner's work.
        if matches!(text.as_bytes(), [0xC2, 0xA7, ..] | [b'&', b'#' | b'0'..=b'9' | b'a'..=b'r', ..]) {
            return false;
        }
        if is_key(text) || has_token(text) || is_block(text) || is_command(text) || has_credentials(text) {
            return true;
        }
        if is_markup(text) {
            self.settings += 1;
            return !self.is_centered;
        }
        if line.is_section() {
            self.frames += 1;
        } else if let Some(comment) = comment_of(text) {
            self.frames += 1;
            self.has_comment |= self.lines <= 2;
            let commented_out = Line { text: comment, rest: comment, is_indented: false };
            return commented_out.setting().is_some_and(|setting| setting.is_assignment);
        } else if let Some(setting) = line.setting().filter(is_setting) {
            return (opener.is_some() && line.is_indented) || self.add_setting(&setting);
        } else if opener == Some(true) && text.starts_with("- ") {
            return true;
        } else {
            self.add_words(text);
        }
        false
    }

    fn add_setting(&mut self, &Setting { key, is_assignment, value }: &Setting<'_>) -> bool {
        let value = value.trim_ascii();
        let is_lower = !key.as_bytes()[0].is_ascii_uppercase();
        let is_compound = key.as_bytes().windows(2).any(|pair| {
            matches!(pair[0], b'_' | b'.' | b'-') || (pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase())
        });
        let is_quiet = key.bytes().any(|byte| byte.is_ascii_lowercase());
        let is_secret = settings::is_secret(key) || settings::is_among(key, "key pin pw pwd");
        let is_word = !value.contains(' ');
        let is_literal = value.bytes().next().is_some_and(|first| is_quote(first) || first == b'[' || first == b'{');
        self.has_secret |= is_secret || is_opaque(value);
        if is_assignment {
            self.assignments += 1;
            self.quiet_assignments += usize::from(is_quiet);
        } else if is_lower || is_compound {
            self.settings += 1;
        } else {
            self.labels += 1;
        }
        if value.is_empty() || value == "|" {
            self.opener = Some(is_lower);
        }
        // "Password: ask" is a MOTD.
        let is_hint = value.len() < 6 || !is_word;
        (is_secret && (is_literal || !is_hint))
            || (is_opaque(value) && (is_assignment || is_lower))
            || (is_assignment && (is_literal || (is_compound && is_word) || (is_quiet && !is_hint)))
    }

    /// A line of a file with no sign between key and value, or of a program.
    fn add_words(&mut self, text: &str) {
        let (key, rest) = split_while(text, is_key_byte);
        let value = rest.trim_ascii_start();
        let is_value = settings::is_among(value, "yes no true false")
            || value.len() > 2 && !value.contains(' ') && {
                is_quote(value.as_bytes()[0]) || value.bytes().any(|byte| byte.is_ascii_digit() || byte == b'/')
            };
        let is_directive =
            key.bytes().next().is_some_and(|first| first.is_ascii_lowercase()) && rest != value && is_value;
        let is_code = matches!(text.as_bytes(), [.., b'{' | b';'] | [b'}' | b']'] | [.., b' ', b'\\'] | b"---");
        let is_element = text.starts_with("<") && text.ends_with(">") && !text.contains(' ') && !has_markup(text);
        self.settings += usize::from(is_directive || is_code || is_element);
        self.statements += usize::from(text.ends_with(";"));
        self.assignments += usize::from(is_code && text.contains('=') && text.is_ascii() && !key.is_empty());
        self.has_secret |= (settings::is_secret(key) && rest != value && !value.contains(' '))
            || (text.is_ascii() && settings::Words(text).any(|(word, _)| word.len() >= 12 && is_opaque(word)));
    }
}

/// Not `https://example.org`, `12:00` or `-=Title=-`.
fn is_setting(setting: &Setting<'_>) -> bool {
    let key = setting.key.as_bytes();
    let is_name = matches!(key[0], b'A'..=b'Z' | b'a'..=b'z' | b'_') && key[key.len() - 1].is_ascii_alphanumeric();
    is_name && !matches!(setting.value.as_bytes(), [b'/', b'/', ..] | [b'=' | b'-', b'=' | b'-' | b'>', ..])
}

/// What follows the mark of a comment. `#1 server` and `### Welcome ###` are none.
fn comment_of(text: &str) -> Option<&str> {
    let (mark, rest) = split_while(text, |byte| matches!(byte, b'#' | b';' | b'/' | b'*'));
    let rest = rest.trim_ascii_start();
    let is_mark = matches!(mark.as_bytes(), [b'#' | b';', ..] | [b'/', b'/' | b'*', ..]);
    let is_words = rest.bytes().next().is_some_and(|first| first.is_ascii_alphabetic()) && !rest.ends_with('#');
    (is_mark && is_words && text.is_ascii()).then_some(rest)
}

/// One word of letters and digits that is no address and no version.
fn is_opaque(value: &str) -> bool {
    let letters = value.bytes().filter(u8::is_ascii_alphabetic).count();
    let is_one_word = value.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'.' && byte != b'<' && byte != b'&');
    is_one_word && letters >= 5 && (value.len() >= 16 || value.bytes().any(|byte| byte.is_ascii_digit()))
}

/// A whole line of hex, of base64 or of random letters. A name changes between cases and digits far less often.
fn is_key(text: &str) -> bool {
    let bytes = text.as_bytes();
    if bytes.len() < 12 || !bytes.iter().all(|&byte| is_key_byte(byte) || matches!(byte, b'+' | b'/' | b'=')) {
        return false;
    }
    let [capitals, small, numbers] = changes(bytes);
    let is_hex = bytes.len() >= 24 && bytes.iter().all(|&byte| byte.is_ascii_hexdigit() || byte == b'-');
    // Digits stand for vowels only in a name such as `M1n3Cr4ft`, where each stands for a letter.
    let is_leet = !bytes.iter().any(|byte| matches!(byte, b'2' | b'6' | b'8' | b'9'));
    let is_vowel = |byte: &u8| b"aeiouAEIOU".contains(byte) || (is_leet && b"0134".contains(byte));
    let is_sayable = bytes.windows(4).all(|run| run.iter().any(is_vowel));
    let has_word =
        bytes.len() < 24 && (is_sayable || bytes.windows(4).any(|run| run.iter().all(u8::is_ascii_lowercase)));
    (is_hex && numbers > 2)
        || (capitals >= 2 && small >= 2 && !has_word && 9 * (capitals + numbers + small) >= 4 * bytes.len())
}

/// Such as the end of a webhook's address.
fn has_token(text: &str) -> bool {
    let words = text.as_bytes().split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'/' && byte != b'+');
    words.filter(|word| word.len() >= TOKEN_LENGTH).any(|word| !changes(word).contains(&0))
}

/// How often a word changes to capitals, to small letters and to digits.
fn changes(word: &[u8]) -> [usize; 3] {
    [u8::is_ascii_uppercase, u8::is_ascii_lowercase, u8::is_ascii_digit]
        .map(|is_kind| word.windows(2).filter(|pair| !is_kind(&pair[0]) && is_kind(&pair[1])).count())
}

/// `name { key = value }`
fn is_block(text: &str) -> bool {
    let (name, rest) = split_while(text, is_key_byte);
    !name.is_empty() && rest.starts_with(" { ") && rest.ends_with("}") && rest.contains('=')
}

/// XML or HTML: an element with an attribute, or one that closes on its line and is no tag of MiniMessage.
fn is_markup(text: &str) -> bool {
    let (name, after) = split_while(text.strip_prefix("<").unwrap_or_default(), is_key_byte);
    let (attribute, rest) = split_while(after.trim_ascii_start(), |byte| is_key_byte(byte) || byte == b':');
    let has_attribute =
        after.starts_with(" ") && !attribute.is_empty() && matches!(rest.as_bytes(), [b'=', b'"' | b'\'', ..]);
    let is_closed = || after.starts_with(">") && after.contains(&["</", name, ">"].concat());
    !name.is_empty() && (has_attribute || (is_closed() && !has_markup(text)))
}

/// A program's name, and then an option or a variable.
fn is_command(text: &str) -> bool {
    let (program, mut rest) = split_while(text, |byte| is_key_byte(byte) || byte == b'/');
    let program = if program == "SET" { "set" } else { program };
    if !program.bytes().next().is_some_and(|first| matches!(first, b'a'..=b'z' | b'.' | b'/')) || !rest.starts_with(" ")
    {
        return false;
    }
    while !rest.is_empty() {
        let word;
        (word, rest) = split_while(rest.trim_ascii_start(), |byte| !byte.is_ascii_whitespace());
        let is_option =
            matches!(word.as_bytes(), [b'-', b'-', b'a'..=b'z', .., b'0'..=b'z'] | [b'-', b'a'..=b'z'] | b"-jar");
        let (name, value) = split_while(word, |byte| matches!(byte, b'A'..=b'Z' | b'_' | b'"'));
        if is_option || (name.len() > 1 && value.starts_with("=") && settings::is_among(program, "set env declare")) {
            return true;
        }
    }
    false
}

/// `scheme://user:password@host`, or a line of .netrc.
fn has_credentials(text: &str) -> bool {
    if text.starts_with("machine ") && text.contains(" password ") {
        return true;
    }
    let Some(at) = text.find("://") else { return false };
    let (user, rest) = split_while(&text[at + 3..], |byte| byte > b' ' && byte != b'@' && byte != b'/');
    user.contains(':') && rest.starts_with("@")
}
