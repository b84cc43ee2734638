//! The half-gcd of Knuth and Schönhage: many steps of Euclid's algorithm at once.
//!
//! The quotients that lower the degree by k depend only on the top 2k + 1 coefficients. So half of
//! them can be found from half of the coefficients, and applied to the rest as one matrix. Only the
//! middle of that product matters to the other half, so transforms of length k do (van der Hoeven).

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::step::{Observer, euclid_step};
use crate::field::{Bulk, Field};
use crate::kernel::transform::{BoxedTransform, Need, Pointwise, Spectrum, Transform};
use crate::poly::{Poly, mul};
use crate::support::{Cancelled, Watch, parallel};

/// From this transform length up, the entries of a matrix are worth a thread each.
const PARALLEL_LEN: usize = 200;

/// A product of Euclidean steps, row by row. Each row is right up to a constant factor.
pub(super) struct Matrix<F: Field>(pub [[Poly<F>; 2]; 2]);

/// How far to lower a degree of `n` with one half-gcd: by a quarter or more, and by a k for which the
/// products at every depth just fit a transform. If it is not cyclic, they have length 3k/2.
pub(super) fn step_size<F: Field>(field: &F, n: usize) -> usize {
    let len = |need| field.bulk().any_transform(need).map(|transform| transform.len());
    let fitted = len(Need::cyclic(n / 4)).or_else(|| Some(len(Need::any(n / 2))? * 2 / 3));
    let fitted = fitted.unwrap_or(n / 2).min(n);
    fitted - fitted / 32
}

/// The matrix that takes (a, b), where deg a ≥ deg b, to the consecutive remainders (c, d) with
/// deg c ≥ deg a − k > deg d.
#[inline(never)]
pub(super) fn half_gcd<F: Field>(
    a: &Poly<F>,
    b: &Poly<F>,
    k: usize,
    observe: Observer<'_, F::Elem>,
    watch: Watch<'_>,
) -> Result<Matrix<F>, Cancelled> {
    let field = &a.field;
    let cut = a.deg().saturating_sub(2 * k);
    let top = |f: &Poly<F>| Poly::from_vec(field, f.coeffs.get(cut..).unwrap_or_default().to_vec());
    let pair = [top(a), top(b)];
    let n = pair[0].deg();
    if pair[1].coeffs.len() <= n - k || k < field.bulk().cutoffs().half_gcd / 5 {
        return watch.advance(1.0).map(|()| by_steps(pair, n - k, observe));
    }

    // The terms that the second half needs, if the first lowers the degree by `drop`.
    let ([a, b], middle) = (&pair, |drop: usize| (n + drop).saturating_sub(2 * k)..n - drop + 1);
    let operands = |drop| Operands::new([a, b], drop, middle(drop), k + 1);
    // Their spectra seldom depend on the first half, whose last levels use only one thread.
    let (first, ahead) = if const { parallel::IS_ON } && observe.is_none() && k >= PARALLEL_LEN {
        parallel::join(true, || half_gcd(a, b, k / 2, None, watch.part(0.5)), || operands(k / 2))
    } else {
        (half_gcd(a, b, k / 2, observe, watch.part(0.5)), None)
    };
    let mut first = first?;
    let operands = ahead.filter(|_| first.drop() == k / 2).or_else(|| operands(first.drop()));
    let (mut pair, mut transformed) = first.apply_with(operands, [a, b], middle(first.drop()));
    let goal = n - k - middle(first.drop()).start;
    watch.poll()?;
    if pair[1].coeffs.len() <= goal {
        return Ok(first);
    }
    if first.drop() < k / 2 {
        // A long quotient straddles the middle. Taking it keeps the second half short.
        let mut columns = first.transposed().0;
        euclid_step(&mut pair, &mut columns, observe);
        (first, transformed) = (Matrix(columns).transposed(), None);
    }
    let second = half_gcd(&pair[0], &pair[1], pair[0].deg() - goal, observe, watch.part(0.5))?;
    Ok(second.times(&first, transformed))
}

/// The same, one step at a time, down to a degree below `goal`.
fn by_steps<F: Field>(
    mut pair: [Poly<F>; 2],
    goal: usize,
    observe: Observer<'_, F::Elem>,
) -> Matrix<F> {
    let field = &pair[0].field.clone();
    if observe.is_none()
        && pair[1].coeffs.len() > goal
        && let Some(rows) = field.bulk().cofactors([&pair[0].coeffs, &pair[1].coeffs], goal)
    {
        return Matrix(rows.map(|row| row.map(|coeffs| Poly::from_vec(field, coeffs))));
    }
    let mut columns = Matrix::identity(field).0;
    while pair[1].coeffs.len() > goal {
        euclid_step(&mut pair, &mut columns, observe);
    }
    Matrix(columns).transposed()
}

/// A matrix's entries under a transform.
struct Transformed<E>(BoxedTransform<E>, [[Spectrum; 2]; 2]);

/// A pair of remainders under a transform, whole or in overlapping pieces.
struct Operands<E> {
    ring: BoxedTransform<E>,
    /// Each with the terms of its product that follow those from the piece before.
    pieces: Vec<([Spectrum; 2], Range<usize>)>,
}

