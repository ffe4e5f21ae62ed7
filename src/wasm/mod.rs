//! The exports behind the npm package: one folder or file for each of its modules.

#[cfg(feature = "wasm-image")]
mod image;
#[cfg(feature = "wasm-ping")]
mod ping;
#[cfg(feature = "wasm-lite")]
mod text;
