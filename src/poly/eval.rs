//! Values and derivatives.

use alloc::vec;

use super::Poly;
use crate::error::or_panic;
use crate::field::{Bulk, Field, check};

/// From this length up, interleaving repays its six extra products.
const INTERLEAVED_LEN: usize = 32;

impl<F: Field> Poly<F> {
    /// The value at `x`, by Horner's rule.
    ///
    /// ```
    /// use berlekamp_rabin::{Fp, Poly, PrimeField};
    ///
    /// let f = Poly::from_integers(PrimeField::<11>, &[-5, 0, 1]);
    /// assert_eq!(f.eval(&Fp::from(4)), Fp::ZERO);
    /// ```
    ///
    /// # Panics
    /// If `x` is not in the field.
    #[track_caller]
    pub fn eval(&self, x: &F::Elem) -> F::Elem {
        let field = &self.field;
        or_panic(check(field, x));
        let horner = |coeffs: &[F::Elem]| {
            coeffs.iter().rfold(field.zero(), |value, c| field.add(&field.mul(&value, x), c))
        };
        if self.coeffs.len() < INTERLEAVED_LEN {
            return horner(&self.coeffs);
        }
        // Each product waits for the one before, so run four chains in x⁴ side by side.
        let (step, (fours, top)) = (field.square(&field.square(x)), self.coeffs.as_chunks::<4>());
        let mut values = [0, 1, 2, 3].map(|i| top.get(i).cloned().unwrap_or_else(|| field.zero()));
        for four in fours.iter().rev() {
            for (value, c) in values.iter_mut().zip(four) {
                *value = field.add(&field.mul(value, &step), c);
            }
        }
        horner(&values)
    }

    /// The formal derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        let (field, terms) = (&self.field, self.coeffs.get(1..).unwrap_or_default());
        let mut coeffs = vec![field.one(); terms.len()];
        // Each exponent is the sum of its halves, so that no addition waits for the one before.
        for i in 1..coeffs.len() {
            coeffs[i] = field.add(&coeffs[i / 2], &coeffs[(i - 1) / 2]);
        }
        field.bulk().mul_each(&mut coeffs, terms);
        Self::from_vec(field, coeffs)
    }
}

/// The images of 1, 2, 3, …
pub(crate) fn counting<F: Field>(field: &F) -> impl Iterator<Item = F::Elem> {
    let one = field.one();
    core::iter::successors(Some(field.one()), move |n| Some(field.add(n, &one)))
}
