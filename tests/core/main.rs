//! The crate with its default features.

mod config;
mod encodings;
mod files;
mod growth;
#[cfg(feature = "files")]
mod keys;
mod kinds;
mod layout;
mod limits;
mod lint;
mod model;
mod outputs;
mod properties;
mod random;
mod remedies;
mod secrets;

use motdkit::{Edition, Format, Motd, ParseOptions};

fn legacy(text: &str) -> Motd {
    text.parse().unwrap()
}

fn bedrock() -> ParseOptions {
    ParseOptions::new().edition(Edition::Bedrock)
}

fn format(format: Format) -> ParseOptions {
    ParseOptions::new().format(format)
}

fn component(value: serde_json::Value) -> Motd {
    Motd::parse(value, &ParseOptions::new()).unwrap()
}
