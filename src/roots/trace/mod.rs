//! Roots in characteristic 2, by Berlekamp's trace algorithm.
//!
//! In GF(2^k) the trace Tr(y) = y + y² + y⁴ + … is 0 or 1, so gcd(f, Tr(βx)) sorts the roots of f
//! into two classes. As β runs through a basis, the traces of βr tell any two roots r apart.

mod basis;
mod conjugates;
mod division;
mod quadratic;
#[cfg(test)]
mod tests;

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::goal::Goal;
use crate::field::{Bulk, Field, remember};
use crate::poly::{Modulus, Poly};
use crate::support::{Cancelled, Stream, Watch, parallel, unwatched};
use basis::Basis;
use conjugates::Conjugates;
use division::{SHORT_LEN, exact_quotient, remainder};

/// A factor of degree n carries log₂ n traces and this many more. About one root in a hundred then
/// ends in a factor that has run out and needs conjugates of its own.
const SPARE_TRACES: usize = 2;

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

/// The roots of each of several monic polynomials of one field and one degree, 3 or more.
pub(super) fn roots_of_each<F: Field>(
    polys: &[&Poly<F>],
    stream: &mut Stream,
) -> Vec<Vec<F::Elem>> {
    let coeffs: Vec<_> = polys.iter().map(|f| f.coeffs()).collect();
    let mut all_rows = polys[0].field().bulk().conjugates_in_lanes(&coeffs).into_iter().flatten();
    let solve = |f: &&Poly<F>| {
        unwatched(|watch| match all_rows.next() {
            Some(rows) => search_from(Conjugates::from_rows(f, rows), Goal::EVERY, stream, watch),
            None => roots(f, stream, watch),
        })
    };
    polys.iter().map(solve).collect()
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
    Conjugates::new(f, watch)?.split_part(watch)
}

fn search<F: Field>(
    f: &Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    if f.deg() <= 2 {
        return Ok(quadratic::roots(f));
    }
    search_from(Conjugates::new(f, watch.part(CONJUGATES_SHARE))?, goal, stream, watch)
}

fn search_from<F: Field>(
    conjugates: Conjugates<'_, F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let field = conjugates.field();
    let part = conjugates.split_part(watch)?;

    let mut leaves = Leaves::with_capacity(part.deg());
    if part.deg() <= 2 {
        leaves.push(&part);
    } else {
        let basis = remember(field, || Basis::new(field));
        let search =
            Search { basis: &basis, start: stream.next_u32() as usize % field.degree(), goal };
        let traces = search.traces(&conjugates, 0, trace_count(part.deg()), watch)?;
        drop(conjugates);
        search.split(&part, &traces, 0, &mut leaves, watch.part(1.0 - CONJUGATES_SHARE))?;
    }
    quadratic::solve_all(field, &leaves.quadratics, &mut leaves.roots);
    Ok(leaves.roots)
}

fn trace_count(degree: usize) -> usize {
    degree.ilog2() as usize + SPARE_TRACES
}

/// Factors of degree 1 and 2. The latter wait, so that one inversion serves them all.
struct Leaves<E> {
    roots: Vec<E>,
    /// [c, b] for x² + bx + c.
    quadratics: Vec<[E; 2]>,
}

impl<E: Clone> Leaves<E> {
    fn with_capacity(degree: usize) -> Self {
        Self { roots: Vec::with_capacity(degree), quadratics: Vec::with_capacity(degree / 2) }
    }

    fn push<F: Field<Elem = E>>(&mut self, f: &Poly<F>) {
        match f.coeffs() {
            [root, _] => self.roots.push(root.clone()),
            [c, b, _] => self.quadratics.push([c.clone(), b.clone()]),
            _ => debug_assert_eq!(f.deg(), 0),
        }
    }
}

/// A walk down the tree of factors. At depth d it splits by β number `start` + d of the basis.
struct Search<'a, F: Field> {
    basis: &'a Basis<F>,
    start: usize,
    goal: Goal,
}

