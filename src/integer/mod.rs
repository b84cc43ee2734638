//! The primes of an integer.

mod cosets;
mod curve;
mod digits;
mod divisor;
mod parts;
mod prime;
mod ring;
mod smooth;

pub(crate) use cosets::{Powers, divisors};
pub(crate) use digits::{from_digits, write_digits};
pub(crate) use parts::{Part, cyclotomic_parts, prime_powers, unit_group_primes};
pub(crate) use prime::{MAX_TESTED_BITS, is_prime};
pub(crate) use smooth::{prime_divisors, small_factors};
