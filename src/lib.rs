//! Reads the message of the day (MOTD) of Minecraft servers and draws it as the game does.
//!
//! ```
//! use motdkit::{Edition, Motd, ParseOptions};
//!
//! let description = serde_json::json!({ "text": "Hello ", "extra": [{ "text": "<you>", "color": "gold" }] });
//! let motd = Motd::parse(description, &ParseOptions::server(Edition::Java))?;
//! assert_eq!(motd.to_minecraft(), "Hello §6<you>");
//! assert!(motd.to_html().contains(r#"<span style="color:#ffaa00">&lt;you&gt;</span>"#));
//! # Ok::<(), motdkit::Error>(())
//! ```
//!
//! [`Motd::parse`] reads any [`Format`] into a flat list of [`Component`]s. These resolve to [`Span`]s, which a
//! [`Transformer`] writes out and [`Motd::layout`] measures. Any input is safe to pass: past a limit it gets an
//! [`Error`], and its text never becomes markup or an escape sequence.
//!
//! The default features bring no socket, runtime or font.
//!
//! | Feature | Adds |
//! |---|---|
//! | `files` | every code page, and TOML and YAML files |
//! | `image` | PNG and SVG pictures |
//! | `net` | a client that pings servers, and a responder |
//! | `tls` | NetherNet over HTTPS, and Redis over TLS |
//! | `login` | verified logins in the responder |
//! | `api` | the status service |
//! | `cli` | all of these, and the `motdkit` command |

#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(not(target_arch = "wasm32"), forbid(unsafe_code))]

/// Runs the Rust examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/api.md")]
struct Manual;

#[cfg(all(doctest, feature = "image"))]
#[doc = include_str!("../docs/pictures.md")]
struct PicturesManual;

#[cfg(feature = "api")]
pub mod api;
mod append;
#[cfg(any(feature = "wasm-editor", test))]
mod editor;
mod error;
pub mod files;
#[cfg(feature = "image")]
pub mod image;
mod layout;
mod motd;
#[cfg(feature = "net")]
pub mod net;
mod parse;
#[cfg(any(feature = "net", feature = "wasm-ping"))]
mod ping;
pub mod protocol;
mod read;
pub mod status;
mod transform;
mod wasm;

pub use error::{Error, ErrorKind};
pub use files::encoding::decode_text;
pub use layout::{Layout, LayoutOptions, Line, Warning, WarningCode, lint};
pub use motd::{
    Color, Component, Edition, Formatting, MinecraftColor, Motd, Raw, ShadowColor, Span, Style, TranslationTag,
    WebColor,
};
pub use parse::{Ampersand, Format, MAX_DEPTH, MAX_INPUT_BYTES};
pub use read::{Input, ParseOptions};
pub use transform::{
    AnsiColors, AnsiTransformer, CodePrefix, ConfigKind, HexOutput, HtmlTransformer, MinecraftTransformer,
    PlainTransformer, Transformer,
};
