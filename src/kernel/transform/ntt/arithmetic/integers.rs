//! Residues as signed words, with Shoup's products: three multiplications and no correction.
//!
//! A product a·b needs |a| < 2^60 and |b| < p. Its quotient is rounded down from a ratio b/p that
//! is out by less than 2^−60, so it comes out between −δ·p and (1 + δ)·p, where δ = |a|/2^60.

use super::{Butterfly, Convert, FromSimd, ResidueForm};
use crate::kernel::arch::{OneLane, mul_high_signed};
use crate::kernel::word::WordModulus;

/// The binary places of a sum of fractions.
const PLACES: u32 = 48;

#[derive(Clone, Copy)]
pub(crate) struct IntegerButterfly {
    p: i64,
    /// 2^64/p, rounded down.
    barrett: i64,
    /// The shift that takes p up to 63 bits.
    shift: u32,
    /// 2^125 over p so shifted, rounded down.
    reciprocal: i64,
}

impl<S> FromSimd<S> for IntegerButterfly {
    #[inline(always)]
    fn new(_: S, modulus: &WordModulus) -> Self {
        Self {
            p: modulus.p as i64,
            barrett: modulus.barrett as i64,
            shift: modulus.shift - 1,
            reciprocal: (1 << 62 | modulus.reciprocal >> 2) as i64,
        }
    }
}

impl Butterfly for IntegerButterfly {
    type Simd = OneLane;
    /// With 2^61 times its ratio to p.
    type Factor = [i64; 2];

    const FORM: ResidueForm = ResidueForm::Integer;
    const SKIPS_CENTRING: bool = true;

    #[inline(always)]
    fn simd(self) -> OneLane {
        OneLane::TOKEN
    }

    #[inline(always)]
    fn add(self, [a]: [u64; 1], [b]: [u64; 1]) -> [u64; 1] {
        [(a as i64 + b as i64) as u64]
    }

    #[inline(always)]
    fn sub(self, [a]: [u64; 1], [b]: [u64; 1]) -> [u64; 1] {
        [(a as i64 - b as i64) as u64]
    }

    #[inline(always)]
    fn centre(self, [a]: [u64; 1]) -> [u64; 1] {
        // Adding p/2 rounds the quotient to the nearest.
        let quotient = mul_high_signed(a as i64 + (self.p >> 1), self.barrett);
        [(a as i64 - quotient * self.p) as u64]
    }

    #[inline(always)]
    fn factor(self, [b]: [u64; 1]) -> [i64; 2] {
        [b as i64, mul_high_signed((b as i64) << self.shift, self.reciprocal)]
    }

    #[inline(always)]
    fn mul_by(self, [a]: [u64; 1], [b, ratio]: [i64; 2]) -> [u64; 1] {
        // The ratio carries 2^61, so the 8 makes up a whole word. The remainder is small, so the
        // low words of the two products determine it.
        let quotient = mul_high_signed(8 * a as i64, ratio);
        [(a as i64).wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(self.p)) as u64]
    }
}

impl Convert for IntegerButterfly {
    #[inline(always)]
    fn import(self, words: [u64; 1]) -> [u64; 1] {
        words
    }

    #[inline(always)]
    fn export(self, [a]: [u64; 1]) -> [u64; 1] {
        let p = self.p as u64;
        // Of a and its two neighbours, the one that is least as an unsigned word.
        [a.min(a.wrapping_add(p)).min(a.wrapping_sub(p))]
    }

    #[inline(always)]
    fn add_multiple(self, [sum]: [u64; 1], [t]: [u64; 1], [b]: [u64; 1]) -> [u64; 1] {
        [(sum as i64 + t as i64 * b as i64) as u64]
    }

    #[inline(always)]
    fn add_fraction(self, fractions: [u64; 1], [a]: [u64; 1]) -> [u64; 1] {
        // The reciprocal is 2^(125 − shift)/p, so the high word of this product is 2^PLACES·a/p.
        let scaled = (a as i64) << (self.shift - (61 - PLACES));
        self.add(fractions, [mul_high_signed(scaled, self.reciprocal) as u64])
    }

    #[inline(always)]
    fn round(self, [fractions]: [u64; 1]) -> [u64; 1] {
        [((fractions as i64 + (1 << (PLACES - 1))) >> PLACES) as u64]
    }
}