impl<F: Field> Search<'_, F> {
    /// Splits a monic product of distinct linear factors down to degree 2.
    ///
    /// `traces` are those of this depth and the next few, modulo some multiple of `f`.
    fn split(
        &self,
        f: &Poly<F>,
        traces: &[Vec<F::Elem>],
        depth: usize,
        leaves: &mut Leaves<F::Elem>,
        watch: Watch<'_>,
    ) -> Result<(), Cancelled> {
        if f.deg() <= 2 {
            leaves.push(f);
            return watch.advance(1.0);
        }
        let renewed = self.renew(f, traces, depth, watch)?;
        let (traces, field) = (renewed.as_deref().unwrap_or(traces), f.field());
        for (i, trace) in traces.iter().enumerate() {
            let trace = Poly::from_vec(field, remainder(trace.clone(), f));
            if trace.deg() > 0 {
                // It takes only the values 0 and 1 on the roots, and it is not constant.
                let zeros = f.gcd_watched(&trace, watch.cancel_only())?;
                let ones = exact_quotient(f, &zeros);
                return self.descend([zeros, ones], &traces[i + 1..], depth + i + 1, leaves, watch);
            }
        }
        self.split(f, &[], depth + traces.len(), leaves, watch)
    }

    fn descend(
        &self,
        [a, b]: [Poly<F>; 2],
        traces: &[Vec<F::Elem>],
        depth: usize,
        leaves: &mut Leaves<F::Elem>,
        watch: Watch<'_>,
    ) -> Result<(), Cancelled> {
        let (small, large) = if a.deg() <= b.deg() { (&a, &b) } else { (&b, &a) };
        if self.goal == Goal::Any {
            return self.split(small, traces, depth, leaves, watch);
        }
        let split = |f: &Poly<F>, leaves: &mut Leaves<F::Elem>| {
            let share = f.deg() as f64 / (a.deg() + b.deg()) as f64;
            self.split(f, traces, depth, leaves, watch.part(share))
        };
        if small.deg() < PARALLEL_DEGREE {
            split(small, leaves)?;
            return split(large, leaves);
        }
        let mut more = Leaves::with_capacity(small.deg());
        let results = parallel::join(true, || split(small, &mut more), || split(large, leaves));
        leaves.roots.append(&mut more.roots);
        leaves.quadratics.append(&mut more.quadratics);
        results.0.and(results.1)
    }

    /// Traces modulo `f` itself, if the inherited ones have run out or are long.
    fn renew(
        &self,
        f: &Poly<F>,
        traces: &[Vec<F::Elem>],
        depth: usize,
        watch: Watch<'_>,
    ) -> Result<Option<Vec<Vec<F::Elem>>>, Cancelled> {
        let Some(first) = traces.first() else {
            // At least doubling the depth bounds the renewals, whoever chose the roots.
            let conjugates = Conjugates::new(f, watch.cancel_only())?;
            return self
                .traces(&conjugates, depth, trace_count(f.deg()).max(depth), watch)
                .map(Some);
        };
        if first.len() <= SHORT_LEN.max(f.deg()) {
            return Ok(None);
        }
        let modulus = Modulus::new(f.clone());
        let reduce = |trace: &Vec<F::Elem>| {
            let mut trace = modulus.reduce(&Poly::from_vec(f.field(), trace.clone())).into_coeffs();
            trace.resize(f.deg(), f.field().zero());
            watch.poll().map(|()| trace)
        };
        traces
            .iter()
            .take(trace_count(f.deg()))
            .map(reduce)
            .collect::<Result<Vec<_>, _>>()
            .map(Some)
    }

    /// Tr(βx) for `count` depths, or as many as the basis has left.
    fn traces(
        &self,
        conjugates: &Conjugates<'_, F>,
        depth: usize,
        count: usize,
        watch: Watch<'_>,
    ) -> Result<Vec<Vec<F::Elem>>, Cancelled> {
        let (field, k) = (conjugates.field(), conjugates.field().degree());
        assert!(depth < k, "the traces of a basis tell any two elements of a field apart");
        let mut traces = Vec::with_capacity(count);
        for depth in depth..k.min(depth + count) {
            traces.push(conjugates.trace(self.basis.conjugates(field, (self.start + depth) % k)));
            watch.poll()?;
        }
        Ok(traces)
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
