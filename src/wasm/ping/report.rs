//! A result as text for JavaScript: the status object as JSON.
//!
//! A Java MOTD follows that instead, as its description's JSON, its HTML and its plain text, each after a NUL. Building
//! the description as a value and escaping the HTML would cost a twentieth of the whole ping.

use serde::Serialize;

use crate::parse::limits::check_status_size;
use crate::parse::node::Node;
use crate::ping::{Answer, Error, Reply, Report};
use crate::status::view::WithMotd;
use crate::status::{self, members};

pub(super) fn write(address: &str, result: &Result<Reply<impl Serialize>, Error>) -> String {
    serde_json::to_string(&Report::new(address, result)).unwrap_or_default()
}

pub(super) fn write_error(address: &str, error: Error) -> String {
    write(address, &Err::<Reply<()>, _>(error))
}

pub(super) fn write_answer(address: &str, Reply { status, latency, peer, srv }: Reply<Answer>) -> String {
    let connection = Reply { status: (), latency, peer, srv };
    match status {
        Answer::Parsed(status) => write(address, &Ok(connection.map(|()| status))),
        Answer::JavaText(json) => {
            write_java(address, connection, &json).unwrap_or_else(|error| write_error(address, Error::status(error)))
        }
    }
}

fn write_java(address: &str, connection: Reply<()>, json: &str) -> Result<String, crate::Error> {
    check_status_size(json.len())?;
    let mut members = members::read(json)?;
    let mut dropped = std::mem::take(&mut members.dropped);
    let reply = status::reply::Reply::new(members.tree.root());
    let (mut html, mut plain) = (String::with_capacity(1024), String::with_capacity(256));
    let rewritten;
    let raw = match reply.description {
        _ if !reply.draw_motd(&mut html, &mut plain, &mut dropped) => "\"\"",
        description if members.has_mended || description.as_str().is_some() => {
            rewritten = description.to_value().to_string();
            &rewritten
        }
        description => description.text(),
    };
    let object = write(address, &Ok(connection.map(|()| WithMotd(reply.without_motd(None, dropped), ()))));
    Ok([object.as_str(), raw, &html, &plain].join("\0"))
}
