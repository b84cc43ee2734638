//! The test of primality for numbers of any length.
//!
//! `crypto-primes` has one too, but with `crypto-bigint` it is a tenth of a user's clean build.

use alloc::format;
use core::iter::successors;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use crate::Error;
use crate::kernel::word;

/// The length of the longest number that is tested, which takes some seconds.
pub(crate) const MAX_TESTED_BITS: u64 = 1 << 14;

/// Every n up to the last here for which 2ⁿ − 1 is prime. Long shift registers have these degrees.
const MERSENNE_EXPONENTS: [u32; 38] = [
    2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253, 4423,
    9689, 9941, 11213, 19937, 21701, 23209, 44497, 86243, 110503, 132049, 216091, 756839, 859433,
    1257787, 1398269, 2976221, 3021377, 6972593,
];

/// Whether `n` is prime, by the Baillie–PSW test; or an error if it is too long for that.
pub(crate) fn is_prime(n: &BigUint) -> Result<bool, Error> {
    let bits = n.bits();
    if let Some(n) = n.to_u64() {
        Ok(word::is_prime(n))
    } else if n.count_ones() == bits
        && let Some(&next) = MERSENNE_EXPONENTS.iter().find(|&&next| u64::from(next) >= bits)
    {
        Ok(u64::from(next) == bits)
    } else if bits <= MAX_TESTED_BITS {
        Ok(n.bit(0) && passes_miller(n) && passes_lucas(n))
    } else {
        Err(Error::limit(format!(
            "a number of {bits} bits is too long to test for primality; the limit is \
             {MAX_TESTED_BITS}"
        )))
    }
}

/// The strong test to base 2, for an odd n.
fn passes_miller(n: &BigUint) -> bool {
    let minus_one = n - 1u32;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let first = BigUint::from(2u32).modpow(&(&minus_one >> twos), n);
    first.is_one()
        || successors(Some(first), |x| Some(x * x % n)).take(twos as usize).any(|x| x == minus_one)
}

/// The extra strong Lucas test, for an odd n > 100: Q = 1, and the least P ≥ 3 for which P² − 4 has
/// the Jacobi symbol −1 (Baillie). A square has no such P, and a symbol of 0 shows a small factor.
fn passes_lucas(n: &BigUint) -> bool {
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut symbols = (3u64..).map(|p| (p, jacobi(p * p - 4, n)));
    let Some((p, -1)) = symbols.find(|&(_, symbol)| symbol != 1) else { return false };
    let plus_one = n + 1u32;
    let twos = plus_one.trailing_zeros().unwrap_or(0);
    let product_less = |a: &BigUint, b: &BigUint, c: u64| (a * b + n * c - c) % n;
    // V(k) and V(k + 1), as k takes on the bits of the odd part of n + 1.
    let (mut v, mut next) = (BigUint::from(2u32), BigUint::from(p));
    for bit in (twos..plus_one.bits()).rev() {
        let odd = product_less(&v, &next, p);
        (v, next) = match plus_one.bit(bit) {
            true => (odd, product_less(&next, &next, 2)),
            false => (product_less(&v, &v, 2), odd),
        };
    }
    // (P² − 4)·U(k) = 2·V(k + 1) − P·V(k).
    let u_is_zero = (next * 2u32) % n == (&v * p) % n;
    let is_two = v == 2u32.into() || &v + 2u32 == *n;
    let doublings = successors(Some(v), |v| Some(product_less(v, v, 2)));
    (u_is_zero && is_two) || doublings.take(twos as usize - 1).any(|v| v.is_zero())
}

/// The Jacobi symbol of a > 0 over an odd n.
fn jacobi(a: u64, n: &BigUint) -> i32 {
    // By quadratic reciprocity it depends only on n modulo 8a.
    word::jacobi(a, (n % (8 * a)).to_u64().expect("it is below 8a"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passes_lucas_lehmer(exponent: u32) -> bool {
        let n = (BigUint::ONE << exponent) - 1u32;
        (2..exponent).fold(BigUint::from(4u32), |s, _| (&s * &s + &n - 2u32) % &n).bits() == 0
    }

    /// They are the sequences A001262 and A217719 of the OEIS.
    #[test]
    fn each_test_passes_the_primes_and_just_its_known_pseudoprimes() {
        let wrong = |test: fn(&BigUint) -> bool| -> alloc::vec::Vec<u64> {
            (101..30_000).step_by(2).filter(|&n| test(&n.into()) != word::is_prime(n)).collect()
        };
        assert_eq!(wrong(passes_miller), [2047, 3277, 4033, 4681, 8321, 15841, 29341]);
        assert_eq!(wrong(passes_lucas), [989, 3239, 5777, 10877, 27971, 29681]);
    }

    #[test]
    fn the_mersenne_primes_are_those_that_pass_the_test_of_lucas_and_lehmer() {
        for exponent in (3..620).filter(|&n| word::is_prime(n.into())).chain([1277, 1279, 4423]) {
            let n = (BigUint::ONE << exponent) - 1u32;
            assert_eq!(is_prime(&n), Ok(passes_lucas_lehmer(exponent)), "{exponent}");
        }
        assert!(MERSENNE_EXPONENTS.iter().all(|&n| word::is_prime(n.into())));
    }
}
