//! Draws a MOTD, or a whole row of the server list, to PNG and SVG (feature `image`).
//!
//! ```
//! use motdkit::image::{Banner, ImageOptions, Picture};
//! use motdkit::status::{JavaStatus, Status};
//!
//! let status = Status::Java(JavaStatus::from_json(r#"{"description":"§6Hi","players":{"online":3,"max":20}}"#)?);
//! let picture = Picture::banner(&Banner::new(&status).name("My server"), &ImageOptions::new())?;
//! assert_eq!(picture.size(), (610, 72));
//! assert!(picture.to_png().starts_with(b"\x89PNG"));
//! assert!(picture.to_svg().contains("<title>My server\n3/20 players\nHi</title>"));
//! # Ok::<(), motdkit::Error>(())
//! ```

mod art;
mod banner;
mod bidi;
mod canvas;
pub(crate) mod font;
mod icon;
mod letter;
mod options;
mod pen;
mod picture;
mod row;
mod shape;
mod svg;

pub use banner::Banner;
pub use icon::icon_png;
pub use options::{Background, ImageOptions};
pub use picture::Picture;

/// The notice that goes with any program built with this feature, since it holds the glyphs of GNU Unifont.
/// The pictures themselves need none.
pub const UNIFONT_LICENSE: &str = include_str!("../../LICENSE-UNIFONT");
