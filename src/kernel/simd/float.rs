//! Modular arithmetic on integers held in doubles.

use super::{LaneMultiplier, Simd};

/// A modulus p < 2^50 in every lane. Residues are signed, and *centred* if at most p/2 in magnitude.
#[derive(Clone, Copy)]
pub(crate) struct FloatModulus<S: Simd> {
    pub simd: S,
    pub p: S::Vector,
    pub reciprocal: S::Vector,
    integer: S::Vector,
}

impl<S: Simd> FloatModulus<S> {
    #[inline(always)]
    pub fn new(simd: S, p: u64) -> Self {
        const { assert!(S::LaneMultiplier::HAS_DOUBLES) };
        let float = p as i64 as f64;
        let (reciprocal, integer) = (simd.fsplat(1.0 / float), simd.splat(p));
        Self { simd, p: simd.fsplat(float), reciprocal, integer }
    }

    /// The centred residue of a, give or take |a|/2^52.
    #[inline(always)]
    pub fn centre(self, a: S::Vector) -> S::Vector {
        self.simd.fnma(self.simd.fmul_round(a, self.reciprocal), self.p, a)
    }

    /// The least non-negative residue of |a| < p, as an integer.
    #[inline(always)]
    pub fn to_word(self, a: S::Vector) -> S::Vector {
        self.simd.add_if_negative(self.simd.to_integer(a), self.integer)
    }
}
