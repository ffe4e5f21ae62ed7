//! `parseStatus`

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use super::output::{push_json, respond};
use super::wire::with_wire;
use crate::Error;
use crate::append::push_literal;
use crate::parse::limits::check_status_size;
use crate::parse::node::{Key, Node, Shape};
use crate::parse::tree::Branch;
use crate::status::reply::Reply;
use crate::status::view::WithMotd;
use crate::status::{self, Favicon};

thread_local! {
    static ICON: Cell<Option<String>> = const { Cell::new(None) };
}

/// Reads the JSON in the text buffer. An icon may follow it there, which spares JavaScript writing that as JSON.
///
/// Gives the MOTD's HTML, a NUL, its plain text, a NUL, and a JSON array: the status object less its MOTD and icon,
/// and the description, or `null` for `{"text": plain}`.
/// `JSON.parse` makes a server's `__proto__` key an ordinary one.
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
    let root = members.tree.root();
    let reply = Reply::of_status_object(root).unwrap_or_else(|| Reply::new(root));
    let mut dropped = std::mem::take(&mut members.dropped);

    let mut plain = String::with_capacity(256);
    let is_read = reply.draw_motd(out, &mut plain, &mut dropped);
    push_literal(out, "\0");
    out.push_str(&plain);
    push_literal(out, "\0");

    let mut status = reply.without_motd(Some(icon).filter(|icon| !icon.is_empty()), dropped);
    let icon = status.favicon.take().map(Favicon::into_data_url);
    push_literal(out, "[");
    push_json(out, &WithMotd(status, ()));
    push_literal(out, ",");
    match reply.description {
        _ if !is_read => push_literal(out, "\"\""),
        description if is_only(description, &plain) => push_literal(out, "null"),
        description if members.has_mended || description.as_str().is_some() => push_value(description, out),
        description => out.push_str(description.text()),
    }
    push_literal(out, "]");
    ICON.set(icon);
    Ok(())
}

/// Whether the description is `{"text": text}`, as half of all are.
fn is_only(description: Branch<'_>, text: &str) -> bool {
    let mut fields = description.children();
    matches!((fields.next(), fields.next()), (Some((Key::Text, value)), None) if value.as_str() == Some(text))
}

/// Writes a value as it was read.
fn push_value(value: Branch<'_>, out: &mut String) {
    let (open, close) = match value.shape() {
        Shape::Object => ('{', '}'),
        Shape::Array => ('[', ']'),
        Shape::String(text) => return push_json(out, text),
        _ => return out.push_str(value.text()),
    };
    out.push(open);
    for (index, (_, child)) in value.children().enumerate() {
        out.push_str(if index == 0 { "" } else { "," });
        if value.is_object() {
            push_json(out, child.name());
            out.push(':');
        }
        push_value(child, out);
    }
    out.push(close);
}
