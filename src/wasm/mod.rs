//! The exports behind the npm package: one folder or file for each of its modules.

#[cfg(any(feature = "wasm", feature = "wasm-image", feature = "wasm-ping"))]
mod crossing;
#[cfg(feature = "wasm-image")]
mod image;
#[cfg(feature = "wasm-ping")]
mod ping;
#[cfg(feature = "wasm-lite")]
mod text;

/// The `code` of a `MotdError`.
#[cfg(any(feature = "wasm-lite", feature = "wasm-image", feature = "wasm-ping"))]
fn code_of(error: &crate::Error) -> &'static str {
    use crate::ErrorKind;
    match error.kind() {
        ErrorKind::Limit => "limit",
        ErrorKind::Syntax => "syntax",
        ErrorKind::Input => "input",
        ErrorKind::Option => "option",
    }
}
