//! Modular composition, by the method of Brent and Kung.
//!
//! Cut g into blocks of m coefficients. Each block's value at h is a combination of h⁰ to h^(m − 1),
//! so all of them are one matrix product, and Horner's rule in h^m joins them.

use alloc::vec;
use alloc::vec::Vec;

use once_cell::race::OnceBox;
use smallvec::SmallVec;

use super::bits::Bits;
use super::engine::on_engine;
use super::form::{self, Form, Residues};
use super::{Modulus, Multiplier, Poly, Scratch, add_into};
use crate::Error;
use crate::field::{Bulk, Field};
use crate::support::{Cancelled, Watch, parallel, unwatched};

/// The most products of coefficients between two polls.
const PRODUCTS_PER_POLL: usize = 1 << 27;

/// A thread takes at least this many coefficients of a table.
const TABLE_SHARE: usize = 1 << 14;

impl<F: Field> Poly<F> {
    /// The value at `inner`, modulo `modulus`.
    ///
    /// With all degrees at most n, it takes O(√n) modular products and O(n²) field operations.
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let poly = |coeffs| Poly::from_integers(PrimeField::<11>, coeffs);
    /// // (x + 1)² + 3 = 2x + 9 modulo x² − 5.
    /// let value = poly(&[3, 0, 1]).compose_mod(&poly(&[1, 1]), &poly(&[-5, 0, 1]))?;
    /// assert_eq!(value, poly(&[9, 2]));
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::FieldMismatch`].
    pub fn compose_mod(&self, inner: &Self, modulus: &Self) -> Result<Self, Error> {
        self.check_same_field(inner)?;
        self.check_divisor(modulus)?;
        if modulus.deg() == 0 {
            return Ok(Self::zero(self.field.clone()));
        }
        Ok(on_engine!(&self.field, true, |engine| {
            let [g, h, f] = [self, inner, modulus].map(|f| engine.import_poly(f));
            engine.export_poly(g.compose_mod_in_best_form(&h, &f))
        }))
    }

    #[inline(never)]
    pub(crate) fn compose_mod_in_best_form(&self, inner: &Self, modulus: &Self) -> Self {
        if form::packs(&self.field) {
            let [g, h, f] = [self, inner, modulus].map(Bits::pack);
            return compose_mod(&g, &h, f).unpack(&self.field);
        }
        compose_mod(self, inner, modulus.monic())
    }
}

/// g(h), modulo a monic `f` that is not constant.
fn compose_mod<P: Form>(g: &P, h: &P, f: P) -> P {
    let rows = (g.deg().isqrt() + 1).min(form::max_rows(f.deg() * P::COEFF_BITS / 8));
    let modulus = P::Modulus::new(f);
    unwatched(|watch| modulus.compose(g, &modulus.table(&modulus.reduce(h), rows, watch)?, watch))
}

/// Matrices of the same height, side by side.
type Panels<E> = SmallVec<[Vec<E>; 1]>;

/// The first m powers of h modulo f, for many compositions with h.
///
/// When m is the degree of f and h = x^q, this is the matrix of the Frobenius map.
pub(crate) struct Composer<F: Field> {
    /// h⁰ to h^(m − 1), a row each: all their columns, or a panel of them for each of several tasks.
    panels: Panels<F::Elem>,
    /// m.
    count: usize,
    /// h^m.
    stride: Poly<F>,
    /// How many threads share each step. Of a chain of products, each takes every so many terms.
    tasks: usize,
    /// For h^m, and for that to the power `tasks`. A whole matrix needs neither.
    multipliers: [OnceBox<Multiplier<F>>; 2],
}

impl<F: Field> Composer<F> {
    /// Tabulates `count` ≥ 1 powers of `h`, which is reduced.
    #[inline(never)]
    pub fn new(
        modulus: &Modulus<F>,
        h: &Poly<F>,
        count: usize,
        watch: Watch<'_>,
    ) -> Result<Self, Cancelled> {
        let (field, n, watch) = (modulus.field(), modulus.degree(), watch.cancel_only());
        let is_monomial = h.is_monic() && h.coeffs[..h.deg()].iter().all(|c| field.is_zero(c));
        let shifts =
            is_monomial && (1..=field.bulk().cutoffs().up_to_transforms(count)).contains(&h.deg());
        if const { parallel::IS_ON }
            && !shifts
            // Asking for the number of threads starts them, so the size is tested first.
            && let shares @ 2.. = (count * n / TABLE_SHARE).min(count / 8)
            && let tasks @ 2.. = shares.min(parallel::threads())
        {
            return Self::on_threads(modulus, h, count, tasks, watch);
        }
        let mut rows = vec![field.zero(); (count + 1) * n];
        rows[0] = field.one();
        if shifts {
            // The rows xⁿ, x^(n + 1), … are themselves shifts, each by one place.
            let first: Vec<_> = modulus.poly().coeffs[..n].iter().map(|c| field.neg(c)).collect();
            let mut overflow = first.clone();
            overflow.resize(h.deg() * n, field.zero());
            fill_with_shifts(field, &mut overflow, &first, n, watch)?;
            fill_with_shifts(field, &mut rows, &overflow, n, watch)?;
        } else {
            rows[n..][..h.coeffs.len()].clone_from_slice(&h.coeffs);
            modulus.fill_with_multiples(&mut rows[n..], h, watch)?;
        }
        let stride = Poly::from_vec(field, rows.split_off(count * n));
        Ok(Self {
            panels: Panels::from_buf([rows]),
            count,
            stride,
            tasks: 1,
            multipliers: Default::default(),
        })
    }

    fn on_threads(
        modulus: &Modulus<F>,
        h: &Poly<F>,
        count: usize,
        tasks: usize,
        watch: Watch<'_>,
    ) -> Result<Self, Cancelled> {
        let (field, n, leap) =
            (modulus.field(), modulus.degree(), modulus.pow(h, &tasks.into(), watch)?);
        let chain = |task: usize| {
            let first = modulus.pow(h, &task.into(), watch)?.coeffs;
            let mut rows = vec![field.zero(); ((count - task) / tasks + 1) * n];
            rows[..first.len()].clone_from_slice(&first);
            modulus.fill_with_multiples(&mut rows, &leap, watch).map(|()| rows)
        };
        let chains: Vec<_> =
            parallel::map(true, 0..tasks, chain).into_iter().collect::<Result<Vec<_>, _>>()?;
        let row = |i: usize| &chains[i % tasks][i / tasks * n..][..n];
        // With more panels than threads, one that comes late from other work still gets a share.
        let width = n.div_ceil(2 * tasks);
        let panels = parallel::map(true, (0..n).step_by(width), |start| {
            let mut panel = Vec::with_capacity(count * width);
            (0..count).for_each(|i| panel.extend_from_slice(&row(i)[start..n.min(start + width)]));
            panel
        });
        let stride = Poly::from_vec(field, row(count).to_vec());
        Ok(Self { panels: panels.into(), count, stride, tasks, multipliers: Default::default() })
    }

    /// g(h) modulo the table's `modulus`, for a `g` of any degree.
    #[inline(never)]
    pub fn compose(
        &self,
        modulus: &Modulus<F>,
        g: &Poly<F>,
        watch: Watch<'_>,
    ) -> Result<Poly<F>, Cancelled> {
        let (field, n, count) = (modulus.field(), modulus.degree(), self.count);
        if let ([rows], len @ 1..) = (&self.panels[..], g.coeffs.len())
            && len <= count
        {
            let mut value = vec![field.zero(); n];
            field.bulk().mat_mul(&mut value, &g.coeffs, &rows[..len * n], n);
            return watch.poll().map(|()| Poly::from_vec(field, value));
        }

        let (mut sum, watch) = (Poly::zero(field.clone()), watch.cancel_only());
        let stride =
            self.multipliers[0].get_or_init(|| modulus.multiplier(&self.stride, count).into());
        watch.poll()?;
        let blocks_per_poll = (PRODUCTS_PER_POLL / (count * n)).clamp(1, count);
        for blocks in g.coeffs.chunks(blocks_per_poll * count).rev() {
            let (values, height) = (self.evaluate(field, blocks), blocks.len().div_ceil(count));
            let add_row = |sum: &mut [F::Elem], i: usize| {
                let mut column = 0;
                for panel in &values {
                    let width = panel.len() / height;
                    add_into(field, &mut sum[column..], &panel[i * width..][..width]);
                    column += width;
                }
            };
            sum = if const { parallel::IS_ON } && self.tasks > 1 && height > 2 * self.tasks {
                self.horner_on_threads(modulus, sum, height, &add_row, stride, watch)?
            } else {
                horner(modulus, sum, height, &add_row, stride, watch)?
            };
        }
        Ok(sum)
    }

    /// As [`horner`], with a chain for each thread, and the rule once more to join them.
    fn horner_on_threads(
        &self,
        modulus: &Modulus<F>,
        sum: Poly<F>,
        len: usize,
        add_term: AddTerm<'_, F>,
        stride: &Multiplier<F>,
        watch: Watch<'_>,
    ) -> Result<Poly<F>, Cancelled> {
        let (field, tasks, zero) = (modulus.field(), self.tasks, || Poly::zero(sum.field.clone()));
        let leap = self.multipliers[1].get_or_try_init(|| {
            let leap = modulus.pow(&self.stride, &tasks.into(), watch)?;
            Ok(modulus.multiplier(&leap, self.count).into())
        })?;
        let chain = |task: usize| {
            let top = if len % tasks == task { sum.clone() } else { zero() };
            let add_term = |sum: &mut [F::Elem], i: usize| add_term(sum, i * tasks + task);
            horner(modulus, top, (len - task).div_ceil(tasks), &add_term, leap, watch)
        };
        let chains: Vec<_> =
            parallel::map(true, 0..tasks, chain).into_iter().collect::<Result<Vec<_>, _>>()?;
        horner(
            modulus,
            zero(),
            tasks,
            &|sum, i| add_into(field, sum, &chains[i].coeffs),
            stride,
            watch,
        )
    }

    /// The value at h of each block of m coefficients, a row each, in panels like those of the table.
    fn evaluate(&self, field: &F, blocks: &[F::Elem]) -> Vec<Vec<F::Elem>> {
        let (mut weights, height) = (blocks.to_vec(), blocks.len().div_ceil(self.count));
        weights.resize(height * self.count, field.zero());
        parallel::map(self.tasks > 1, &self.panels[..], |panel| {
            let width = panel.len() / self.count;
            let mut values = vec![field.zero(); height * width];
            field.bulk().mat_mul(&mut values, &weights, panel, width);
            values
        })
    }
}

/// Adds the term with this index to n coefficients.
type AddTerm<'a, F> = &'a (dyn Fn(&mut [<F as Field>::Elem], usize) + Sync);

/// Horner's rule, down from `sum` through `len` terms.
fn horner<F: Field>(
    modulus: &Modulus<F>,
    mut sum: Poly<F>,
    len: usize,
    add_term: AddTerm<'_, F>,
    step: &Multiplier<F>,
    watch: Watch<'_>,
) -> Result<Poly<F>, Cancelled> {
    let (field, n, mut scratch) = (modulus.field(), modulus.degree(), Scratch::default());
    for i in (0..len).rev() {
        if !sum.is_zero() {
            sum = modulus.mul_by(&sum, step, &mut scratch);
        }
        sum.coeffs.resize(n, field.zero());
        add_term(&mut sum.coeffs, i);
        sum = sum.trimmed();
        watch.poll()?;
    }
    Ok(sum)
}

/// Makes each of `rows` after the first x^e times the one before it, modulo f of degree `n`.
///
/// The e rows of `overflow` are xⁿ to x^(n + e − 1) modulo f.
fn fill_with_shifts<F: Field>(
    field: &F,
    rows: &mut [F::Elem],
    overflow: &[F::Elem],
    n: usize,
    watch: Watch<'_>,
) -> Result<(), Cancelled> {
    let (shift, bulk) = (overflow.len() / n, field.bulk());
    for start in (n..rows.len()).step_by(n) {
        let (before, row) = rows[start - n..start + n].split_at_mut(n);
        bulk.mat_mul(row, &before[n - shift..], overflow, n);
        add_into(field, &mut row[shift..], before);
        watch.poll()?;
    }
    Ok(())
}

#[cfg(all(test, feature = "parallel"))]
#[test]
fn threads_compose_as_one_does_when_the_table_serves_several_rounds() {
    use crate::support::unwatched;

    let (field, rng) =
        (crate::RuntimePrimeField::new(65537).unwrap(), &mut crate::SeededRng::new(1));
    let [f, g, h] = [2100, 1400, 2099].map(|n| Poly::random_monic(field.clone(), n, rng));
    let modulus = Modulus::new(f);
    let [alone, two, three] = [1, 2, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let table = pool.install(|| unwatched(|watch| Composer::new(&modulus, &h, 25, watch)));
        assert_eq!(table.tasks, threads);
        pool.install(|| unwatched(|watch| table.compose(&modulus, &g, watch)))
    });
    assert_eq!([two, three], [alone.clone(), alone]);
}
