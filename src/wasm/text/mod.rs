//! The exports behind the npm package. Their other half is in pkg/src/boundary.
//!
//! JavaScript copies an input into the buffers of [`wire`], makes one call, and reads a string from the output
//! buffer. An error is the string `code:message`.

#[cfg(feature = "wasm")]
mod components;
#[cfg(feature = "wasm")]
mod files;
mod flags;
#[cfg(feature = "wasm")]
mod full;
mod output;
mod render;
mod spans;
#[cfg(feature = "wasm")]
mod status;
#[cfg(feature = "wasm")]
mod tables;
mod translations;
mod wire;

/// A fifth of the size of the standard allocator, which the small build cannot afford.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: rlsf::SmallGlobalTlsf = rlsf::SmallGlobalTlsf::new();
