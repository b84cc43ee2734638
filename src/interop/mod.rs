//! Other crates' types: [`Bridge`] for any field, and what the optional features add.

#[cfg(any(feature = "ark-0_6", feature = "ff-0_14", feature = "p3-0_8"))]
mod adapters;
mod bridge;
#[cfg(feature = "serde")]
mod serde;
#[cfg(any(feature = "proptest-1", feature = "quickcheck-1"))]
mod testing;

#[cfg(feature = "serde")]
pub use self::serde::*;
#[cfg(any(feature = "ark-0_6", feature = "ff-0_14", feature = "p3-0_8"))]
pub use adapters::*;
pub use bridge::{Bridge, Factored};
#[cfg(any(feature = "proptest-1", feature = "quickcheck-1"))]
pub use testing::*;
