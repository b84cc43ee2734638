//! [`Lazy`] arithmetic in lanes of doubles, for primes below 2^50.
//!
//! Vector units multiply doubles faster than wide integers, and a double holds any integer below
//! 2^53 exactly. For a small prime that is all it takes:
//!
//! ```text
//! sum = Σ a·b                      exact
//! sum − p·round(sum · (1/p))       exact, and about p/2 at most in magnitude
//! ```
//!
//! 1. Residues are signed and centred, which makes a product four times smaller.
//! 2. If a product is too long for one double, a fused multiply-add recovers exactly the part that
//!    rounding dropped, and a second double collects it ([`DoubleSums`]).
//! 3. Without a fused product, one factor is cut into halves instead ([`SplitDoubleSums`]).
//!
//! Exactness needs the default rounding mode, to nearest, which Rust assumes too. The tests at the
//! end compute every bound.

use super::lanes::{LazyConstants, WordLazy, word_lanes};
use crate::kernel::lazy::Lazy;
use crate::kernel::limits::{FLOAT_LIMIT, HALF_LIMIT, SMALL_LIMIT, TIGHT_LIMIT};
use crate::kernel::simd::{FloatModulus, Simd};

/// The items of [`Lazy`] for residues in doubles, with R = 1. The Montgomery form of a
/// residue is then just its centred value.
macro_rules! centred_doubles {
    () => {
        word_lanes!(self => self.modulus.simd);

        #[inline(always)]
        fn operand(self, stored: S::Vector) -> S::Vector {
            self.modulus.simd.to_float(stored)
        }

        #[inline(always)]
        fn to_montgomery(self, stored: S::Vector) -> S::Vector {
            self.modulus.centre(self.operand(stored))
        }

        #[inline(always)]
        fn stored(self, reduced: S::Vector) -> S::Vector {
            self.modulus.to_word(reduced)
        }

        #[inline(always)]
        fn double(self, a: S::Vector) -> S::Vector {
            self.modulus.simd.fadd(a, a)
        }

        #[inline(always)]
        fn negate(self, a: S::Vector) -> S::Vector {
            self.modulus.simd.fsub(self.splat(0), a)
        }
    };
}

/// Residues in doubles, with R = 1. Montgomery forms and reduced sums are centred, to within
/// 0.52·p, so a product is below 0.55·p².
///
/// With `SMALL`, for p < 2^23, a sum is one exact double. Without it, a sum is two: the first
/// starts at a large `bias`, so each fused product adds a multiple of its last place; a second
/// fused product recovers what that rounding dropped, and the second double collects it.
#[derive(Clone, Copy)]
pub(super) struct DoubleSums<S: Simd, const SMALL: bool> {
    modulus: FloatModulus<S>,
    bias: S::Vector,
    capacity: usize,
    /// Whether p is so large that one reduction may leave more than 0.52·p.
    tight: bool,
}

impl<S: Simd, const SMALL: bool> WordLazy<S> for DoubleSums<S, SMALL> {
    const LIMIT: u64 = if SMALL { SMALL_LIMIT } else { FLOAT_LIMIT };

    #[inline(always)]
    fn new(simd: S, &LazyConstants { modulus, bias, capacity, .. }: &LazyConstants) -> Self {
        Self {
            modulus: FloatModulus::new(simd, modulus.p),
            bias: simd.fsplat(bias),
            capacity,
            tight: modulus.p >= TIGHT_LIMIT,
        }
    }
}

impl<S: Simd, const SMALL: bool> DoubleSums<S, SMALL> {
    /// The sum modulo p, to within p/2 + |sum|/2^52.
    #[inline(always)]
    fn remainder(self, (high, low): (S::Vector, S::Vector)) -> S::Vector {
        let FloatModulus { simd, p, reciprocal, .. } = self.modulus;
        if SMALL {
            return self.modulus.centre(low);
        }
        // The quotient may come from the rounded total. Its multiple of p nearly cancels `high`, so
        // the fused difference is small and exact.
        let high = simd.fsub(high, self.bias);
        let quotient = simd.fmul_round(simd.fadd(high, low), reciprocal);
        simd.fadd(simd.fnma(quotient, p, high), low)
    }
}

impl<S: Simd, const SMALL: bool> Lazy for DoubleSums<S, SMALL> {
    centred_doubles!();
    type Sum = (S::Vector, S::Vector);
    const BLOCK: usize = if SMALL && S::LANES > 2 && S::REGISTERS >= 16 { 8 } else { 4 };

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        (self.bias, self.splat(0))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn mul_add(self, (high, low): Self::Sum, a: S::Vector, b: S::Vector) -> Self::Sum {
        let simd = self.modulus.simd;
        if SMALL {
            return (high, simd.fma(a, b, low));
        }
        // `raised` − `high` is exactly the part of a·b that was added, so a·b minus that is the
        // rest.
        let raised = simd.fma(a, b, high);
        (raised, simd.fadd(low, simd.fma(a, b, simd.fsub(high, raised))))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn reduce(self, sum: Self::Sum) -> S::Vector {
        let remainder = self.remainder(sum);
        if !SMALL && self.tight { self.modulus.centre(remainder) } else { remainder }
    }

    #[inline(always)]
    fn capacity(self) -> Option<usize> {
        Some(self.capacity)
    }

    #[inline(always)]
    fn carry(self, sum: Self::Sum) -> Self::Sum {
        (self.bias, self.remainder(sum))
    }
}

/// As [`DoubleSums`], without a fused product. One factor is cut at 2^[`HALF_BITS`], so that both
/// its parts have exact products with the other, and a sum is one double for each part.
#[derive(Clone, Copy)]
pub(super) struct SplitDoubleSums<S: Simd> {
    modulus: FloatModulus<S>,
}

const HALF_BITS: u32 = 16;

/// The most products for which both doubles of a sum stay exact.
const HALVES_TERMS: usize = 56;

impl<S: Simd> WordLazy<S> for SplitDoubleSums<S> {
    const LIMIT: u64 = HALF_LIMIT;

