//! Quadratics in characteristic 2.
//!
//! With x = by, the equation x² + bx + c = 0 becomes y² + y = c/b², which is linear over GF(2).

use alloc::vec;
use alloc::vec::Vec;

use super::basis::{first_such, unit_vector};
use super::{combination, conjugates_of};
use crate::field::{Field, invert_all, remember};
use crate::poly::Poly;
use crate::support::LazyTable;

/// The largest k for which a field may keep a solution for each bit, which is k² bits.
const MAX_TABLE_DEGREE: usize = 2048;

/// The distinct roots of a monic `f` of degree 1 or 2.
pub(super) fn roots<F: Field>(f: &Poly<F>) -> Vec<F::Elem> {
    let field = f.field();
    match f.coeffs() {
        [c, b, _] if field.is_zero(b) => {
            conjugates_of(field, c.clone()).last().into_iter().collect()
        }
        [c, b, _] => {
            let mut roots = Vec::new();
            solve_all(field, &[[c.clone(), b.clone()]], &mut roots);
            roots
        }
        linear => vec![linear[0].clone()],
    }
}

/// Appends the roots of x² + bx + c for each [c, b], where b ≠ 0.
pub(super) fn solve_all<F: Field>(
    field: &F,
    quadratics: &[[F::Elem; 2]],
    roots: &mut Vec<F::Elem>,
) {
    if quadratics.is_empty() {
        return;
    }
    let solver = remember(field, || Solver::new(field));
    let mut scales: Vec<_> = quadratics.iter().map(|[_, b]| field.square(b)).collect();
    invert_all(field, &mut scales);
    for ([c, b], scale) in quadratics.iter().zip(&scales) {
        let u = field.mul(c, scale);
        let y = solver.apply(field, &u);
        if field.add(&field.square(&y), &y) == u {
            let root = field.mul(b, &y);
            roots.extend([field.add(&root, b), root]);
        }
    }
}

/// A linear map that takes u to a solution of y² + y = u, if there is one.
struct Solver<F: Field> {
    /// For an even k, the wᵢ of Hilbert's Theorem 90: y = Σ wᵢ·u^(2^i), with wᵢ = Σ_(j>i) δ^(2^j)
    /// and Tr(δ) = 1.
    weights: Option<Vec<F::Elem>>,
    /// The image of each bit of the index.
    images: LazyTable<Vec<F::Elem>>,
}

impl<F: Field> Solver<F> {
    fn new(field: &F) -> Self {
        // The sums of the later conjugates, each found as Tr(δ) minus the earlier ones.
        let weights = |delta: &F::Elem| -> Vec<_> {
            let step = |rest: &mut F::Elem, conjugate| {
                *rest = field.add(rest, &conjugate);
                Some(rest.clone())
            };
            conjugates_of(field, delta.clone()).scan(field.one(), step).collect()
        };
        let has_trace_one = |delta: &F::Elem| weights(delta).last() == Some(&field.zero());
        let is_even = field.degree().is_multiple_of(2);
        let weights = is_even.then(|| weights(&first_such(field, has_trace_one)));
        Self { weights, images: LazyTable::default() }
    }

    fn apply(&self, field: &F, u: &F::Elem) -> F::Elem {
        let k = field.degree();
        let make = || (0..k).map(|j| self.by_conjugates(field, &unit_vector(field, j))).collect();
        let Some(images) = self.images.get((k <= MAX_TABLE_DEGREE).into(), k, make) else {
            return self.by_conjugates(field, u);
        };
        let add_word = |mut y: F::Elem, (mut bits, images): (u64, &[F::Elem])| {
            while bits != 0 {
                y = field.add(&y, &images[bits.trailing_zeros() as usize]);
                bits &= bits - 1;
            }
            y
        };
        match field.elem_to_u64(u) {
            Some(bits) => add_word(field.zero(), (bits, images)),
            None => (field.index_of(u).iter_u64_digits().zip(images.chunks(64)))
                .fold(field.zero(), add_word),
        }
    }

    fn by_conjugates(&self, field: &F, u: &F::Elem) -> F::Elem {
        let Some(weights) = &self.weights else {
            // The half-trace u + u⁴ + u¹⁶ + …
            let next = |y: F::Elem, _| field.add(&field.square(&field.square(&y)), u);
            return (0..field.degree() / 2).fold(u.clone(), next);
        };
        let conjugates: Vec<_> = conjugates_of(field, u.clone()).collect();
        combination(field, weights, &conjugates, 1).swap_remove(0)
    }
}
