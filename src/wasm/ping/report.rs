//! A result as text for JavaScript: the status object as JSON, or that of a Java server [`packed`].

use serde::Serialize;

use crate::parse::limits::check_status_size;
use crate::ping::{Answer, Error, Reply, Report};
use crate::status::packed::{self, Origin};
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
    let dropped = std::mem::take(&mut members.dropped);
    let (reply, origin) = (status::reply::Reply::new(members.tree.root()), Origin::of_text(members.has_mended));
    let mut out = String::with_capacity(2048);
    packed::write(&reply, origin, None, dropped, &mut out, &mut |rest, out| {
        out.push_str(&write(address, &Ok(connection.clone().map(|()| rest))));
    });
    Ok(out)
}
