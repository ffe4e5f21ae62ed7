//! The readers, one for each format, and their limits.

pub(crate) mod component;
mod component_style;
mod detect;
pub(crate) mod json_text;
pub(crate) mod legacy;
pub(crate) mod limits;
pub(crate) mod mini_message;
pub(crate) mod mojibake;
pub(crate) mod node;
mod number;
mod settings;
mod template;
pub(crate) mod tree;

pub(crate) use detect::is_json;
pub use limits::{MAX_DEPTH, MAX_INPUT_BYTES};
pub(crate) use mini_message::stray_tag;
pub use settings::{Ampersand, Format};
pub(crate) use settings::{NoTranslations, Rules, Settings, Translations};

/// A file that was read as a string keeps its byte-order mark.
pub(crate) fn without_mark(text: &str) -> &str {
    text.strip_prefix('\u{FEFF}').unwrap_or(text)
}
