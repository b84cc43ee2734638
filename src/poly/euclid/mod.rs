//! Euclid's algorithm, and what is built on it.

mod fraction;
mod gcd;
mod half_gcd;
mod recurrence;
mod resultant;
mod step;

pub use recurrence::berlekamp_massey;
