//! Backslash escapes, in each file's dialect.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Escapes {
    /// Java's properties: any other escaped character is itself.
    Java,
    /// TOML, HOCON and YAML: also `\xHH`, `\UHHHHHHHH`, and a backslash that joins lines.
    Toml,
    /// The image of Java's server: `\n` and `\uHHHH`. Any other backslash is itself.
    Container,
}

/// `None` for too few hex digits. Works in UTF-16, where an emoji is a pair of `\u` escapes.
pub(super) fn unescape(text: &str, dialect: Escapes) -> Option<String> {
    let source: Vec<u16> = text.encode_utf16().collect();
    let ascii = |at: usize| source.get(at).map(|&unit| unit.min(0x80) as u8);
    let (mut units, mut at) = (Vec::new(), 0);
    while let Some(&unit) = source.get(at) {
        at += 1;
        let is_escape = || match ascii(at) {
            Some(b'u') => (1..=4).all(|digit| ascii(at + digit).is_some_and(|byte| byte.is_ascii_hexdigit())),
            next => next == Some(b'n'),
        };
        if unit != u16::from(b'\\') || (dialect == Escapes::Container && !is_escape()) {
            units.push(unit);
            continue;
        }
        at += 1;
        let (mut value, digits) = match (ascii(at - 1)?, dialect) {
            (b'n', _) => (0x0A, 0),
            (b't', _) => (0x09, 0),
            (b'r', _) => (0x0D, 0),
            (b'f', _) => (0x0C, 0),
            (b'u', _) => (0, 4),
            (b'x', Escapes::Toml) => (0, 2),
            (b'U', Escapes::Toml) => (0, 8),
            (b'\n' | b'\r' | b' ', Escapes::Toml) => {
                while matches!(ascii(at), Some(0..=b' ')) {
                    at += 1;
                }
                continue;
            }
            _ => (source[at - 1].into(), 0),
        };
        for _ in 0..digits {
            value = value << 4 | char::from(ascii(at)?).to_digit(16)?;
            at += 1;
        }
        if value > 0xFFFF {
            units.push((0xD7C0 + (value.min(0x10_FFFF) >> 10)) as u16);
            value = 0xDC00 | value & 0x3FF;
        }
        units.push(value as u16);
    }
    Some(String::from_utf16_lossy(&units))
}
