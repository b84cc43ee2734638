//! Whole products, and sums of them.

use super::limbs::{self, add_into};
use super::long;
use crate::kernel::arch::carry::add_with_carry;

/// A number of 2N + 1 limbs: room for a sum of 2^64 products.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide<const N: usize> {
    pub(super) halves: [[u64; N]; 2],
    pub(super) top: u64,
}

impl<const N: usize> Wide<N> {
    pub const ZERO: Self = Self { halves: [[0; N]; 2], top: 0 };

    #[inline(always)]
    pub fn product(a: &[u64; N], b: &[u64; N]) -> Self {
        if let Some(adx) = long::rows_for::<N>() {
            let mut product = Self::ZERO;
            long::add_product(adx, product.halves.as_flattened_mut(), a, b);
            return product;
        }
        Self { halves: limbs::product(a, b), top: 0 }
    }

    #[inline(always)]
    pub fn square(a: &[u64; N]) -> Self {
        if let Some(adx) = long::rows_for::<N>() {
            let mut square = Self::ZERO;
            long::square(adx, square.halves.as_flattened_mut(), a);
            return square;
        }
        Self { halves: limbs::square(a), top: 0 }
    }

    #[inline(always)]
    pub fn add(&mut self, other: &Self) {
        let carry = add_into(&mut self.halves[0], &other.halves[0], false);
        let carry = add_into(&mut self.halves[1], &other.halves[1], carry);
        self.top = add_with_carry(self.top, other.top, carry).0;
    }
}
