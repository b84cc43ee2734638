//! Polynomials up to degree 3, which are reducible just when they have a root.

use alloc::vec::Vec;

use super::Part;
use crate::field::Order;
use crate::radical::is_square_element;
use crate::roots::tiny;
use crate::support::Stream;
use crate::{Field, Poly, count_roots};

pub(crate) const MAX_DEGREE: usize = 3;

/// The factors of a non-zero `f` in their order, if its degree is at most 2 and its roots are a
/// [`tiny`] call. Leaving before the engine is twice as fast over GF(3) (Intel Skylake).
#[inline]
pub(super) fn tiny_factors<F: Field>(
    f: &Poly<F>,
    stream: &mut Stream,
) -> Option<Vec<(Poly<F>, usize)>> {
    if f.deg() > 2 {
        return None;
    }
    let roots = tiny::early_roots(f, stream)?;
    let linear = |root, power| (Poly::linear(f.field(), root), power);
    Some(match &roots[..] {
        [] if f.deg() == 0 => Vec::new(),
        [] => [(f.monic(), 1)].into(),
        [root] => [linear(root, f.deg())].into(),
        // Factors are in the order of their constant terms.
        [r, s, ..] if f.field().neg(r) < f.field().neg(s) => [linear(r, 1), linear(s, 1)].into(),
        [r, s, ..] => [linear(s, 1), linear(r, 1)].into(),
    })
}

/// The factors of `f`, in no order, from its distinct `roots`.
pub(super) fn factors<F: Field>(f: &Poly<F>, roots: &[F::Elem]) -> Vec<Part<Poly<F>>> {
    let (field, n) = (f.field(), f.deg());
    debug_assert!(n <= MAX_DEGREE);
    let linear = |root: &F::Elem, power| Part::irreducible(Poly::linear(field, root), power);
    match roots {
        _ if roots.len() == n => roots.iter().map(|root| linear(root, 1)).collect(),
        [] => [Part::irreducible(f.monic(), 1)].into(),
        [root] if n == 2 => [linear(root, 2)].into(),
        [root] => match cofactor(f, root) {
            rest if field.is_zero(&rest.eval(root)) => [linear(root, 3)].into(),
            rest => [linear(root, 1), Part::irreducible(rest, 1)].into(),
        },
        [r, s] if field.is_zero(&cofactor(f, r).eval(r)) => [linear(r, 2), linear(s, 1)].into(),
        [r, s, ..] => [linear(r, 1), linear(s, 2)].into(),
    }
}

/// The monic quotient of a cubic by x − `root`, by Horner's rule.
fn cofactor<F: Field>(cubic: &Poly<F>, root: &F::Elem) -> Poly<F> {
    let (field, mut coeffs) = (cubic.field(), cubic.coeffs()[1..].to_vec());
    for i in [1, 0] {
        coeffs[i] = field.add(&coeffs[i], &field.mul(root, &coeffs[i + 1]));
    }
    Poly::from_vec(field, coeffs).into_monic()
}

/// The degrees of the factors of `f`, ascending and with multiplicity.
pub(crate) fn degrees<F: Field>(f: &Poly<F>) -> &'static [usize] {
    let (field, n, order) = (f.field(), f.deg(), Order::of(f.field()));
    let all_linear = &[1; MAX_DEGREE][..n];
    if n < 2 {
        return all_linear;
    }
    let (with_quadratic, irreducible): (&[_], &[_]) =
        if n == 2 { (&[2], &[2]) } else { (&[1, 2], &[3]) };
    let discriminant = discriminant(field, f.coeffs());
    if field.is_zero(&discriminant) {
        // At these degrees only a linear factor can repeat, and it leaves room for no other kind.
        all_linear
    } else if !order.is_even() && !is_square_element(field, &discriminant) {
        // The Frobenius map is an odd permutation of the roots, so it swaps two (Stickelberger).
        with_quadratic
    } else if !order.is_even() && n == 2 {
        all_linear
    } else {
        match count_roots(f) {
            Ok(0) => irreducible,
            Ok(1) => with_quadratic,
            _ => all_linear,
        }
    }
}

/// For a cubic. In characteristic 3 a polynomial in x³ is a cube, which takes no product to see.
pub(super) fn has_repeated_root<F: Field>(f: &Poly<F>) -> bool {
    let field = f.field();
    (Order::of(field).p_capped == 3 && f.stride() == 3)
        || field.is_zero(&discriminant(field, f.coeffs()))
}

/// The discriminant of a quadratic or a cubic.
fn discriminant<F: Field>(field: &F, coeffs: &[F::Elem]) -> F::Elem {
    let times = |k: i64, a: &F::Elem, b: &F::Elem| field.mul(&field.integer(k), &field.mul(a, b));
    match coeffs {
        [c, b, a] => field.sub(&field.square(b), &times(4, a, c)),
        [d, c, b, a] => {
            // b²c² + 18abcd − 27a²d² − 4ac³ − 4b³d.
            let (ad, bc) = (field.mul(a, d), field.mul(b, c));
            let terms = [
                times(18, &ad, &bc),
                times(-27, &ad, &ad),
                times(-4, &field.mul(a, c), &field.square(c)),
                times(-4, &field.mul(b, d), &field.square(b)),
            ];
            terms.iter().fold(field.square(&bc), |sum, term| field.add(&sum, term))
        }
        _ => unreachable!("the degree is 2 or 3"),
    }
}
