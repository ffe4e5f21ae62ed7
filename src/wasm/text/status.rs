//! `parseStatus`

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use super::output::{push_json, respond};
use super::wire::with_wire;
use crate::Error;
use crate::parse::limits::check_status_size;
use crate::status::packed::{self, Origin, Rest};
use crate::status::reply::Reply;
use crate::status::{self, Favicon};

thread_local! {
    static ICON: Cell<Option<String>> = const { Cell::new(None) };
}

/// Reads the JSON in the text buffer. An icon may follow it there, which spares JavaScript writing that as JSON.
///
/// Gives the status [`packed`], less its icon.
#[wasm_bindgen]
pub fn parse_status(json_length: usize, text_length: usize) -> i32 {
    respond(&mut |out| {
        with_wire(|wire| {
            let (json, icon) = wire.text(text_length).split_at_checked(json_length).unwrap_or_default();
            check_status_size(text_length)?;
            write(json, icon, out)
        })
    })
}

/// Reads a reply from the slots. Its strings are followed by its icon, if it has one.
///
/// Gives the status [`packed`], less its icon and its description, which JavaScript keeps. If one of those would not
/// stay as it is, it gives nothing, and the reply must come as JSON.
#[wasm_bindgen]
pub fn parse_reply(strings_length: usize, text_length: usize) -> i32 {
    respond(&mut |out| {
        with_wire(|wire| {
            wire.with_tree(strings_length, text_length, |root, strings, icon| {
                // A lone surrogate has become U+FFFD on its way. Its first byte is quicker to look for.
                let may_be_mended = strings.as_bytes().contains(&0xEF) && strings.chars().any(|c| c == '\u{FFFD}');
                if !may_be_mended && (icon.is_empty() || Favicon::is_canonical_url(icon)) {
                    packed::write(&Reply::of_parts(root), Origin::Kept, None, Vec::new(), out, &mut push_rest);
                }
            });
        });
        Ok(())
    })
}

/// The URL of the last status's icon, which is ASCII; or nothing.
#[wasm_bindgen]
pub fn status_icon() -> i32 {
    respond(&mut |out| {
        match ICON.take() {
            Some(url) => *out = url,
            None => out.clear(),
        }
        Ok(())
    })
}

fn write(json: &str, icon: &str, out: &mut String) -> Result<(), Error> {
    let mut members = status::members::read(json)?;
    let (root, dropped) = (members.tree.root(), std::mem::take(&mut members.dropped));
    let reply = Reply::of_status_object(root).unwrap_or_else(|| Reply::new(root));
    let icon = Some(icon).filter(|icon| !icon.is_empty());
    packed::write(&reply, Origin::of_text(members.has_mended), icon, dropped, out, &mut push_rest);
    Ok(())
}

/// The icon is set aside: it is ASCII, and JavaScript gets it sooner alone.
fn push_rest(mut rest: Rest, out: &mut String) {
    ICON.set(rest.status.favicon.take().map(Favicon::into_data_url));
    if !packed::push_usual(&rest, out) {
        push_json(out, &rest);
    }
}
