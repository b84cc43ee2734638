//! Tests on other libraries' fields.

#[cfg(test)]
mod adapters;
#[cfg(test)]
mod bridges;

/// Runs the examples that `build.rs` takes from the crate's docs.
#[cfg(doctest)]
#[doc = include_str!(concat!(env!("OUT_DIR"), "/examples.md"))]
struct Examples;
