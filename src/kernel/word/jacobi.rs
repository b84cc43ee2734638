//! The Jacobi symbol of two words, which tells the squares modulo a prime without a power.
//!
//! For odd a and n, three laws reduce (a/n) as the binary gcd reduces a and n:
//!
//! ```text
//! (a/n) = ((a − n)/n)
//! (2/n) = −1 if n ≡ 3 or 5 (mod 8), and else 1
//! (a/n) = −(n/a) if a ≡ n ≡ 3 (mod 4), and else (n/a)
//! ```
//!
//! Two tricks make it quick:
//!
//! 1. The sign is kept in bit 1 of a word, where both conditions can be computed with no branch.
//! 2. If a is far shorter than n, one division replaces the many steps that would shorten n.

use core::hint::select_unpredictable;

/// A division costs about as much as the subtractions that remove this many bits.
const DIVISION_BITS: u32 = 16;

/// The Jacobi symbol (a/n), for an odd n. It is 0 if they have a common factor, and else ±1.
pub(crate) fn jacobi(a: u64, mut n: u64) -> i32 {
    debug_assert!(n % 2 == 1);
    if a == 0 {
        return i32::from(n == 1);
    }
    let twos = a.trailing_zeros();
    let (mut a, mut sign) = (a >> twos, sign_of_twos(twos, n));
    if a < n >> DIVISION_BITS {
        let remainder = n % a;
        if remainder == 0 {
            return if a == 1 { symbol(sign) } else { 0 };
        }
        let twos = remainder.trailing_zeros();
        sign ^= (a & n) ^ sign_of_twos(twos, a);
        (a, n) = (remainder >> twos, a);
    }
    while a != n {
        // If a < n they change places. Bit 1 of `a & n` is set when both are 3 modulo 4.
        sign ^= select_unpredictable(a < n, a & n, 0);
        let twos = a.wrapping_sub(n).trailing_zeros();
        (a, n) = (a.abs_diff(n) >> twos, a.min(n));
        sign ^= sign_of_twos(twos, n);
    }
    // Both are now the gcd.
    if n == 1 { symbol(sign) } else { 0 }
}

/// A word whose bit 1 is set if (2/n)^`twos` is −1. Bits 1 and 2 of n differ if n ≡ 3 or 5 (mod 8).
#[inline(always)]
fn sign_of_twos(twos: u32, n: u64) -> u64 {
    u64::from(twos << 1) & (n ^ n >> 1)
}

#[inline(always)]
fn symbol(sign: u64) -> i32 {
    1 - (sign & 2) as i32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::word::{WordModulus, primes_around_limits};

    fn by_eulers_criterion(a: u64, p: u64) -> i32 {
        match WordModulus::new(p).pow(a % p, p / 2) {
            power @ (0 | 1) => power as i32,
            _ => -1,
        }
    }

    #[test]
    fn the_symbol_over_a_prime_is_eulers_criterion() {
        for p in primes_around_limits().chain([3, 5, 7, 17, u64::MAX - 58]) {
            let spread = (1..400u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (i % 64));
            for a in (0..50).chain(spread).chain([p - 1, p]) {
                assert_eq!(jacobi(a, p), by_eulers_criterion(a, p), "{a} over {p}");
            }
        }
    }

    #[test]
    fn the_symbol_over_a_product_is_the_product_of_the_symbols() {
        for (p, q) in [(3, 3), (3, 5), (7, 11), (7, 1_000_000_007)] {
            for a in 0..200 {
                let expected = by_eulers_criterion(a, p) * by_eulers_criterion(a, q);
                assert_eq!((jacobi(a, p * q), jacobi(a, 1)), (expected, 1), "{a} over {p}·{q}");
            }
        }
    }
}
