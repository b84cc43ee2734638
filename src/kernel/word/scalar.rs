//! [`Lazy`] arithmetic on the scalar multiplier, for any odd prime below 2^64.

use core::hint::select_unpredictable;

use super::WordModulus;
use super::lanes::{LazyConstants, one_word_lane};
use super::modulus::mul_high;
use crate::kernel::arch::carry::add_product;
use crate::kernel::arch::mul_wide;
use crate::kernel::lazy::Lazy;

/// Sums of three words, which never have to carry. Two of Montgomery's steps reduce one, so
/// R = 2^128.
#[derive(Clone, Copy, Debug)]
pub(super) struct ThreeWordSums {
    pub modulus: WordModulus,
    /// 2^192 modulo p. A product by it and one of Montgomery's steps multiply by R.
    radix_times_word: u64,
}

impl ThreeWordSums {
    pub fn new(constants: &LazyConstants) -> Self {
        Self { modulus: constants.modulus, radix_times_word: constants.word_radix_cubed }
    }
}

impl Lazy for ThreeWordSums {
    one_word_lane!();
    type Sum = (u128, u64);
    const BLOCK: usize = 2;
    const IS_WORD: bool = true;

    #[inline(always)]
    fn to_montgomery(self, stored: u64) -> u64 {
        self.modulus.divide_by_radix(mul_wide(stored, self.radix_times_word))
    }

    #[inline(always)]
    fn double(self, a: u64) -> u64 {
        self.modulus.add(a, a)
    }

    #[inline(always)]
    fn negate(self, a: u64) -> u64 {
        self.modulus.sub(0, a)
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        (0, 0)
    }

    #[inline(always)]
    fn mul_add(self, (low, top): Self::Sum, a: u64, b: u64) -> Self::Sum {
        let mut words = [low as u64, (low >> 64) as u64, top];
        add_product(&mut words, a, b);
        (u128::from(words[1]) << 64 | u128::from(words[0]), words[2])
    }

    #[inline(always)]
    fn sum_of(self, a: u64, b: u64) -> Self::Sum {
        (mul_wide(a, b), 0)
    }

    /// One of Montgomery's steps is enough, if the high word is kept below p.
    #[inline(always)]
    fn scaled_dot(self, [s, u, v]: [u64; 3], [a, b, c]: [u64; 3]) -> u64 {
        let p = self.modulus.p;
        let plus = |sum: u128, weight: u64, term| {
            // Adding w·t is subtracting (p − w)·t. A borrow is then repaid with 2^64·p.
            let (sum, borrow) = sum.overflowing_sub(mul_wide(p - weight, term));
            let high = (sum >> 64) as u64;
            let high = select_unpredictable(borrow, high.wrapping_add(p), high);
            u128::from(high) << 64 | u128::from(sum as u64)
        };
        self.modulus.divide_by_radix(plus(plus(mul_wide(s, a), u, b), v, c))
    }

    #[inline(always)]
    fn reduce(self, (low, top): Self::Sum) -> u64 {
        // Two of Montgomery's steps. The first adds p to stay positive, and leaves far below
        // 2^64·p.
        let WordModulus { p, inverse, .. } = self.modulus;
        let correction = p - mul_high((low as u64).wrapping_mul(inverse), p);
        self.modulus.divide_by_radix((u128::from(top) << 64 | low >> 64) + u128::from(correction))
    }
}
