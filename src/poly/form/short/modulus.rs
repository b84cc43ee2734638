//! Arithmetic modulo a short polynomial.

use alloc::vec::Vec;
use core::array::from_fn;
use core::convert::Infallible;

use num_bigint::BigUint;

use super::{FEW_BLOCKS, Short};
use crate::kernel::halfwords::{add_multiple, reduce};
use crate::poly::form::{Form, Residues};
use crate::support::{Cancelled, Watch, power, split_exponent};

pub(crate) struct ShortModulus<'a, const B: usize> {
    f: Short<'a, B>,
    /// xⁿ to x^(2n − 2) modulo f, where n is its degree.
    overflow: Vec<Short<'a, B>>,
}

/// Appends to `rows` until there are `count`, each x^e times the one before it modulo a polynomial
/// of degree `n`. The e rows of `overflow` are xⁿ, x^(n + 1) and so on, reduced.
fn extend_with_shifts<'a, const B: usize>(
    rows: &mut Vec<Short<'a, B>>,
    count: usize,
    overflow: &[Short<'a, B>],
    n: usize,
) {
    let (known, shift) = (rows.len(), overflow.len());
    rows.resize(count, Short::blank(rows[0].field, n));
    if B == FEW_BLOCKS && shift == 1 {
        // The row stays in registers. Read back one lane lower, it would wait for its store.
        let (field, mut block) = (overflow[0].field, [rows[known - 1].blocks[1]]);
        for i in known..count {
            let top = rows[i - 1].lanes()[n - 1];
            block = [from_fn(|lane| if lane == 0 { 0 } else { block[0][lane - 1] })];
            add_multiple(&mut block, top, overflow[0].lanes());
            let used = reduce(&mut block[0], field.p, field.reciprocal, n);
            (rows[i].blocks[1], rows[i].len) =
                (block[0], used.checked_ilog2().map_or(0, |last| last as usize + 1));
        }
        return;
    }
    for i in known..count {
        let [above, row] = rows.get_disjoint_mut([i - 1, i]).expect("they differ");
        row.add_shifted(1, above, shift as isize);
        row.add_rows(&above.lanes()[n - shift..n], overflow);
    }
}

impl<'a, const B: usize> Residues<Short<'a, B>> for ShortModulus<'a, B> {
    /// Every power of h below the degree.
    type Table = Vec<Short<'a, B>>;
    type Prepared = Infallible;

    fn new(f: Short<'a, B>) -> Self {
        let n = f.deg();
        let (first, mut overflow) = (f.monomial(n).minus(&f), Vec::with_capacity(n));
        overflow.push(first);
        extend_with_shifts(&mut overflow, n - 1, &[first], n);
        Self { f, overflow }
    }

    fn poly(&self) -> &Short<'a, B> {
        &self.f
    }

    #[inline(never)]
    fn reduce(&self, a: &Short<'a, B>) -> Short<'a, B> {
        let mut rest = *a;
        rest.divide(&self.f, |_, _| {});
        rest
    }

    fn mul(&self, a: &Short<'a, B>, b: &Short<'a, B>) -> Short<'a, B> {
        let n = self.f.deg();
        let mut low = a.window(b, 0, n);
        low.len = n;
        low.add_rows(
            a.window(b, n, (a.len + b.len).saturating_sub(n + 1)).coeffs(),
            &self.overflow,
        );
        low
    }

    /// There are no pairs, as nothing can be prepared.
    fn times_differences(
        &self,
        a: Short<'a, B>,
        _: &[[&Infallible; 2]],
        _: Watch<'_>,
    ) -> Result<Short<'a, B>, Cancelled> {
        Ok(a)
    }

    fn pow(
        &self,
        a: &Short<'a, B>,
        exponent: &BigUint,
        _: Watch<'_>,
    ) -> Result<Short<'a, B>, Cancelled> {
        let (n, x) = (self.f.deg(), a.monomial(1));
        if a.coeffs() == x.coeffs() {
            let (head, bits) = split_exponent(exponent, 2 * n - 1);
            let start = head.checked_sub(n).map_or_else(|| a.monomial(head), |i| self.overflow[i]);
            let step = |power, bit| {
                let square = self.square(&power);
                if exponent.bit(bit) { self.mul(&x, &square) } else { square }
            };
            return Ok((0..bits).rev().fold(start, step));
        }
        Ok(power(a, exponent, |a| self.square(a), |a, b| self.mul(a, b)).unwrap_or(a.monomial(0)))
    }

    fn table(&self, h: &Short<'a, B>, _: usize, _: Watch<'_>) -> Result<Self::Table, Cancelled> {
        let (n, mut rows) = (self.f.deg(), Vec::with_capacity(self.f.deg()));
        rows.push(h.monomial(0));
        if h.lead() == 1 && h.coeffs()[..h.deg()].iter().all(|&c| c == 0) {
            extend_with_shifts(&mut rows, n, &self.overflow[..h.deg()], n);
        } else {
            // The matrix of a product by h.
            let mut shifts = Vec::with_capacity(n);
            shifts.push(*h);
            extend_with_shifts(&mut shifts, n, &self.overflow[..1], n);
            (1..n).for_each(|i| rows.push(combination(&rows[i - 1], &shifts, n)));
        }
        Ok(rows)
    }

    fn compose(
        &self,
        g: &Short<'a, B>,
        h: &Self::Table,
        _: Watch<'_>,
    ) -> Result<Short<'a, B>, Cancelled> {
        Ok(combination(g, h, self.f.deg()))
    }
}

/// Of `rows` that have up to `len` coefficients.
fn combination<'a, const B: usize>(
    weights: &Short<'a, B>,
    rows: &[Short<'a, B>],
    len: usize,
) -> Short<'a, B> {
    let mut sum = Short::blank(weights.field, len);
    sum.add_rows(weights.coeffs(), rows);
    sum
}
