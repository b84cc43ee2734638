//! The primes of an integer.

mod curve;
mod divisor;
mod smooth;

pub(crate) use divisor::proper_divisor;
pub(crate) use smooth::{prime_divisors, small_factors};
