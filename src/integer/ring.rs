//! Arithmetic modulo an odd composite n of at most N limbs, for the searches for its factors.
//!
//! A product is Montgomery's, a·b/2^(64·N). Nothing is converted to his form or back: the searches
//! ask only for a gcd with n, and their formulas are homogeneous or may as well be any others.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::kernel::word::inverse_mod_word;

pub(super) type Residue<const N: usize> = [u64; N];

pub(super) struct Ring<'a, const N: usize> {
    pub n: &'a BigUint,
    limbs: [u64; N],
    /// −1/n modulo 2^64.
    neg_inverse: u64,
}

impl<'a, const N: usize> Ring<'a, N> {
    pub fn new(n: &'a BigUint) -> Self {
        let mut limbs = [0; N];
        write_limbs(&mut limbs, n);
        Self { n, limbs, neg_inverse: inverse_mod_word(limbs[0]).wrapping_neg() }
    }

    pub fn residue(&self, x: &BigUint) -> Residue<N> {
        let mut limbs = [0; N];
        write_limbs(&mut limbs, &(x % self.n));
        limbs
    }

    pub fn gcd(&self, a: &Residue<N>) -> BigUint {
        from_limbs(a).gcd(self.n)
    }

    #[inline(never)]
    pub fn add(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let (sum, carry) = sum(a, b);
        self.reduce_once(sum, carry)
    }

    #[inline(never)]
    pub fn sub(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let (difference, borrow) = difference(a, b);
        sum(&difference, core::hint::select_unpredictable(borrow, &self.limbs, &[0; N])).0
    }

    #[inline(never)]
    pub fn mul(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let (mut t, mut top) = ([0; N], 0);
        for &digit in b {
            // t ← (t + digit·a + m·n)/2^64, with the m that makes it exact.
            let (low, mut carry) = mul_add(digit, a[0], t[0], 0);
            let m = low.wrapping_mul(self.neg_inverse);
            let (_, mut spill) = mul_add(m, self.limbs[0], low, 0);
            for i in 1..N {
                let limb;
                (limb, carry) = mul_add(digit, a[i], t[i], carry);
                (t[i - 1], spill) = mul_add(m, self.limbs[i], limb, spill);
            }
            (t[N - 1], top) = mul_add(1, top, carry, spill);
        }
        self.reduce_once(t, top != 0)
    }

    pub fn square(&self, a: &Residue<N>) -> Residue<N> {
        self.mul(a, a)
    }

    /// x + `carry`·2^(64·N) modulo n, if it is below 2n.
    fn reduce_once(&self, x: [u64; N], carry: bool) -> Residue<N> {
        let (lower, borrow) = difference(&x, &self.limbs);
        *core::hint::select_unpredictable(borrow && !carry, &x, &lower)
    }
}

/// a·b + c + d, as a low and a high word.
#[inline]
fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let wide = (u128::from(a).wrapping_mul(b.into())).wrapping_add(u128::from(c) + u128::from(d));
    (wide as u64, (wide >> 64) as u64)
}

fn sum<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut sum, mut carry) = ([0; N], 0);
    for i in 0..N {
        (sum[i], carry) = mul_add(1, a[i], b[i], carry);
    }
    (sum, carry != 0)
}

fn difference<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut difference, mut carry) = ([0; N], 1);
    for i in 0..N {
        (difference[i], carry) = mul_add(1, a[i], !b[i], carry);
    }
    (difference, carry == 0)
}

fn write_limbs(limbs: &mut [u64], n: &BigUint) {
    limbs.iter_mut().zip(n.iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
}

fn from_limbs(limbs: &[u64]) -> BigUint {
    limbs.iter().rfold(BigUint::ZERO, |high, &limb| (high << 64u32) + limb)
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
                assert_eq!(from_limbs(&ring.mul(&x, &y)) * &radix % &n, a * b % &n);
            }
        }
    }
}
