//! Arithmetic on single residues modulo a number below 2^64.
//!
//! A product is `a * b % p`, but a division takes some ten times as long as a multiplication. Three
//! constants, found once, replace it:
//!
//! 1. One word is reduced with an estimate of its quotient from ⌊2^64/p⌋ (Barrett).
//! 2. Two words are reduced with a reciprocal of p shifted to fill a word (Möller and Granlund).
//! 3. A chain of products, as in a power, is cheaper still with 1/p modulo 2^64 (Montgomery).

use super::{Montgomery, jacobi};
use crate::kernel::arch::mul_wide;

/// A modulus p ≥ 2 with the constants that replace division by it.
///
/// Operands and results are below p unless a method says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WordModulus {
    pub p: u64,
    /// ⌊(2^64 − 1)/p⌋.
    pub barrett: u64,
    /// ⌊(2^128 − 1)/d⌋ − 2^64, where d is p shifted up to fill the word.
    pub reciprocal: u64,
    /// 1/p modulo 2^64, if p is odd.
    pub inverse: u64,
    /// The leading zeros of p, which some processors are slow to count.
    pub shift: u32,
}

#[inline(always)]
pub(crate) const fn mul_high(a: u64, b: u64) -> u64 {
    (mul_wide(a, b) >> 64) as u64
}

/// 1/n modulo 2^64, if n is odd.
#[inline]
pub(crate) const fn inverse_mod_word(n: u64) -> u64 {
    // n is its own inverse modulo 8, and each step of Newton's method doubles the precision.
    let (mut inverse, mut bits) = (n, 3);
    while bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

impl WordModulus {
    #[inline]
    pub const fn new(p: u64) -> Self {
        debug_assert!(p >= 2);
        let shift = p.leading_zeros();
        let d = (p << shift) as u128;
        // With 2^64·d taken off first, the quotient fits a word and is one machine division.
        let reciprocal = ((u128::MAX - (d << 64)) / d) as u64;
        // ⌊(2^128 − 1)/d⌋ has ⌊(2^64 − 1)/p⌋ as its leading bits.
        let barrett = ((1 << 64 | reciprocal as u128) >> (64 - shift)) as u64;
        Self { p, barrett, reciprocal, inverse: inverse_mod_word(p), shift }
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    /// a − b, for b ≤ p.
    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        core::hint::select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }

    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if self.p >> 32 == 0 {
            self.reduce(a.wrapping_mul(b))
        } else {
            self.reduce_shifted(mul_wide(a, b << self.shift))
        }
    }

    /// Any word modulo p.
    #[inline(always)]
    pub const fn reduce(&self, x: u64) -> u64 {
        // Barrett's quotient is short by at most 1, so r < 2p. If r < p, the difference wraps.
        let r = x - mul_high(x, self.barrett) * self.p;
        let less = r.wrapping_sub(self.p);
        if less < r { less } else { r }
    }

    /// Any double word modulo p.
    #[inline]
    pub fn reduce_wide(&self, x: u128) -> u64 {
        let high = u128::from(self.reduce((x >> 64) as u64));
        self.reduce_shifted((high << 64 | u128::from(x as u64)) << self.shift)
    }

    /// x mod p, given x < 2^64·p shifted up as far as p can be (Möller and Granlund).
    #[inline(always)]
    fn reduce_shifted(&self, x: u128) -> u64 {
        let shift = self.shift;
        let d = self.p << shift;
        let estimate = mul_wide(self.reciprocal, (x >> 64) as u64).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let r = (x as u64).wrapping_sub(quotient.wrapping_mul(d));
        // The quotient is out by at most 1. If it was too large, r has wrapped to above the
        // estimate's fraction. If it was too small, r is still at least d.
        let r = core::hint::select_unpredictable(r > estimate as u64, r.wrapping_add(d), r);
        r.min(r.wrapping_sub(d)) >> shift
    }

    /// x/2^64 modulo an odd p, for x < 2^64·p (Montgomery).
    #[inline(always)]
    pub fn divide_by_radix(&self, x: u128) -> u64 {
        // This multiple of p has the same low word as x, so only the high words are subtracted.
        self.sub((x >> 64) as u64, mul_high((x as u64).wrapping_mul(self.inverse), self.p))
    }

    /// a·2^64.
    #[inline]
    pub fn times_radix(&self, a: u64) -> u64 {
        self.reduce_shifted(u128::from(a << self.shift) << 64)
    }

    /// Whether `a` is a square modulo a prime, zero included.
    #[inline]
    pub fn is_square(&self, a: u64) -> bool {
        self.p == 2 || jacobi(a, self.p) >= 0
    }

    /// a^`exponent`, with 0⁰ = 1. The modulus is odd, or 2.
    pub fn pow(&self, a: u64, exponent: u64) -> u64 {
        if exponent == 0 || self.p == 2 {
            return if exponent == 0 { 1 } else { a };
        }
        // Only the squares are in Montgomery's form, so the power needs no converting back.
        let (narrow, wide) = (Montgomery::<true>(*self), Montgomery::<false>(*self));
        if self.p >> 32 == 0 {
            narrow.times_power(Some(1), narrow.import(a), exponent)
        } else {
            wide.times_power(Some(1), wide.import(a), exponent)
        }
    }

    /// 1/a modulo a prime, for a ≠ 0, by the binary gcd with the halvings put off (Kaliski).
    pub fn inv(&self, a: u64) -> u64 {
        if self.p == 2 {
            return 1;
        }
        debug_assert!(a != 0 && a < self.p);
        // Invariants: p = u·s + v·r, and modulo p, a·s = ±v·2^halvings and a·r = ∓u·2^halvings.
        let mut halvings = a.trailing_zeros();
        let (mut u, mut v, mut r, mut s, mut negated) = (self.p, a >> halvings, 0u64, 1u64, false);
        while u != v {
            let swap = u < v;
            let zeros = u.wrapping_sub(v).trailing_zeros();
            (u, v) = (u.abs_diff(v) >> zeros, u.min(v));
            (r, s) = (r + s, core::hint::select_unpredictable(swap, r, s) << zeros);
            negated ^= swap;
            halvings += zeros;
        }
        // Now u = v = 1, so ±s is 2^halvings/a. Each of Montgomery's steps undoes up to 64
        // halvings.
        let mut inverse = if negated { self.p - s } else { s };
        while halvings > 0 {
            let step = halvings.min(64);
            inverse = self.divide_by_radix(u128::from(inverse) << (64 - step));
            halvings -= step;
        }
        inverse
    }
}
