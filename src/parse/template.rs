//! The templates of `translate`.

use super::limits::{Budget, Limit};

/// A template leaves a mark in the MOTD, which costs about as much as visiting this many values.
pub(super) const MARK_WORK: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece<'a> {
    Text(&'a str),
    /// An index into the arguments.
    Argument(usize),
}

/// What a key shows.
pub(super) struct Template<'a> {
    pub(super) key: &'a str,
    /// The caller's.
    pub(super) translation: Option<&'a str>,
    pub(super) fallback: Option<&'a str>,
    /// How many there are. A key binding has none, and its `%` is text.
    pub(super) arguments: Option<usize>,
}

impl Template<'_> {
    /// Has a reader show each piece, and tells its budget which of them are growth. As in the game, a template that
    /// cannot be filled in is a single piece of text.
    pub(super) fn fill<R: AsMut<Budget>>(
        &self,
        reader: &mut R,
        show: impl Fn(&mut R, Piece<'_>) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let text = self.translation.or(self.fallback).unwrap_or(self.key);
        let budget = reader.as_mut();
        let arguments = self.arguments.unwrap_or(0);
        budget.spend_work(MARK_WORK + self.key.len() + text.len() + arguments)?;
        if let Some(translation) = self.translation {
            budget.earn_by_template(self.key, translation);
        }
        let was_growing = budget.is_growing;
        let mut was_shown = vec![false; arguments];
        let pieces = self.arguments.and_then(|arguments| split(text, arguments));
        for &piece in pieces.as_deref().unwrap_or(&[Piece::Text(text)]) {
            let is_growth = match piece {
                Piece::Text(_) => self.translation.is_some(),
                Piece::Argument(index) => was_shown.get_mut(index).is_some_and(|shown| std::mem::replace(shown, true)),
            };
            let budget = reader.as_mut();
            if is_growth && self.translation.is_none() {
                budget.earn("%1$s".len());
            }
            budget.is_growing |= is_growth;
            show(reader, piece)?;
            reader.as_mut().is_growing = was_growing;
        }
        Ok(())
    }
}

fn split(template: &str, arguments: usize) -> Option<Vec<Piece<'_>>> {
    let mut pieces = Vec::new();
    let mut next_argument = 0..;
    let mut rest = template;
    while let Some(percent) = rest.bytes().position(|byte| byte == b'%') {
        let (text, directive) = rest.split_at_checked(percent)?;
        let (piece, length) = match directive.as_bytes() {
            [_, b'%', ..] => (Piece::Text("%"), 2),
            [_, b's', ..] => (Piece::Argument(next_argument.next()?), 2),
            [_, numbered @ ..] => {
                let (index, length) = position(numbered)?;
                (Piece::Argument(index), 1 + length)
            }
            [] => return None,
        };
        if matches!(piece, Piece::Argument(index) if index >= arguments) {
            return None;
        }
        if !text.is_empty() {
            pieces.push(Piece::Text(text));
        }
        pieces.push(piece);
        rest = directive.get(length..)?;
    }
    pieces.push(Piece::Text(rest));
    Some(pieces)
}

/// The index that a leading `N$s` names, and its length.
fn position(directive: &[u8]) -> Option<(usize, usize)> {
    let (digits, rest) =
        directive.split_at_checked(directive.iter().take_while(|byte| byte.is_ascii_digit()).count())?;
    let number =
        digits.iter().try_fold(0_usize, |n, digit| n.checked_mul(10)?.checked_add(usize::from(digit - b'0')))?;
    rest.starts_with(b"$s").then_some((number.checked_sub(1)?, digits.len() + 2))
}
