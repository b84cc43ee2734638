//! [`Lazy`] arithmetic in lanes of integers, for odd primes from 2^23 up.
//!
//! Both kinds reduce by Montgomery's step, which divides by a power of two B with no division:
//!
//! ```text
//! m = x/p mod B                    so m·p has the same low digit as x
//! (x − m·p)/B                      exact, and congruent to x/B modulo p
//! ```
//!
//! [`PairedSums`] has B = 2^32, for the products of 32 bits that AVX2 has. [`IfmaSums`] has
//! B = 2^52, for those of AVX-512, and takes the step twice.

use super::lanes::{LazyConstants, WordLazy, word_lanes};
use crate::kernel::lazy::Lazy;
use crate::kernel::limits::{FLOAT_LIMIT, PAIRED_LIMIT};
use crate::kernel::simd::{Madd52, Mul32};

/// Residues below 2^31, with R = 2^32.
///
/// A sum stays below R·p. Two products add less than that again, so one comparison of the high half
/// with p restores the bound: six instructions for the two, where doubles take eight.
#[derive(Clone, Copy)]
pub(super) struct PairedSums<S: Mul32> {
    simd: S,
    p: S::Vector,
    /// R·p.
    bound: S::Vector,
    inverse: S::Vector,
    radix_squared: S::Vector,
}

impl<S: Mul32> WordLazy<S> for PairedSums<S> {
    const LIMIT: u64 = PAIRED_LIMIT;

    #[inline(always)]
    fn new(simd: S, LazyConstants { modulus, word_radix, .. }: &LazyConstants) -> Self {
        Self {
            simd,
            p: simd.splat(modulus.p),
            bound: simd.splat(modulus.p << 32),
            inverse: simd.splat(modulus.inverse),
            radix_squared: simd.splat(*word_radix),
        }
    }
}

impl<S: Mul32> PairedSums<S> {
    #[inline(always)]
    fn add(self, sum: S::Vector, term: S::Vector) -> S::Vector {
        let sum = self.simd.add(sum, term);
        // The bound has a zero low half. If the high half is below p, the difference wraps round
        // and is the greater.
        self.simd.min_32(sum, self.simd.sub(sum, self.bound))
    }
}

impl<S: Mul32> Lazy for PairedSums<S> {
    word_lanes!(self => self.simd);
    type Sum = S::Vector;
    const BLOCK: usize = 8;
    const PAIRS: bool = true;

    #[cfg_attr(not(unoptimized), inline(always))]
    fn to_montgomery(self, stored: S::Vector) -> S::Vector {
        self.mul(stored, self.radix_squared)
    }

    #[inline(always)]
    fn double(self, a: S::Vector) -> S::Vector {
        self.simd.add(a, a)
    }

    #[inline(always)]
    fn negate(self, a: S::Vector) -> S::Vector {
        self.simd.sub(self.p, a)
    }

    #[inline(always)]
    fn empty_sum(self) -> S::Vector {
        self.splat(0)
    }

    #[inline(always)]
    fn mul_add(self, sum: S::Vector, a: S::Vector, b: S::Vector) -> S::Vector {
        self.add(sum, self.simd.mul_halves(a, b))
    }

    #[inline(always)]
    fn mul_add_two(
        self,
        sum: S::Vector,
        [a, b]: [S::Vector; 2],
        [c, d]: [S::Vector; 2],
    ) -> S::Vector {
        self.add(sum, self.simd.add(self.simd.mul_halves(a, b), self.simd.mul_halves(c, d)))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn reduce(self, sum: S::Vector) -> S::Vector {
        let simd = self.simd;
        let rest = simd.sub(sum, simd.mul_halves(simd.mul_halves(sum, self.inverse), self.p));
        // The low half is now zero, and the high one is between −p and p. Add p if it is negative.
        simd.shift_right(simd.min_32(rest, simd.add(rest, self.bound)), 32)
    }

    #[inline(always)]
    fn sum_of(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.mul_halves(a, b)
    }
}

/// Residues as integers below 2^50, with R = 2^104.
///
/// A sum is two words: that of the low 52 bits of its products, and that of their high bits.
#[derive(Clone, Copy)]
pub(super) struct IfmaSums<S: Madd52> {
    simd: S,
    p: S::Vector,
    minus_inverse: S::Vector,
    radix_squared: S::Vector,
}

/// A word has 12 bits to spare above a digit. Half of that room is used.
const IFMA_TERMS: usize = 1 << 11;

impl<S: Madd52> WordLazy<S> for IfmaSums<S> {
    const LIMIT: u64 = FLOAT_LIMIT;

