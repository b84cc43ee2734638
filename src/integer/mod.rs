//! The primes of an integer.

mod cosets;
mod curve;
mod cyclotomic;
mod digits;
mod divisor;
mod group_order;
mod prime;
mod ring;
mod word;

pub(crate) use cosets::{Powers, divisors};
pub(crate) use digits::{from_digits, write_digits};
pub(crate) use group_order::{
    GroupElement, GroupOrder, PrimePowers, Unfactored, check_given_primes, prime_powers,
    product_of_powers,
};
pub(crate) use prime::is_prime;
pub(crate) use word::{WordFactors, factor_word, prime_divisors, small_factors};
