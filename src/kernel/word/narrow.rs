//! [`Lazy`] arithmetic on products of 32-bit integers, for targets without vectors.

use super::WordModulus;
use super::lanes::{LazyConstants, WordLazy, one_word_lane};
use crate::kernel::lazy::Lazy;
use crate::kernel::limits::{HALF_LIMIT, SMALL_LIMIT};

/// With `SMALL`, a sum is one word and R = 1. Without it p is odd and R = 2^64, and a sum is its
/// low word and the sum of its products' high halves, which is exact below 2^31 products.
#[derive(Clone, Copy)]
pub(super) struct HalfWordSums<const SMALL: bool> {
    modulus: WordModulus,
    /// R² modulo p.
    radix_squared: u64,
}

#[inline(always)]
fn mul_halves(a: u64, b: u64) -> u64 {
    u64::from(a as u32) * u64::from(b as u32)
}

impl<S, const SMALL: bool> WordLazy<S> for HalfWordSums<SMALL> {
    const LIMIT: u64 = if SMALL { SMALL_LIMIT } else { HALF_LIMIT };

    #[inline(always)]
    fn new(_: S, constants: &LazyConstants) -> Self {
        Self { modulus: constants.modulus, radix_squared: constants.word_radix_squared }
    }
}

impl<const SMALL: bool> HalfWordSums<SMALL> {
    /// The high half of the multiple of p that has the same low half as x.
    #[inline(always)]
    fn correction(self, x: u64) -> u64 {
        mul_halves(mul_halves(x, self.modulus.inverse), self.modulus.p) >> 32
    }
}

impl<const SMALL: bool> Lazy for HalfWordSums<SMALL> {
    one_word_lane!();
    type Sum = (u64, u64);
    const IS_WORD: bool = true;
    const BLOCK: usize = if SMALL { 4 } else { 2 };

    #[inline(always)]
    fn to_montgomery(self, stored: u64) -> u64 {
        if SMALL { stored } else { self.mul(stored, self.radix_squared) }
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
    fn mul_add(self, (low, highs): Self::Sum, a: u64, b: u64) -> Self::Sum {
        let product = mul_halves(a, b);
        if SMALL {
            (low + product, 0)
        } else {
            (low.wrapping_add(product), highs + (product >> 32))
        }
    }

    #[inline(always)]
    fn reduce(self, (low, highs): Self::Sum) -> u64 {
        if SMALL {
            return self.modulus.reduce(low);
        }
        // Two of Montgomery's steps. The first adds p to stay positive, and leaves below 2^32·p.
        // The low halves add up to `low` − 2^32·`highs`, which fits a word. So `rest` is the sum
        // over 2^32, after the multiple of p that clears its low half.
        let carries = low.wrapping_sub(highs << 32) >> 32;
        let rest = highs + carries + self.modulus.p - self.correction(low);
        self.modulus.sub(rest >> 32, self.correction(rest))
    }

    #[inline(always)]
    fn capacity(self) -> Option<usize> {
        SMALL.then_some((u64::MAX / SMALL_LIMIT.pow(2)) as usize)
    }

    #[inline(always)]
    fn carry(self, sum: Self::Sum) -> Self::Sum {
        if SMALL { (self.reduce(sum), 0) } else { sum }
    }
}
