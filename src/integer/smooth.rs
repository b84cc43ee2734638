//! Trial division.

use alloc::vec::Vec;

/// The prime factors of n ≥ 1 up to `bound`, ascending and with repeats, and what is left of n.
pub(crate) fn small_factors(mut n: u64, bound: u64) -> (Vec<u64>, u64) {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while divisor <= bound.min(n) {
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
            n /= divisor;
        } else {
            // Past its square root, what is left is prime.
            divisor = if divisor > n / divisor { n } else { divisor + 1 };
        }
    }
    (primes, n)
}

/// The distinct primes that divide `n` ≥ 1, ascending.
pub(crate) fn prime_divisors(n: usize) -> Vec<usize> {
    let (mut primes, _) = small_factors(n as u64, u64::MAX);
    primes.dedup();
    primes.into_iter().map(|prime| prime as usize).collect()
}
