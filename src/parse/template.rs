//! The templates of `translate`.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Piece<'a> {
    Text(&'a str),
    /// An index into the arguments.
    Argument(usize),
}

/// The template's pieces. As in the game, one that cannot be filled in is a single piece of text.
pub(crate) fn pieces(template: &str, arguments: usize) -> Vec<Piece<'_>> {
    split(template, arguments).unwrap_or_else(|| vec![Piece::Text(template)])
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
