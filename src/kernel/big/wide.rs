//! Sums of whole products.

use super::limbs::add_into;
use crate::kernel::arch::carry::add_with_carry;

/// A number of 2N + 1 limbs: room for a sum of 2^64 products.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide<const N: usize> {
    pub(super) halves: [[u64; N]; 2],
    pub(super) top: u64,
}

impl<const N: usize> Wide<N> {
    pub const ZERO: Self = Self { halves: [[0; N]; 2], top: 0 };

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn new(halves: [[u64; N]; 2]) -> Self {
        Self { halves, top: 0 }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn add(&mut self, [low, high]: &[[u64; N]; 2]) {
        let carry = add_into(&mut self.halves[0], low, false);
        let carry = add_into(&mut self.halves[1], high, carry);
        self.top = add_with_carry(self.top, 0, carry).0;
    }
}
