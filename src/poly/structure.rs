//! Tests for the shapes that have shortcuts. Each stops at the first coefficients that rule it out.

use alloc::vec;
use alloc::vec::Vec;

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Poly;
use crate::field::{Field, Kind, Order, RuntimePrimeField};

/// Below this many bits in a polynomial, the general methods are done before a shortcut is set up.
const SHORTCUT_BITS: u64 = 256;

impl<F: Field> Poly<F> {
    /// Whether a shortcut for its shape could pay.
    pub(crate) fn merits_shortcut(&self) -> bool {
        self.deg() > 2 && self.deg() as u64 * Order::of(&self.field).q.bits() >= SHORTCUT_BITS
    }

    /// The greatest k for which this is a polynomial in x^k. It is not constant.
    pub(crate) fn stride(&self) -> usize {
        let (mut stride, mut exponent) = (self.deg(), 1);
        while stride > 1 && exponent < self.deg() {
            if !self.field.is_zero(&self.coeffs[exponent]) {
                stride = stride.gcd(&exponent);
            }
            exponent += 1;
        }
        stride
    }

    /// The g for which this is g(x^`k`).
    pub(crate) fn deflate(&self, k: usize) -> Self {
        Self::from_vec(&self.field, self.coeffs.iter().step_by(k).cloned().collect())
    }

    /// f(x^`k`).
    pub(crate) fn inflate(&self, k: usize) -> Self {
        let mut coeffs = vec![self.field.zero(); self.deg() * k + 1];
        for (i, c) in self.coeffs.iter().enumerate() {
            coeffs[i * k] = c.clone();
        }
        Self::from_vec(&self.field, coeffs)
    }

    /// The monic polynomial whose roots are the inverses of the roots.
    pub(crate) fn mirror(&self) -> Self {
        Self::from_vec(&self.field, self.coeffs.iter().rev().cloned().collect()).into_monic()
    }

    /// The exponents of the terms below the leading one, ascending, unless there are over `most`.
    pub(crate) fn lower_exponents(&self, most: usize) -> Option<Vec<usize>> {
        let exponents = (0..self.deg()).filter(|&i| !self.field.is_zero(&self.coeffs[i]));
        exponents.clone().nth(most).is_none().then(|| exponents.collect())
    }

    /// The same polynomial over GF(p), if the field is a proper extension of it, p fits a word, and
    /// every coefficient lies there.
    pub(crate) fn over_prime_field(&self) -> Option<Poly<RuntimePrimeField>> {
        if const { !Kind::of::<F>().has_extensions() } || self.field.degree() == 1 {
            return None;
        }
        let (p, mut coeffs) = (Order::of(&self.field).p.to_u64()?, Vec::new());
        for c in &self.coeffs {
            coeffs.push(self.field.elem_to_u64(c).filter(|&index| index < p)?);
        }
        Some(Poly { field: RuntimePrimeField::kept(p), coeffs })
    }

    /// The same polynomial as `f`, whose field is the prime subfield of `field`.
    pub(crate) fn lifted(field: &F, f: &Poly<RuntimePrimeField>) -> Self {
        let lift = |&c: &u64| field.elem_from_u64(c).expect("it is below the characteristic");
        Self::from_vec(field, f.coeffs.iter().map(lift).collect())
    }
}
