//! Kernels for primes of several words.
//!
//! A number is an array of N limbs in base B = 2^64, the low limb first.

mod inverse;
mod limbs;
mod long;
mod modulus;
mod pseudo_mersenne;
mod residue;
mod slices;
mod wide;

pub(crate) use inverse::invert;
pub(crate) use modulus::BigModulus;
pub use residue::BigResidue;
