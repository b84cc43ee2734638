//! Bluestein's transform for any length, as one product with a fixed polynomial.
//!
//! With T(k) = k(k − 1)/2, i·j = T(i + j) − T(i) − T(j). So f(ωʲ)·ω^T(j) is the sum over i of
//! fᵢ·ω^(−T(i)) times the *chirp* ω^T(i + j). With the first factors in reverse, that is the
//! coefficient of x^(n − 1 + j) in a product.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Bulk, Field, invert, powers};
use crate::kernel::transform::{BoxedTransform, Need, Pointwise, Spectrum};
use crate::poly::{add_into, mul, sub_into};

pub(in crate::points) struct Bluestein<F: Field> {
    /// ω^(−T(i)), for i < n.
    weights: Vec<F::Elem>,
    chirp: Chirp<F::Elem>,
}

/// The chirp, in the form that the field multiplies fastest.
enum Chirp<E> {
    /// The spectrum of 2n − 1 terms modulo xᴺ − 1. What wraps around lands below x^(n − 1).
    Cyclic(BoxedTransform<E>, Spectrum),
    /// The spectrum of n terms, in a transform that holds the whole product. It pays only where a lone
    /// product would take a transform too.
    Period(BoxedTransform<E>, Spectrum),
    /// n terms.
    Plain(Vec<E>),
}

impl<F: Field> Bluestein<F> {
    pub fn new(field: &F, omega: &F::Elem, n: usize) -> Self {
        let terms = |base, len| {
            let mut next = field.one();
            let advance = |ratio| {
                let after = field.mul(&next, &ratio);
                core::mem::replace(&mut next, after)
            };
            powers(field, base).take(len).map(advance).collect::<Vec<_>>()
        };
        let chirp = if let Some(transform) = field.bulk().transform(n, Need::cyclic(2 * n - 1)) {
            let spectrum = mul::spectrum_of(&*transform, &terms(omega, 2 * n - 1));
            Chirp::Cyclic(transform, spectrum)
        } else if let Some(transform) = field.bulk().transform(n / 2, Need::any(2 * n - 1)) {
            let spectrum = mul::spectrum_of(&*transform, &terms(omega, n));
            Chirp::Period(transform, spectrum)
        } else {
            Chirp::Plain(terms(omega, n))
        };
        Self { weights: terms(&invert(field, omega), n), chirp }
    }

    pub fn apply(&self, field: &F, coeffs: &[F::Elem]) -> Vec<F::Elem> {
        let n = self.weights.len();
        let mut weighted = coeffs.to_vec();
        field.bulk().mul_each(&mut weighted, &self.weights);
        weighted.resize(n, field.zero());
        weighted.reverse();

        let window = |transform: &BoxedTransform<F::Elem>, chirp, start, len| {
            let mut spectrum = mul::spectrum_of(&**transform, &weighted);
            transform.pointwise(&mut spectrum, Pointwise::Times(chirp));
            let mut window = vec![field.zero(); len];
            transform.inverse(&mut spectrum, start, &mut window);
            window
        };
        let mut values = match &self.chirp {
            Chirp::Cyclic(transform, chirp) => window(transform, chirp, n - 1, n),
            Chirp::Period(transform, chirp) => fold(field, window(transform, chirp, 0, 2 * n - 1)),
            Chirp::Plain(chirp) => fold(field, mul::product(field, &weighted, chirp)),
        };
        field.bulk().mul_each(&mut values, &self.weights);
        values
    }
}

/// The middle of the product with the whole chirp, from the `product` with its first n terms.
///
/// The next n terms are the same times ω^(n(n − 1)/2), which is 1 for odd n and −1 for even n.
fn fold<F: Field>(field: &F, mut product: Vec<F::Elem>) -> Vec<F::Elem> {
    let mut middle = product.split_off(product.len() / 2);
    let accumulate = if middle.len() % 2 == 1 { add_into } else { sub_into };
    accumulate(field, &mut middle[1..], &product);
    middle
}
