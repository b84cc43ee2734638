//! Sums and Montgomery's products modulo any number of N limbs, prime or not.
//!
//! Montgomery's product of a and b is a·b/B^N modulo an odd n. It adds the multiple of n that makes
//! the low half of a·b zero, and drops that half, so it needs no division.

use core::hint::select_unpredictable;

use num_bigint::BigUint;

use super::BigResidue;
use super::limbs::{add_into, sub_into};
use super::products::{ByColumns, Products};
use crate::kernel::word::inverse_mod_word;

/// A modulus n < B^N. Operands and results are below n unless a method says otherwise.
#[derive(Clone, Debug)]
pub(crate) struct LimbModulus<const N: usize> {
    pub limbs: [u64; N],
    /// −1/n modulo B, if n is odd.
    pub(super) neg_inverse: u64,
    /// Whether n is so near B^N that a chain of products often carries out of N limbs.
    carries_often: bool,
}

impl<const N: usize> LimbModulus<N> {
    pub fn new(n: &BigUint) -> Self {
        debug_assert!(n.bits() <= 64 * N as u64);
        let limbs = BigResidue::truncating(n).0;
        Self {
            limbs,
            neg_inverse: inverse_mod_word(limbs[0]).wrapping_neg(),
            // If 4n ≤ B^N, values below 2n stay below 2n. Up to 3n ≈ B^N they seldom pass B^N.
            carries_often: limbs[N - 1] > u64::MAX / 3,
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = *a;
        let carry = add_into(&mut sum, b, false);
        self.reduce_once(sum, carry)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut difference = *a;
        let borrow = sub_into(&mut difference, b);
        add_into(&mut difference, self.or_zero(borrow), false);
        difference
    }

    /// a·b/B^N modulo an odd n, on any CPU. One of the factors may be any number of N limbs.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn montgomery_mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (quotient, carry) = ByColumns.divide_by_radix(ByColumns.product(a, b), self);
        self.reduce_once(quotient, carry)
    }

    /// A number below B^N that is congruent to x/B^N modulo an odd n, for any x.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn divide_lazily(&self, products: impl Products, x: [[u64; N]; 2]) -> [u64; N] {
        // The quotient is below B^N + n. The branch is always taken or hardly ever.
        let (mut quotient, carry) = products.divide_by_radix(x, self);
        if self.carries_often | carry {
            sub_into(&mut quotient, self.or_zero(carry));
        }
        quotient
    }

    /// x + `carry`·B^N modulo n, if it is below 2n.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn reduce_once(&self, mut x: [u64; N], carry: bool) -> [u64; N] {
        let borrow = sub_into(&mut x, &self.limbs);
        add_into(&mut x, self.or_zero(borrow & !carry), false);
        x
    }

    /// n if `condition` holds and else zero, without a branch.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn or_zero(&self, condition: bool) -> &[u64; N] {
        select_unpredictable(condition, &self.limbs, &const { [0; N] })
    }
}