impl<E: Clone + Sync> Operands<E> {
    /// For these `terms` of the products by a matrix of this `degree`, which cancels all higher ones.
    /// The transform has at least this length, which exceeds the degree or holds all the terms.
    /// `None` if it does not pay.
    fn new<F: Field<Elem = E>>(
        pair: [&Poly<F>; 2],
        degree: usize,
        terms: Range<usize>,
        len: usize,
    ) -> Option<Self> {
        let need = Need { cyclic_len: len, other_len: Some(len.max(terms.end)) };
        let (ring, mut pieces) = (pair[0].field.bulk().transform(degree, need)?, Vec::new());
        let mut next = terms.start;
        while next < terms.end {
            // What wraps around either cancels, or lands below the terms.
            let is_whole = terms.end <= ring.len();
            let start = if is_whole { 0 } else { next.saturating_sub(degree) };
            let end = if is_whole { terms.end } else { terms.end.min(next + ring.len() - degree) };
            let spectra = both(len, |i| {
                let coeffs = pair[i].coeffs.get(start..).unwrap_or_default();
                let reach = if is_whole { coeffs.len() } else { coeffs.len().min(end - start) };
                mul::spectrum_of(&*ring, &coeffs[..reach])
            });
            pieces.push((spectra, next - start..end - start));
            next = end;
        }
        Some(Self { ring, pieces })
    }
}

/// `[f(0), f(1)]`, side by side if transforms of this length are worth it.
fn both<T: Send>(len: usize, f: impl Fn(usize) -> T + Sync) -> [T; 2] {
    parallel::join(len >= PARALLEL_LEN, || f(0), || f(1)).into()
}

impl<F: Field> Matrix<F> {
    fn identity(field: &F) -> Self {
        let (zero, one) = (|| Poly::zero(field.clone()), || Poly::one(field.clone()));
        Self([[one(), zero()], [zero(), one()]])
    }

    fn transposed(self) -> Self {
        let Self([[a, b], [c, d]]) = self;
        Self([[a, c], [b, d]])
    }

    fn field(&self) -> &F {
        &self.0[0][0].field
    }

    /// The sum of the degrees of the quotients, which no entry's degree exceeds.
    pub fn drop(&self) -> usize {
        self.0[1][1].deg()
    }

    fn transformed(&self, ring: BoxedTransform<F::Elem>) -> Transformed<F::Elem> {
        let entries = both(ring.len(), |i| spectra(&*ring, &self.0[i]));
        Transformed(ring, entries)
    }

    /// The remainders that this matrix takes (a, b) to.
    pub fn apply(&self, a: &Poly<F>, b: &Poly<F>) -> [Poly<F>; 2] {
        let len = a.coeffs.len() - self.drop();
        self.apply_with(Operands::new([a, b], self.drop(), 0..len, len), [a, b], 0..len).0
    }

    /// These `terms` of the same, moved down to x⁰, and the entries under the operands' transform.
    fn apply_with(
        &self,
        operands: Option<Operands<F::Elem>>,
        [a, b]: [&Poly<F>; 2],
        terms: Range<usize>,
    ) -> ([Poly<F>; 2], Option<Transformed<F::Elem>>) {
        let (field, len) = (self.field(), terms.len());
        let Some(Operands { ring, pieces }) = operands else {
            let part = |f: &Poly<F>, g: &Poly<F>| {
                Poly::from_vec(field, mul::window(field, &f.coeffs, &g.coeffs, terms.start, len))
            };
            return (both(len, |i| part(&self.0[i][0], a) + part(&self.0[i][1], b)), None);
        };
        let known = self.transformed(ring);
        let Transformed(ring, entries) = &known;
        (both(len, |i| dots(field, &**ring, &entries[i], &pieces, len)), Some(known))
    }

    /// `self` × `other`, given the transforms of `other` if they are still at hand.
    fn times(&self, other: &Self, known: Option<Transformed<F::Elem>>) -> Self {
        let (field, len) = (self.field(), self.drop() + other.drop() + 1);
        let fresh =
            || Some(other.transformed(field.bulk().transform(other.drop(), Need::any(len))?));
        let Some(Transformed(ring, [[a, b], [c, d]])) = known.or_else(fresh) else {
            let entry = |[s, t]: &[Poly<F>; 2], j: usize| s * &other.0[0][j] + t * &other.0[1][j];
            return Self(both(len, |i| [entry(&self.0[i], 0), entry(&self.0[i], 1)]));
        };
        let columns = [([a, c], 0..len), ([b, d], 0..len)];
        Self(both(len, |i| {
            let row = spectra(&*ring, &self.0[i]);
            [
                dots(field, &*ring, &row, &columns[..1], len),
                dots(field, &*ring, &row, &columns[1..], len),
            ]
        }))
    }
}

fn spectra<F: Field>(ring: &dyn Transform<F::Elem>, [f, g]: &[Poly<F>; 2]) -> [Spectrum; 2] {
    [mul::spectrum_of(ring, &f.coeffs), mul::spectrum_of(ring, &g.coeffs)]
}

/// The given terms of `row` times each column, one after another: `len` in all.
#[inline(never)]
fn dots<F: Field>(
    field: &F,
    ring: &dyn Transform<F::Elem>,
    [s, t]: &[Spectrum; 2],
    columns: &[([Spectrum; 2], Range<usize>)],
    len: usize,
) -> Poly<F> {
    let (mut coeffs, mut sum, mut done) = (vec![field.zero(); len], Spectrum::default(), 0);
    for ([a, b], terms) in columns {
        ring.pointwise(&mut sum, Pointwise::Dot([[s, a], [t, b]]));
        ring.inverse(&mut sum, terms.start, &mut coeffs[done..][..terms.len()]);
        done += terms.len();
    }
    Poly::from_vec(field, coeffs)
}
