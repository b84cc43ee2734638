//! Reduction of products by the field's modulus, which has degree k.

use alloc::vec;
use alloc::vec::Vec;

use super::linear::{Terms, terms_of};
use crate::field::{Bulk, ExtensionElem, Field, INLINE_DEGREE};
use crate::poly::{Modulus, Poly, add_into};

/// A modulus with at most this many terms below its leading one is applied term by term.
const SPARSE_TERMS: usize = INLINE_DEGREE;

/// Up to this degree, a k × k matrix is worth its memory.
pub(super) const MATRIX_DEGREE: usize = 256;

/// The modulus, prepared for reductions.
pub(super) struct Reduction<F: Field> {
    modulus: Modulus<F>,
    /// a^k, in terms of the lower powers of the generator a.
    overflow: Terms<F::Elem>,
    /// The coordinates of a^k, …, a^(2k−2), for a dense modulus of moderate degree.
    table: Option<Vec<F::Elem>>,
}

impl<F: Field> Reduction<F> {
    pub fn new(modulus: Poly<F>) -> Self {
        let k = modulus.deg();
        let top = (-&modulus).into_coeffs();
        let overflow = terms_of(modulus.field(), &top[..k]);
        let mut reduction = Self { modulus: Modulus::new(modulus), overflow, table: None };
        if reduction.overflow.len() > SPARSE_TERMS && k <= MATRIX_DEGREE {
            reduction.table = Some(reduction.overflow_rows());
        }
        reduction
    }

    #[inline]
    pub fn modulus(&self) -> &Poly<F> {
        self.modulus.poly()
    }

    #[inline]
    pub fn overflow(&self) -> &Terms<F::Elem> {
        &self.overflow
    }

    /// The coordinates of a^k, …, a^(2k−2).
    pub fn overflow_rows(&self) -> Vec<F::Elem> {
        let (base, k) = (self.modulus.field(), self.modulus.degree());
        let (mut power, mut rows) = (vec![base.zero(); k], Vec::with_capacity(k * (k - 1)));
        power[k - 1] = base.one();
        for _ in 1..k {
            self.times_generator(&mut power);
            rows.extend_from_slice(&power);
        }
        rows
    }

    /// Multiplies the element with these coordinates by the generator.
    pub fn times_generator(&self, coordinates: &mut [F::Elem]) {
        let base = self.modulus.field();
        let mut carry = base.zero();
        coordinates.iter_mut().for_each(|c| core::mem::swap(c, &mut carry));
        self.carry_into(coordinates, &carry);
    }

    /// Adds `carry`·a^k to k coordinates.
    #[inline(always)]
    pub fn carry_into(&self, coordinates: &mut [F::Elem], carry: &F::Elem) {
        for (power, weight) in &self.overflow {
            weight.accumulate(self.modulus.field(), &mut coordinates[*power], carry);
        }
    }

    /// Leaves the remainder of 2k − 1 coefficients in the first k, term by term.
    #[inline]
    pub fn fold(&self, wide: &mut [F::Elem]) {
        let k = wide.len().div_ceil(2);
        for top in (k..wide.len()).rev() {
            let (below, carry) = wide.split_at_mut(top);
            self.carry_into(&mut below[top - k..], &carry[0]);
        }
    }

    /// Reduces the first 2k − 1 of each `stride` coefficients to one element. Spoils `wide`.
    pub fn reduce(&self, out: &mut [ExtensionElem<F::Elem>], wide: &mut [F::Elem], stride: usize) {
        let (base, k) = (self.modulus.field(), self.modulus.degree());
        if let Some(table) = &self.table {
            let mut high = Vec::with_capacity(out.len() * (k - 1));
            wide.chunks(stride).for_each(|slot| high.extend_from_slice(&slot[k..2 * k - 1]));
            let mut carries = vec![base.zero(); out.len() * k];
            base.bulk().mat_mul(&mut carries, &high, table, k);
            wide.chunks_mut(stride).zip(carries.chunks(k)).for_each(|(s, c)| add_into(base, s, c));
        } else if self.overflow.len() <= SPARSE_TERMS {
            wide.chunks_mut(stride).for_each(|slot| self.fold(&mut slot[..2 * k - 1]));
        } else {
            for slot in wide.chunks_mut(stride) {
                let remainder = self.modulus.reduce(&Poly::from_vec(base, slot.to_vec()));
                slot.iter_mut().enumerate().for_each(|(i, c)| *c = remainder.coeff(i));
            }
        }
        for (elem, slot) in out.iter_mut().zip(wide.chunks(stride)) {
            elem.0.clone_from_slice(&slot[..k]);
        }
    }
}
