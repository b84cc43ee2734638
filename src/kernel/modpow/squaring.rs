//! Powers of any base modulo a monic f of degree n, by squaring and multiplying.
//!
//! One step multiplies two residues, and reduces with a table whose row i is x^(n + i) modulo f:
//!
//! ```text
//! s = a · b                                2n coefficients
//! a = (s mod xⁿ) + Σ s[n + i] · table[i]
//! ```
//!
//! 1. Long division would wait for each term of its quotient in turn. With the table, all n sums
//!    are independent, and fill the lanes.
//! 2. The low half of s is never reduced by itself: its sums go on to take the rows of the table.
//! 3. A product by x is free, since the square only reads one of its factors one place lower.
//! 4. With one lane, a square takes each pair of equal products once.
//!
//! All residues are in Montgomery form, from the first step to the last.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use crate::kernel::lazy::{BlockKernel, Lazy, StridedRows, SumBlock};
use crate::kernel::schoolbook::{StackBuffer, all_to_montgomery, double};
use crate::kernel::shifts;
use crate::support::split_exponent;

/// `base`, or x if there is none, to a positive power modulo the monic `f` of degree n ≥ 2. The
/// base has at most n coefficients, and the result has n. Calls for the same `f` may share a
/// `table`.
#[inline(always)]
pub(crate) fn power<L: Lazy>(
    lazy: L,
    f: &[L::Elem],
    table: &OnceBox<Vec<L::Elem>>,
    base: Option<&[L::Elem]>,
    exponent: &BigUint,
) -> Vec<L::Elem> {
    let (n, one) = (f.len() - 1, lazy.splat(f[f.len() - 1]));
    debug_assert!(n >= 2 && base.is_none_or(|base| base.len() <= n && exponent.bits() > 0));
    if table.get().is_none() {
        // Whichever thread is first, the table is the same.
        let _ = table.set(shifts::matrix(lazy, f, None).into());
    }
    // A row is a whole number of vectors. The padding lets a block of sums, even with the shift for
    // a product by x, run off either end of the residue.
    let width = n.next_multiple_of(L::LANES);
    let pad = ProductHalf::<L, false>::WIDEST * L::LANES + 1;
    let table = &table.get().expect("it is set")[..n * width];
    let mut buffer = StackBuffer::<L>::new();
    let (factor, rest) = buffer.zeros(5 * width + 4 * pad).split_at_mut(width);
    let (twice, rest) = rest.split_at_mut(width);
    let (high, rest) = rest.split_at_mut(width);
    let (next, padded) = rest.split_at_mut(width + 2 * pad);
    let mut power = RunningPower { lazy, n, pad, table, twice, high, next, padded };

    // The leading bits cost nothing: a power of x below x^2n is a monomial or a row of the table.
    let (head, bits) = split_exponent(exponent, if base.is_some() { 2 } else { 2 * n });
    let start = &mut power.padded[pad..pad + n];
    match base {
        Some(base) => {
            all_to_montgomery(lazy, factor, base);
            start.copy_from_slice(&factor[..n]);
        }
        None if head < n => lazy.store_some(&mut start[head..=head], lazy.to_montgomery(one)),
        None => start.copy_from_slice(&table[(head - n) * width..][..n]),
    }
    for bit in (0..bits).rev() {
        let is_set = exponent.bit(bit);
        let shift = usize::from(is_set && base.is_none());
        // The square and the product by the base share one call, so that its code is there once.
        for step in 0..=usize::from(is_set && base.is_some()) {
            power.multiply((step == 1).then_some(&factor[..n]), shift);
        }
    }

    // A product by a plain 1 divides by R, which leaves Montgomery form.
    let mut coeffs = vec![L::ZERO; n];
    for i in (0..n).step_by(L::LANES) {
        let value = lazy.mul(lazy.load(&power.padded[pad + i..]), lazy.operand(one));
        lazy.store_some(&mut coeffs[i..], lazy.stored(value));
    }
    coeffs
}

/// The power so far, and the space for one step.
struct RunningPower<'a, L: Lazy> {
    lazy: L,
    n: usize,
    pad: usize,
    /// Row i is x^(n + i), reduced.
    table: &'a [L::Elem],
    /// The residue, with `pad` zeros on each side.
    padded: &'a mut [L::Elem],
    /// Likewise, for the next step.
    next: &'a mut [L::Elem],
    /// Twice the residue.
    twice: &'a mut [L::Elem],
    /// The terms of a product from xⁿ up.
    high: &'a mut [L::Elem],
}

impl<L: Lazy> RunningPower<'_, L> {
    /// Multiplies the residue by `factor`, or by itself, and by x^`shift`.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn multiply(&mut self, factor: Option<&[L::Elem]>, shift: usize) {
        debug_assert!(shift <= 1);
        let (lazy, n, residue) = (self.lazy, self.n, &self.padded[self.pad..][..self.n]);
        let is_symmetric = L::LANES == 1 && factor.is_none();
        if is_symmetric {
            double(lazy, self.twice, residue);
        }
        let factors = StepFactors {
            lazy,
            left: factor.unwrap_or(residue),
            twice: is_symmetric.then_some(&self.twice[..n]),
            padded: self.padded,
            pad: self.pad,
            shift,
        };
        let vectors = n.div_ceil(L::LANES);
        ProductHalf::<L, false> { factors, out: self.high, high: &[], table: &[] }.cover(vectors);
        // The product has degree 2n − 2 + shift.
        let high = &self.high[..n - 1 + shift];
        let out = &mut self.next[self.pad..][..n];
        ProductHalf::<L, true> { factors, out, high, table: self.table }.cover(vectors);
        core::mem::swap(&mut self.padded, &mut self.next);
    }
}

/// `left` times the residue in `padded` times x^`shift`.
#[derive(Clone, Copy)]
struct StepFactors<'a, L: Lazy> {
    lazy: L,
    left: &'a [L::Elem],
    /// Twice `left`, if the product is a square and there is one lane.
    twice: Option<&'a [L::Elem]>,
    padded: &'a [L::Elem],
    pad: usize,
    shift: usize,
}

/// The top half of a product; or if `LOW`, the bottom half plus what the top half reduces to.
struct ProductHalf<'a, L: Lazy, const LOW: bool> {
    factors: StepFactors<'a, L>,
    out: &'a mut [L::Elem],
    high: &'a [L::Elem],
    table: &'a [L::Elem],
}

impl<L: Lazy, const LOW: bool> BlockKernel for ProductHalf<'_, L, LOW> {
    const WIDEST: usize = 2;

    #[inline(always)]
    fn block<const B: usize>(&mut self, first: usize) {
        let StepFactors { lazy, left, twice, padded, pad, shift } = self.factors;
        let (n, column) = (left.len(), first * L::LANES);
        // The block starts at the term in x^k.
        let k = column + if LOW { 0 } else { n };
        let mut sums = SumBlock::<L, B>::new(lazy);
        if const { L::LANES == 1 }
            && let Some(twice) = twice
        {
            for j in 0..B {
                if k + j >= shift {
                    [sums.sums[j]] =
                        SumBlock::of_square(lazy, [left, left, twice], k + j - shift).sums;
                }
            }
        } else {
            // Starting on a zero of the padding multiplies the residue by x.
            sums.add_window(left, (padded, pad - shift, n + shift), k);
        }
        if const { LOW } {
            let stride = n.next_multiple_of(L::LANES) as isize;
            let rows = StridedRows { data: self.table, first: column, stride };
            sums.add_rows::<false>(self.high, rows);
        }
        sums.store_reduced(&mut self.out[column..]);
    }
}
