//! What every strategy of factoring is asked for, and what it gives.

use alloc::vec::Vec;

use crate::poly::form::Form;

/// How far a polynomial must be split.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Detail {
    /// Into irreducible factors.
    Factors,
    /// Until the degrees of the factors are known. Factors of one degree may stay together.
    Degrees,
}

/// A product of distinct monic irreducibles that have one degree and one multiplicity.
#[derive(Debug, PartialEq)]
pub(crate) struct Part<P> {
    pub product: P,
    pub degree: usize,
    pub multiplicity: usize,
}

impl<P: Form> Part<P> {
    pub fn irreducible(factor: P, multiplicity: usize) -> Self {
        Self { degree: factor.deg(), product: factor, multiplicity }
    }

    /// The same part in another form, or over an isomorphic field.
    pub fn convert<Q>(self, convert: impl Fn(P) -> Q) -> Part<Q> {
        Part {
            product: convert(self.product),
            degree: self.degree,
            multiplicity: self.multiplicity,
        }
    }

    pub fn convert_all<Q>(parts: Vec<Self>, convert: impl Fn(P) -> Q) -> Vec<Part<Q>> {
        parts.into_iter().map(|part| part.convert(&convert)).collect()
    }
}
