//! Division in characteristic 2, for quotients too short to repay a reciprocal.

use alloc::vec::Vec;

use crate::field::{Bulk, Field};
use crate::poly::Poly;

/// Up to this many coefficients, a polynomial is divided in place.
pub(super) const SHORT_LEN: usize = 24;

/// Long division by a monic `f` of degree n ≥ 1, two digits at a time.
///
/// It leaves the remainder in the first n places of `a`, and the quotient above it.
pub(super) fn divide_in_place<F: Field>(a: &mut [F::Elem], f: &Poly<F>) {
    let (field, n) = (f.field(), f.deg());
    let (tail, mut len) = (&f.coeffs()[..n], a.len());
    while len >= n + 2 {
        let v = a[len - 1].clone();
        let u = field.add(&a[len - 2], &field.mul(&v, &tail[n - 1]));
        len -= 2;
        a[len] = u.clone();
        field.bulk().euclid_step(&mut a[len - n..len], tail, &[field.one(), u, v]);
    }
    if len > n {
        let weights = [field.one(), a[n].clone(), field.zero()];
        field.bulk().euclid_step(&mut a[..n], tail, &weights);
    }
}

/// `a` modulo a monic `f`, in time that suits a short quotient.
pub(super) fn remainder<F: Field>(mut a: Vec<F::Elem>, f: &Poly<F>) -> Vec<F::Elem> {
    divide_in_place(&mut a, f);
    a.truncate(f.deg());
    a
}

/// f/g, for a monic divisor g.
pub(super) fn exact_quotient<F: Field>(f: &Poly<F>, g: &Poly<F>) -> Poly<F> {
    let (field, n) = (f.field(), g.deg());
    if f.deg() >= SHORT_LEN {
        return f / g;
    }
    let mut coeffs = f.coeffs().to_vec();
    divide_in_place(&mut coeffs, g);
    coeffs.drain(..n);
    Poly::from_vec(field, coeffs)
}
