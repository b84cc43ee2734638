//! Arithmetic on slices of words, for each instruction set. The only layer with `unsafe` code.

mod arch;
mod arrays;
pub(crate) mod big;
pub(crate) mod binary;
pub(crate) mod bits;
pub(crate) mod carryless;
pub(crate) mod halfwords;
mod lazy;
pub(crate) mod limits;
pub(crate) mod modpow;
mod schoolbook;
mod shifts;
mod simd;
pub(crate) mod tiny;
pub(crate) mod transform;
mod unroll;
pub(crate) mod word;

pub(crate) use arch::Cpu;
pub use arch::backend;
use arch::vectorized;
pub(crate) use simd::MAX_LANES;
pub use word::Fp;
