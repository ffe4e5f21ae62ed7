//! JSON as it is copied from a chat or a README: in a code fence, or under a comment.

use std::borrow::Cow;

use super::settings::{Lines, split_while};
use crate::parse::is_json;

/// JSON text without what stands around it. It stays on its line, so that an error names the right one.
pub(crate) fn bare_json(text: &str) -> Cow<'_, str> {
    let Some(json) = json_inside(text) else { return Cow::Borrowed(text) };
    let mut bare = String::new();
    for _ in text.bytes().take(json.as_ptr().addr() - text.as_ptr().addr()).filter(|&byte| byte == b'\n') {
        bare.push('\n');
    }
    Cow::Owned(bare + json)
}

/// The first array or object that follows comments and nothing else, or that opens a fence.
pub(super) fn json_inside(text: &str) -> Option<&str> {
    let (mut comments, mut has_prose, mut in_block_comment) = (0, false, false);
    for line in Lines(text) {
        let start = line.text.as_bytes();
        in_block_comment |= start.starts_with(b"/*");
        let json = if start.starts_with(b"```") || (start[0] == b'`' && !has_prose) {
            let code = split_while(line.rest, |byte| byte == b'`' || byte <= b' ' || byte.is_ascii_alphanumeric()).1;
            code.find("```").map_or(code, |end| &code[..end])
        } else if in_block_comment || line.is_remark() {
            in_block_comment &= !line.text.trim_ascii_end().ends_with("*/");
            comments += 1;
            continue;
        } else if comments > 0 && !has_prose && matches!(start[0], b'{' | b'[') {
            line.rest
        } else if comments == 0 && !has_prose && matches!(start[0], b'{' | b'[' | b'"') {
            return None;
        } else {
            has_prose = true;
            continue;
        };
        let json = json.trim_ascii_end();
        let json = json.strip_suffix("`").unwrap_or(json);
        // Any other fence may hold settings, which are found line by line.
        return (matches!(json.as_bytes(), [b'{' | b'[', ..]) && is_json(json)).then_some(json);
    }
    None
}
