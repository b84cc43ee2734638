//! The primes of an integer.

mod curve;
mod divisor;
mod parts;
mod prime;
mod ring;
mod smooth;

pub(crate) use parts::{Part, cyclotomic_parts};
#[allow(unused_imports)]
pub(crate) use parts::{prime_powers, unit_group_primes};
pub(crate) use prime::{MAX_TESTED_BITS, boxed, is_prime};
pub(crate) use smooth::{prime_divisors, small_factors};
