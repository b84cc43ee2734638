//! Arithmetic on slices of words, for each instruction set. The only layer with `unsafe` code.

mod backend;
pub(crate) mod big;
pub(crate) mod binary;
pub(crate) mod bits;
pub(crate) mod carryless;
pub(crate) mod halfwords;
mod lazy;
mod power;
mod schoolbook;
mod simd;
pub(crate) mod transform;
mod unrolled;
pub(crate) mod word;

pub use backend::backend;
pub(crate) use backend::{Backend, vectorized};
pub(crate) use simd::{MAX_LANES, Simd};
pub use word::Fp;
