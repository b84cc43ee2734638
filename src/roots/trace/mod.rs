//! Roots in characteristic 2, by Berlekamp's trace algorithm.
//!
//! In GF(2^k) the trace Tr(y) = y + y² + y⁴ + … is 0 or 1, so gcd(f, Tr(βx)) sorts the roots of f
//! into two classes. As β runs through a basis, the traces of βr tell any two roots r apart.
//!
//! Polynomials of degree up to 4, and factors that have come down to it, are solved by [`formulas`].

mod basis;
mod conjugates;
mod division;
mod formulas;
mod quadratic;
mod strides;
#[cfg(test)]
mod tests;

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::goal::Goal;
use crate::field::{Bulk, Field, remember};
use crate::poly::{Modulus, Poly};
use crate::support::{Cancelled, Stream, Watch, parallel};
use basis::Basis;
use conjugates::Conjugates;
use division::{Halves, split_by};
use formulas::Formulas;
pub(super) use formulas::quadratic_roots;

/// Where the tree goes down to quadratics, a factor of degree n carries log₂ n traces and this many
/// more. About one root in a hundred then ends in a factor that needs conjugates of its own.
const SPARE_TRACES: usize = 2;

/// In GF(2^k) up to this k, the formula for a quartic is faster than a split by inherited traces.
const MAX_QUARTIC_LEAF_BITS: usize = 16;

/// Traces of up to this many coefficients are handed down the tree without being reduced.
const MAX_INHERITED_LEN: usize = 64;

/// The degree from which both factors of a split are worth a thread.
const PARALLEL_DEGREE: usize = 96;

/// The share of the work that goes into the conjugates of x.
const CONJUGATES_SHARE: f64 = 0.5;

/// The distinct roots of a monic `f` of degree 1 or more, in no order.
pub(super) fn roots<F: Field>(
    f: &Poly<F>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    search(f, Goal::EVERY, stream, watch)
}

/// Any one root of a monic `f` of degree 1 or more.
pub(super) fn one_root<F: Field>(
    f: &Poly<F>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Option<F::Elem>, Cancelled> {
    Ok(search(f, Goal::Any, stream, watch)?.pop())
}

/// gcd(f, x^q − x), for a monic `f` of degree 1 or more.
pub(super) fn split_part<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Result<Poly<F>, Cancelled> {
    if f.deg() == 1 {
        return Ok(f.clone());
    }
    Ok(Conjugates::new(f, watch)?.split_part(watch)?.into_owned())
}

fn search<F: Field>(
    f: &Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let field = f.field();
    let (formulas, mut roots) = (Formulas::of(field), Vec::with_capacity(f.deg().min(64)));
    if f.deg() <= formulas::max_degree(field) {
        formulas.solve(f.coeffs(), &mut roots);
        return watch.advance(1.0).map(|()| roots);
    }
    let conjugates = Conjugates::new(f, watch.part(CONJUGATES_SHARE))?;
    let part = conjugates.split_part(watch)?;
    if part.deg() <= formulas::max_degree(field) {
        formulas.solve(part.coeffs(), &mut roots);
        return Ok(roots);
    }

    let has_quartic_leaves = field.degree() <= MAX_QUARTIC_LEAF_BITS;
    let tree = TraceTree {
        field,
        formulas: &formulas,
        basis: &remember(field, || Basis::new(field)),
        start: stream.next_u32() as usize % field.degree(),
        leaf_degree: if has_quartic_leaves { formulas::max_degree(field) } else { 2 },
        goal,
    };
    let (coeffs, width) = (tree.traces(&conjugates, 0, part.deg(), watch)?, conjugates.width());
    drop(conjugates);
    let mut leaves = Leaves { roots, quadratics: Vec::new() };
    let traces = Traces { coeffs: &coeffs, width, depth: 0 };
    tree.split(part.coeffs(), traces, &mut leaves, watch.part(1.0 - CONJUGATES_SHARE))?;
    formulas.solve_quadratics(&leaves.quadratics, &mut leaves.roots);
    Ok(leaves.roots)
}

/// What the tree has found. Quadratics wait, so that one inversion serves them all.
struct Leaves<E> {
    roots: Vec<E>,
    /// [c, b] for x² + bx + c.
    quadratics: Vec<[E; 2]>,
}

/// Tr(βx) for the β of this `depth` and of the next few, modulo a polynomial of degree `width`.
struct Traces<'a, E> {
    /// A row of `width` coefficients for each.
    coeffs: &'a [E],
    width: usize,
    depth: usize,
}

impl<E> Traces<'_, E> {
    /// The same without the first `count`.
    fn skip(&self, count: usize) -> Self {
        Self { coeffs: &self.coeffs[count * self.width..], depth: self.depth + count, ..*self }
    }
}

/// A walk down the tree of factors. At depth d it splits by β number `start` + d of the basis.
struct TraceTree<'a, F: Field> {
    field: &'a F,
    formulas: &'a Formulas<'a, F>,
    basis: &'a Basis<F>,
    start: usize,
    /// Factors of up to this degree go to the formulas.
    leaf_degree: usize,
    goal: Goal,
}