    #[inline(always)]
    fn new(simd: S, LazyConstants { modulus, ifma_radix_squared, .. }: &LazyConstants) -> Self {
        Self {
            simd,
            p: simd.splat(modulus.p),
            minus_inverse: simd.splat(modulus.inverse.wrapping_neg()),
            radix_squared: simd.splat(*ifma_radix_squared),
        }
    }
}

impl<S: Madd52> IfmaSums<S> {
    /// (low + 2^52·high)/2^52 modulo p, plus less than p.
    #[inline(always)]
    fn drop_digit(self, low: S::Vector, high: S::Vector) -> S::Vector {
        let simd = self.simd;
        let multiple = simd.madd_low(simd.splat(0), low, self.minus_inverse);
        // Adding the multiple of p clears the low 52 bits, and what is above them joins `high`.
        let carry = simd.shift_right(simd.madd_low(low, multiple, self.p), 52);
        simd.add(simd.madd_high(high, multiple, self.p), carry)
    }

    /// a modulo p, for a < 2p.
    #[inline(always)]
    fn normalize(self, a: S::Vector) -> S::Vector {
        self.simd.add_if_negative(self.simd.sub(a, self.p), self.p)
    }
}

impl<S: Madd52> Lazy for IfmaSums<S> {
    word_lanes!(self => self.simd);
    type Sum = (S::Vector, S::Vector);
    const BLOCK: usize = 4;

    #[cfg_attr(not(unoptimized), inline(always))]
    fn to_montgomery(self, stored: S::Vector) -> S::Vector {
        self.mul(stored, self.radix_squared)
    }

    #[inline(always)]
    fn double(self, a: S::Vector) -> S::Vector {
        self.simd.add(a, a)
    }

    #[inline(always)]
    fn negate(self, a: S::Vector) -> S::Vector {
        self.simd.sub(self.p, a)
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        (self.splat(0), self.splat(0))
    }

    #[inline(always)]
    fn mul_add(self, (low, high): Self::Sum, a: S::Vector, b: S::Vector) -> Self::Sum {
        (self.simd.madd_low(low, a, b), self.simd.madd_high(high, a, b))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn reduce(self, (low, high): Self::Sum) -> S::Vector {
        self.normalize(self.drop_digit(self.drop_digit(low, high), self.splat(0)))
    }

    #[inline(always)]
    fn capacity(self) -> Option<usize> {
        Some(IFMA_TERMS)
    }

    #[inline(always)]
    fn carry(self, sum: Self::Sum) -> Self::Sum {
        // Reducing divides by R, which Montgomery form puts back.
        (self.to_montgomery(self.reduce(sum)), self.splat(0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::limits::SMALL_LIMIT;

    fn two_to(power: u32) -> f64 {
        2f64.powi(power as i32)
    }

    #[test]
    fn ifma_lanes_hold_a_full_sum() {
        let (p, terms) = (FLOAT_LIMIT as f64, IFMA_TERMS as f64);
        assert!(2.0 * p <= two_to(52), "a doubled operand is cut short");
        // A carried sum, and Montgomery's multiple, add a term each.
        assert!((terms + 2.0) * two_to(52) <= two_to(64), "the low lane overflows");
        // What the second step adds to its result of less than p must be less than p too.
        assert!(terms * 2.0 * p * p / two_to(104) + 2.0 < SMALL_LIMIT as f64);
    }
}
