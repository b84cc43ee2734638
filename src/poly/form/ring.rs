//! What the algorithms need of a polynomial, so that each is written once for every form of one.

use alloc::vec::Vec;

use num_bigint::BigUint;

use crate::field::{Field, Order};
use crate::poly::Poly;
use crate::support::{Cancelled, Remembered, Stream, Watch};

/// A polynomial over GF(q), where q = p^k. Methods that make one use `self` only for its field.
pub(crate) trait Form: Clone + Send + Sync {
    type Modulus: Residues<Self>;

    /// The field of the same polynomial in the dense form.
    type Field: Field;

    /// The memory that a coefficient takes.
    const COEFF_BITS: usize;

    fn order(&self) -> Remembered<'_, Order>;

    /// x^`power`.
    fn monomial(&self, power: usize) -> Self;

    /// A uniformly random polynomial with at most `len` coefficients.
    fn random(&self, len: usize, stream: &mut Stream) -> Self;

    /// The number of coefficients up to the leading one.
    fn len(&self) -> usize;

    /// The degree, with 0 for the zero polynomial.
    fn deg(&self) -> usize {
        self.len().saturating_sub(1)
    }

    fn plus(self, other: &Self) -> Self;

    fn minus(self, other: &Self) -> Self;

    fn times(&self, other: &Self) -> Self;

    fn monic(&self) -> Self;

    /// The quotient and the remainder by a `divisor` that is not zero.
    fn div_rem(&self, divisor: &Self) -> [Self; 2];

    /// The quotient alone.
    fn quotient(&self, divisor: &Self) -> Self;

    /// The quotient by a monic `divisor` that divides exactly.
    #[inline(never)]
    fn div_exact(&self, divisor: &Self) -> Self {
        if divisor.deg() == 0 { self.clone() } else { self.quotient(divisor) }
    }

    /// The monic gcd.
    fn gcd(&self, other: &Self, watch: Watch<'_>) -> Result<Self, Cancelled>;

    fn derivative(&self) -> Self;

    /// The p-th root of a p-th power.
    fn pth_root(&self) -> Self;

    /// s·`row` + t·`pivot`, for non-zero scalars that cancel the leading terms of the first
    /// entries, which have the same degree.
    fn eliminate(row: [Self; 2], pivot: &[Self; 2]) -> [Self; 2];

    /// The monic factors of a product of distinct linear ones. A form over a tiny field tries every
    /// element, and the dense one asks `roots` for those of itself made monic.
    fn linear_factors(
        &self,
        roots: impl FnOnce(Poly<Self::Field>) -> FoundRoots<Self::Field>,
    ) -> Result<Vec<Self>, Cancelled>;
}

pub(crate) type FoundRoots<F> = Result<Vec<<F as Field>::Elem>, Cancelled>;

/// Arithmetic modulo a monic polynomial of degree 1 or more, on operands of lower degree.
pub(crate) trait Residues<P>: Sized + Send + Sync {
    /// The powers of some h, for compositions with it.
    type Table: Sync;

    /// A residue in a form that makes products by differences cheaper.
    type Prepared: Send + Sync;

    fn new(f: P) -> Self;

    /// As [`new`](Self::new), but what the first product would spend long on can be cancelled.
    fn new_watched(f: P, _watch: Watch<'_>) -> Result<Self, Cancelled> {
        Ok(Self::new(f))
    }

    fn poly(&self) -> &P;

    /// The remainder of a polynomial of any degree.
    fn reduce(&self, a: &P) -> P;

    fn mul(&self, a: &P, b: &P) -> P;

    /// `None` if there is no such form at this degree.
    fn prepare(&self, _b: &P) -> Option<Self::Prepared> {
        None
    }

    /// `a` times b − c for each of `pairs`. A form that prepares nothing can have no pairs.
    fn times_differences(
        &self,
        a: P,
        pairs: &[[&Self::Prepared; 2]],
        _watch: Watch<'_>,
    ) -> Result<P, Cancelled> {
        debug_assert!(pairs.is_empty());
        Ok(a)
    }

    fn square(&self, a: &P) -> P {
        self.mul(a, a)
    }

    fn pow(&self, a: &P, exponent: &BigUint, watch: Watch<'_>) -> Result<P, Cancelled>;

    /// Tabulates `count` ≥ 1 powers of `h`.
    fn table(&self, h: &P, count: usize, watch: Watch<'_>) -> Result<Self::Table, Cancelled>;

    /// g(h).
    fn compose(&self, g: &P, h: &Self::Table, watch: Watch<'_>) -> Result<P, Cancelled>;
}
