//! The half-gcd of Knuth and Schönhage: many steps of Euclid's algorithm at once.
//!
//! The quotients that lower the degree by k depend only on the top 2k + 1 coefficients. So half of
//! them can be found from half of the coefficients, and applied to the rest as one matrix.

use super::step::{Observer, euclid_step};
use crate::field::{Bulk, Field};
use crate::kernel::transform::{BoxedTransform, Need, Pointwise, Spectrum, Transform};
use crate::poly::{Poly, mul};
use crate::support::{Cancelled, Watch, parallel};

/// From this transform length up, the entries of a matrix are worth a thread each.
const PARALLEL_LEN: usize = 1 << 8;

/// A product of Euclidean steps, row by row. Each row is right up to a constant factor.
pub(super) struct Matrix<F: Field>(pub [[Poly<F>; 2]; 2]);

/// How far to lower a degree of `n` with one half-gcd: about half way, but by a k for which the
/// products at every depth, of length 3k/2 and a little, just fit a transform.
pub(super) fn step_size<F: Field>(field: &F, n: usize) -> usize {
    let Some(transform) = field.bulk().any_transform(Need::any(n / 2)) else { return n / 2 };
    let fitted = (transform.len() * 2 / 3).min(n);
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
    let mut pair = [top(a), top(b)];
    let goal = pair[0].deg() - k;
    let unfinished = |pair: &[Poly<F>; 2]| pair[1].degree() >= Some(goal);

    if !unfinished(&pair) || k < field.bulk().cutoffs().half_gcd / 8 {
        return watch.advance(1.0).map(|()| by_steps(pair, goal, observe));
    }

    // The spectra of the pair do not depend on the first half, whose last levels use only one thread.
    let [a, b] = &pair;
    let (first, ahead) = if const { parallel::IS_ON } && observe.is_none() && k >= PARALLEL_LEN {
        let len = (a.coeffs.len() - k / 2).max(k + 1);
        parallel::join(
            true,
            || half_gcd(a, b, k / 2, None, watch.part(0.5)),
            || Operands::new([a, b], k / 2, len),
        )
    } else {
        (half_gcd(a, b, k / 2, observe, watch.part(0.5)), None)
    };
    let mut first = first?;
    let len = (a.coeffs.len() - first.drop()).max(k + 1);
    let operands = ahead
        .filter(|ahead| ahead.0.len() >= len)
        .or_else(|| Operands::new([a, b], first.drop(), len));
    let mut transformed;
    (pair, transformed) = first.apply_with(operands, a, b);
    watch.poll()?;
    if !unfinished(&pair) {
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

/// A pair of remainders under a transform.
struct Operands<E>(BoxedTransform<E>, [Spectrum; 2]);

impl<E: Sync> Operands<E> {
    /// For a matrix of this degree and results of up to `len` coefficients, if transforms pay.
    fn new<F: Field<Elem = E>>(pair: [&Poly<F>; 2], degree: usize, len: usize) -> Option<Self> {
        let ring = pair[0].field.bulk().transform(degree, Need::any(len))?;
        let spectra = both(len, |i| pair[i].spectrum(&*ring));
        Some(Self(ring, spectra))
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
        let entries = both(ring.len(), |i| self.0[i].each_ref().map(|f| f.spectrum(&*ring)));
        Transformed(ring, entries)
    }

    /// The remainders that this matrix takes (a, b) to.
    pub fn apply(&self, a: &Poly<F>, b: &Poly<F>) -> [Poly<F>; 2] {
        self.apply_with(Operands::new([a, b], self.drop(), a.coeffs.len() - self.drop()), a, b).0
    }

    /// The same, and the entries under the transform of the `operands`.
    fn apply_with(
        &self,
        operands: Option<Operands<F::Elem>>,
        a: &Poly<F>,
        b: &Poly<F>,
    ) -> ([Poly<F>; 2], Option<Transformed<F::Elem>>) {
        // The high terms cancel, so the products may be cut short or wrap around.
        let (field, len) = (self.field(), a.coeffs.len() - self.drop());
        let Some(Operands(ring, [a, b])) = operands else {
            let low = |f: &Poly<F>, g: &Poly<F>| {
                Poly::from_vec(field, mul::window(field, &f.coeffs, &g.coeffs, 0, len))
            };
            return (both(len, |i| low(&self.0[i][0], a) + low(&self.0[i][1], b)), None);
        };
        let known = self.transformed(ring);
        let Transformed(ring, entries) = &known;
        let pair =
            both(len, |i| dot(field, &**ring, [[&entries[i][0], &a], [&entries[i][1], &b]], len));
        (pair, Some(known))
    }

    /// `self` × `other`, given the transforms of `other` if they are still at hand.
    fn times(&self, other: &Self, known: Option<Transformed<F::Elem>>) -> Self {
        let len = self.drop() + other.drop() + 1;
        let fresh = || {
            Some(other.transformed(self.field().bulk().transform(other.drop(), Need::any(len))?))
        };
        let Some(Transformed(ring, right)) = known.or_else(fresh) else {
            let entry = |[s, t]: &[Poly<F>; 2], j: usize| s * &other.0[0][j] + t * &other.0[1][j];
            return Self(both(len, |i| [entry(&self.0[i], 0), entry(&self.0[i], 1)]));
        };
        Self(both(len, |i| {
            let [s, t] = self.0[i].each_ref().map(|f| f.spectrum(&*ring));
            [0, 1].map(|j| dot(self.field(), &*ring, [[&s, &right[0][j]], [&t, &right[1][j]]], len))
        }))
    }
}

impl<F: Field> Poly<F> {
    fn spectrum(&self, ring: &dyn Transform<F::Elem>) -> Spectrum {
        mul::spectrum_of(ring, &self.coeffs)
    }
}

/// The sum of two products, which is known to have at most `len` coefficients.
fn dot<F: Field>(
    field: &F,
    ring: &dyn Transform<F::Elem>,
    terms: [[&Spectrum; 2]; 2],
    len: usize,
) -> Poly<F> {
    let mut sum = Spectrum::default();
    ring.pointwise(&mut sum, Pointwise::Dot(terms));
    Poly::from_vec(field, mul::coeffs_of(field, ring, &mut sum, len))
}
