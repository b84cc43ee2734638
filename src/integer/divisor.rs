//! Splitting composite integers, with a bounded effort.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::curve::{Curve, Smoothness};
use crate::kernel::big::{BigModulus, BigResidue};

/// Trial division goes up to here.
const TRIAL_BOUND: u32 = 1 << 12;

/// Pollard's method takes 2^this steps, which find nearly every factor of up to 32 bits.
const RHO_BITS: u32 = 18;

/// It multiplies this many differences before it takes a gcd.
const RHO_BATCH: u32 = 128;

/// Rounds of elliptic curves, as a bound on smoothness and a number of curves. They suit factors
/// of about 50 and about 64 bits.
const ROUNDS: [(u32, u32); 2] = [(2_000, 25), (11_000, 100)];

/// How often the rounds are run up to 128 bits: so often that they do not fail in practice.
const PERSISTENCE: usize = 64;

/// A divisor of the composite `n` other than 1 and `n`. Above 128 bits, it may not find one.
pub(crate) fn proper_divisor(n: &BigUint) -> Option<BigUint> {
    if let Some(small) = (2..TRIAL_BOUND).find(|d| (n % d).is_zero()) {
        return Some(small.into());
    }
    // Z vanishes twice at the identity, so no curve splits the square of a prime.
    let root = n.sqrt();
    if &root * &root == *n {
        return Some(root);
    }
    match n.bits() {
        ..=128 => search::<2>(n, PERSISTENCE),
        129..=256 => search::<4>(n, 1),
        _ => None,
    }
}

fn search<const N: usize>(n: &BigUint, repeats: usize) -> Option<BigUint> {
    let ring = BigModulus::<N>::new(n);
    // A batch can catch every factor at once; single steps on another walk seldom do.
    let walks = [(1, RHO_BATCH), (2, 1), (3, 1), (4, 1)].into_iter();
    let walked = walks.map(|(offset, batch)| rho(&ring, offset, batch)).find(|d| d != n);
    walked.filter(|d| !d.is_one()).or_else(|| {
        let mut sigmas = 6..;
        ROUNDS.iter().cycle().take(repeats * ROUNDS.len()).find_map(|&(bound, curves)| {
            let smoothness = Smoothness::new(bound);
            let curves =
                sigmas.by_ref().take(curves as usize).map(|sigma| Curve::new(&ring, sigma));
            curves.map(|curve| curve.divisor(&smoothness)).find(|d| !d.is_one() && d != n)
        })
    })
}

/// A divisor, perhaps 1 or n, from a cycle of x ← x² + `offset` modulo a factor (Pollard, Brent).
fn rho<const N: usize>(ring: &BigModulus<N>, offset: u64, batch: u32) -> BigUint {
    let (n, offset) = (ring.p.value(), BigResidue::from_word(offset).0);
    let [mut x, mut anchor, mut product] = [2, 2, 1].map(|word| BigResidue::from_word(word).0);
    for step in 1..=1u32 << RHO_BITS {
        x = ring.add(&ring.square(&x), &offset);
        product = ring.mul(&product, &ring.sub(&x, &anchor));
        if step.is_power_of_two() {
            anchor = x;
        }
        if step % batch == 0 {
            let divisor = BigResidue(product).value().gcd(&n);
            if !divisor.is_one() {
                return divisor;
            }
        }
    }
    BigUint::one()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::word::is_prime;

    fn primes_below(bits: u32) -> impl Iterator<Item = BigUint> {
        (0..=u64::MAX >> (64 - bits)).rev().filter(|&n| is_prime(n)).map(BigUint::from)
    }

    fn assert_split(bits: u32, count: usize) {
        for (p, q) in primes_below(bits).zip(primes_below(bits).skip(1)).take(count) {
            let divisor = proper_divisor(&(&p * &q)).unwrap();
            assert!(divisor == p || divisor == q, "{p} {q}");
        }
    }

    #[test]
    fn products_of_two_close_primes_are_split() {
        for (bits, count) in [(12, 4), (13, 40), (16, 20), (24, 4), (33, 2), (42, 1)] {
            assert_split(bits, count);
        }
    }

    #[test]
    #[ignore = "takes ten seconds without optimisation"]
    fn a_product_of_two_64_bit_primes_is_split() {
        assert_split(64, 1);
    }

    #[test]
    fn powers_of_a_prime_are_split() {
        for (bits, exponent) in [(64, 2), (42, 3), (25, 5), (30, 7)] {
            let n = primes_below(bits).next().unwrap().pow(exponent);
            let divisor = proper_divisor(&n).unwrap();
            assert!(n.is_multiple_of(&divisor) && !divisor.is_one() && divisor != n);
        }
    }

    #[test]
    fn a_curve_finds_a_factor_just_when_its_point_has_a_smooth_order() {
        let p = primes_below(40).next().unwrap();
        let ring = BigModulus::<2>::new(&(&p * ((1u128 << 61) - 1)));
        let smoothness = Smoothness::new(2_000);
        let lucky = (6..26).filter(|&sigma| Curve::new(&ring, sigma).divisor(&smoothness) == p);
        // The orders come from PARI's `ellorder`.
        assert!(lucky.eq([8, 22, 25]));
    }
}
