//! Splitting composite integers, with a bounded effort.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::curve::{Curve, Smoothness};
use super::ring::Ring;

/// A number that is too long for the other methods is divided by this many numbers of the form that
/// its primes are known to have.
const LONG_TRIALS: u64 = 1 << 18;

/// Pollard's method takes 2^this steps, which find nearly every factor of up to 24 bits.
const RHO_BITS: u32 = 14;

/// It multiplies this many differences before it takes a gcd.
const RHO_BATCH: u32 = 128;

/// Rounds of elliptic curves, as a bound on smoothness and a number of curves. They suit factors
/// of about 36, 50, 64 and 80 bits.
const ROUNDS: [(u32, u32); 4] = [(400, 8), (2_000, 25), (11_000, 100), (50_000, 300)];

/// Above 128 bits, the curves stop when their bounds times the square of the limbs add up to this.
const EFFORT: u64 = 1 << 26;

/// A divisor other than 1 and `n`, for an odd composite whose primes are 1 modulo `step`. Above 128
/// bits, it may not find one.
pub(super) fn proper_divisor(n: &BigUint, step: usize) -> Option<BigUint> {
    // Z vanishes twice at the identity, so no curve splits the square of a prime.
    let root = n.sqrt();
    if &root * &root == *n {
        return Some(root);
    }
    let (limbs, methods): (u64, &dyn DivisorMethods) = match n.bits().div_ceil(64) {
        ..=2 => (2, &Ring::<2>::new(n)),
        3 => (3, &Ring::<3>::new(n)),
        4..=5 => (5, &Ring::<5>::new(n)),
        6..=8 => (8, &Ring::<8>::new(n)),
        9..=16 => (16, &Ring::<16>::new(n)),
        _ => {
            // The primes are odd, so for an odd step they are 1 modulo twice it.
            let step = step as u64 * (1 + step as u64 % 2);
            let mut candidates = (1..=LONG_TRIALS).map(|i| i * step + 1);
            return candidates.find(|d| (n % d).is_zero()).map(BigUint::from);
        }
    };
    search(n, methods, if limbs == 2 { u64::MAX } else { EFFORT / (limbs * limbs) })
}

/// Pollard's rho for small factors, and then elliptic curves until their bounds add up to `effort`.
fn search(n: &BigUint, methods: &dyn DivisorMethods, mut effort: u64) -> Option<BigUint> {
    // A batch can catch every factor at once; single steps on another walk seldom do.
    let walks = [(1, RHO_BATCH), (2, 1), (3, 1), (4, 1)].into_iter();
    let walked = walks.map(|(offset, batch)| methods.rho(offset, batch)).find(|d| d != n);
    if let Some(divisor) = walked.filter(|d| !d.is_one()) {
        return Some(divisor);
    }
    let mut sigmas = 6..;
    for &(bound, curves) in ROUNDS.iter().cycle() {
        let smoothness = Smoothness::new(bound);
        for sigma in sigmas.by_ref().take(curves as usize) {
            effort = effort.checked_sub(bound.into())?;
            let divisor = methods.curve(sigma, &smoothness);
            if !divisor.is_one() && divisor != *n {
                return Some(divisor);
            }
        }
    }
    None
}

/// The ways to a divisor, which may turn out to be 1 or n, for a ring of any width.
trait DivisorMethods {
    /// From a cycle of x ← x² + `offset` modulo a factor (Pollard, Brent).
    fn rho(&self, offset: u64, batch: u32) -> BigUint;

    fn curve(&self, sigma: u32, smoothness: &Smoothness) -> BigUint;
}

impl<const N: usize> DivisorMethods for Ring<'_, N> {
    fn rho(&self, offset: u64, batch: u32) -> BigUint {
        let offset = self.residue(&offset.into());
        let (mut x, mut anchor, mut product) = (offset, offset, offset);
        for step in 1..=1u32 << RHO_BITS {
            x = self.add(&self.square(&x), &offset);
            product = self.mul(&product, &self.sub(&x, &anchor));
            // Once the anchor is on the cycle and stays for a whole lap, a difference vanishes.
            if step.is_power_of_two() {
                anchor = x;
            }
            if step % batch == 0
                && let divisor = self.gcd(&product)
                && !divisor.is_one()
            {
                return divisor;
            }
        }
        BigUint::ONE
    }

    fn curve(&self, sigma: u32, smoothness: &Smoothness) -> BigUint {
        Curve::new(self, sigma).divisor(smoothness)
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;
    use crate::kernel::word::is_prime;

    fn primes_below(bits: u32) -> impl Iterator<Item = BigUint> {
        (0..=u64::MAX >> (64 - bits)).rev().filter(|&n| is_prime(n)).map(BigUint::from)
    }

    fn assert_split(bits: u32, count: usize) {
        for (p, q) in primes_below(bits).zip(primes_below(bits).skip(1)).take(count) {
            let divisor = proper_divisor(&(&p * &q), 1).unwrap();
            assert!(divisor == p || divisor == q, "{p} {q}");
        }
    }

    #[test]
    fn products_of_two_close_primes_are_split() {
        for (bits, count) in [(11, 20), (12, 4), (13, 40), (16, 20), (24, 4), (33, 2), (42, 1)] {
            assert_split(bits, count);
        }
    }

    #[test]
    fn a_product_of_two_64_bit_primes_is_split() {
        assert_split(64, 1);
    }

    #[test]
    fn a_factor_is_found_at_every_width() {
        let p = primes_below(32).next().unwrap();
        for exponent in [89u32, 127, 521, 607] {
            let n = &p * ((BigUint::ONE << exponent) - 1u32);
            assert_eq!(proper_divisor(&n, 1).as_ref(), Some(&p));
        }
        for bits in [224u32, 384] {
            let mut odd = (0u32..).map(|i| (BigUint::ONE << bits) + 2 * i + 1u32);
            let large = odd.find(|n| crate::integer::is_prime(n) == Ok(true)).unwrap();
            assert_eq!(proper_divisor(&(&p * large), 1).as_ref(), Some(&p));
        }
        let long = (BigUint::ONE << 1223u32) - 1u32;
        assert_eq!(proper_divisor(&long, 1223), Some(2447u32.into()));
    }

    #[test]
    fn powers_of_a_prime_are_split() {
        for (bits, exponent) in [(64, 2), (42, 3), (25, 5), (30, 7)] {
            let n = primes_below(bits).next().unwrap().pow(exponent);
            let divisor = proper_divisor(&n, 1).unwrap();
            assert!(n.is_multiple_of(&divisor) && !divisor.is_one() && divisor != n);
        }
    }

    #[test]
    fn a_curve_finds_a_factor_just_when_its_point_has_a_smooth_order() {
        let p = primes_below(40).next().unwrap();
        let n = &p * ((1u128 << 61) - 1);
        let ring = Ring::<2>::new(&n);
        let smoothness = Smoothness::new(2_000);
        let lucky = (6..26).filter(|&sigma| Curve::new(&ring, sigma).divisor(&smoothness) == p);
        // The orders come from PARI's `ellorder`.
        assert!(lucky.eq([8, 22, 25]));
    }
}
