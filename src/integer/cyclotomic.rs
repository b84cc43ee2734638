//! The factors of p^k − 1 that algebra finds, with no search.
//!
//! It is the product of the values Φ_d(p) of the cyclotomic polynomials, for each d dividing k. A
//! prime that divides Φ_d(p) and not d is 1 modulo d, since p has order d modulo it.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;

/// The primes of the Fermat numbers 2^128 + 1 to 2^2048 + 1, all but the largest of each. Random
/// generators favour degrees that are powers of two, and most of these are beyond any quick search.
const FERMAT_PRIMES: [(usize, &[&str]); 5] = [
    (256, &["59649589127497217"]),
    (512, &["1238926361552897"]),
    (1024, &["2424833", "7455602825647884208337395736200454918783366342657"]),
    (2048, &["45592577", "6487031809", "4659775785220018543264560743076778192897"]),
    (4096, &["319489", "974849", "167988556341760475137", "3560841906445833920513"]),
];

/// Numbers whose product is p^`k` − 1, for k ≥ 1, each beside the d for which it divides Φ_d(p).
pub(super) fn cyclotomic_parts(p: &BigUint, k: usize) -> Vec<(BigUint, usize)> {
    let mut parts: Vec<(BigUint, usize)> = Vec::new();
    for d in (1..=k).filter(|&d| k.is_multiple_of(d)) {
        // Φ_d(p) is p^d − 1 over the values for the proper divisors of d.
        let lower = parts.iter().filter(|(_, e)| d.is_multiple_of(*e)).map(|(value, _)| value);
        let mut value = (Pow::pow(p, d) - 1u32) / lower.product::<BigUint>();
        for known in known_factors(p, d) {
            let piece = known.gcd(&value);
            value /= &piece;
            parts.push((piece, d));
        }
        parts.push((value, d));
    }
    parts
}

/// Numbers that have a factor in common with Φ_d(p).
fn known_factors(p: &BigUint, d: usize) -> Vec<BigUint> {
    match FERMAT_PRIMES.iter().find(|(order, _)| *order == d && *p == 2u32.into()) {
        Some((_, primes)) => primes.iter().filter_map(|prime| prime.parse().ok()).collect(),
        None => aurifeuillean(p, d).into_iter().collect(),
    }
}

/// A number that shares about half the digits of Φ_d(p), if there is one for p = 2 or 3.
///
/// For odd h, both 2^(2h) + 1 and 3^(2h) − 3^h + 1 are (p^h + 1)² − p^(h + 1), a difference of
/// squares (Aurifeuille).
fn aurifeuillean(p: &BigUint, d: usize) -> Option<BigUint> {
    let p = usize::try_from(p).ok().filter(|&p| p <= 3 && d % (4 * p) == 2 * p)?;
    let (h, p) = (d / (2 * p), BigUint::from(p));
    Some(Pow::pow(&p, h) + 1u32 - Pow::pow(&p, h.div_ceil(2)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integer::is_prime;

    #[test]
    fn the_parts_of_the_fermat_numbers_are_prime() {
        let parts = cyclotomic_parts(&2u32.into(), 4096);
        assert!(parts.iter().all(|(value, d)| *d < 256 || is_prime(value) == Ok(true)));
    }

    #[test]
    fn aurifeuilles_identity_halves_a_part() {
        for (p, k, most_bits) in [(2u32, 4 * 101, 102), (3, 6 * 61, 98)] {
            let parts = cyclotomic_parts(&p.into(), k);
            let top = parts.iter().filter(|(_, d)| *d == k);
            assert!(top.map(|(value, _)| value.bits() <= most_bits).eq([true, true]));
        }
    }
}
