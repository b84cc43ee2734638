//! Modular arithmetic on integers held in doubles.

use super::Simd;

/// Moduli below this fit, with room for sums of up to four residues.
pub(crate) const FLOAT_LIMIT: u64 = 1 << 50;

/// A modulus p < 2^50 in every lane. Residues are signed, and *centred* if at most p/2 in magnitude.
#[derive(Clone, Copy)]
pub(crate) struct FloatModulus<S: Simd> {
    pub simd: S,
    pub p: S::Vector,
    pub reciprocal: S::Vector,
    integer: S::Vector,
}

/// A centred factor with its ratio to p, which takes one step out of a product's latency.
#[derive(Clone, Copy)]
pub(crate) struct Factor<V>(V, V);

impl<S: Simd> FloatModulus<S> {
    #[inline(always)]
    pub fn new(simd: S, p: u64) -> Self {
        let float = p as i64 as f64;
        let (reciprocal, integer) = (simd.fsplat(1.0 / float), simd.splat(p));
        Self { simd, p: simd.fsplat(float), reciprocal, integer }
    }

    /// The centred residue of a, give or take |a|/2^53.
    #[inline(always)]
    pub fn centre(self, a: S::Vector) -> S::Vector {
        self.simd.fnma(self.simd.fmul_round(a, self.reciprocal), self.p, a)
    }

    /// a·b, for |a·b| < 2^51·p. The result is at most p/2 + |a·b|/2^52 in magnitude: so for a
    /// centred b and |a| ≤ B·p with B < 4, at most (1/2 + B/8)·p.
    #[inline(always)]
    pub fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let quotient = self.simd.fmul_round(self.simd.fmul(a, b), self.reciprocal);
        self.remainder(a, b, quotient)
    }

    #[inline(always)]
    pub fn factor(self, b: S::Vector) -> Factor<S::Vector> {
        Factor(b, self.simd.fmul(b, self.reciprocal))
    }

    /// As [`mul`](Self::mul), with the same bounds.
    #[inline(always)]
    pub fn mul_by(self, a: S::Vector, Factor(b, ratio): Factor<S::Vector>) -> S::Vector {
        self.remainder(a, b, self.simd.fmul_round(a, ratio))
    }

    /// a·b − q·p, where q is the quotient as [`mul`](Self::mul) finds it.
    #[inline(always)]
    fn remainder(self, a: S::Vector, b: S::Vector, q: S::Vector) -> S::Vector {
        let simd = self.simd;
        if const { S::IS_FUSED } {
            let rounded = simd.fmul(a, b);
            return simd.fsub(simd.fnma(q, self.p, rounded), simd.fnma(a, b, rounded));
        }
        // Each factor is below 2^52, so its parts are at most 2^26 times their place and 2^25.
        // Then every column is exact, and so is their sum, from the top, as the columns cancel.
        let ([a1, a0], [b1, b0]) = (simd.fsplit(a, 26), simd.fsplit(b, 26));
        let ([q1, q0], [p1, p0]) = (simd.fsplit(q, 26), simd.fsplit(self.p, 26));
        let top = simd.fnma(q1, p1, simd.fmul(a1, b1));
        let left = simd.fnma(q1, p0, simd.fmul(a1, b0));
        let right = simd.fnma(q0, p1, simd.fmul(a0, b1));
        let bottom = simd.fnma(q0, p0, simd.fmul(a0, b0));
        // The quotient was rounded once more than a fused one, so it may be further out.
        self.centre(simd.fadd(simd.fadd(top, simd.fadd(left, right)), bottom))
    }

    /// The least non-negative residue of |a| < p, as an integer.
    #[inline(always)]
    pub fn to_word(self, a: S::Vector) -> S::Vector {
        self.simd.add_if_negative(self.simd.to_integer(a), self.integer)
    }
}
