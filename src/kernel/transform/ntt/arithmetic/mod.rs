//! Arithmetic modulo one prime below 2^50, in the shape that a transform needs.

mod doubles;
mod integers;

pub(super) use doubles::Doubles;
pub(super) use integers::Integers;

use crate::kernel::Cpu;
use crate::kernel::arch::with_simd;
use crate::kernel::simd::{Simd, multiplier};
use crate::kernel::word::WordModulus;

pub(super) type Vector<B> = <<B as Butterfly>::Simd as Simd>::Vector;

/// Signed residues modulo p, one to a lane. Those of at most about p/2 in magnitude are *centred*.
///
/// Each implementation states how large its values may grow, and `tests` runs the transform on those
/// bounds. Every method must be `#[inline(always)]`.
pub(super) trait Butterfly: Copy {
    type Simd: Simd;
    /// A centred residue, with what speeds up products by it.
    type Factor: Copy;

    const FORM: Form;
    const LANES: usize = Self::Simd::LANES;
    /// Whether a lane holds the sum of one product from every layer of a transform.
    const IS_ROOMY: bool;

    fn simd(self) -> Self::Simd;

    fn add(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;
    fn sub(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;
    fn centre(self, a: Vector<Self>) -> Vector<Self>;

    fn factor(self, centred: Vector<Self>) -> Self::Factor;
    fn mul_by(self, a: Vector<Self>, b: Self::Factor) -> Vector<Self>;

    /// As [`mul_by`](Self::mul_by), for a factor that is used once.
    #[inline(always)]
    fn mul(self, a: Vector<Self>, centred: Vector<Self>) -> Vector<Self> {
        self.mul_by(a, self.factor(centred))
    }
}

/// The steps between a [`Butterfly`]'s residues and coefficients.
pub(super) trait Convert: Butterfly {
    /// Signed integers below 2^51 in magnitude, as residues that are not reduced.
    fn import(self, words: Vector<Self>) -> Vector<Self>;
    /// A product or a centred residue, as the least non-negative integer.
    fn export(self, a: Vector<Self>) -> Vector<Self>;

    /// As [`mul_by`](Butterfly::mul_by), where a is a product modulo a larger prime.
    #[inline(always)]
    fn mul_foreign(self, a: Vector<Self>, b: Self::Factor) -> Vector<Self> {
        self.mul_by(a, b)
    }
    /// `sum` + t·b exactly, for a centred b and |t| ≤ 4.
    fn add_multiple(self, sum: Vector<Self>, t: Vector<Self>, b: Vector<Self>) -> Vector<Self>;

    /// `fractions` + a/p, to some forty binary places. A sum starts with all its bits zero.
    fn add_fraction(self, fractions: Vector<Self>, a: Vector<Self>) -> Vector<Self>;
    /// The signed integer nearest to a sum of fractions.
    fn round(self, fractions: Vector<Self>) -> Vector<Self>;
}

/// How a word holds a residue.
#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    Double,
    Integer,
}

impl Form {
    pub fn on(cpu: Cpu) -> Self {
        fn form<S: Simd<Multiplier: Choice<S>>>(_: S) -> Form {
            Chosen::<S>::FORM
        }
        with_simd!(cpu.simd, |simd| form(simd))
    }

    /// The centred residue of a < p.
    #[inline]
    pub fn centred(self, a: u64, p: u64) -> u64 {
        self.encode(a as i64 - if a > p / 2 { p as i64 } else { 0 })
    }

    #[inline]
    pub fn encode(self, signed: i64) -> u64 {
        match self {
            Self::Double => (signed as f64).to_bits(),
            Self::Integer => signed as u64,
        }
    }

    pub fn negate(self, residues: &mut [u64]) {
        match self {
            Self::Double => residues.iter_mut().for_each(|a| *a ^= (-0f64).to_bits()),
            Self::Integer => residues.iter_mut().for_each(|a| *a = a.wrapping_neg()),
        }
    }
}

/// A way to make an arithmetic from the lanes `S`.
pub(super) trait OnLanes<S>: Convert {
    fn new(simd: S, modulus: &WordModulus) -> Self;
}

/// The arithmetic that suits a multiplier.
pub(super) trait Choice<S> {
    type Butterfly: OnLanes<S>;
}

impl<S> Choice<S> for multiplier::Integer {
    type Butterfly = Integers;
}

impl<S> Choice<S> for multiplier::Mixed {
    type Butterfly = Integers;
}

impl<S: Simd> Choice<S> for multiplier::Unfused {
    type Butterfly = Doubles<S>;
}

impl<S: Simd> Choice<S> for multiplier::Fused {
    type Butterfly = Doubles<S>;
}

impl<S: Simd> Choice<S> for multiplier::Paired {
    type Butterfly = Doubles<S>;
}

impl<S: Simd> Choice<S> for multiplier::Ifma {
    type Butterfly = Doubles<S>;
}

pub(super) type Chosen<S> = <<S as Simd>::Multiplier as Choice<S>>::Butterfly;

#[inline(always)]
pub(super) fn modulo<S: Simd<Multiplier: Choice<S>>>(simd: S, modulus: &WordModulus) -> Chosen<S> {
    OnLanes::new(simd, modulus)
}
