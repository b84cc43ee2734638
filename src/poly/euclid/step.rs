//! One step of Euclid's algorithm.

use core::mem::swap;

use crate::field::{Bulk, Field, invert};
use crate::poly::{Poly, trim};

/// Up to this degree, a quotient is taken term by term.
const SHORT_QUOTIENT: usize = 4;

/// What a step does, as far as the tops of the polynomials show it.
pub(super) struct EuclidStep<'a, E> {
    /// The degree of the quotient.
    pub drop: usize,
    /// The divisor's leading coefficient.
    pub lead: &'a E,
    /// The factor by which the remainder is scaled, if any.
    pub scale: Option<&'a E>,
}

/// Is told of each step in turn. It is `dyn` so that one copy of the half-gcd serves every caller.
pub(super) type Observer<'a, E> = Option<&'a dyn Fn(EuclidStep<'_, E>)>;

/// (a, b) ← (b, a non-zero multiple of a mod b), for deg a ≥ deg b ≥ 0, and the same linear map on
/// each pair in `cofactors`.
pub(super) fn euclid_step<F: Field>(
    pair: &mut [Poly<F>; 2],
    cofactors: &mut [[Poly<F>; 2]],
    observe: Observer<'_, F::Elem>,
) {
    let [a, b] = &*pair;
    let (drop, lead, weights) = (a.deg() - b.deg(), &b.coeffs[b.deg()], eliminating_weights(a, b));
    if let Some(observe) = observe {
        observe(EuclidStep { drop, lead, scale: weights.as_ref().map(|[scale, ..]| scale) });
    }
    if let Some(weights) = &weights {
        for [a, b] in cofactors.iter_mut().chain([pair]) {
            combine(a, 0, b, weights);
            swap(a, b);
        }
    } else if drop <= SHORT_QUOTIENT {
        // Common in tiny fields, where an inversion is cheap.
        let (field, unit) = (a.field.clone(), invert(&b.field, lead));
        while let Some(excess) = pair[0].coeffs.len().checked_sub(pair[1].coeffs.len()) {
            let term = field.neg(&field.mul(&pair[0].coeffs[pair[0].deg()], &unit));
            let weights = [field.one(), term, field.zero()];
            cofactors
                .iter_mut()
                .chain([&mut *pair])
                .for_each(|[a, b]| combine(a, excess, b, &weights));
        }
        cofactors.iter_mut().chain([pair]).for_each(|pair| pair.swap(0, 1));
    } else {
        let quotient = a.quotient(b);
        pair[0] = a.remainder_given(&quotient, b);
        pair.swap(0, 1);
        for [a, b] in cofactors {
            *a -= &quotient * &*b;
            swap(a, b);
        }
    }
}

/// The terms of a from x^`start` up ← s·(themselves) + (u + v·x)·b.
fn combine<F: Field>(a: &mut Poly<F>, start: usize, b: &Poly<F>, weights: &[F::Elem; 3]) {
    let reach = start + b.coeffs.len() + usize::from(!a.field.is_zero(&weights[2]));
    if a.coeffs.len() < reach {
        a.coeffs.resize(reach, a.field.zero());
    }
    a.field.bulk().euclid_step(&mut a.coeffs[start..], &b.coeffs, weights);
    trim(&a.field, &mut a.coeffs);
}

/// [s, u, v] such that s·a + (u + v·x)·b has lower degree than b, when the quotient is at most
/// linear, as it nearly always is. Scaling a saves an inversion.
fn eliminating_weights<F: Field>(a: &Poly<F>, b: &Poly<F>) -> Option<[F::Elem; 3]> {
    let field = &a.field;
    match (&a.coeffs[..], &b.coeffs[..], a.deg() - b.deg()) {
        ([.., a0], [.., b0], 0) => Some([b0.clone(), field.neg(a0), field.zero()]),
        ([.., a1, a0], [.., b1, b0], 1) => {
            let u = field.sub(&field.mul(a0, b1), &field.mul(a1, b0));
            Some([field.square(b0), u, field.neg(&field.mul(a0, b0))])
        }
        _ => None,
    }
}
