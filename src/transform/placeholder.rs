//! The tags that MiniMOTD fills in. To every reader here they are text.

/// Each with a typical value, by which it is measured.
pub(crate) const PLACEHOLDERS: [(&str, &str); 2] = [("<online_players>", "10"), ("<max_players>", "100")];

/// The placeholder with which these characters start, and its typical value.
pub(crate) fn placeholder_at(characters: impl Iterator<Item = char> + Clone) -> Option<(&'static str, &'static str)> {
    PLACEHOLDERS.into_iter().find(|(tag, _)| characters.clone().take(tag.len()).eq(tag.chars()))
}
