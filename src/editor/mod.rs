//! The document of the page's editor: read from a source, and written as one.
//!
//! Unlike a [`Motd`](crate::Motd), a document knows which lines are centred and which text is one gradient, so both
//! outlive an edit. Only the page's own module holds this code.
#![cfg_attr(not(feature = "wasm-editor"), allow(dead_code))]

mod center;
mod codes;
mod edition;
mod export;
mod mend;
mod mini_message;
mod model;
mod read;
mod respell;
mod source;
#[cfg(test)]
mod tests;
mod trim;
mod write;

#[cfg_attr(not(feature = "wasm-editor"), allow(unused_imports))]
pub(crate) use {
    codes::first_code,
    edition::has_bedrock_codes,
    export::{filled_in, to_mini_message},
    mend::checks,
    model::{Document, Marks},
    source::Source,
    trim::{motd_only, storable},
};
