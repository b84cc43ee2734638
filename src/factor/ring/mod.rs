//! What the algorithms need of a polynomial, so that each is written once for every form of one.

mod dense;
mod packed;
mod short;

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::costs::Costs;
use crate::field::Order;
use crate::support::{Cancelled, Remembered, Stream, Watch};
pub(crate) use short::{FEW_BLOCKS, MAX_BLOCKS, Short, TinyField};

/// A polynomial over GF(q), where q = p^k. Methods that make one use `self` only for its field.
pub(crate) trait Polynomial: Clone + Send + Sync {
    type Modulus: Residues<Self>;

    fn order(&self) -> Remembered<'_, Order>;

    /// The cost of arithmetic modulo a polynomial of degree `n`.
    fn costs(&self, n: usize) -> Costs;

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

    /// The quotient by a monic `divisor` that divides exactly.
    fn div_exact(&self, divisor: &Self) -> Self;

    /// The monic gcd.
    fn gcd(&self, other: &Self, watch: Watch<'_>) -> Result<Self, Cancelled>;

    fn derivative(&self) -> Self;

    /// The p-th root of a p-th power.
    fn pth_root(&self) -> Self;

    /// s·`row` + t·`pivot`, for non-zero scalars that cancel the leading terms of the first
    /// entries, which have the same degree.
    fn eliminate(row: [Self; 2], pivot: &[Self; 2]) -> [Self; 2];

    /// The monic factors of a product of distinct linear ones.
    fn linear_factors(&self, stream: &mut Stream, watch: Watch<'_>)
    -> Result<Vec<Self>, Cancelled>;
}

/// Arithmetic modulo a monic polynomial of degree 2 or more, on operands of lower degree.
pub(crate) trait Residues<P>: Sized + Send + Sync {
    /// The powers of some h, for compositions with it.
    type Table;

    /// A residue in a form that makes products by differences cheaper.
    type Prepared: Sync;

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

    /// `a` times b − c for each of `pairs`.
    fn times_differences(
        &self,
        _a: P,
        _pairs: &[[&Self::Prepared; 2]],
        _watch: Watch<'_>,
    ) -> Result<P, Cancelled> {
        unreachable!("nothing was prepared")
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
