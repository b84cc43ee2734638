//! Other crates' types: [`Bridge`] for any field, and what the optional features add.

#[cfg(any(feature = "ark-0_6", feature = "ff-0_14", feature = "p3-0_8"))]
pub(crate) mod adapters;
mod bridge;
#[cfg(feature = "serde")]
pub(crate) mod serde;
#[cfg(any(feature = "proptest-1", feature = "quickcheck-1"))]
pub(crate) mod testing;

pub use bridge::{Bridge, Factored};
