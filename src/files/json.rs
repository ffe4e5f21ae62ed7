//! Whether JSON is a MOTD or a status reply, or some program's settings.

use super::settings::{self, is_among};

const CONTENT_KEYS: &str = "text translate keybind score selector nbt sprite player extra";
const STYLE_KEYS: &str = "color bold italic underlined strikethrough obfuscated font shadow_color";
const REPLY_KEYS: &str =
    "description favicon enforcesSecureChat previewsChat preventsChatReports isModded modinfo forgeData";

/// The keys of the outermost objects.
#[derive(Default)]
pub(crate) struct TopKeys {
    has_content: bool,
    has_description: bool,
    /// `version` or `players`, as an object. A package has a `version` and a `description` too.
    has_counts: bool,
    has_other: bool,
    has_early_secret: bool,
}

impl TopKeys {
    pub(crate) fn add(&mut self, key: &str, holds_object: bool) {
        let is_counts = holds_object && is_among(key, "version players");
        self.has_early_secret |= !self.has_content && !self.has_description && settings::is_secret(key);
        self.has_content |= is_among(key, CONTENT_KEYS);
        self.has_description |= key == "description";
        self.has_counts |= is_counts;
        self.has_other |= !(is_counts || is_among(key, REPLY_KEYS) || is_among(key, STYLE_KEYS));
    }

    pub(crate) fn are_foreign(&self) -> bool {
        self.has_early_secret || (self.has_other && !self.has_content && !(self.has_description && self.has_counts))
    }

    pub(crate) fn are_foreign_description(&self) -> bool {
        self.has_description && self.are_foreign()
    }
}

/// The JSON may be broken: what could be read decides.
pub(super) fn is_foreign_json(json: &str) -> bool {
    let (bytes, mut keys) = (json.as_bytes(), TopKeys::default());
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'{' => depth += 1,
            b'}' => depth = depth.saturating_sub(1),
            b'"' => {
                let start = at;
                while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'"') {
                    at += 1 + usize::from(byte == b'\\');
                }
                let key = json.get(start..at).unwrap_or_default();
                at += 1;
                if let (1, [b':', value @ ..]) = (depth, bytes.get(at..).unwrap_or_default().trim_ascii_start()) {
                    keys.add(key, value.trim_ascii_start().starts_with(b"{"));
                }
            }
            _ => {}
        }
    }
    keys.are_foreign()
}
