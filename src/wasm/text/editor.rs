//! The exports that only the page has.
