//! The two halves of a product of 52-bit digits, on each kind of multiplier.

use super::DIGIT_BITS;
use crate::kernel::simd::multiplier::{Fused, Ifma, Integer, Mixed, Paired, Unfused};
use crate::kernel::simd::{Madd52, Simd};

/// Products of digits below 2^52. A digit becomes an *operand* to be multiplied, and 0 stays 0.
pub(in crate::kernel::big) trait DigitProduct<S: Simd> {
    /// Whether the lanes beat scalar products by 1.25x. If not, no kernel is compiled for them.
    const PAYS: bool;
    /// What [`mul_add`](Self::mul_add) adds to the low and the high sum besides, modulo 2^64.
    const BIAS: [u64; 2];

    fn word_to_operand(digit: u64) -> u64;

    fn to_operand(simd: S, digit: S::Vector) -> S::Vector;

    /// Adds l and h to the two sums, where a·b = l + 2^52·h, |l| < 2^52 and 0 ≤ h < 2^52.
    fn mul_add(simd: S, sums: [S::Vector; 2], a: S::Vector, b: S::Vector) -> [S::Vector; 2];
}

impl<S: Madd52> DigitProduct<S> for Ifma {
    /// It takes two instructions where AVX2 takes five, on twice the lanes.
    const PAYS: bool = true;
    const BIAS: [u64; 2] = [0; 2];

    #[cfg_attr(not(unoptimized), inline(always))]
    fn word_to_operand(digit: u64) -> u64 {
        digit
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn to_operand(_: S, digit: S::Vector) -> S::Vector {
        digit
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn mul_add(simd: S, [low, high]: [S::Vector; 2], a: S::Vector, b: S::Vector) -> [S::Vector; 2] {
        [simd.madd_low(low, a, b), simd.madd_high(high, a, b)]
    }
}

/// From 2^52 to 2^53 the doubles are the integers, and their bits count in step.
const UNIT: f64 = (1u64 << DIGIT_BITS) as f64;

/// Likewise, from 2^104 to 2^105 they are the multiples of 2^52.
const HIGH_OFFSET: f64 = UNIT * UNIT;

/// The middle of the first range, so that a signed low half stays within it.
const LOW_OFFSET: f64 = 1.5 * UNIT;

/// A multiplier whose operands are doubles (Emmart, Zheng and Weems).
pub(in crate::kernel::big) trait OfDoubles {
    const PAYS: bool = false;
}

impl OfDoubles for Paired {
    const PAYS: bool = true;
}

/// The method is right for NEON too, but has not been timed against its scalar products.
impl OfDoubles for Fused {}

// The method needs a fused product, which these lack.
impl OfDoubles for Integer {}
impl OfDoubles for Mixed {}
impl OfDoubles for Unfused {}

impl<S: Simd, M: OfDoubles> DigitProduct<S> for M {
    const PAYS: bool = M::PAYS;
    const BIAS: [u64; 2] = [LOW_OFFSET.to_bits().wrapping_neg(), HIGH_OFFSET.to_bits()];

    #[cfg_attr(not(unoptimized), inline(always))]
    fn word_to_operand(digit: u64) -> u64 {
        (digit as i64 as f64).to_bits()
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn to_operand(simd: S, digit: S::Vector) -> S::Vector {
        simd.fsub(simd.add(digit, simd.fsplat(UNIT)), simd.fsplat(UNIT))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn mul_add(simd: S, [low, high]: [S::Vector; 2], a: S::Vector, b: S::Vector) -> [S::Vector; 2] {
        debug_assert!(S::IS_FUSED);
        // Adding HIGH_OFFSET rounds a·b to a multiple 2^52·h, so |l| ≤ 2^51 and h ≤ 2^52 − 2. Taking
        // off the second constant leaves 2^52·h + LOW_OFFSET = (2h + 3)·2^51, which a double holds.
        // That less a·b is LOW_OFFSET − l, exactly.
        let offsets = [simd.fsplat(HIGH_OFFSET), simd.fsplat(HIGH_OFFSET - LOW_OFFSET)];
        simd.add_product_halves([low, high], [a, b], offsets)
    }
}
