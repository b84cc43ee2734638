//! Arithmetic modulo an odd composite n of at most N limbs, for the searches for its factors.
//!
//! A product is Montgomery's, a·b/2^(64·N). Nothing is converted to his form or back: the searches
//! ask only for a gcd with n, and their formulas are homogeneous or may as well be any others.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::kernel::big::{BigResidue, LimbModulus};

pub(super) type RingResidue<const N: usize> = [u64; N];

pub(super) struct Ring<'a, const N: usize> {
    pub n: &'a BigUint,
    modulus: LimbModulus<N>,
}

impl<'a, const N: usize> Ring<'a, N> {
    pub fn new(n: &'a BigUint) -> Self {
        debug_assert!(n.is_odd());
        Self { n, modulus: LimbModulus::new(n) }
    }

    pub fn residue(&self, x: &BigUint) -> RingResidue<N> {
        BigResidue::truncating(&(x % self.n)).0
    }

    pub fn gcd(&self, a: &RingResidue<N>) -> BigUint {
        BigResidue(*a).value().gcd(self.n)
    }

    #[inline(never)]
    pub fn add(&self, a: &RingResidue<N>, b: &RingResidue<N>) -> RingResidue<N> {
        self.modulus.add(a, b)
    }

    #[inline(never)]
    pub fn sub(&self, a: &RingResidue<N>, b: &RingResidue<N>) -> RingResidue<N> {
        self.modulus.sub(a, b)
    }

    #[inline(never)]
    pub fn mul(&self, a: &RingResidue<N>, b: &RingResidue<N>) -> RingResidue<N> {
        self.modulus.montgomery_mul(a, b)
    }

    pub fn square(&self, a: &RingResidue<N>) -> RingResidue<N> {
        self.mul(a, a)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ring_matches_long_arithmetic() {
        let radix = BigUint::ONE << 192u32;
        for n in [&radix - 1u32, (&radix >> 64u32) + 1u32, 1001u32.into()] {
            let ring = Ring::<3>::new(&n);
            let values = [BigUint::ZERO, BigUint::ONE, &n / 3u32, &n - 2u32, &n - 1u32];
            for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
                let (x, y) = (ring.residue(a), ring.residue(b));
                assert_eq!(ring.add(&x, &y), ring.residue(&(a + b)));
                assert_eq!(ring.sub(&x, &y), ring.residue(&(a + &n - b)));
                assert_eq!(BigResidue(ring.mul(&x, &y)).value() * &radix % &n, a * b % &n);
            }
        }
    }
}
