//! The exports behind the npm package. Their other half is in pkg/src/boundary.
//!
//! JavaScript copies an input into the buffers of [`wire`], and makes one call. A text comes back in the buffer of
//! [`output`], and so do the compact forms of what a list needs for every row. All else is a typed value.

#[cfg(feature = "wasm")]
mod components;
#[cfg(feature = "wasm-editor")]
mod editor;
#[cfg(feature = "wasm")]
mod files;
mod flags;
#[cfg(feature = "wasm")]
mod full;
#[cfg(feature = "wasm")]
mod layout;
mod output;
mod render;
#[cfg(any(feature = "wasm", feature = "wasm-row"))]
mod row;
mod spans;
#[cfg(feature = "wasm")]
mod status;
#[cfg(feature = "wasm")]
mod tables;
#[cfg(all(test, feature = "wasm", target_arch = "wasm32"))]
mod tests;
mod translations;
mod wire;

/// A fifth of the size of the standard allocator, which the small build cannot afford.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: rlsf::SmallGlobalTlsf = rlsf::SmallGlobalTlsf::new();
