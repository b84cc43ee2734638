//! Modular composition, by the method of Brent and Kung.
//!
//! Cut g into blocks of m coefficients. Each block's value at h is a combination of h⁰ to h^(m − 1),
//! so all of them are one matrix product, and Horner's rule in h^m joins them.

use alloc::vec::Vec;

use once_cell::race::OnceBox;

use super::form::{self, operations::ComposeMod};
use super::{Modulus, Multiplier, Poly, Scratch, add_into};
use crate::Error;
use crate::field::{Bulk, Field};
use crate::support::{Cancelled, Watch, filled, parallel};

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
        Ok(form::run(ComposeMod, [self, inner, modulus]))
    }
}

/// The first m powers of h modulo f, for many compositions with h.
///
/// When m is the degree of f and h = x^q, this is the matrix of the Frobenius map.
pub(crate) struct Composer<F: Field> {
    /// h⁰ to h^(m − 1), each with as many coefficients as the degree of f.
    rows: Vec<F::Elem>,
    /// h^m.
    stride: Poly<F>,
    /// How many threads share each step.
    tasks: usize,
    /// For h^m, and for the power of it that is a thread's share. A whole matrix needs neither.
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
        let (field, n) = (modulus.field(), modulus.degree());
        let mut rows = filled(field.zero(), (count + 1) * n);
        rows[0] = field.one();
        let tasks = (count * n / TABLE_SHARE).min(count / 8).clamp(1, parallel::threads());
        let is_monomial = h.is_monic() && h.coeffs[..h.deg()].iter().all(|c| field.is_zero(c));
        if is_monomial && (1..=field.bulk().cutoffs().up_to_transforms(count)).contains(&h.deg()) {
            // The rows xⁿ, x^(n + 1), … are themselves shifts, each by one place.
            let first: Vec<_> = modulus.poly().coeffs[..n].iter().map(|c| field.neg(c)).collect();
            let mut overflow = first.clone();
            overflow.resize(h.deg() * n, field.zero());
            fill_with_shifts(field, &mut overflow, &first, n, watch)?;
            fill_with_shifts(field, &mut rows, &overflow, n, watch)?;
        } else {
            rows[n..][..h.coeffs.len()].clone_from_slice(&h.coeffs);
            // The first thread takes more rows, while each of the others reaches its start by a power.
            let lead = (3 * count.ilog2() as usize).min(count / 2);
            let (share, polling) = ((count - lead).div_ceil(tasks), watch.part(0.0));
            let (first, others) = rows[n..].split_at_mut((lead + share) * n);
            let runs = [first].into_iter().chain(others.chunks_mut(share * n)).enumerate();
            let fill = |(i, rows): (usize, &mut [F::Elem])| {
                if const { parallel::IS_ON } && i > 0 {
                    let first = modulus.pow(h, &(1 + lead + i * share).into(), polling)?;
                    rows[..first.coeffs.len()].clone_from_slice(&first.coeffs);
                }
                modulus.fill_with_multiples(rows, h, polling)
            };
            parallel::map(tasks > 1, runs, fill).into_iter().try_for_each(|result| result)?;
        }
        let stride = Poly::from_vec(field, rows.split_off(count * n));
        Ok(Self { rows, stride, tasks, multipliers: Default::default() })
    }

    /// g(h) modulo the table's `modulus`, for a `g` of any degree.
    #[inline(never)]
    pub fn compose(
        &self,
        modulus: &Modulus<F>,
        g: &Poly<F>,
        watch: Watch<'_>,
    ) -> Result<Poly<F>, Cancelled> {
        let (field, n) = (modulus.field(), modulus.degree());
        let count = self.rows.len() / n;
        if (1..=count).contains(&g.coeffs.len()) {
            let mut value = filled(field.zero(), n);
            field.bulk().mat_mul(&mut value, &g.coeffs, &self.rows[..g.coeffs.len() * n], n);
            return watch.poll().map(|()| Poly::from_vec(field, value));
        }

        let polling = watch.part(0.0);
        let stride =
            self.multipliers[0].get_or_init(|| modulus.multiplier(&self.stride, count).into());
        watch.poll()?;
        let mut sum = Poly::zero(field.clone());
        let blocks_per_poll = (PRODUCTS_PER_POLL / self.rows.len()).clamp(1, count);
        for blocks in g.coeffs.chunks(blocks_per_poll * count).rev() {
            let values = self.evaluate(field, blocks, n);
            sum = if const { parallel::IS_ON } && self.tasks > 1 && sum.is_zero() {
                self.join_on_threads(modulus, &values, stride, polling)?
            } else {
                horner(modulus, sum, &values, stride, polling)?
            };
        }
        Ok(sum)
    }

    /// As [`horner`] from zero. Each thread takes a run of the values, and the rule joins their sums.
    fn join_on_threads(
        &self,
        modulus: &Modulus<F>,
        values: &[F::Elem],
        stride: &Multiplier<F>,
        watch: Watch<'_>,
    ) -> Result<Poly<F>, Cancelled> {
        let (field, n) = (modulus.field(), modulus.degree());
        let share = n.div_ceil(self.rows.len() / n).div_ceil(self.tasks);
        let leap = || {
            self.multipliers[1].get_or_try_init(|| {
                Ok(modulus.multiplier(&modulus.pow(&self.stride, &share.into(), watch)?, n).into())
            })
        };
        let from_zero = |values: &[F::Elem], step| {
            horner(modulus, Poly::zero(field.clone()), values, step, watch)
        };
        let runs = || parallel::map(true, values.chunks(share * n), |run| from_zero(run, stride));
        let ((runs, leap), mut sums) = (parallel::join(true, runs, leap), Vec::new());
        for (run, end) in runs.into_iter().zip((n..).step_by(n)) {
            sums.extend(run?.coeffs);
            sums.resize(end, field.zero());
        }
        from_zero(&sums, leap?)
    }

    /// The value at h of each block of m coefficients, in `n` coefficients each.
    fn evaluate(&self, field: &F, blocks: &[F::Elem], n: usize) -> Vec<F::Elem> {
        // Each thread takes some rows of the table, so that they read it only once between them.
        let count = self.rows.len() / n;
        let share = count.div_ceil(self.tasks);
        let terms = |(i, rows): (usize, &[F::Elem])| {
            let mut weights = filled(field.zero(), blocks.len().div_ceil(count) * (rows.len() / n));
            for (weights, block) in weights.chunks_mut(rows.len() / n).zip(blocks.chunks(count)) {
                weights
                    .iter_mut()
                    .zip(block.iter().skip(i * share))
                    .for_each(|(weight, c)| weight.clone_from(c));
            }
            let mut values = filled(field.zero(), blocks.len().div_ceil(count) * n);
            field.bulk().mat_mul(&mut values, &weights, rows, n);
            values
        };
        let mut parts =
            parallel::map(self.tasks > 1, self.rows.chunks(share * n).enumerate(), terms);
        let mut values = parts.swap_remove(0);
        parts.iter().for_each(|part| add_into(field, &mut values, part));
        values
    }
}

/// Horner's rule, down from `sum` through `values` of n coefficients each.
fn horner<F: Field>(
    modulus: &Modulus<F>,
    mut sum: Poly<F>,
    values: &[F::Elem],
    step: &Multiplier<F>,
    watch: Watch<'_>,
) -> Result<Poly<F>, Cancelled> {
    let (field, n, mut scratch) = (modulus.field(), modulus.degree(), Scratch::default());
    for value in values.chunks(n).rev() {
        if !sum.is_zero() {
            sum = modulus.mul_by(&sum, step, &mut scratch);
        }
        sum.coeffs.resize(n, field.zero());
        add_into(field, &mut sum.coeffs, value);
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
