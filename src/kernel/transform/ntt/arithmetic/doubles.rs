//! Residues as integers held in doubles.
//!
//! A product a·b needs |a·b| < 2^51·p, so that its quotient by p can be rounded. It comes out at
//! most p/2 + |a·b|/2^52 in magnitude: for a centred b and |a| ≤ B·p with B < 4, at most (1/2 +
//! B/8)·p. These bounds need the default rounding mode, to nearest.

use super::{Butterfly, Convert, FromSimd, ResidueForm};
use crate::kernel::limits::HALF_LIMIT;
use crate::kernel::simd::{FloatModulus, Simd};
use crate::kernel::word::WordModulus;

#[derive(Clone, Copy)]
pub(crate) struct DoubleButterfly<S: Simd> {
    modulus: FloatModulus<S>,
    is_narrow: bool,
}

impl<S: Simd> FromSimd<S> for DoubleButterfly<S> {
    #[inline(always)]
    fn new(simd: S, &WordModulus { p, .. }: &WordModulus) -> Self {
        Self { modulus: FloatModulus::new(simd, p), is_narrow: p < HALF_LIMIT }
    }
}

impl<S: Simd> DoubleButterfly<S> {
    /// a·b − q·p, where q is about the quotient.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn remainder(self, a: S::Vector, b: S::Vector, q: S::Vector) -> S::Vector {
        let FloatModulus { simd, p, .. } = self.modulus;
        if const { S::IS_FUSED } {
            // (rounded − q·p) − (rounded − a·b). Both differences are small, so both are exact.
            let rounded = simd.fmul(a, b);
            simd.fsub(simd.fnma(q, p, rounded), simd.fnma(a, b, rounded))
        } else if self.is_narrow {
            // a and q are below 2^34, so their products with halves of 16 bits are exact.
            let ([b1, b0], [p1, p0]) = (simd.fsplit(b, 16), simd.fsplit(p, 16));
            simd.fadd(simd.fnma(q, p1, simd.fmul(a, b1)), simd.fnma(q, p0, simd.fmul(a, b0)))
        } else {
            // Each factor is below 2^52, so its parts are at most 2^26 times their place, and 2^25.
            // Then every column is exact, and so is their sum from the top, where they cancel.
            let ([a1, a0], [b1, b0]) = (simd.fsplit(a, 26), simd.fsplit(b, 26));
            let ([q1, q0], [p1, p0]) = (simd.fsplit(q, 26), simd.fsplit(p, 26));
            let top = simd.fnma(q1, p1, simd.fmul(a1, b1));
            let left = simd.fnma(q1, p0, simd.fmul(a1, b0));
            let right = simd.fnma(q0, p1, simd.fmul(a0, b1));
            let bottom = simd.fnma(q0, p0, simd.fmul(a0, b0));
            // This quotient was rounded once more than a fused one, so it may be further out.
            self.centre(simd.fadd(simd.fadd(top, simd.fadd(left, right)), bottom))
        }
    }
}

impl<S: Simd> Butterfly for DoubleButterfly<S> {
    type Simd = S;
    /// With its ratio to p, which takes one step out of a product's latency.
    type Factor = [S::Vector; 2];

    const FORM: ResidueForm = ResidueForm::Double;
    const SKIPS_CENTRING: bool = false;

    #[inline(always)]
    fn simd(self) -> S {
        self.modulus.simd
    }

    #[inline(always)]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd().fadd(a, b)
    }

    #[inline(always)]
    fn sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd().fsub(a, b)
    }

    #[inline(always)]
    fn centre(self, a: S::Vector) -> S::Vector {
        self.modulus.centre(a)
    }

    #[inline(always)]
    fn factor(self, b: S::Vector) -> Self::Factor {
        [b, self.simd().fmul(b, self.modulus.reciprocal)]
    }

    #[inline(always)]
    fn mul_by(self, a: S::Vector, [b, ratio]: Self::Factor) -> S::Vector {
        self.remainder(a, b, self.simd().fmul_round(a, ratio))
    }

    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let FloatModulus { simd, reciprocal, .. } = self.modulus;
        self.remainder(a, b, simd.fmul_round(simd.fmul(a, b), reciprocal))
    }
}

impl<S: Simd> Convert for DoubleButterfly<S> {
    #[inline(always)]
    fn import(self, words: S::Vector) -> S::Vector {
        self.simd().to_float(words)
    }

    #[inline(always)]
    fn export(self, a: S::Vector) -> S::Vector {
        self.modulus.to_word(a)
    }

    #[inline(always)]
    fn mul_foreign(self, a: S::Vector, b: Self::Factor) -> S::Vector {
        Self { is_narrow: false, ..self }.mul_by(a, b)
    }

    #[inline(always)]
    fn add_multiple(self, sum: S::Vector, t: S::Vector, b: S::Vector) -> S::Vector {
        self.simd().fma(t, b, sum)
    }

    #[inline(always)]
    fn add_fraction(self, fractions: S::Vector, a: S::Vector) -> S::Vector {
        self.simd().fma(a, self.modulus.reciprocal, fractions)
    }

    #[inline(always)]
    fn round(self, fractions: S::Vector) -> S::Vector {
        self.simd().to_integer(fractions)
    }
}
