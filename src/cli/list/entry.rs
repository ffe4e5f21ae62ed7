//! One server of a list.

/// More than any address or name.
const MAX_FIELD_CHARACTERS: usize = 4096;

pub struct Entry {
    /// From 1. In servers.dat, the place in the list.
    pub line: usize,
    pub address: String,
    pub name: Option<String>,
}

impl Entry {
    pub fn new(line: usize, address: &str, name: &str) -> Self {
        let field = |text: &str| trimmed(text).chars().take(MAX_FIELD_CHARACTERS).collect::<String>();
        Self { line, address: field(address), name: Some(field(name)).filter(|name| !name.is_empty()) }
    }
}

impl AsRef<str> for Entry {
    fn as_ref(&self) -> &str {
        &self.address
    }
}

/// Without the spaces that nobody sees. DOS tools end a file with Ctrl-Z.
pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|character: char| {
        character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}')
    })
}

pub fn without_comment(line: &str) -> &str {
    trimmed(line.split('#').next().unwrap_or_default())
}
