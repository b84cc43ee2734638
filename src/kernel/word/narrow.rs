//! [`Lazy`] arithmetic on products of 32-bit integers, for targets without vectors.

use super::WordModulus;
use super::lanes::{Constants, WordLazy};
use crate::kernel::lazy::Lazy;
use crate::kernel::limits::{HALF_LIMIT, SMALL_LIMIT};

/// With `SMALL`, a sum is one word and R = 1. Without it p is odd and R = 2^64, and a sum is its
/// low word and the sum of its products' high halves, which is exact below 2^31 products.
#[derive(Clone, Copy)]
pub(super) struct Narrow<const SMALL: bool> {
    modulus: WordModulus,
    /// R² modulo p.
    weigher: u64,
}

#[inline(always)]
fn mul_halves(a: u64, b: u64) -> u64 {
    u64::from(a as u32) * u64::from(b as u32)
}

impl<S, const SMALL: bool> WordLazy<S> for Narrow<SMALL> {
    const LIMIT: u64 = if SMALL { SMALL_LIMIT } else { HALF_LIMIT };

    #[inline(always)]
    fn new(_: S, constants: &Constants) -> Self {
        Self { modulus: constants.modulus, weigher: constants.word_radix_squared }
    }
}

impl<const SMALL: bool> Narrow<SMALL> {
    /// The high half of the multiple of p that has the same low half as x.
    #[inline(always)]
    fn correction(self, x: u64) -> u64 {
        mul_halves(mul_halves(x, self.modulus.inverse), self.modulus.p) >> 32
    }
}

impl<const SMALL: bool> Lazy for Narrow<SMALL> {
    type Elem = u64;
    type Packed = u64;
    type Sum = (u64, u64);
    const ZERO: u64 = 0;
    const LANES: usize = 1;
    const IS_WORD: bool = true;
    const BLOCK: usize = if SMALL { 4 } else { 2 };

    #[inline(always)]
    fn splat(self, elem: u64) -> u64 {
        elem
    }

    #[inline(always)]
    fn load(self, elems: &[u64]) -> u64 {
        elems[0]
    }

    #[inline(always)]
    fn store_some(self, elems: &mut [u64], a: u64) {
        elems[0] = a;
    }

    #[inline(always)]
    fn weight(self, stored: u64) -> u64 {
        if SMALL { stored } else { self.mul(stored, self.weigher) }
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
