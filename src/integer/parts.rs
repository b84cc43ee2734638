//! The primes of p^k − 1, by way of the parts that algebra finds in it.
//!
//! It is the product of the values Φ_d(p) of the cyclotomic polynomials, for each d dividing k. A
//! prime that divides Φ_d(p) and not d is 1 modulo d, since p has order d modulo it.

use alloc::vec::Vec;
use alloc::{format, vec};

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Pow};

use super::divisor::{proper_divisor, trial_divisor};
use super::prime::is_prime;
use crate::Error;

/// The primes of the Fermat numbers 2^128 + 1 to 2^2048 + 1, all but the largest of each. Random
/// generators favour degrees that are powers of two, and most of these are beyond any quick search.
const FERMAT_PRIMES: [(usize, &[&str]); 5] = [
    (256, &["59649589127497217"]),
    (512, &["1238926361552897"]),
    (1024, &["2424833", "7455602825647884208337395736200454918783366342657"]),
    (2048, &["45592577", "6487031809", "4659775785220018543264560743076778192897"]),
    (4096, &["319489", "974849", "167988556341760475137", "3560841906445833920513"]),
];

/// A factor, above 1, of a number whose primes are wanted.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Part {
    pub value: BigUint,
    /// Its large primes are 1 modulo this.
    step: usize,
}

impl Part {
    /// Two parts whose product is this one, or `None` if it is prime.
    pub fn split(&self, known_primes: &[BigUint]) -> Result<Option<[Self; 2]>, Error> {
        let Self { value: n, step } = self;
        let known = known_primes.iter().find(|prime| n.is_multiple_of(prime)).cloned();
        let divisor = match known.or_else(|| trial_divisor(n)) {
            Some(prime) if prime == *n => return Ok(None),
            Some(prime) => prime,
            None => match is_prime(n) {
                Ok(true) => return Ok(None),
                tested => proper_divisor(n, *step).ok_or_else(|| resists(n, tested.is_ok()))?,
            },
        };
        Ok(Some([n / &divisor, divisor].map(|value| Self { value, step: *step })))
    }
}

fn resists(n: &BigUint, is_composite: bool) -> Error {
    let obstacle = match is_composite {
        true => format!("its factor {n} is too hard to split"),
        false => format!("its factor of {} bits is too long to test or split", n.bits()),
    };
    Error::limit(format!("the answer needs the primes of a group's order, and {obstacle}"))
}

/// Parts whose product is p^`k` − 1, for k ≥ 1.
pub(crate) fn cyclotomic_parts(p: &BigUint, k: usize) -> Vec<Part> {
    let mut parts: Vec<Part> = Vec::new();
    for d in (1..=k).filter(|&d| k.is_multiple_of(d)) {
        let lower = parts.iter().filter(|part| d % part.step == 0).map(|part| &part.value);
        let mut value = (Pow::pow(p, d) - 1u32) / lower.product::<BigUint>();
        let mut pieces = Vec::new();
        for clue in clues(p, d) {
            pieces.push(clue.gcd(&value));
            value /= &pieces[pieces.len() - 1];
        }
        let pieces = pieces.into_iter().chain([value]).filter(|value| !value.is_one());
        parts.extend(pieces.map(|value| Part { value, step: d }));
    }
    parts
}

/// Numbers that have a factor in common with Φ_d(p).
fn clues(p: &BigUint, d: usize) -> Vec<BigUint> {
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

/// The primes of p^`k` − 1 with their exponents, ascending, or an error if a bounded search fails.
pub(crate) fn unit_group_primes(p: &BigUint, k: usize) -> Result<Vec<(BigUint, u32)>, Error> {
    primes_of(cyclotomic_parts(p, k))
}

/// The same for any `n` ≥ 1.
pub(crate) fn prime_powers(n: BigUint) -> Result<Vec<(BigUint, u32)>, Error> {
    primes_of(if n.is_one() { Vec::new() } else { vec![Part { value: n, step: 1 }] })
}

fn primes_of(mut parts: Vec<Part>) -> Result<Vec<(BigUint, u32)>, Error> {
    let mut primes: Vec<(BigUint, u32)> = Vec::new();
    while let Some(part) = parts.pop() {
        if let Some(halves) = part.split(&[])? {
            parts.extend(halves);
            continue;
        }
        match primes.binary_search_by(|(prime, _)| prime.cmp(&part.value)) {
            Ok(at) => primes[at].1 += 1,
            Err(at) => primes.insert(at, (part.value, 1)),
        }
    }
    Ok(primes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_of_a_unit_group_multiply_to_its_order() {
        for (p, top) in [(2u64, 100), (3, 60), (17, 14), (u64::MAX - 58, 2)] {
            for (p, k) in (1..=top).map(|k| (BigUint::from(p), k)) {
                let primes = unit_group_primes(&p, k).unwrap();
                assert!(primes.is_sorted_by(|a, b| a.0 < b.0));
                assert!(primes.iter().all(|(prime, _)| is_prime(prime) == Ok(true)));
                let product: BigUint =
                    primes.iter().map(|(prime, e)| Pow::pow(prime, *e)).product();
                assert_eq!(product + 1u32, Pow::pow(&p, k));
            }
        }
    }

    #[test]
    fn the_parts_of_the_fermat_numbers_are_prime() {
        let parts = cyclotomic_parts(&2u32.into(), 4096);
        assert!(parts.iter().all(|part| part.step < 256 || is_prime(&part.value) == Ok(true)));
    }

    #[test]
    fn aurifeuilles_identity_halves_a_part() {
        for (p, k, most_bits) in [(2u32, 4 * 101, 102), (3, 6 * 61, 98)] {
            let parts = cyclotomic_parts(&p.into(), k);
            let top = parts.iter().filter(|part| part.step == k);
            assert!(top.map(|part| part.value.bits() <= most_bits).eq([true, true]));
        }
    }
}
