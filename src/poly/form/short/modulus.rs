//! Arithmetic modulo a short polynomial.

use alloc::vec::Vec;
use core::array::from_fn;
use core::convert::Infallible;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{PRIME_BOUND, Short, Storage};
use crate::kernel::halfwords::{Block, LANES, add_multiple, reduce};
use crate::poly::form::{Form, Residues};
use crate::support::{Cancelled, Watch, power};

pub(crate) struct ShortModulus<'a, S> {
    f: Short<'a, S>,
    /// xⁿ to x^(2n − 1) modulo f, where n is its degree.
    overflow: ResidueRows,
}

/// Residues, each in as many blocks as any may need.
type ResidueRows = Vec<Block>;

impl<'a, S: Storage> ShortModulus<'a, S> {
    #[inline(always)]
    fn width(&self) -> usize {
        Short::<S>::width(self.f.deg())
    }

    /// `a`, with as many blocks as any residue may need.
    #[inline(always)]
    fn widened(&self, a: Short<'a, S>) -> Short<'a, S> {
        Short { storage: a.storage.widened(self.f.deg()), ..a }
    }

    /// n rows from `first`, each x^e times the one before it. The e rows of `overflow` are xⁿ,
    /// x^(n + 1) and so on, reduced.
    fn shifts(&self, first: &Short<'a, S>, overflow: &[Block]) -> ResidueRows {
        let (field, n, width) = (self.f.field, self.f.deg(), self.width());
        let (shift, mut rows) = (overflow.len() / width, Vec::with_capacity(n * width));
        if S::IS_SINGLE && shift == 1 {
            // The row stays in registers. Read back one lane lower, it would wait for its store.
            let mut block = [first.blocks()[0]];
            for i in 0..n {
                rows.push(block[0]);
                block = [from_fn(|lane| if lane == 0 { 0 } else { block[0][lane - 1] })];
                add_multiple(&mut block, rows[i][n - 1], &overflow[0]);
                reduce(&mut block[0], field.p, field.reciprocal, n);
            }
            return rows;
        }
        let [mut row, mut next] = [&mut self.widened(first.clone()), &mut Short::blank(field, n)];
        for _ in 0..n {
            rows.extend_from_slice(&row.blocks()[..width]);
            self.shift(next, row, shift, overflow);
            (row, next) = (next, row);
        }
        rows
    }

    /// Replaces `out` by a·x^`shift`, given at least that many rows of the `overflow`. Both are
    /// [`widened`](Self::widened).
    #[inline(never)]
    fn shift(&self, out: &mut Short<'a, S>, a: &Short<'a, S>, shift: usize, overflow: &[Block]) {
        let (n, width) = (self.f.deg(), self.width());
        if shift <= LANES {
            let moved = a.shifted_lanes(shift as isize).as_chunks().0;
            out.blocks_mut()[..width]
                .iter_mut()
                .zip(moved)
                .for_each(|(block, moved)| *block = *moved);
        } else {
            *out = Short::blank(a.field, n);
            out.add_shifted(1, a, shift as isize);
        }
        self.add_rows(out, &a.lanes()[n - shift..n], overflow);
    }

    /// Adds Σ `weights`ᵢ·`rows`ᵢ to the n coefficients of `sum`, and normalizes it.
    #[inline(always)]
    fn add_rows(&self, sum: &mut Short<'a, S>, weights: &[u16], rows: &[Block]) {
        sum.len = self.f.deg();
        for (i, (&weight, row)) in weights.iter().zip(rows.chunks(self.width())).enumerate() {
            add_multiple(sum.used_blocks(), weight, row.as_flattened());
            sum.make_room(i);
        }
        sum.normalize();
    }

    fn combination(&self, weights: &[u16], rows: &[Block]) -> Short<'a, S> {
        let mut sum = Short::blank(self.f.field, self.f.deg());
        self.add_rows(&mut sum, weights, rows);
        sum
    }
}

impl<'a, S: Storage> Residues<Short<'a, S>> for ShortModulus<'a, S> {
    /// Every power of h below the degree.
    type Table = ResidueRows;
    type Prepared = Infallible;

    fn new(f: Short<'a, S>) -> Self {
        let (first, mut modulus) =
            (f.monomial(f.deg()).minus(&f), Self { f, overflow: Vec::new() });
        modulus.overflow = modulus.shifts(&first, &first.blocks()[..modulus.width()]);
        modulus
    }

    fn poly(&self) -> &Short<'a, S> {
        &self.f
    }

    #[inline(never)]
    fn reduce(&self, a: &Short<'a, S>) -> Short<'a, S> {
        let mut rest = a.clone();
        rest.divide(&self.f, |_, _| {});
        rest
    }

    fn mul(&self, a: &Short<'a, S>, b: &Short<'a, S>) -> Short<'a, S> {
        let n = self.f.deg();
        let mut low = a.window(b, 0, n);
        let high = a.window(b, n, (a.len + b.len).saturating_sub(n + 1));
        self.add_rows(&mut low, high.coeffs(), &self.overflow);
        low
    }

    fn pow(
        &self,
        a: &Short<'a, S>,
        exponent: &BigUint,
        _: Watch<'_>,
    ) -> Result<Short<'a, S>, Cancelled> {
        if let ([0, 1], Some(mut left @ ..PRIME_BOUND)) = (a.coeffs(), exponent.to_usize()) {
            let n = self.f.deg();
            let [mut power, mut next] =
                [&mut self.widened(a.monomial(left % n)), &mut Short::blank(a.field, n)];
            while left >= n {
                self.shift(next, power, n, &self.overflow);
                (power, next, left) = (next, power, left - n);
            }
            return Ok(power.clone());
        }
        Ok(power(a, exponent, |a| self.square(a), |a, b| self.mul(a, b))
            .unwrap_or_else(|| a.monomial(0)))
    }

    fn table(&self, h: &Short<'a, S>, _: usize, _: Watch<'_>) -> Result<Self::Table, Cancelled> {
        let (n, width, mut power) = (self.f.deg(), self.width(), self.widened(h.monomial(0)));
        if h.deg() > 0 && h.lead() == 1 && h.coeffs()[..h.deg()].iter().all(|&c| c == 0) {
            return Ok(self.shifts(&power, &self.overflow[..h.deg() * width]));
        }
        let (times_h, mut rows) =
            (self.shifts(h, &self.overflow[..width]), Vec::with_capacity(n * width));
        rows.extend_from_slice(&power.blocks()[..width]);
        for _ in 1..n {
            power = self.combination(&power.lanes()[..n], &times_h);
            rows.extend_from_slice(&power.blocks()[..width]);
        }
        Ok(rows)
    }

    fn compose(
        &self,
        g: &Short<'a, S>,
        h: &Self::Table,
        _: Watch<'_>,
    ) -> Result<Short<'a, S>, Cancelled> {
        Ok(self.combination(g.coeffs(), h))
    }
}
