//! Characters that an editor hides and the game draws.

/// Variation selectors, joiners and marks of direction. The game shapes no emoji, so each is a glyph of its own.
/// U+200C is not among them: the game's font gives it no width.
pub(crate) fn is_unseen(character: char) -> bool {
    matches!(character, '\u{200B}' | '\u{200D}'..='\u{200F}' | '\u{2060}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
}
