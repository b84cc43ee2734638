//! From the power sums of some roots to their polynomial, by Newton's identities.

use alloc::vec::Vec;

use crate::field::{Field, invert_all};
use crate::poly::eval::counting;
use crate::poly::{Poly, add_into, mul};

/// Up to this many terms, the identities run on single elements.
pub(super) const NEWTON_LEN: usize = 12;

/// −1, −1/2, −1/3, …, as far as the characteristic allows.
pub(super) struct Reciprocals<E>(pub Vec<E>);

impl<E> Reciprocals<E> {
    pub fn new<F: Field<Elem = E>>(field: &F, len: usize) -> Self {
        let integers = counting(field).take(len).take_while(|k| !field.is_zero(k));
        let mut reciprocals: Vec<E> = integers.map(|k| field.neg(&k)).collect();
        invert_all(field, &mut reciprocals);
        Self(reciprocals)
    }
}

/// The monic polynomial whose roots have the power sums p₁, p₂, …, as many as its degree.
///
/// With its coefficients cₖ counted from the top, −k·cₖ = pₖ + c₁pₖ₋₁ + … + cₖ₋₁p₁ (Newton).
pub(super) fn from_power_sums<F: Field>(
    field: &F,
    sums: Vec<F::Elem>,
    reciprocals: &[F::Elem],
) -> Poly<F> {
    let mut coeffs = Vec::with_capacity(sums.len() + 1);
    coeffs.extend_from_slice(&sums);
    newton(field, &mut coeffs, &sums, reciprocals);
    coeffs.reverse();
    coeffs.push(field.one());
    Poly::from_vec(field, coeffs)
}

/// Turns right-hand sides into coefficients, given that they hold the terms of all earlier ones.
fn newton<F: Field>(field: &F, coeffs: &mut [F::Elem], sums: &[F::Elem], reciprocals: &[F::Elem]) {
    if coeffs.len() <= NEWTON_LEN {
        for k in 0..coeffs.len() {
            let side = field.add(&coeffs[k], &dot(field, coeffs[..k].iter(), &sums[..k]));
            coeffs[k] = field.mul(&side, &reciprocals[k]);
        }
        return;
    }
    let (low, high) = coeffs.split_at_mut(coeffs.len() / 2);
    newton(field, low, sums, reciprocals);
    add_into(field, high, &mul::window(field, low, sums, low.len() - 1, high.len()));
    newton(field, high, sums, &reciprocals[low.len()..]);
}

/// The first of `a` times the last of `b`, plus the second times the one before, and so on.
pub(super) fn dot<'a, F: Field>(
    field: &F,
    a: impl Iterator<Item = &'a F::Elem>,
    b: &[F::Elem],
) -> F::Elem {
    a.zip(b.iter().rev()).fold(field.zero(), |sum, (a, b)| field.add(&sum, &field.mul(a, b)))
}
