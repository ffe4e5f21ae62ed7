//! The first MOTD of MiniMOTD's main.conf. Of HOCON it reads what that needs: no substitution and no include.

use super::FileKind;
use super::escapes::{Escapes, unescape};
use crate::Error;

#[derive(PartialEq)]
enum Token {
    /// A key or a value, or a piece of one.
    Text(String),
    Sign(char),
}

const SIGNS: [char; 8] = ['{', '}', '[', ']', '=', ':', ',', '\n'];

pub(super) fn minimotd_lines(file: &str) -> Result<[Option<String>; 2], Error> {
    let tokens = tokens(file)?;
    let is = |token: &Token, name: &str| matches!(token, Token::Text(text) if text == name);
    let is_separator = |token: &Token| matches!(token, Token::Sign('=' | ':'));
    // Without `motds`, this is a pasted entry.
    let list = tokens.windows(2).position(|pair| is(&pair[0], "motds") && is_separator(&pair[1]));
    let mut entry = tokens[list.unwrap_or(0)..].split(|token| matches!(token, Token::Sign('}' | ']')));
    let entry = entry.next().unwrap_or_default();
    let line = |name: &str| {
        let at = entry.windows(2).rposition(|pair| is(&pair[0], name) && is_separator(&pair[1]))?;
        let pieces = entry[at + 2..].iter().map_while(|token| match token {
            Token::Text(text) => Some(text.as_str()),
            Token::Sign(_) => None,
        });
        Some(pieces.collect::<String>())
    };
    Ok([line("line1"), line("line2")])
}

fn tokens(file: &str) -> Result<Vec<Token>, Error> {
    let (mut tokens, mut rest) = (Vec::new(), file);
    loop {
        rest = rest.trim_start_matches(|character: char| character.is_whitespace() && character != '\n');
        let Some(first) = rest.chars().next() else { return Ok(tokens) };
        if first == '#' || rest.starts_with("//") {
            rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
        } else if SIGNS.contains(&first) {
            tokens.push(Token::Sign(first));
            rest = &rest[1..];
        } else {
            let line = || 1 + file[..file.len() - rest.len()].matches('\n').count();
            let (text, after) = text(rest).ok_or_else(|| FileKind::MiniMotd.syntax_error(line()))?;
            tokens.push(Token::Text(text));
            rest = after;
        }
    }
}

/// The string at the start, quoted or not, and what follows it.
fn text(source: &str) -> Option<(String, &str)> {
    if let Some(body) = source.strip_prefix(r#"""""#) {
        return body.split_once(r#"""""#).map(|(text, after)| (text.to_owned(), after));
    }
    let Some(body) = source.strip_prefix('"') else {
        let ends = |rest: &str| rest.starts_with(SIGNS) || rest.starts_with(['"', '#']) || rest.starts_with("//");
        let end = source.char_indices().map(|(at, _)| at).find(|&at| ends(&source[at..]));
        let (text, after) = source.split_at(end.unwrap_or(source.len()));
        return Some((text.trim_end().to_owned(), after));
    };
    let mut is_escaped = false;
    let end = body.find(|character| {
        let ends = character == '\n' || (character == '"' && !is_escaped);
        is_escaped = !is_escaped && character == '\\';
        ends
    })?;
    Some((unescape(&body[..end], Escapes::Toml)?, body[end..].strip_prefix('"')?))
}
