//! Modular composition, by the method of Brent and Kung.
//!
//! Cut g into blocks of m coefficients. Each block's value at h is a combination of h⁰ to h^(m − 1),
//! so all of them are one matrix product, and Horner's rule in h^m joins them.

use alloc::vec::Vec;

use super::form::{self, operations::ComposeMod};
use super::{Modulus, Multiplier, Poly, Scratch, add_into};
use crate::Error;
use crate::field::{Bulk, Field};
use crate::support::{Cancelled, Watch, filled, parallel};

/// The most products of coefficients between two polls.
const PRODUCTS_PER_POLL: usize = 1 << 27;

/// From this many coefficients in the table, a pass over it is worth a thread.
const PARALLEL_TABLE: usize = 1 << 15;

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
    /// Made on first use: a whole matrix needs none.
    multiplier: once_cell::race::OnceBox<Multiplier<F>>,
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
            modulus.fill_with_multiples(&mut rows[n..], h, watch.part(0.0))?;
        }
        let stride = Poly::from_vec(field, rows.split_off(count * n));
        Ok(Self { rows, stride, multiplier: Default::default() })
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

        let stride = self.multiplier.get_or_init(|| modulus.multiplier(&self.stride, count).into());
        watch.poll()?;
        let (mut sum, mut scratch) = (Poly::zero(field.clone()), Scratch::default());
        let blocks_per_poll = (PRODUCTS_PER_POLL / self.rows.len()).clamp(1, count);
        for blocks in g.coeffs.chunks(blocks_per_poll * count).rev() {
            for value in self.evaluate(field, blocks, n).chunks(n).rev() {
                if !sum.is_zero() {
                    sum = modulus.mul_by(&sum, stride, &mut scratch);
                }
                sum.coeffs.resize(n, field.zero());
                add_into(field, &mut sum.coeffs, value);
                sum = sum.trimmed();
                watch.poll()?;
            }
        }
        Ok(sum)
    }

    /// The value at h of each block of m coefficients, in `n` coefficients each.
    fn evaluate(&self, field: &F, blocks: &[F::Elem], n: usize) -> Vec<F::Elem> {
        let count = self.rows.len() / n;
        let mut weights = blocks.to_vec();
        weights.resize(blocks.len().next_multiple_of(count), field.zero());
        let mut values = filled(field.zero(), weights.len() / count * n);
        // Each task is a whole pass over the table, so there are no more than threads.
        let tasks = if self.rows.len() >= PARALLEL_TABLE { parallel::threads() } else { 1 };
        let share = (weights.len() / count).div_ceil(tasks);
        parallel::for_each(
            tasks > 1,
            values.chunks_mut(share * n).zip(weights.chunks(share * count)),
            |(values, weights)| field.bulk().mat_mul(values, weights, &self.rows, n),
        );
        values
    }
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