impl<F: Field> TraceTree<'_, F> {
    /// Splits a monic product of distinct linear factors, given traces modulo some multiple of it.
    fn split(
        &self,
        f: &[F::Elem],
        traces: Traces<'_, F::Elem>,
        leaves: &mut Leaves<F::Elem>,
        watch: Watch<'_>,
    ) -> Result<(), Cancelled> {
        let degree = f.len() - 1;
        if degree <= self.leaf_degree {
            match f {
                [c, b, _] => leaves.quadratics.push([c.clone(), b.clone()]),
                _ => self.formulas.solve(f, &mut leaves.roots),
            }
            return watch.advance(1.0);
        }
        if traces.coeffs.is_empty() || traces.width > MAX_INHERITED_LEN.max(degree) {
            let coeffs = &self.renew(f, &traces, watch)?;
            return self.split(f, Traces { coeffs, width: degree, ..traces }, leaves, watch);
        }
        match split_by(self.field, f, &traces.coeffs[..traces.width], watch)? {
            Some(halves) => self.descend(halves, traces.skip(1), leaves, watch),
            None => self.split(f, traces.skip(1), leaves, watch),
        }
    }

    fn descend(
        &self,
        [a, b]: Halves<F::Elem>,
        traces: Traces<'_, F::Elem>,
        leaves: &mut Leaves<F::Elem>,
        watch: Watch<'_>,
    ) -> Result<(), Cancelled> {
        let (small, large) = if a.len() <= b.len() { (&a, &b) } else { (&b, &a) };
        if self.goal == Goal::Any {
            return self.split(small, traces, leaves, watch);
        }
        let split = |f: &[F::Elem], leaves: &mut Leaves<F::Elem>| {
            let share = (f.len() - 1) as f64 / (a.len() + b.len() - 2) as f64;
            self.split(f, Traces { ..traces }, leaves, watch.part(share))
        };
        if small.len() <= PARALLEL_DEGREE {
            split(small, leaves)?;
            return split(large, leaves);
        }
        let mut more = Leaves { roots: Vec::new(), quadratics: Vec::new() };
        let results = parallel::join(true, || split(small, &mut more), || split(large, leaves));
        leaves.roots.append(&mut more.roots);
        leaves.quadratics.append(&mut more.quadratics);
        results.0.and(results.1)
    }

    /// Traces modulo `f` itself: the inherited ones reduced, or new ones if those have run out.
    fn renew(
        &self,
        f: &[F::Elem],
        inherited: &Traces<'_, F::Elem>,
        watch: Watch<'_>,
    ) -> Result<Vec<F::Elem>, Cancelled> {
        let (field, degree) = (self.field, f.len() - 1);
        let f = Poly::from_vec(field, f.to_vec());
        if inherited.coeffs.is_empty() {
            let conjugates = Conjugates::new(&f, watch.cancel_only())?;
            return self.traces(&conjugates, inherited.depth, degree, watch);
        }
        let (modulus, count) = (Modulus::new(f), self.trace_count(degree));
        let mut coeffs = Vec::with_capacity(count * degree);
        for (i, trace) in inherited.coeffs.chunks(inherited.width).take(count).enumerate() {
            coeffs.extend(modulus.reduce(&Poly::from_vec(field, trace.to_vec())).into_coeffs());
            coeffs.resize((i + 1) * degree, field.zero());
            watch.poll()?;
        }
        Ok(coeffs)
    }

    /// Tr(βx) from `depth` on, for a factor of this `degree`, as far as the basis lasts.
    fn traces(
        &self,
        conjugates: &Conjugates<'_, F>,
        depth: usize,
        degree: usize,
        watch: Watch<'_>,
    ) -> Result<Vec<F::Elem>, Cancelled> {
        let (field, k, width) = (self.field, self.field.degree(), conjugates.width());
        assert!(depth < k, "the traces of a basis tell any two elements of a field apart");
        // At least doubling the depth bounds the renewals, whoever chose the roots.
        let count = self.trace_count(degree).max(depth).min(k - depth);
        let mut coeffs = vec![field.zero(); count * width];
        for (depth, trace) in (depth..).zip(coeffs.chunks_mut(width)) {
            conjugates.trace(
                trace,
                self.basis.conjugates(field, (self.start + depth) % k),
                watch,
            )?;
        }
        Ok(coeffs)
    }

    /// How many traces a factor of this degree carries.
    fn trace_count(&self, degree: usize) -> usize {
        degree.ilog2() as usize + if self.leaf_degree == 2 { SPARE_TRACES } else { 0 }
    }
}

/// a, a², a⁴, …: one for each degree of the field.
fn conjugates_of<F: Field>(field: &F, a: F::Elem) -> impl Iterator<Item = F::Elem> {
    core::iter::successors(Some(a), |a| Some(field.square(a))).take(field.degree())
}

/// Σ weight·row, for rows that are `width` wide.
fn combination<F: Field>(
    field: &F,
    weights: &[F::Elem],
    rows: &[F::Elem],
    width: usize,
) -> Vec<F::Elem> {
    let mut sum = vec![field.zero(); width];
    field.bulk().mat_mul(&mut sum, weights, rows, width);
    sum
}