    #[inline(always)]
    fn new(simd: S, constants: &LazyConstants) -> Self {
        Self { modulus: FloatModulus::new(simd, constants.modulus.p) }
    }
}

impl<S: Simd> Lazy for SplitDoubleSums<S> {
    centred_doubles!();
    type Sum = (S::Vector, S::Vector);
    const BLOCK: usize = S::REGISTERS / 4;

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        (self.splat(0), self.splat(0))
    }

    /// A row of sums shares its `a`, and so the work of cutting it.
    ///
    /// No CPU feature forces this inline. Unoptimised, that would take a kernel past the 50,000
    /// local variables that a WebAssembly engine allows.
    #[inline]
    fn mul_add(self, (high, low): Self::Sum, a: S::Vector, b: S::Vector) -> Self::Sum {
        let simd = self.modulus.simd;
        let [a1, a0] = simd.fsplit(a, HALF_BITS);
        (simd.fma(a1, b, high), simd.fma(a0, b, low))
    }

    #[inline]
    fn reduce(self, (high, low): Self::Sum) -> S::Vector {
        // The high sum is a multiple of the place, so it can be centred modulo p times the place.
        let FloatModulus { simd, p, reciprocal, .. } = self.modulus;
        let place = f64::from(1 << HALF_BITS);
        let quotient = simd.fmul_round(high, simd.fmul(reciprocal, simd.fsplat(1.0 / place)));
        let high = simd.fnma(quotient, simd.fmul(p, simd.fsplat(place)), high);
        self.modulus.centre(simd.fadd(high, low))
    }

    #[inline(always)]
    fn capacity(self) -> Option<usize> {
        Some(HALVES_TERMS)
    }

    #[inline(always)]
    fn carry(self, sum: Self::Sum) -> Self::Sum {
        (self.splat(0), self.reduce(sum))
    }
}

/// The bounds that make each arithmetic exact, computed for its largest prime.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::word::lanes::MAX_TERMS;
    use crate::kernel::word::{WordModulus, primes_around_limits};

    /// Of a Montgomery form or a reduced sum, in multiples of p.
    const CENTRED: f64 = 0.52;
    /// Of a product, in multiples of p². One factor may be doubled.
    const PRODUCT: f64 = 2.0 * CENTRED * CENTRED;

    fn two_to(power: u32) -> f64 {
        2f64.powi(power as i32)
    }

    /// Whether one reduction of `sum` centres it.
    fn is_centred_at_once(sum: f64, p: f64) -> bool {
        p / 2.0 + sum / two_to(52) <= CENTRED * p
    }

    #[test]
    fn one_double_holds_a_full_sum_of_small_products() {
        let p = SMALL_LIMIT as f64;
        let sum = MAX_TERMS as f64 * PRODUCT * p * p + p;
        assert!(sum + p <= two_to(53) && is_centred_at_once(sum, p));
    }

    #[test]
    fn two_doubles_hold_a_full_sum_of_any_products() {
        // Each prime at which the capacity or the bias steps is the worst case for it.
        let steps = (1..=MAX_TERMS as u64).map(|terms| (1 << 51) * 20 / 11 / terms);
        let sweep = core::iter::successors(Some(SMALL_LIMIT), |p| p.checked_add(p / 64));
        for p in primes_around_limits().chain(steps).chain(sweep) {
            if !(SMALL_LIMIT..FLOAT_LIMIT).contains(&p) {
                continue;
            }
            let LazyConstants { bias, capacity, .. } = LazyConstants::new(WordModulus::new(p));
            let (is_tight, p, terms) = (p >= TIGHT_LIMIT, p as f64, capacity as f64);
            let (sum, binade) = (terms * PRODUCT * p * p + p, bias / 1.5);
            let dropped = terms * binade / two_to(53);
            assert!(capacity >= 3);
            assert!(sum + dropped < binade / 2.0, "the first double leaves its binade at {p}");
            assert!(dropped + 2.0 * p <= two_to(53), "the second double is rounded at {p}");
            assert!(sum / p < two_to(51), "the quotient cannot be rounded at {p}");
            assert!(is_tight || is_centred_at_once(sum, p), "{p} needs a second reduction");
        }
    }

    #[test]
    fn halves_hold_a_full_sum() {
        let (p, place, terms) = (HALF_LIMIT as f64, two_to(HALF_BITS), HALVES_TERMS as f64);
        let high = terms * (PRODUCT * p * p / place + CENTRED * p);
        let low = terms * place / 2.0 * 2.0 * CENTRED * p + p;
        let joined = CENTRED * p * place + low;
        assert!(high + p <= two_to(53) && is_centred_at_once(high, p));
        assert!(joined + p <= two_to(53) && is_centred_at_once(joined, p));
    }
}
