//! The roots of the lowest degrees, by formula.

use crate::field::{Field, minus_half};
use crate::poly::Poly;
use crate::radical::least_sqrt;
use crate::support::Stream;

/// The root of a monic polynomial of degree 1, and none for a constant.
pub(super) fn linear_root<F: Field>(f: &Poly<F>) -> Option<F::Elem> {
    (f.deg() == 1).then(|| f.field().neg(&f.coeffs()[0]))
}

/// The distinct roots of a monic polynomial of degree at most 1, or 2 if the characteristic is odd.
pub(super) fn roots<F: Field>(
    f: &Poly<F>,
    stream: &mut Stream,
) -> impl Iterator<Item = F::Elem> + use<F> {
    let roots = match f.coeffs() {
        [c, b, _] => quadratic_roots(f.field(), b, c, stream),
        _ => [linear_root(f), None],
    };
    roots.into_iter().flatten()
}

/// The distinct roots of x² + bx + c in odd characteristic.
pub(super) fn quadratic_roots<F: Field>(
    field: &F,
    b: &F::Elem,
    c: &F::Elem,
    stream: &mut Stream,
) -> [Option<F::Elem>; 2] {
    let centre = field.mul(b, &minus_half(field));
    let radius = least_sqrt(field, &field.sub(&field.square(&centre), c), stream);
    let first = radius.as_ref().map(|r| field.add(&centre, r));
    let second = radius.filter(|r| !field.is_zero(r)).map(|r| field.sub(&centre, &r));
    [first, second]
}
